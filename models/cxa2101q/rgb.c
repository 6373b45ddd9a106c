#include "models/cxa2101q/rgb.h"

#include "models/blocks/bus/control.h"
#include "models/blocks/rgb/rgb_input.h"
#include "models/blocks/rgb/rgb_tone.h"
#include "models/blocks/rgb/tube_findings.h"
#include "models/cxa2101q/selector.h"
#include "models/cxa2101q/spreads.h"
#include "models/cxa2101q/stages.h"
#include "models/cxa2101q/tables.h"

/* Items 7 and 8: -0.1 and -1 dB. The range of twice the standard signal is assumed. */
static const struct rgb_input_figures insert1 = {
    {P_LR1_IN, P_LG1_IN, P_LB1_IN}, 4.9, INPUT_WHITE_VOLTS / 0.9886, 2.0, PEDESTAL_CLAMP};
static const struct rgb_input_figures insert2 = {
    {P_LR2_IN, P_LG2_IN, P_LB2_IN}, 4.6, INPUT_WHITE_VOLTS / 0.8913, 2.0, PEDESTAL_CLAMP};

static const struct switch_threshold ym_threshold = {0.6, 0.8}; /* pins 45 and 49: 0.3 to 1.1 V */
static const struct switch_threshold ys_threshold = {2.1, 2.4}; /* and 1.5 to 3 V */
static const double half_tone_gain = 0.335;                     /* and -9.5 dB */

static const double bandwidth_hz = 30e6; /* assumed: that of 1080i's luminance */

static const struct gain_curve picture = {-16.0, 0x3F, 0.0, 0x3F, 0.0};   /* PICTURE */
static const struct gain_curve insert2_level = {-5.0, 15, 0.0, 15, 0.0};  /* LRGB2-LEVEL */
static const struct gain_curve drive = {-4.2, 0x29, 0.0, 0x3F, +2.1};     /* R-DRIVE */
static const struct level_curve bright = {-0.13, 0x1F, 0.0, 0x3F, +0.13}; /* and SUB-BRIGHT */
static const double limiter_levels[] = {INFINITY, 1.04, 1.13, 1.22};      /* LIMIT-LEVEL */
static const struct level_curve gamma_lift = {.max = 15, .at_max = 0.15}; /* GAMMA */
static const struct level_curve bottom = {-1.7, 0, -1.7, 15, -1.3};       /* BLK-BOTTOM */
static const struct level_curve abl_threshold = {1.3, 0, 1.3, 3, 3.3};    /* ABL-TH */
static const struct level_curve peak_abl_level = {4.9, 0, 4.9, 15, 6.8};  /* PABL-LEVEL */
static const struct gain_curve cutoff = {-9.1, 0x1F, 0.0, 0x3F, +4.4};    /* R-CUTOFF */
static const double ik_pulse_volts = 1.0; /* at 0 dB; assumed: as on the CXA2076Q */

static const struct dynamic_colour_figures cool_white = {
    .ratios = {0.97, 1.0, 1.05}, /* the description */
    .either_primary = true,      /* likewise */
    .whole_primaries = true,     /* assumed */
};

/* Items 4 and 12 to 14 are measured with the drives at 26h, which is this gain. */
#define TABLE_DRIVE 0.972
static const double centre_black_volts = -0.26 / TABLE_DRIVE; /* items 12 and 14 */
static const struct rgb black_errors = {.green = 0.02 / 2.6}; /* item 13, in whites */

static const struct rgb_output_figures outputs = {
    .pins = {P_R_OUT, P_G_OUT, P_B_OUT},
    .supply_pin = P_VCC_OUT,
    .white_volts = 2.6 / TABLE_DRIVE, /* item 4 */
    .blanking_volts = 0.1,            /* the description */
    .headroom_volts = 1.5,            /* assumed: leaves room over the highest PABL-LEVEL */
    .stage = WIDEBAND_FOLLOWER,
};

/* Only the clamp level is given. The rest is assumed: 0.1 uF then halves an error each field. */
static const struct akb_figures akb_figures = {
    .ik_pin = P_IK_IN,
    .hold_pins = {P_R_SH, P_G_SH, P_B_SH},
    .clamp_volts = 3.4,
    .clamp = PEDESTAL_CLAMP,
    .siemens = 200e-6,
    .most_amps = 400e-6,
    .least_hold_volts = 2.5,
    .most_hold_volts = 6.5,
    .tolerance = 0.2,
    .settled_hold_volts = 4.5,   /* as on the CXA2076Q */
    .settled_output_volts = 3.0, /* puts white within the range of PABL-LEVEL */
    .output_per_hold_volt = 1.0,
};

/* Assumed: the input falls with beam current, as on the CXA2076Q, and 1.5 V gives it all. */
static const struct abl_figures abl = {
    .idle_volts = 7.0, .least_volts = 1.0, .ohms = 20e3, .gain = -4.0};

