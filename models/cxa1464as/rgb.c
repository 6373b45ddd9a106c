#include "models/cxa1464as/rgb.h"

#include "models/blocks/bus/control.h"
#include "models/blocks/device/pin_stages.h"
#include "models/blocks/filter/filter.h"
#include "models/blocks/rgb/rgb_input.h"
#include "models/blocks/rgb/rgb_tone.h"
#include "models/blocks/rgb/tube_findings.h"
#include "models/cxa1464as/spreads.h"
#include "models/cxa1464as/tables.h"

static const double decoded_white_volts = 3.7;                                 /* item 56 */
static const struct gain_curve picture = {.db_at_centre = -25.7, .max = 0x7F}; /* items 59, 76 */

static const struct rgb_input_figures analog_input = {
    .pins = {P_AR_IN, P_AG_IN, P_AB_IN},
    .clamp_volts = 5.0, /* pins 16 to 18 */
    .white_volts = 0.7, /* likewise */
    .most_level = 3.0,  /* assumed: the outputs clip first */
    .clamp = KEYED_CLAMP,
};

/*
 * Items 91, 95, 108 and 109 give one window for all three outputs, although green and blue have
 * 1.6 dB more gain than red. Red is therefore put 0.8 dB under the typical value.
 */
static const double analog_white_volts = 2.045;
static const struct gain_curve analog_picture = {.db_at_centre = -23.5, .max = 0x7F};
static const double character_volts[] = {1.645, 1.325}; /* by DRGBP */

static const double analog_least_limiting = 0.118; /* items 119 and 121 */

static const struct switch_threshold fast_switch = {0.4, 1.0}; /* pins 14 and 15 */
static const double crosstalk = 1e-3;                          /* items 111 and 112 */
static const double ym_gain = 0.537;                           /* item 103 */
static const double ym_drop_volts = 0.051; /* item 104, where YM also halves the pull of item 68 */

static const struct switch_threshold character_input = {2.3, 2.7}; /* item 107 */
/* Assumed: the datasheet says only that the voltage on pin 9 sets the attenuation. */
static const struct switch_threshold osd_dimming_input = {1.3, 1.7};
static const struct switch_threshold osd_blanking_input = {2.8, 3.2};
static const double osd_dimming_gain = 0.5;
static const double osd_drop_volts = 0.118; /* item 106 */

/* From off to on. They give the delays of items 101, 102, 105 and 107. */
static const double ys_seconds = 80e-9;
static const double ym_seconds = 44e-9;
static const double osd_blanking_seconds = 80e-9;
static const double character_seconds = 44e-9;

static const double compression_per_square_volt = 0.0031; /* item 92 */

/* Items 97 and 99. Assumed: a thirtieth of what blue gains leaks into green, which item 98 sees. */
static const struct dynamic_colour_figures cool_white = {{0.97, 1.002, 1.06}};

/*
 * Assumed: what unmatched pairs leave on each output, as about a tenth of the windows of items 131,
 * 132 and 100. They are in the clamp of each source, and in the dynamic colour stage.
 */
static const struct rgb analog_offset_volts = {0.0, -3e-3, 4e-3};
static const struct rgb decoded_offset_volts = {0.0, 2e-3, -2e-3};
static const struct rgb cool_offset_volts = {-2e-3, 1e-3, 3e-3};

static const int character_pins[GUNS] = {P_DR_IN, P_DG_IN, P_DB_IN};

static const struct abl_figures abl_amplifier = {
    .idle_volts = 8.0,  /* items 113 to 122 take this for no limiting */
    .least_volts = 1.0, /* assumed: below their lowest */
    .ohms = 47e3,       /* assumed: half a second with 10 uF */
    .gain = -10.0,      /* assumed: the whole range within 0.7 V */
};
static const double abl_threshold_volts = 1.25; /* item 3: pin 27 passes 6 V 0.2 V under it */
static const double abl_input_ohms = 1e6;       /* assumed: to the idle level, so open is no beam */

/*
 * By BLM. Assumed: limiting begins at 7.5 V, and both modes end alike. Less gain lifts the black
 * that dynamic picture has pulled down, but not that of the analog inputs, so each level of black
 * lies between those that the items ask for the two: 114 and 120, or 116 and 122.
 */
