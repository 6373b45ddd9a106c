#include "models/cxa2076q/rgb.h"

#include "models/blocks/bus/control.h"
#include "models/blocks/chroma/multistandard.h"
#include "models/blocks/device/pin_stages.h"
#include "models/blocks/rgb/tube_findings.h"
#include "models/cxa2076q/chroma.h"
#include "models/cxa2076q/spreads.h"
#include "models/cxa2076q/tables.h"

#define WHITE_VOLTS 2.5 /* item 12 */

static const double y_return_volts = 4.8;       /* pin 6 */
static const double y_return_white_volts = 1.0; /* pin 6 */
static const double most_y_return = 2.0;        /* assumed: in whites */
static const double y_return_bow =
    -0.01; /* assumed: a square law, of an eighth of item 13's limit */
static const struct colour_pins colour_return = {P_B_Y_IN, P_R_Y_IN, 5.5, -1.0}; /* pins 7 and 8 */
static const struct gain_curve colour = {-INFINITY, 0x1F, 0.0, 0x3F, +6.0};      /* COLOR */

#define INSERT_CLAMP_VOLTS 5.7   /* pins 12 to 14 and 17 to 19 */
#define INSERT_INPUT_VOLTS 0.7   /* items 27 to 32 */
#define INSERT_OUTPUT_VOLTS 2.05 /* likewise */

/* The range is assumed. */
#define INSERT_INPUT(red, green, blue)                                                             \
    {                                                                                              \
        .pins = {red, green, blue}, .clamp_volts = INSERT_CLAMP_VOLTS,                             \
        .white_volts = INSERT_INPUT_VOLTS * WHITE_VOLTS / INSERT_OUTPUT_VOLTS, .most_level = 1.4,  \
        .clamp = KEYED_CLAMP,                                                                      \
    }
static const struct rgb_input_figures first_input = INSERT_INPUT(P_R1IN, P_G1IN, P_B1IN);
static const struct rgb_input_figures second_input = INSERT_INPUT(P_R2IN, P_G2IN, P_B2IN);

static const struct switch_threshold fast_switch = {0.55, 0.85}; /* inside 0.4 and 1 V: pin 11 */
static const double crosstalk = 1e-3;       /* assumed: the CXA1464AS's -60 dB */
static const double half_tone_gain = 0.331; /* item 26: -9.6 dB */

/* Pin 17 has 1.2 V. The width of the changeover is assumed. */
static const struct switch_threshold character = {INSERT_CLAMP_VOLTS + 1.1,
                                                  INSERT_CLAMP_VOLTS + 1.3};
static const double character_level = 0.67; /* items 33 to 35 */

static const struct gain_curve picture = {-14.0, 0x3F, 0.0, 0x3F, 0.0};         /* PICTURE */
static const struct dynamic_colour_figures cool_white = {{0.96, 1.0, 1.04}};    /* items 24, 25 */
static const struct level_curve gamma_volts = {.max = 3, .at_max = 0.4};        /* GAMMA */
static const struct level_curve bright_volts = {-0.44, 0x1F, 0.0, 0x3F, +0.45}; /* BRIGHT */
static const double black_under_pulse_volts = 0.3;                              /* BRIGHT */
static const struct gain_curve drive = {-4.5, 0x2A, 0.0, 0x3F, +1.5};           /* G-DRIVE */
static const double red_ik_volts = 1.0;                                         /* item 36 */

/* G-CUTOFF, except that item 37 wins over its 34 % at code 0. */
static const struct level_curve cut_off_ik_volts = {0.35, 7, 0.81, 15, 1.35};

static const struct rgb_output_figures outputs = {
    .pins = {P_ROUT, P_GOUT, P_BOUT},
    .supply_pin = P_SVCC2,
    .white_volts = WHITE_VOLTS,
    .blanking_volts = 0.3,       /* assumed: as the CXA1464AS */
    .headroom_volts = 1.5,       /* assumed: a follower and the stage before it */
    .stage = {30.0, 8e-3, 2e-3}, /* assumed */
};

