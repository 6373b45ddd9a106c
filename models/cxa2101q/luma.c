#include "models/cxa2101q/luma.h"

#include "models/blocks/bus/control.h"
#include "models/blocks/filter/filter.h"
#include "models/blocks/rgb/rgb_switch.h"
#include "models/cxa2101q/bands.h"
#include "models/cxa2101q/spreads.h"
#include "models/cxa2101q/stages.h"
#include "models/cxa2101q/tables.h"

static const struct gain_curve sub_contrast = {-1.9, 7, 0.0, 15, +1.7};     /* SUB-CON */
static const struct gain_curve peaking = {-12.0, 0x1F, 0.0, 0x3F, +6.0};    /* SHARPNESS */
static const struct gain_curve sub_peaking = {.max = 3, .db_at_max = +4.0}; /* SUB-SHP */
static const struct level_curve preshoot = {
    .at_centre = 0.5, .max = 3, .at_max = 2.0 / 3.0};              /* PRE/OVER */
static const struct switch_threshold enhancement_off = {1.9, 2.3}; /* pin 60: 1.4 to 2.8 V */
static const double lti_per_code = 0.5; /* assumed: the top code halves an edge's rise */

static const double bow = 0.039; /* item 5: the input stage's square law leaves mid grey 2 % low */

static const double vm_rest_volts = 4.0;           /* assumed: as the other outputs */
static const double vm_volts_per_code = 2.0 / 3.0; /* item 10, taken at 100 IRE p-p on the peak */
/* Assumed: steps of 10 ns about the 60 ns of the description. */
static const struct level_curve vm_lead = {.at_centre = 45e-9, .max = 3, .at_max = 75e-9};

/*
 * The clamp charges CLP-C to the pedestal. DC-TRAN lets it conduct a little in the picture too,
 * which is why the ratio depends on the clamp pulse's duty. All but the ratio is assumed.
 */
static const double clamp_rest_volts = 4.5;
static const double clamp_volts_per_white = 2.0;
static const struct output_stage clamp_stage = {1e3, 5e-3, 5e-3}; /* 1 uF averages a field */
static const struct level_curve dc_ratio = {.at_centre = 1.0, .max = 3, .at_max = 0.77};
static const double stated_clamp_duty = 0.04;
static const double picture_duty = 0.77; /* of a 525-line field */

static const double stretch_knees[] = {0.30, 0.30, 0.35, 0.40}; /* D-PIC, at the input */
static const struct switch_threshold stretch_mute = {0.6, 0.8}; /* pin 57: 0.4 to 1 V */

static double bowed(const struct cxa2101q_luma *luma, double y)
{
    return y * between(1.0, y, luma->bow);
}

/* The lead is on the RGB outputs, whose amplifiers take a tick of the standard clock. */
static void tune_vm(struct cxa2101q_luma *luma, const unsigned *fields, const double *drawn,
                    double tuning, const struct sharpness_settings *sharpness, double tick_seconds)
{
    const double seconds = sharpness->delay_seconds + 1.0 / STANDARD_CLOCK_HZ -
                           level_at(&vm_lead, fields[F_VM_DEL]) / tuning;
    const double ticks = seconds / tick_seconds + luma->lti.delay_ticks - 1.0;
    const double radians = 2.0 * PI * sharpness->peak_hz * tick_seconds;

    delay_taps_slope(&luma->vm_taps, ticks, radians, radians,
                     vm_volts_per_code * fields[F_VM_LEV] * drawn[D_VM_GAIN]);
}