static const struct abl_law abl_laws[] = {
    {3, {{7.5, {1.0, 0.0}}, {5.0, {0.69, -0.53}}, {2.0, {0.0076, -1.45}}}},   /* items 117, 118 */
    {3, {{7.5, {1.0, 0.0}}, {5.0, {0.305, -0.032}}, {2.0, {0.0076, -1.45}}}}, /* items 113 to 116 */
};

/* Items 129 and 130. */
static const struct level_curve brightness_volts = {-0.93, 0x3F, -0.32, 0x7F, +0.3};
/* Items 57, 58 and 93 give the top, and item 96 the range. */
static const struct gain_curve drive = {.db_at_centre = -3.9, .max = 0x1F, .db_at_max = +1.6};

static const struct akb_figures auto_cut_off = {
    .ik_pin = P_IK,
    .hold_pins = {P_R_SH, P_G_SH, P_B_SH},
    .clamp_volts = 1.35,           /* item 123 */
    .clamp = {200.0, 1e-3, 1e-3},  /* assumed: settles 0.1 uF within a retrace */
    .siemens = 130e-6,             /* assumed: 0.1 uF loses 40 % of an error in each field */
    .most_amps = 200e-6,           /* assumed: settles from cold within half a second */
    .least_hold_volts = 3.6,       /* assumed: well under the muting level */
    .most_hold_volts = 8.2,        /* assumed: a little beyond item 128 */
    .tolerance = 0.15,             /* assumed */
    .settled_hold_volts = 5.73,    /* assumed: where the shipped tube needs it */
    .settled_output_volts = 2.486, /* item 127: 3.3 V at 4.6 V */
    .output_per_hold_volt = -0.72, /* item 128, taken to be at 8 V */
};
static const double red_pulse_volts = 0.9; /* item 124, above the clamp */
static const struct level_curve cut_off_volts = {
    .at_centre = 0.3, .max = 15, .at_max = 1.2}; /* items 126 and 125, likewise */
static const double muting_hold_volts = 4.2;     /* description of auto cut-off */

static const struct rgb_output_figures buffers = {
    .pins = {P_R_OUT, P_G_OUT, P_B_OUT},
    .supply_pin = P_VCC,
    .white_volts = 1.0,          /* the picture comes in volts */
    .blanking_volts = 0.25,      /* item 94 */
    .headroom_volts = 1.2,       /* assumed: a follower and the stage before it */
    .stage = {50.0, 8e-3, 2e-3}, /* assumed: a follower on a 2 mA sink */
};
static const double bandwidth_hz = 20e6; /* item 110 */

static const struct tube_drive_figures tube = {&abl_amplifier, P_ABL_IN, P_ABL_FIL, &auto_cut_off,
                                               &buffers};

/* The pole of a lag that is right at the bandwidth, or in the picture's band on a slow clock. */
static double lag_for(double own_bandwidth_hz, double tick_seconds)
{
    const double hz = bandwidth_hz * tick_seconds < 0.5 ? bandwidth_hz : 5e6;
    const double loss = pow(hz / own_bandwidth_hz, 2.0);
    const double b = 1.0 + (1.0 - cos(2.0 * PI * hz * tick_seconds)) / loss;

    return b - sqrt(b * b - 1.0);
}

static struct rgb green_and_blue(double volts)
{
    return (struct rgb){0.0, volts, -volts};
}

static struct cxa1464as_rgb_sample sample_of(const double *drawn)
{
    const struct rgb cooling = {drawn[D_COOL_RED], drawn[D_COOL_GREEN], drawn[D_COOL_BLUE]};

