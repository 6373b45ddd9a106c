#include "models/cxa2019aq/chroma.h"

#include "models/blocks/bus/control.h"
#include "models/cxa2019aq/levels.h"
#include "models/cxa2019aq/spreads.h"
#include "models/cxa2019aq/tables.h"

/* In the order of their pins, and of the codes of X'TAL PIN. */
enum { CRYSTAL_NTSC, CRYSTAL_358, CRYSTAL_443, CRYSTALS };

const struct multistandard_figures cxa2019aq_colour_figures = {
    .decoder.burst_volts = 0.57,         /* pin 32 */
    .decoder.take_off_q = 1.0,           /* assumed: keeps luminance out when TOT is off */
    .decoder.tot_delay_seconds = 140e-9, /* description of the Y system */
    .decoder.bandwidth_hz = 0.8e6,       /* assumed: usual for an equiband decoder */
    .decoder.burst.least_acc_db = -10.0, /* assumed: as the CXA1464AS, which holds +6 to -20 dB */
    .decoder.burst.most_acc_db = 20.0,   /* assumed: likewise */
    .decoder.burst.killer_db = -33.0,    /* item 44 */
    .decoder.apc_pin.centre_volts = 5.0, /* assumed: as on the CXA1464AS */
    .decoder.apc_pin.span_volts = 1.0,   /* assumed: leaves the pump room on either side */
    .decoder.apc_pin.ohms = 470e3,       /* assumed: under 3 degrees at the ends of item 45 */
    .decoder.apc_amps = 800e-6,          /* assumed: locks within one step of the search */
    .crystal_count = CRYSTALS,
    .crystal_pins = {P_X_NTSC, P_X_358, P_X_443},
    .apc_pin = P_APC,
    .secam_pin = P_SECAM_REF,
    .supply_pin = P_SVCC,
    .out = {P_B_Y_OUT, P_R_Y_OUT, .pedestal_volts = 5.6, .white_volts = -0.5}, /* pins 23 and 24 */
};

/* Pins 21 and 22. */
static const struct colour_pins returned = {P_B_Y_IN, P_R_Y_IN, .pedestal_volts = 5.6,
                                            .white_volts = -1.0};

/* COL LOOP */
static const struct colour_loop colour_loops[] = {
    {{{SYSTEM_PAL, CRYSTAL_358}, {SYSTEM_PAL, CRYSTAL_443}, {SYSTEM_NTSC, CRYSTAL_NTSC}}, 3},
    {{{SYSTEM_PAL, CRYSTAL_443},
      {SYSTEM_SECAM, CRYSTAL_443},
      {SYSTEM_NTSC, CRYSTAL_443},
      {SYSTEM_NTSC, CRYSTAL_NTSC}},
     4},
    {{{SYSTEM_PAL, CRYSTAL_443}, {SYSTEM_SECAM, CRYSTAL_443}}, 2},
    {{{SYSTEM_PAL, CRYSTAL_358}, {SYSTEM_NTSC, CRYSTAL_NTSC}}, 2},
};

/* The centre is item 43. The ranges are assumed: the CXA2076Q's HUE, the CXA2101Q's SUB-HUE. */
static const struct level_curve hue_degrees = {-38.0, 0x1F, -3.0, 0x3F, +32.0};
static const struct level_curve sub_hue_degrees = {-8.0, 7, 0.0, 15, +8.0};

static const struct gain_curve sub_colour = {-3.6, 7, 0.0, 15, +2.7};       /* items 42 and 41 */
static const struct gain_curve colour = {-INFINITY, 0x1F, 0.0, 0x3F, +6.3}; /* items 40 and 39 */
static const struct level_curve offset_volts = {-8e-3, 7, 0.0, 15, +10e-3}; /* items 18 and 17 */

/* For a colour difference of one white: 75 % bars span 1.33 and 1.05 of those. */
static const double u_out_volts = 1.2 / 1.33; /* item 37 */
static const double v_out_volts = 1.2 / 1.05; /* item 38 */

void cxa2019aq_chroma_init(struct cxa2019aq_chroma *chroma, const struct crystals *crystals,
                           double tick_seconds)
{
    multistandard_init(&chroma->colour, &cxa2019aq_colour_figures, crystals, tick_seconds);
}

static void program_levels(struct cxa2019aq_chroma *chroma, const unsigned *fields,
                           const double *drawn)
{
    const double gain = gain_shifted(&colour, at_ends(0.0, drawn[D_COLOR_MAX]), fields[F_COLOR]);
    const struct curve_shift offset_shift = at_ends(drawn[D_PED_MIN], drawn[D_PED_MAX]);

    chroma->u_volts = u_out_volts * gain * drawn[D_U_GAIN];
    chroma->v_volts = v_out_volts * gain * drawn[D_V_GAIN];
    chroma->u_offset_volts = level_shifted(&offset_volts, offset_shift, fields[F_U_PED]);
    chroma->v_offset_volts = level_shifted(&offset_volts, offset_shift, fields[F_V_PED]);
    chroma->u_pedestal_volts = pedestal_volts + drawn[D_U_PEDESTAL];
    chroma->v_pedestal_volts = pedestal_volts + drawn[D_V_PEDESTAL];
    chroma->return_volts = returned.pedestal_volts + drawn[D_COLOUR_CLAMP];
    chroma->colour.pedestal_volts =
        cxa2019aq_colour_figures.out.pedestal_volts + drawn[D_COLOUR_OUT];
}

