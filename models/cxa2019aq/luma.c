#include "models/cxa2019aq/luma.h"

#include "models/blocks/black_stretch.h"
#include "models/blocks/control.h"
#include "models/cxa2019aq/tables.h"
#include "models/cxa2019aq/video_pins.h"

static const double input_white_volts = 2.0 * 100.0 / 140.0; /* pin 34: 2 Vp-p with sync */
static const double output_white_volts = 1.1;                /* item 26 */

static const struct gain_curve sub_contrast = {-3.1, 7, 0.0, 15, +2.4}; /* items 33 and 32 */
static const struct gain_curve y_drive = {-6.3, 0x0F, 0.0, 0x1F, +3.5}; /* items 28 and 27 */
static const struct gain_curve peaking = {-5.2, 7, 3.5, 15, +7.6};      /* items 31, 29 and 30 */
static const struct level_curve preshoot = {
    .at_centre = 1.0 / 3.0, .max = 3, .at_max = 2.0 / 3.0}; /* PRE OVER */
static const double peak_hz[] = {3e6, 1.5e6};               /* SHP-F0 */
static const struct level_curve dc_ratio = {
    .at_centre = 1.0, .max = 7, .at_max = 0.78};  /* DC TRAN */
static const double dc_averaging_seconds = 20e-3; /* assumed: about a field */

static const double trap_db = -35.0; /* items 35 and 36 */
static const double trap_q = 1.0;    /* assumed: takes out the sidebands of colour edges too */
/* Of the subcarrier. Assumed: 0.6 % a step, to trim out a spread of 4 %. */
static const struct level_curve trap_tuning = {1.042, 7, 1.0, 15, 0.952};

static const double least_delay_seconds = 470e-9; /* assumed: matches the chroma path */
static const double delay_step_seconds = 60e-9;   /* DELAY */
static const double tot_delay_seconds = 140e-9;   /* description of the Y system */

/* Item 34: this takes the peaking's second lobe down to -0.5 dB. */
static const double amplifier_hz = 8e6;
static const double amplifier_db = -3.3;

static const double clamp_share_per_line = 0.3; /* assumed: settles in ten lines */

static const struct black_stretch_figures auto_pedestal = {
    .knee = 0.3,               /* assumed: the CXA2076Q's 30 IRE */
    .most_gain = 0.6,          /* assumed: pulls 11 IRE down to the pedestal */
    .pedestal_volts = 4.0,     /* assumed: as on the CXA1464AS */
    .volts_per_white = 2.0,    /* assumed */
    .hold = {1e3, 2e-6, 1e-3}, /* assumed: 1 uF catches black in a field, and droops 1.5 IRE */
};

void cxa2019aq_luma_init(struct cxa2019aq_luma *luma, double tick_seconds)
{
    *luma = (struct cxa2019aq_luma){
        .tick_seconds = tick_seconds,
        .dc.rate = tick_seconds / dc_averaging_seconds,
    };
    biquad_rolloff(&luma->amplifier, amplifier_hz, amplifier_db, tick_seconds);
}

void cxa2019aq_luma_program(struct cxa2019aq_luma *luma, const uint8_t *registers,
                            double subcarrier_hz)
{
    const double trap_hz =
        subcarrier_hz * level_at(&trap_tuning, cxa2019aq_field(registers, F_CTRAP_ADJ));
    const struct sharpness_settings sharpness = {
        .delay_seconds = least_delay_seconds +
                         delay_step_seconds * cxa2019aq_field(registers, F_DELAY) +
                         tot_delay_seconds * cxa2019aq_field(registers, F_TOT_ON),
        .peak_hz = peak_hz[cxa2019aq_field(registers, F_SHP_F0)],
        .peak_gain = gain_at(&peaking, cxa2019aq_field(registers, F_SHARPNESS)),
        .preshoot_share = level_at(&preshoot, cxa2019aq_field(registers, F_PRE_OVER)),
    };

    luma->input_gain =
        gain_at(&sub_contrast, cxa2019aq_field(registers, F_SUB_CONT)) / input_white_volts;
    luma->trap_on = cxa2019aq_field(registers, F_TRAP_ON);
    biquad_notch(&luma->trap, trap_hz, trap_q, from_db(trap_db), luma->tick_seconds);
    sharpness_tune(&luma->sharpness, &sharpness, luma->tick_seconds);
    luma->stretch_on = !cxa2019aq_field(registers, F_DPIC_OFF);
    luma->dc.loss = 1.0 - level_at(&dc_ratio, cxa2019aq_field(registers, F_DC_TRAN));
    luma->output_volts =
        gain_at(&y_drive, cxa2019aq_field(registers, F_Y_DRIVE)) * output_white_volts;
}

void cxa2019aq_luma_rest(struct drive *drives)
{
    drives[P_Y_IN] = drive_resistor(input_bias_volts, input_ohms);
    drives[P_A_PED] = black_stretch_hold(&auto_pedestal, 0.0, 1.0);
    drives[P_Y_OUT] = drive_stage(&video_follower, pedestal_volts);
}

void cxa2019aq_luma_tick(struct cxa2019aq_luma *luma, const struct cxa2019aq_timing *timing,
                         const double *volts, struct drive *drives)
{
    double y = (volts[P_Y_IN] - input_bias_volts) * luma->input_gain;

    if (luma->trap_on) {
        y = biquad_step(&luma->trap, y);
    }
    y = biquad_step(&luma->amplifier, sharpness_step(&luma->sharpness, y));
    y = clamp_step(&luma->clamp, y, timing->clamp_gate, clamp_share_per_line);
    if (timing->in_sync) {
        clamp_abandon(&luma->clamp);
    }
    drives[P_A_PED] = black_stretch_hold(&auto_pedestal, y, timing->scene);
    if (luma->stretch_on) {
        y = black_stretch(&auto_pedestal, y, volts[P_A_PED]);
    }
    y = dc_transmission_step(&luma->dc, y, timing->scene);
    drives[P_Y_OUT] =
        video_output(pedestal_volts + y * luma->output_volts * timing->picture, volts[P_SVCC]);
}