    return (struct cxa1464as_rgb_sample){
        .analog_input = rgb_input_drawn(&analog_input, drawn[D_ANALOG_CLAMP], drawn[D_ANALOG_GAIN]),
        .crosstalk = crosstalk * from_db(drawn[D_CROSSTALK]),
        .ym_gain = ym_gain * drawn[D_YM_GAIN],
        .ym_drop_volts = ym_drop_volts + drawn[D_YM_DROP],
        .osd_drop_volts = osd_drop_volts + drawn[D_OSD_DROP],
        .cool_white = {rgb_sum(cool_white.ratios, cooling)},
        .analog_offset_volts = rgb_sum(analog_offset_volts, green_and_blue(drawn[D_ANALOG_OFFSET])),
        .decoded_offset_volts =
            rgb_sum(decoded_offset_volts, green_and_blue(drawn[D_DECODED_OFFSET])),
        .cool_offset_volts = rgb_sum(cool_offset_volts, rgb_grey(drawn[D_COOL_OFFSET])),
    };
}

static struct colour_matrix matrix_of(const struct detection_axis axes[GUNS], const double *drawn)
{
    const struct detection_axis red = axes[GUN_RED];
    const struct detection_axis green = axes[GUN_GREEN];

    return colour_matrix_from_axes((const struct detection_axis[GUNS]){
        {red.degrees + drawn[D_RED_AXIS], red.ratio * drawn[D_RED_RATIO]},
        {green.degrees + drawn[D_GREEN_AXIS], green.ratio * drawn[D_GREEN_RATIO]},
        axes[GUN_BLUE],
    });
}

void cxa1464as_rgb_init(struct cxa1464as_rgb *rgb, const struct detection_axis axes[GUNS],
                        const double *drawn, double tick_seconds)
{
    *rgb = (struct cxa1464as_rgb){
        .own = sample_of(drawn),
        .tick_seconds = tick_seconds,
        .matrix = matrix_of(axes, drawn),
        .lag = lag_for(bandwidth_hz * drawn[D_RGB_BANDWIDTH], tick_seconds),
    };
    band_limit_tune(&rgb->wait, INFINITY, tick_seconds);
    tube_drive_init(&rgb->tube, tick_seconds);
    rgb->tube.abl_threshold_volts = abl_threshold_volts + drawn[D_ABL_THRESHOLD];
    rgb->tube.akb.clamp_offset_volts = drawn[D_IK_CLAMP];
    tube_drive_shift_holds(
        &rgb->tube, &tube,
        (struct rgb){drawn[D_RED_HOLD], drawn[D_GREEN_HOLD], drawn[D_BLUE_HOLD]});
}

static void program_guns(struct cxa1464as_rgb *rgb, const unsigned *fields, const double *drawn)
{
    const struct curve_shift drive_shift = at_ends(drawn[D_DRIVE_MIN], drawn[D_DRIVE_MAX]);
    const struct curve_shift black_shift =
        at_ends(drawn[D_BRIGHTNESS_MIN], drawn[D_BRIGHTNESS_MAX]);
    const struct curve_shift pulse_shift = at_ends(drawn[D_CUTOFF_MIN], drawn[D_CUTOFF_MAX]);
    double *target_volts = rgb->tube.akb.target_volts;

    rgb->tube.output = (struct rgb_output){
        .drive = {1.0, gain_shifted(&drive, drive_shift, fields[F_GAMP]),
                  gain_shifted(&drive, drive_shift, fields[F_BAMP])},
        .on = {fields[F_OFFNR], fields[F_OFFNG], fields[F_OFFNB]},
        .blanking_offset_volts = drawn[D_BLANKING],
    };
    rgb->brightness_volts = level_shifted(&brightness_volts, black_shift, fields[F_BRIGHTNESS]);
    rgb->tube.abl_law = &abl_laws[fields[F_BLM]];
    rgb->muted = !fields[F_PMUTE] || !fields[F_OFFNV];
    target_volts[GUN_RED] = red_pulse_volts + drawn[D_RED_PULSE];
    target_volts[GUN_GREEN] = level_shifted(&cut_off_volts, pulse_shift, fields[F_GCUTOFF]);
    target_volts[GUN_BLUE] = level_shifted(&cut_off_volts, pulse_shift, fields[F_BCUTOFF]);
    if (rgb->muted) {
        akb_forget(&rgb->tube.akb);
    }
}