static const struct akb_figures cut_off = {
    .ik_pin = P_IKIN,
    .hold_pins = {P_RSH, P_GSH, P_BSH},
    .clamp_volts = 2.7,           /* pin 27 */
    .clamp = {200.0, 2e-3, 2e-3}, /* assumed: settles 0.1 uF within one retrace */
    .siemens = 200e-6,            /* assumed: 0.1 uF takes out over half of an error a field */
    .most_amps = 300e-6,          /* assumed: 0.1 uF then moves 0.15 V a field */
    .least_hold_volts = 3.0,      /* assumed: a little beyond the range of pin 21 */
    .most_hold_volts = 6.0,       /* assumed: likewise */
    .tolerance = 0.15,            /* assumed: the window of item 36 */
    .settled_hold_volts = 4.5,    /* pin 21 */
    .settled_output_volts = 2.5,  /* assumed: leaves room for white, drive and brightness */
    .output_per_hold_volt = 1.0,  /* assumed */
};

static const double abl_threshold_volts = 1.2; /* pin 28 */
static const double abl_open_volts = 8.0;      /* assumed: a base current lifts an open pin 28 */
static const double abl_input_ohms = 10e6;     /* assumed */

/* All assumed, after the combined picture and brightness mode of the CXA1464AS. */
static const struct abl_figures abl = {
    .idle_volts = 8.0, .least_volts = 2.0, .ohms = 20e3, .gain = -6.0};
static const struct abl_law abl_law = {
    3, {{8.0, {1.0, 0.0}}, {5.0, {0.7, -0.15}}, {2.0, {0.3, -0.5}}}};

static const struct tube_drive_figures tube = {&abl, P_ABLIN, P_ABLFIL, &cut_off, &outputs};

void cxa2076q_rgb_init(struct cxa2076q_rgb *rgb, double tick_seconds)
{
    *rgb = (struct cxa2076q_rgb){0};
    tube_drive_init(&rgb->tube, tick_seconds);
    rgb->tube.abl_law = &abl_law;
    rgb->tube.abl_threshold_volts = abl_threshold_volts;
}

/* At the centre of COLOR it is the true one, which gives items 19 and 20. */
static struct colour_matrix matrix_for(double gain, const double *drawn)
{
    const struct colour_matrix standard = colour_matrix_standard();

    return (struct colour_matrix){
        .per_b_y = rgb_scaled(standard.per_b_y, gain * drawn[D_B_Y_GAIN]),
        .per_r_y = rgb_scaled(standard.per_r_y, gain * drawn[D_R_Y_GAIN]),
    };
}

static struct cxa2076q_rgb_sample sample_of(const double *drawn)
{
    const struct rgb cooling = {drawn[D_COOL_RED], 0.0, drawn[D_COOL_BLUE]};

    return (struct cxa2076q_rgb_sample){
        .y_return_volts = y_return_volts + drawn[D_Y_CLAMP],
        .y_gain = drawn[D_Y_GAIN],
        .y_bow = y_return_bow + drawn[D_Y_BOW],
        .colour_return_volts = colour_return.pedestal_volts + drawn[D_COLOUR_CLAMP],
        .first_input = rgb_input_drawn(&first_input, drawn[D_FIRST_CLAMP], drawn[D_FIRST_GAIN]),
        .second_input = rgb_input_drawn(&second_input, drawn[D_SECOND_CLAMP], drawn[D_SECOND_GAIN]),
        .half_tone_gain = half_tone_gain * drawn[D_HALF_TONE],
        .character = {character.off_volts + drawn[D_SECOND_CLAMP],
                      character.on_volts + drawn[D_SECOND_CLAMP]},
        .character_level = character_level * drawn[D_CHARACTER],
        .cool_white = {rgb_sum(cool_white.ratios, cooling)},
    };
}