void cxa2101q_luma_program(struct cxa2101q_luma *luma, const unsigned *fields, const double *drawn,
                           double tuning, double tick_seconds)
{
    const struct cxa2101q_band band = cxa2101q_band_of(fields, tuning, tick_seconds);
    const struct sharpness_settings sharpness = {
        .delay_seconds = band.sharpness_ticks * tick_seconds +
                         butterworth_delay_seconds(band.bandwidth_hz), /* colour's */
        .peak_hz = band.peak_hz,
        .peak_gain =
            gain_at(&peaking, fields[F_SHARPNESS]) * gain_at(&sub_peaking, fields[F_SUB_SHP]),
        .preshoot_share = level_at(&preshoot, fields[F_PRE_OVER]),
        .bandwidth_hz = band.bandwidth_hz,
    };
    const double ratio = level_at(&dc_ratio, fields[F_DC_TRAN]);

    luma->bow = bow + drawn[D_Y_BOW];
    luma->gain = gain_at(&sub_contrast, fields[F_SUB_CON]);
    sharpness_tune(&luma->sharpness, &sharpness, tick_seconds);
    luma->plain_taps = (struct delay_taps){0};
    delay_taps_add_amplified(&luma->plain_taps, sharpness.delay_seconds / tick_seconds,
                             2.0 * PI * band.bandwidth_hz * tick_seconds, 1.0);
    luma->lti.delay_ticks = band.lti_ticks;
    luma->lti.reach_ticks = band.lti_ticks;
    luma->lti.amount = lti_per_code * fields[F_LTI_LEVEL];
    tune_vm(luma, fields, drawn, tuning, &sharpness, tick_seconds);
    luma->picture_gate = (1.0 - ratio) / ratio * stated_clamp_duty / picture_duty;
    luma->bias = tuning;
    luma->stretch_on = fields[F_D_PIC] != 0;
    luma->stretch = usual_black_stretch; /* assumed, but for the knee */
    luma->stretch.knee = bowed(luma, stretch_knees[fields[F_D_PIC]]);
}

void cxa2101q_luma_rest(const double *volts, struct drive *drives)
{
    drives[P_CLP_C] = drive_stage(&clamp_stage, clamp_rest_volts);
    drives[P_DPIC_C] = black_stretch_rest(&usual_black_stretch);
    drives[P_VM_OUT] = follower_drive(vm_rest_volts, volts[P_VCC_SIG]);
    drives[P_DPIC_MUTE] = drive_pull_down();
    drives[P_VM_SHP_COL] = drive_pull_down();
}

static double restore_dc(const struct cxa2101q_luma *luma, double y,
                         const struct video_timing *timing, const double *volts,
                         struct drive *drives)
{
    const double gate = timing->clamp_gate ? 1.0 : luma->picture_gate * timing->scene;

    drives[P_CLP_C] =
        gate > 0.0 ? drive_gated(&clamp_stage, clamp_rest_volts + clamp_volts_per_white * y, gate)
                   : drive_open();
    return y - (volts[P_CLP_C] - clamp_rest_volts) * (1.0 / clamp_volts_per_white);
}

static double stretch(const struct cxa2101q_luma *luma, double y, const struct video_timing *timing,
                      const double *volts, struct drive *drives)
{
    black_stretch_hold(&luma->stretch, y, timing->scene > 0.0, luma->bias, volts[P_DPIC_C],
                       &drives[P_DPIC_C]);
    if (!luma->stretch_on) {
        return y;
    }
    return between(black_stretch(&luma->stretch, y, volts[P_DPIC_C]), y,
                   switch_share(&stretch_mute, volts[P_DPIC_MUTE]));
}

double cxa2101q_luma_tick(struct cxa2101q_luma *luma, double y, double vm_muting,
                          const struct video_timing *timing, const double *volts,
                          struct drive *drives)
{
    const double off = switch_share(&enhancement_off, volts[P_VM_SHP_COL]);
    const struct delay_line *line = &luma->sharpness.line;
    const double sharpened = sharpness_step(&luma->sharpness, bowed(luma, y) * luma->gain);
    const double plain = off > 0.0 ? delay_read(line, &luma->plain_taps) : 0.0;
    const double vm = delay_read(line, &luma->vm_taps) * (1.0 - greater(off, vm_muting));
    const double edged = transient_step(&luma->lti, between(sharpened, plain, off));
    const double restored = restore_dc(luma, edged, timing, volts, drives);

    video_output(&drives[P_VM_OUT], vm_rest_volts + vm, volts[P_VCC_SIG]);
    return stretch(luma, restored, timing, volts, drives);
}

static int line_reach(const struct cxa2101q_luma *luma)
{
    return (int)greater(delay_reach(&luma->sharpness.taps), delay_reach(&luma->vm_taps));
}

bool cxa2101q_luma_is_flat(const struct cxa2101q_luma *luma)
{
    return delay_is_flat(&luma->sharpness.line, line_reach(luma)) && transient_is_flat(&luma->lti);
}

void cxa2101q_luma_leap(struct cxa2101q_luma *luma)
{
    delay_leap(&luma->sharpness.line, line_reach(luma));
    transient_leap(&luma->lti);
}

void cxa2101q_luma_examine(const struct examination *exam)
{
    examine_level(exam, P_CLP_C, clamp_rest_volts - clamp_volts_per_white,
                  clamp_rest_volts + clamp_volts_per_white);
}