void cxa1464as_rgb_program(struct cxa1464as_rgb *rgb, const unsigned *fields, const double *drawn,
                           double bias)
{
    static const enum cxa1464as_source sources[] = {SOURCE_BY_YS, SOURCE_DECODER, SOURCE_ANALOG,
                                                    SOURCE_DECODER};
    const double contrast =
        gain_shifted(&picture, at_ends(drawn[D_PICTURE_MIN], 0.0), fields[F_PICTURE]);

    rgb->source = sources[fields[F_RGB]];
    rgb->picture_volts = rgb_scaled((struct rgb){1.0, drawn[D_GREEN_GAIN], drawn[D_BLUE_GAIN]},
                                    decoded_white_volts * contrast * drawn[D_Y_GAIN]);
    rgb->analog_volts = analog_white_volts * gain_at(&analog_picture, fields[F_RGBPIX]);
    rgb->character_volts = character_volts[fields[F_DRGBP]] * drawn[D_CHARACTER];
    rgb->dynamic_colour = fields[F_DYCOL];
    rgb->tube.akb.bias = bias;
    program_guns(rgb, fields, drawn);
    still_pins_forget(&rgb->switch_pins);
}

void cxa1464as_rgb_rest(const struct cxa1464as_rgb *rgb, const double *volts, struct drive *drives)
{
    static const int switch_pins[] = {P_OSD_BLK, P_DB_IN, P_DG_IN, P_DR_IN, P_YM, P_YS};

    rgb_input_clamp(&rgb->own.analog_input, true, drives);
    for (size_t i = 0; i < COUNT_OF(switch_pins); i++) {
        drives[switch_pins[i]] = drive_pull_down();
    }
    drives[P_ABL_IN] = drive_resistor(abl_amplifier.idle_volts, abl_input_ohms);
    tube_drive_rest(&rgb->tube, &tube, volts, drives);
}

/* A switch that is still on its way needs the next tick too, whatever the pins do. */
static void move(struct cxa1464as_rgb *rgb, double *share, double target, double seconds)
{
    slew(share, target, rgb->tick_seconds * (1.0 / seconds));
    if (*share != target) {
        still_pins_forget(&rgb->switch_pins);
    }
}

static void move_switches(struct cxa1464as_rgb *rgb, const double *volts)
{
    const double ys = rgb->source == SOURCE_BY_YS ? switch_share(&fast_switch, volts[P_YS])
                                                  : rgb->source == SOURCE_ANALOG;
    const struct rgb characters = osd_shares(&character_input, character_pins, volts);

    move(rgb, &rgb->ys, ys, ys_seconds);
    move(rgb, &rgb->ym, switch_share(&fast_switch, volts[P_YM]), ym_seconds);
    move(rgb, &rgb->osd_dimming, switch_share(&osd_dimming_input, volts[P_OSD_BLK]),
         osd_blanking_seconds);
    move(rgb, &rgb->osd_blanking, switch_share(&osd_blanking_input, volts[P_OSD_BLK]),
         osd_blanking_seconds);
    move(rgb, &rgb->characters.red, characters.red, character_seconds);
    move(rgb, &rgb->characters.green, characters.green, character_seconds);
    move(rgb, &rgb->characters.blue, characters.blue, character_seconds);
}

static void lay_inserts(struct cxa1464as_rgb *rgb)
{
    const struct cxa1464as_rgb_sample *own = &rgb->own;
    const struct overlay toned =
        overlay_then(overlay_half_tone(no_overlay, rgb->ym, own->ym_gain), 1.0,
                     rgb_sum(own->decoded_offset_volts, rgb_grey(-own->ym_drop_volts * rgb->ym)));
    const struct overlay dimmed = overlay_half_tone(no_overlay, rgb->osd_dimming, osd_dimming_gain);

    rgb->decoded = overlay_switch(toned, own->analog_offset_volts, rgb->ys, own->crosstalk);
    rgb->analog_gain =
        overlay_switch(no_overlay, rgb_grey(rgb->analog_volts), rgb->ys, own->crosstalk).added.red;
    rgb->display = overlay_then(
        overlay_characters(dimmed, rgb->osd_blanking, rgb->characters, rgb->character_volts), 1.0,
        rgb_grey(-own->osd_drop_volts * rgb->osd_blanking));
}

static double compressed(double level_volts)
{
    const double most_volts = 8.0; /* more than the outputs can swing; the cubic still rises */
    const double x = limited(level_volts, -most_volts, most_volts);

    return x * (1.0 - compression_per_square_volt * x * x);
}

