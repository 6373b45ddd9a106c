#include "models/cxa2019aq/chroma.h"

#include "models/blocks/control.h"
#include "models/cxa2019aq/tables.h"
#include "models/cxa2019aq/video_pins.h"

const struct oscillator_figures cxa2019aq_crystal_oscillator = {
    .lowest_hz = 3.2e6,      /* assumed: takes in every colour crystal */
    .highest_hz = 4.8e6,     /* assumed: likewise */
    .negative_ohms = 1000.0, /* assumed: five times a typical crystal's loss at full pull */
    .pull_ohms = 1500.0,     /* assumed: -770 to +590 Hz with a typical crystal, to cover item 45 */
};

static const struct chroma_figures decoder_figures = {
    .burst_volts = 0.57,         /* pin 32 */
    .take_off_q = 1.0,           /* assumed: keeps luminance out when TOT is off */
    .tot_delay_seconds = 140e-9, /* description of the Y system */
    .bandwidth_hz = 0.8e6,       /* assumed: usual for an equiband decoder */
    .burst.least_acc_db = -10.0, /* assumed: as the CXA1464AS, which holds +6 to -20 dB */
    .burst.most_acc_db = 20.0,   /* assumed: likewise */
    .burst.killer_db = -33.0,    /* item 44 */
    .apc_pin.centre_volts = 5.0, /* assumed: as on the CXA1464AS */
    .apc_pin.span_volts = 1.0,   /* assumed */
    .apc_pin.ohms = 470e3,       /* assumed: under 3 degrees of error at the ends of item 45 */
    .apc_amps = 800e-6,          /* assumed: locks within one step of the search */
};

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

/* Pins 21 to 24. Volts for a colour difference of one white: 75 % bars span 1.33 and 1.05. */
static const double loop_bias_volts = 5.6;
static const double loop_out_volts = -0.5;
static const double loop_in_volts = -1.0;
static const double u_out_volts = 1.2 / 1.33; /* item 37 */
static const double v_out_volts = 1.2 / 1.05; /* item 38 */

void cxa2019aq_chroma_init(struct cxa2019aq_chroma *chroma,
                           const struct cxa2019aq_crystals *crystals, double tick_seconds)
{
    *chroma = (struct cxa2019aq_chroma){.crystals = *crystals};
    chroma_decoder_init(&chroma->decoder, &decoder_figures, tick_seconds);
    secam_port_init(&chroma->secam_port, tick_seconds);
}

static void try_standard(struct cxa2019aq_chroma *chroma)
{
    const struct colour_standard standard = colour_search_standard(&chroma->search);

    chroma_decoder_select(&chroma->decoder, &chroma->crystals.curves[standard.crystal],
                          standard.system == SYSTEM_PAL);
}

void cxa2019aq_chroma_program(struct cxa2019aq_chroma *chroma, const uint8_t *registers)
{
    static const enum colour_system systems[] = {SYSTEM_NTSC, SYSTEM_PAL, SYSTEM_SECAM, SYSTEM_ANY};
    static const int crystals[] = {CRYSTAL_NTSC, CRYSTAL_358, CRYSTAL_443, CRYSTAL_ANY};
    const struct colour_standard forced = {systems[cxa2019aq_field(registers, F_COL_SYSTEM)],
                                           crystals[cxa2019aq_field(registers, F_XTAL_PIN)]};
    const struct colour_loop *loop = &colour_loops[cxa2019aq_field(registers, F_COL_LOOP)];
    const double gain = gain_at(&sub_colour, cxa2019aq_field(registers, F_SUB_COLOR));
    const double hue = level_at(&hue_degrees, cxa2019aq_field(registers, F_HUE)) +
                       level_at(&sub_hue_degrees, cxa2019aq_field(registers, F_SUB_HUE));

    if (colour_search_configure(&chroma->search, loop, forced, CXA2019AQ_CRYSTALS)) {
        try_standard(chroma);
    }
    chroma->decoder.settings = (struct chroma_settings){
        .tot = cxa2019aq_field(registers, F_TOT_ON),
        .ntsc_gain = phasor_polar(gain, to_radians(hue)),
        .pal_gain = gain,
    };
    chroma->separate_input = cxa2019aq_field(registers, F_CV_YC);
    chroma->carrier_always_out = cxa2019aq_field(registers, F_FSC_OUT);
    chroma->always_external = cxa2019aq_field(registers, F_EXT_COLOR);
    chroma->colour_gain = gain_at(&colour, cxa2019aq_field(registers, F_COLOR));
    chroma->u_offset_volts = level_at(&offset_volts, cxa2019aq_field(registers, F_U_PED));
    chroma->v_offset_volts = level_at(&offset_volts, cxa2019aq_field(registers, F_V_PED));
}