void cxa2019aq_chroma_program(struct cxa2019aq_chroma *chroma, const unsigned *fields,
                              const double *drawn, double tuning)
{
    static const enum colour_system systems[] = {SYSTEM_NTSC, SYSTEM_PAL, SYSTEM_SECAM, SYSTEM_ANY};
    static const int crystals[] = {CRYSTAL_NTSC, CRYSTAL_358, CRYSTAL_443, CRYSTAL_ANY};
    const struct colour_standard forced = {systems[fields[F_COL_SYSTEM]],
                                           crystals[fields[F_XTAL_PIN]]};
    const struct colour_loop every_crystal = {0};
    const struct colour_loop *loop =
        forced.system == SYSTEM_ANY ? &colour_loops[fields[F_COL_LOOP]] : &every_crystal;
    const double gain = gain_shifted(
        &sub_colour, at_ends(drawn[D_SUB_COLOR_MIN], drawn[D_SUB_COLOR_MAX]), fields[F_SUB_COLOR]);
    const double hue = level_at(&hue_degrees, fields[F_HUE]) +
                       level_at(&sub_hue_degrees, fields[F_SUB_HUE]) + drawn[D_HUE];

    multistandard_search_in(&chroma->colour, loop, forced);
    chroma_decoder_set(&chroma->colour.decoder,
                       &(struct chroma_settings){
                           .tot = fields[F_TOT_ON],
                           .ntsc_gain = phasor_polar(gain, to_radians(hue)),
                           .pal_gain = gain,
                           .tuning = tuning,
                           .centring = self_tuned(tuning),
                       });
    chroma->separate_input = fields[F_CV_YC];
    chroma->colour.carrier_always_out = fields[F_FSC_OUT];
    chroma->always_external = fields[F_EXT_COLOR];
    program_levels(chroma, fields, drawn);
}

void cxa2019aq_chroma_rest(const struct cxa2019aq_chroma *chroma, struct drive *drives)
{
    const struct colour_pins return_pins = colour_pins_at(&returned, chroma->return_volts);

    multistandard_rest(&cxa2019aq_colour_figures, drives);
    colour_return_clamp(&return_pins, true, drives);
    drives[P_C_IN] = drive_biased(input_bias_volts);
    drives[P_U_OUT] = drives[P_V_OUT] = drive_stage(&video_follower, pedestal_volts);
}

void cxa2019aq_chroma_tick(struct cxa2019aq_chroma *chroma, const struct video_timing *timing,
                           const double *volts, struct drive *drives)
{
    const double input_volts =
        within_input_range(volts[chroma->separate_input ? P_C_IN : P_Y_IN] - input_bias_volts);
    const struct colour_difference direct = multistandard_tick(
        &chroma->colour, &cxa2019aq_colour_figures, input_volts, timing, volts, drives);
    const struct colour_pins return_pins = colour_pins_at(&returned, chroma->return_volts);
    const bool internal = chroma->colour.system == SYSTEM_NTSC && !chroma->always_external;
    const struct colour_difference c = internal ? direct : colour_return_read(&return_pins, volts);
    const double supply_volts = volts[P_SVCC];
    const double u = chroma->u_offset_volts + chroma->u_volts * c.b_y;
    const double v = chroma->v_offset_volts + chroma->v_volts * c.r_y;

    if (SELDOM(timing->clamp_gate != keyed_clamp_is_on(&keyed_clamp, &drives[P_B_Y_IN]))) {
        colour_return_clamp(&return_pins, timing->clamp_gate, drives);
    }
    video_output(&drives[P_U_OUT], chroma->u_pedestal_volts + u * timing->picture, supply_volts);
    video_output(&drives[P_V_OUT], chroma->v_pedestal_volts + v * timing->picture, supply_volts);
}

void cxa2019aq_chroma_examine(const struct cxa2019aq_chroma *chroma, const struct examination *exam)
{
    multistandard_examine(&chroma->colour, chroma->separate_input ? P_C_IN : P_Y_IN, exam);
    if (exam->frame != NULL && multistandard_identified(&chroma->colour) &&
        (chroma->colour.system != SYSTEM_NTSC || chroma->always_external)) {
        colour_return_examine(&cxa2019aq_colour_figures.out, &returned, exam);
    }
}