static struct rgb choose(const struct cxa1464as_rgb *rgb, struct rgb decoded, double limiting,
                         const double *volts)
{
    const struct rgb tv = rgb_product(decoded, rgb_scaled(rgb->picture_volts, limiting));
    const struct rgb analog =
        rgb_scaled(rgb_input_read(&rgb->own.analog_input, volts),
                   rgb->analog_gain * between(analog_least_limiting, 1.0, limiting));
    const struct rgb chosen = rgb_sum(overlaid(&rgb->decoded, tv), analog);

    return (struct rgb){compressed(chosen.red), compressed(chosen.green), compressed(chosen.blue)};
}

/* A picture that blanking has hidden was not worked out, and is taken to have stood still. */
static void amplify(struct cxa1464as_rgb *rgb, struct rgb mixed)
{
    const struct rgb toned =
        rgb->dynamic_colour
            ? rgb_sum(rgb_dynamic_colour(mixed, &rgb->own.cool_white), rgb->own.cool_offset_volts)
            : mixed;

    rgb->amplified = rgb_between(rgb_sum(toned, rgb_grey(above_subnormal)), rgb->amplified,
                                 rgb->shown ? rgb->lag : 0.0);
}

/* A gun that gives too little current, as a cold one does, keeps the whole picture dark. */
static bool is_starved(const double *volts)
{
    return lesser(volts[P_R_SH], lesser(volts[P_G_SH], volts[P_B_SH])) < muting_hold_volts;
}

/*
 * Assumed: that muting lasts while any gun then gives too much. At the muting level its black is a
 * volt too high, and would show as a flash until the capacitor had charged.
 */
static void watch_cut_off(struct cxa1464as_rgb *rgb, const double *volts)
{
    rgb->awaits_cut_off =
        is_starved(volts) || (rgb->awaits_cut_off && akb_count(&rgb->tube.akb, AKB_HIGH) > 0);
}

void cxa1464as_rgb_tick(struct cxa1464as_rgb *rgb, struct luma_chroma decoded,
                        const struct video_timing *timing, const double *volts,
                        struct drive *drives)
{
    if (rgb_input_clamp_is_due(&analog_input, timing->rgb_clamp_gate, drives)) {
        rgb_input_clamp(&rgb->own.analog_input, timing->rgb_clamp_gate, drives);
    }
    if (still_pins_moved(&rgb->switch_pins, volts, P_OSD_BLK, P_YS)) {
        move_switches(rgb, volts);
        lay_inserts(rgb);
    }

    watch_cut_off(rgb, volts);

    const struct abl_action limiting = tube_drive_limiting(&rgb->tube, &tube, volts);
    const struct rgb matrixed =
        band_limit_step(&rgb->wait, colour_matrix_apply(&rgb->matrix, decoded));
    const double blanking = rgb->muted || rgb->awaits_cut_off ? 1.0 : timing->blanking;

    if (blanking < 1.0) {
        amplify(rgb, overlaid(&rgb->display, choose(rgb, matrixed, limiting.gain, volts)));
    }
    rgb->shown = blanking < 1.0;
    tube_drive_tick(&rgb->tube, &tube, rgb->amplified, rgb->brightness_volts + limiting.black_volts,
                    blanking, rgb->muted ? akb_idle : timing->akb, volts, drives);
}

double cxa1464as_rgb_leeway(const struct cxa1464as_rgb *rgb)
{
    return still_pins_are_forgotten(&rgb->switch_pins) || !band_limit_is_flat(&rgb->wait)
               ? 0.0
               : akb_leeway(&rgb->tube.akb);
}

void cxa1464as_rgb_leap(struct cxa1464as_rgb *rgb, int ticks, const double *volts)
{
    akb_leap(&rgb->tube.akb, &auto_cut_off, ticks, volts);
}