void cxa2019aq_chroma_rest(struct drive *drives)
{
    const struct loop_pin_figures *apc_pin = &decoder_figures.apc_pin;

    drives[P_C_IN] = drive_resistor(input_bias_volts, input_ohms);
    drives[P_APC] = loop_pin_drive(apc_pin, apc_pin->centre_volts, 0.0);
    drives[P_SECAM_REF] = secam_port_rest();
    drives[P_B_Y_OUT] = drives[P_R_Y_OUT] = drive_stage(&video_follower, loop_bias_volts);
    drives[P_B_Y_IN] = drives[P_R_Y_IN] = drive_stage(&keyed_clamp, loop_bias_volts);
    drives[P_U_OUT] = drives[P_V_OUT] = drive_stage(&video_follower, pedestal_volts);
}

/* Sends the decoder's output to the delay line, and returns what comes back. */
static struct colour_difference round_the_loop(struct colour_difference out, bool secam,
                                               const struct cxa2019aq_timing *timing,
                                               const double *volts, struct drive *drives)
{
    const double gain = loop_out_volts * timing->picture;

    if (secam) {
        drives[P_B_Y_OUT] = drives[P_R_Y_OUT] = drive_open();
    } else {
        drives[P_B_Y_OUT] = video_output(loop_bias_volts + gain * out.b_y, volts[P_SVCC]);
        drives[P_R_Y_OUT] = video_output(loop_bias_volts + gain * out.r_y, volts[P_SVCC]);
    }
    drives[P_B_Y_IN] = drives[P_R_Y_IN] =
        keyed_clamp_drive(&keyed_clamp, loop_bias_volts, timing->clamp_gate);
    return (struct colour_difference){(volts[P_B_Y_IN] - loop_bias_volts) / loop_in_volts,
                                      (volts[P_R_Y_IN] - loop_bias_volts) / loop_in_volts};
}

bool cxa2019aq_chroma_tick(struct cxa2019aq_chroma *chroma, const struct cxa2019aq_timing *timing,
                           const double *volts, struct drive *drives)
{
    const enum colour_system system = colour_search_standard(&chroma->search).system;
    const struct chroma_inputs in = {
        .volts = volts[chroma->separate_input ? P_C_IN : P_Y_IN] - input_bias_volts,
        .apc_volts = volts[P_APC],
        .bias = timing->bias,
        .burst_gate = timing->burst_gate && system != SYSTEM_SECAM,
        .line_began = timing->line_began,
    };
    const struct colour_difference direct =
        chroma_decoder_tick(&chroma->decoder, &in, &drives[P_APC]);
    const struct secam_port_inputs handshake = {
        .asking = system == SYSTEM_SECAM,
        .v_blanking = timing->v_blanking,
        .always_on = chroma->carrier_always_out,
        .carrier = chroma_decoder_carrier(&chroma->decoder),
        .pin_volts = volts[P_SECAM_REF],
    };

    secam_port_tick(&chroma->secam_port, &handshake, &drives[P_SECAM_REF]);

    const struct colour_difference returned =
        round_the_loop(direct, chroma->secam_port.secam, timing, volts, drives);
    const struct colour_difference c =
        system == SYSTEM_NTSC && !chroma->always_external ? direct : returned;
    const double u = c.b_y * u_out_volts * chroma->colour_gain + chroma->u_offset_volts;
    const double v = c.r_y * v_out_volts * chroma->colour_gain + chroma->v_offset_volts;

    drives[P_U_OUT] = video_output(pedestal_volts + u * timing->picture, volts[P_SVCC]);
    drives[P_V_OUT] = video_output(pedestal_volts + v * timing->picture, volts[P_SVCC]);

    if (timing->line_began &&
        colour_search_line(&chroma->search, cxa2019aq_chroma_identified(chroma))) {
        try_standard(chroma);
        return true;
    }
    return false;
}

void cxa2019aq_chroma_examine(const struct cxa2019aq_chroma *chroma, struct findings *findings)
{
    bool searched[CXA2019AQ_CRYSTALS] = {false};

    for (int step = 0; step < chroma->search.loop.count; step++) {
        searched[chroma->search.loop.steps[step].crystal] = true;
    }
    for (int crystal = 0; crystal < CXA2019AQ_CRYSTALS; crystal++) {
        if (searched[crystal] && !cxa2019aq_chroma_identified(chroma)) {
            examine_oscillator(findings, cxa2019aq_pins, P_X_NTSC + crystal,
                               &chroma->crystals.curves[crystal], GRAVITY_REMARK);
        }
    }
}