static double ik_volts(unsigned code, const double *drawn)
{
    const struct curve_shift shift = {.at_min = drawn[D_LEAST_IK_PULSE]};

    return level_shifted(&cut_off_ik_volts, shift, code) * drawn[D_IK_PULSES];
}

static void program_guns(struct cxa2076q_rgb *rgb, const unsigned *fields, const double *drawn)
{
    const bool aging = fields[F_AGING];

    rgb->tube.output = (struct rgb_output){
        .drive = {1.0, gain_at(&drive, fields[F_G_DRIVE]), gain_at(&drive, fields[F_B_DRIVE])},
        .on = {aging || fields[F_RON], aging || fields[F_GON], aging || fields[F_BON]},
    };
    rgb->muted = !aging && !fields[F_PICON];
    rgb->akb_on = !fields[F_AKBOFF];
    rgb->tube.akb.target_volts[GUN_RED] = red_ik_volts * drawn[D_IK_PULSES];
    rgb->tube.akb.target_volts[GUN_GREEN] = ik_volts(fields[F_G_CUTOFF], drawn);
    rgb->tube.akb.target_volts[GUN_BLUE] = ik_volts(fields[F_B_CUTOFF], drawn);
    rgb->tube.akb.clamp_offset_volts = drawn[D_IK_CLAMP];
    tube_drive_shift_holds(
        &rgb->tube, &tube,
        (struct rgb){drawn[D_RED_HOLD], drawn[D_GREEN_HOLD], drawn[D_BLUE_HOLD]});
}

void cxa2076q_rgb_program(struct cxa2076q_rgb *rgb, const unsigned *fields, const double *drawn,
                          double bias)
{
    rgb->own = sample_of(drawn);
    rgb->matrix = matrix_for(gain_at(&colour, fields[F_COLOR]), drawn);
    rgb->ys1_on = !fields[F_YS1_OFF];
    rgb->picture_gain = gain_at(&picture, fields[F_PICTURE]);
    rgb->dynamic_colour = fields[F_D_COL];
    rgb->gamma_lift = level_at(&gamma_volts, fields[F_GAMMA]) / WHITE_VOLTS;
    rgb->black_volts = level_at(&bright_volts, fields[F_BRIGHT]) +
                       level_at(&bright_volts, fields[F_SUB_BRIGHT]) - black_under_pulse_volts;
    rgb->tube.akb.bias = bias;
    program_guns(rgb, fields, drawn);
    still_pins_forget(&rgb->insert_pins);
}

static void clamp_inputs(const struct cxa2076q_rgb_sample *own, bool gate, struct drive *drives)
{
    const struct colour_pins colour_pins = colour_pins_at(&colour_return, own->colour_return_volts);

    drives[P_YRET] = keyed_clamp_drive(&keyed_clamp, own->y_return_volts, gate);
    colour_return_clamp(&colour_pins, gate, drives);
    rgb_input_clamp(&own->first_input, gate, drives);
    rgb_input_clamp(&own->second_input, gate, drives);
}

void cxa2076q_rgb_rest(const struct cxa2076q_rgb *rgb, const double *volts, struct drive *drives)
{
    clamp_inputs(&rgb->own, true, drives);
    drives[P_YS1] = drives[P_YS2] = drives[P_YM] = drive_pull_down();
    drives[P_ABLIN] = drive_resistor(abl_open_volts, abl_input_ohms);
    tube_drive_rest(&rgb->tube, &tube, volts, drives);
}