/* By ABL-MODE. Assumed: each step trades a tenth of the contrast for a quarter volt of black. */
static const struct abl_law abl_laws[] = {
    {2, {{7.0, {1.0, 0.0}}, {1.0, {0.2, 0.0}}}},
    {2, {{7.0, {1.0, 0.0}}, {1.0, {0.3, -0.25}}}},
    {2, {{7.0, {1.0, 0.0}}, {1.0, {0.4, -0.5}}}},
    {2, {{7.0, {1.0, 0.0}}, {1.0, {0.5, -0.75}}}},
};

/* Assumed: with 47 kohm outside, a small highlight stays within 0.2 V of the level. */
static const struct peak_abl_figures peak_abl = {
    .siemens = 1e-3, .most_amps = 1e-3, .most_volts = 4.0, .gain_per_volt = 0.2};

static const struct tube_drive_figures tube = {&abl, P_ABL_IN, P_ABL_FIL, &akb_figures, &outputs};

void cxa2101q_rgb_init(struct cxa2101q_rgb *rgb, double tick_seconds)
{
    *rgb = (struct cxa2101q_rgb){0};
    tube_drive_init(&rgb->tube, tick_seconds);
    band_limit_tune(&rgb->amplifiers, bandwidth_hz, tick_seconds);
}

static void program_guns(struct cxa2101q_rgb *rgb, const unsigned *fields, const double *drawn)
{
    static const struct {
        enum cxa2101q_control on, drive, cutoff;
    } controls[GUNS] = {{F_RON, F_R_DRIVE, F_R_CUTOFF},
                        {F_GON, F_G_DRIVE, F_G_CUTOFF},
                        {F_BON, F_B_DRIVE, F_B_CUTOFF}};

    for (int gun = 0; gun < GUNS; gun++) {
        rgb->tube.output.on[gun] = rgb->picture_on && fields[controls[gun].on];
        rgb->tube.output.drive[gun] =
            gain_at(&drive, fields[controls[gun].drive]) * drawn[D_OUTPUT_GAIN];
        rgb->tube.akb.target_volts[gun] =
            ik_pulse_volts * gain_at(&cutoff, fields[controls[gun].cutoff]);
    }
    rgb->tube.output.bottom_limited = fields[F_BLKSW];
    rgb->tube.output.bottom_volts = level_at(&bottom, fields[F_BLK_BOTTOM]);
}

void cxa2101q_rgb_program(struct cxa2101q_rgb *rgb, const unsigned *fields, const double *drawn,
                          double bias)
{
    const struct rgb black_volts = {drawn[D_RED_BLACK], drawn[D_GREEN_BLACK], drawn[D_BLUE_BLACK]};

    rgb->picture_on = fields[F_PICON];
    rgb->pure = fields[F_MAT_OUT] == MATRIX_PURE_RGB;
    rgb->switch1_on = !fields[F_YSYM1SW];
    rgb->half_tone_mutes_vm = fields[F_YM_VM];
    rgb->picture_gain = gain_at(&picture, fields[F_PICTURE]);
    rgb->insert1_gain = drawn[D_FIRST_GAIN];
    rgb->insert2_gain = gain_at(&insert2_level, fields[F_LRGB2_LEVEL]) * drawn[D_SECOND_GAIN];
    rgb->most_level = limiter_levels[fields[F_LIMIT_LEVEL]];
    rgb->dynamic_colour = fields[F_D_COL];
    rgb->gamma_lift = level_at(&gamma_lift, fields[F_GAMMA]);
    rgb->brightness = level_at(&bright, fields[F_BRIGHT]) + level_at(&bright, fields[F_SUB_BRIGHT]);
    rgb->black_errors = rgb_sum(black_errors, rgb_scaled(black_volts, 1.0 / outputs.white_volts));
    rgb->tube.abl_law = &abl_laws[fields[F_ABL_MODE]];
    rgb->tube.abl_threshold_volts = level_at(&abl_threshold, fields[F_ABL_TH]);
    rgb->peak_abl_volts = level_at(&peak_abl_level, fields[F_PABL_LEVEL]);
    rgb->tube.akb.bias = bias;
    program_guns(rgb, fields, drawn);
    still_pins_forget(&rgb->insert_pins);
}

void cxa2101q_rgb_rest(const struct cxa2101q_rgb *rgb, const double *volts, struct drive *drives)
{
    rgb_input_clamp(&insert1, true, drives);
    rgb_input_clamp(&insert2, true, drives);
    drives[P_YS_YM_1] = drive_pull_down();
    drives[P_YS_YM_2] = drive_pull_down();
    tube_drive_rest(&rgb->tube, &tube, volts, drives);
}

static struct overlay three_level_switch(struct rgb insert, double pin_volts)
{
    const struct overlay toned =
        overlay_half_tone(no_overlay, switch_share(&ym_threshold, pin_volts), half_tone_gain);