static void examine_muting(const struct cxa1464as_rgb *rgb, const struct examination *exam)
{
    const int *pins = auto_cut_off.hold_pins;
    int lowest = pins[GUN_RED];

    for (int gun = 0; gun < GUNS; gun++) {
        lowest = exam->volts[pins[gun]] < exam->volts[lowest] ? pins[gun] : lowest;
    }
    if (is_starved(exam->volts)) {
        findings_add(exam, GRAVITY_REMARK,
                     "auto cut-off mutes the picture: %s is at %s V, and must be over %.1f V",
                     pin_phrase(exam, lowest).text, volts_phrase(exam->volts[lowest]).text,
                     muting_hold_volts);
    } else if (rgb->awaits_cut_off) {
        findings_add(exam, GRAVITY_REMARK,
                     "auto cut-off mutes the picture: a hold pin has been under %.1f V, and %d of "
                     "the 3 pulses on %s have yet to come down to their targets",
                     muting_hold_volts, akb_count(&rgb->tube.akb, AKB_HIGH),
                     pin_phrase(exam, P_IK).text);
    }
}

bool cxa1464as_rgb_shows_decoder(const struct cxa1464as_rgb *rgb, const struct examination *exam)
{
    return rgb->source == SOURCE_BY_YS ? pin_mean_volts(exam, P_YS) < fast_switch.on_volts
                                       : rgb->source == SOURCE_DECODER;
}

/* Needs a frame. What is wanted of an RGB modification can be told only from where the picture is.
 */
static void examine_choice(const struct cxa1464as_rgb *rgb, const struct examination *exam)
{
    const double least_picture_volts = 0.1 * analog_input.white_volts;
    const double sync_alone_volts = 0.8; /* on pin 3, peak to peak */
    const double clamp_volts = analog_input.clamp_volts;
    double most_volts = 0.0;

    for (int gun = 0; gun < GUNS; gun++) {
        most_volts = greater(most_volts, pin_swing_volts(exam, analog_input.pins[gun]));
    }
    if (!cxa1464as_rgb_shows_decoder(rgb, exam)) {
        for (int gun = 0; gun < GUNS; gun++) {
            examine_level(exam, analog_input.pins[gun], clamp_volts - analog_input.white_volts,
                          clamp_volts + analog_input.most_level * analog_input.white_volts);
        }
        if (most_volts < least_picture_volts) {
            findings_add(exam, GRAVITY_REMARK,
                         "no signal: pins 16 to 18 are chosen and have at most %.2f Vp-p, against "
                         "%g Vp-p for white",
                         most_volts, analog_input.white_volts);
        }
    } else if (rgb->source == SOURCE_BY_YS && exam->frame[P_YS].highest < fast_switch.off_volts &&
               most_volts > least_picture_volts &&
               pin_swing_volts(exam, P_Y_IN) < sync_alone_volts) {
        findings_add(exam, GRAVITY_REMARK,
                     "the picture on pins 16 to 18 is not shown: %s is at %s V, and needs over "
                     "%.1f V to choose it",
                     pin_phrase(exam, P_YS).text, volts_phrase(exam->frame[P_YS].mean).text,
                     fast_switch.on_volts);
    }
}

/* A passing edge leaves the switch behind the pin; a steady voltage does not. */
void cxa1464as_rgb_examine(const struct cxa1464as_rgb *rgb, bool pulsing,
                           const struct examination *exam)
{
    const double share = switch_share(&fast_switch, exam->volts[P_YS]);
    const bool steady = fabs(rgb->ys - share) < 1e-3;

    if (rgb->muted) {
        findings_add(exam, GRAVITY_REMARK,
                     "the picture is muted until PMUTE and OFFNV are both 1; a reset clears them");
    } else {
        examine_muting(rgb, exam);
        if (pulsing) {
            examine_cut_off(exam, &rgb->tube.akb, &auto_cut_off);
        }
        examine_beam_limiter(exam, &rgb->tube, &tube);
    }
    if (rgb->source == SOURCE_BY_YS && steady && share > 0.0 && share < 1.0) {
        findings_add(exam, GRAVITY_REMARK,
                     "pin 15 (YS) is at %.2f V, neither under %.1f V nor over %.1f V, so the two "
                     "pictures mix",
                     exam->volts[P_YS], fast_switch.off_volts, fast_switch.on_volts);
    }
    if (exam->frame != NULL) {
        examine_choice(rgb, exam);
    }
}