static void move_switches(struct cxa2076q_rgb *rgb, const double *volts)
{
    const struct cxa2076q_rgb_sample *own = &rgb->own;
    const double ys1 = rgb->ys1_on ? switch_share(&fast_switch, volts[P_YS1]) : 0.0;
    const double ym = switch_share(&fast_switch, volts[P_YM]);
    const double ys2 = switch_share(&fast_switch, volts[P_YS2]);
    const struct rgb characters = osd_shares(&own->character, second_input.pins, volts);
    const double any_character = rgb_highest(characters);
    struct overlay out =
        overlay_switch(no_overlay, rgb_input_read(&own->first_input, volts), ys1, crosstalk);

    out = overlay_half_tone(out, ym, own->half_tone_gain);
    out = overlay_switch(out, rgb_input_read(&own->second_input, volts), ys2, crosstalk);
    rgb->inserts = overlay_characters(out, any_character, characters, own->character_level);
    rgb->inserting = greater(greater(ys1, ym), greater(ys2, any_character));
}

static struct rgb select_picture(struct cxa2076q_rgb *rgb, const double *volts)
{
    const struct cxa2076q_rgb_sample *own = &rgb->own;
    const struct colour_pins colour_pins = colour_pins_at(&colour_return, own->colour_return_volts);
    const double y = limited((volts[P_YRET] - own->y_return_volts) * (1.0 / y_return_white_volts),
                             -most_y_return, most_y_return);
    const struct luma_chroma returned = {own->y_gain * y * between(1.0, y, own->y_bow),
                                         colour_return_read(&colour_pins, volts)};

    if (still_pins_moved(&rgb->insert_pins, volts, P_YS1, P_B2IN)) {
        move_switches(rgb, volts);
    }
    return overlaid(&rgb->inserts, colour_matrix_apply(&rgb->matrix, returned));
}

static struct rgb shape_tones(const struct cxa2076q_rgb *rgb, struct rgb in, double abl_gain)
{
    struct rgb out = rgb_scaled(in, rgb->picture_gain * abl_gain);

    if (rgb->dynamic_colour) {
        out = rgb_dynamic_colour(out, &rgb->own.cool_white);
    }
    return rgb->gamma_lift > 0.0 ? rgb_gamma(out, rgb->gamma_lift) : out;
}

void cxa2076q_rgb_tick(struct cxa2076q_rgb *rgb, const struct video_timing *timing,
                       const double *volts, struct drive *drives)
{
    const bool dark = rgb->muted || timing->fault;
    const bool sampling = rgb->akb_on && !dark;
    const struct abl_action limiting = tube_drive_limiting(&rgb->tube, &tube, volts);

    if (rgb_input_clamp_is_due(&first_input, timing->rgb_clamp_gate, drives)) {
        clamp_inputs(&rgb->own, timing->rgb_clamp_gate, drives);
    }
    tube_drive_tick(&rgb->tube, &tube, shape_tones(rgb, select_picture(rgb, volts), limiting.gain),
                    rgb->black_volts + limiting.black_volts, dark ? 1.0 : timing->blanking,
                    sampling ? timing->akb : akb_idle, volts, drives);
    if (!sampling) {
        akb_forget(&rgb->tube.akb);
    }
}

void cxa2076q_rgb_examine_returns(const struct examination *exam)
{
    const double footroom_volts = 0.3;

    if (examine_return(exam, P_YOUT, P_YRET)) {
        examine_level(exam, P_YRET, y_return_volts - footroom_volts,
                      y_return_volts + most_y_return * y_return_white_volts);
    }
    colour_return_examine(&cxa2076q_colour_figures.out, &colour_return, exam);
}

void cxa2076q_rgb_examine(const struct cxa2076q_rgb *rgb, const struct examination *exam)
{
    if (rgb->muted) {
        findings_add(exam, GRAVITY_REMARK,
                     "PICON is 0, as after the reset, so the outputs are blanked");
        return;
    }
    if (!tube_drive_has_a_gun_on(&rgb->tube)) {
        findings_add(exam, GRAVITY_REMARK,
                     "RON, GON and BON are 0, so only the reference pulses come out");
    }
    if (rgb->akb_on) {
        examine_cut_off(exam, &rgb->tube.akb, &cut_off);
    }
    examine_beam_limiter(exam, &rgb->tube, &tube);
}