    return overlay_switch(toned, insert, switch_share(&ys_threshold, pin_volts), 0.0);
}

void cxa2101q_rgb_read_inserts(struct cxa2101q_rgb *rgb, const double *volts)
{
    if (!still_pins_moved(&rgb->insert_pins, volts, P_YS_YM_1, P_LB2_IN)) {
        return;
    }
    const double first_volts = rgb->switch1_on ? volts[P_YS_YM_1] : 0.0;

    rgb->first = three_level_switch(rgb_scaled(rgb_input_read(&insert1, volts), rgb->insert1_gain),
                                    first_volts);
    rgb->second = three_level_switch(rgb_scaled(rgb_input_read(&insert2, volts), rgb->insert2_gain),
                                     volts[P_YS_YM_2]);
    rgb->vm_muting = switch_share(rgb->half_tone_mutes_vm ? &ym_threshold : &ys_threshold,
                                  greater(first_volts, volts[P_YS_YM_2]));
}

static struct rgb clamp_pure(struct clamp clamps[GUNS], struct rgb in, bool gate)
{
    return (struct rgb){clamp_step(&clamps[GUN_RED], in.red, gate, clamp_share_per_line),
                        clamp_step(&clamps[GUN_GREEN], in.green, gate, clamp_share_per_line),
                        clamp_step(&clamps[GUN_BLUE], in.blue, gate, clamp_share_per_line)};
}

/* The limiter's level moves with the brightness. */
static struct rgb compose(const struct cxa2101q_rgb *rgb, struct rgb main_picture,
                          struct abl_action limiting, const double *volts)
{
    const double black = rgb->brightness + limiting.black_volts * (1.0 / outputs.white_volts);
    const double gain =
        rgb->picture_gain * limiting.gain * peak_abl_gain(&peak_abl, volts[P_PABL_FIL]);
    const struct rgb adjusted =
        rgb_sum(rgb_scaled(overlaid(&rgb->first, main_picture), gain), rgb_grey(black));
    struct rgb out = rgb_limit(overlaid(&rgb->second, adjusted), rgb->most_level + black);

    if (rgb->dynamic_colour) {
        out = rgb_dynamic_colour(out, &cool_white);
    }
    return rgb_sum(rgb->gamma_lift > 0.0 ? rgb_gamma(out, rgb->gamma_lift) : out,
                   rgb->black_errors);
}

void cxa2101q_rgb_tick(struct cxa2101q_rgb *rgb, const struct cxa2101q_pictures *pictures,
                       const struct video_timing *timing, const double *volts, struct drive *drives)
{
    const struct abl_action limiting = tube_drive_limiting(&rgb->tube, &tube, volts);
    const struct akb_gates gates = {timing->akb.clamp,
                                    rgb->picture_on ? timing->akb.pulse : NO_GUN};
    const struct rgb main_picture =
        rgb->pure ? clamp_pure(rgb->pure_clamps, pictures->pure, timing->rgb_clamp_gate)
                  : pictures->matrixed;
    const struct rgb composed =
        band_limit_step(&rgb->amplifiers, compose(rgb, main_picture, limiting, volts));
    const struct rgb out = tube_drive_tick(&rgb->tube, &tube, composed, centre_black_volts,
                                           timing->blanking, gates, volts, drives);

    if (rgb_input_clamp_is_due(&insert1, timing->rgb_clamp_gate, drives)) {
        rgb_input_clamp(&insert1, timing->rgb_clamp_gate, drives);
        rgb_input_clamp(&insert2, timing->rgb_clamp_gate, drives);
    }
    if (rgb_highest(out) > rgb->peak_abl_volts || drives[P_PABL_FIL].siemens > 0.0) {
        drives[P_PABL_FIL] = peak_abl_drive(&peak_abl, rgb_highest(out), rgb->peak_abl_volts);
    }
}

double cxa2101q_rgb_leeway(const struct cxa2101q_rgb *rgb)
{
    return band_limit_is_flat(&rgb->amplifiers) ? akb_leeway(&rgb->tube.akb) : 0.0;
}

void cxa2101q_rgb_leap(struct cxa2101q_rgb *rgb, int ticks, const double *volts)
{
    akb_leap(&rgb->tube.akb, &akb_figures, ticks, volts);
}

void cxa2101q_rgb_examine(const struct cxa2101q_rgb *rgb, bool pulsing,
                          const struct examination *exam)
{
    if (!rgb->picture_on) {
        findings_add(exam, GRAVITY_REMARK, "PICON is 0, so the outputs are blanked");
        return;
    }
    if (!tube_drive_has_a_gun_on(&rgb->tube)) {
        findings_add(exam, GRAVITY_REMARK, "RON, GON and BON are 0, so the picture is blanked");
    }
    if (pulsing) {
        examine_cut_off(exam, &rgb->tube.akb, &akb_figures);
    }
    examine_beam_limiter(exam, &rgb->tube, &tube);
}
