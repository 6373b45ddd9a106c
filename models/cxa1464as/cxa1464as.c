/*
 * Sony CXA1464AS and CXA1465AS: the whole small-signal path of an NTSC television. They differ only
 * in their detection axes, Japanese and American.
 * docs/cxa1464as.md lists what is assumed and what is left out.
 *
 *   pin 3 ----------> luma ---+-> rgb -> the guns
 *   pin 5 ----------> chroma -+    ^
 *   pins 44 and 45 -> sync -+-> timing
 *                           +-> deflection -> the yoke
 */
#include "models/blocks/bus/control.h"
#include "models/blocks/device/chip.h"
#include "models/blocks/sync/lock_findings.h"
#include "models/cxa1464as/chroma.h"
#include "models/cxa1464as/luma.h"
#include "models/cxa1464as/rgb.h"
#include "models/cxa1464as/spreads.h"
#include "models/cxa1464as/tables.h"
#include "models/cxa1464as/timing.h"

/* Items 77 to 80. */
static const struct detection_axis japanese_axes[GUNS] = {{98.0, 0.78}, {243.0, 0.31}, {0.0, 1.0}};
static const struct detection_axis american_axes[GUNS] = {{114.0, 0.78}, {255.0, 0.31}, {0.0, 1.0}};

#define REGULATOR_VOLTS 7.75                                       /* item 1 */
static const double regulator_drop_volts = 0.7;                    /* assumed: holds at 8.5 V */
static const struct output_stage regulator = {2.0, 20e-3, 0.5e-3}; /* assumed */

enum supply { SUPPLY_ALL, SUPPLIES };
enum reference { REFERENCE_JUNGLE, REFERENCE_VIDEO, REFERENCES };

/* The voltages are those of pins 42 and 1. The resistors are assumed, to give about 0.1 mA. */
static const struct power_figures power = {
    .rating = {8.5, 9.5, 12.0}, /* operating and absolute */
    .supply_count = SUPPLIES,
    .supplies = {{P_VCC, 89.8e-3, REFERENCE_JUNGLE}}, /* item 2, less the reference currents */
    .reference_count = REFERENCES,
    .references = {{P_IREF_J, {3.8, (3.8 - REGULATOR_VOLTS) / 39e3}, "39 kohm to pin 43"},
                   {P_IREF_Y, {6.4, (6.4 - REGULATOR_VOLTS) / 13e3}, "13 kohm to pin 43"}},
};

/* Of every Y and C filter. Assumed: wide enough to trim out a spread of 15 %. */
static const struct level_curve filter_tuning = {0.85, 31, 1.0, 63, 1.155};

enum { CLOCK, COLD, CARRIERS };

static const struct parameter parameters[] = {
    /* Taken to a multiple of 27 MHz. That itself runs twice as fast, but cannot carry 20 MHz. */
    [CLOCK] = {"clock", 2.0 * STANDARD_CLOCK_HZ, STANDARD_CLOCK_HZ, 4.0 * STANDARD_CLOCK_HZ},
    /* 1 starts with every capacitor empty, as switching on does, instead of settled. */
    [COLD] = {"cold", 0.0, 0.0, 1.0},
    /* 0 leaves the subcarrier's leak off the outputs, so that a still picture can run in long
       steps. */
    [CARRIERS] = {"carriers", 1.0, 0.0, 1.0},
};

struct cxa1464as {
    struct chip base;
    const struct detection_axis *axes;
    struct pull_curve crystal;
    bool carriers;
    bool reset_unread;

    struct cxa1464as_sync sync;
    struct cxa1464as_timing timing;
    struct cxa1464as_deflection deflection;
    struct cxa1464as_luma luma;
    struct cxa1464as_chroma chroma;
    struct cxa1464as_rgb rgb;
};

/* Every register is left at 0, which mutes the picture and stops the vertical drive. */
static void reset(struct chip *base, unsigned supplies)
{
    struct cxa1464as *chip = (struct cxa1464as *)base;

    (void)supplies;
    chip->reset_unread = true;
    cxa1464as_sync_init(&chip->sync, base->cold, base->tick_seconds);
    cxa1464as_timing_init(&chip->timing);
    chip->deflection = (struct cxa1464as_deflection){0};
    cxa1464as_luma_init(&chip->luma, base->tick_seconds);
    cxa1464as_chroma_init(&chip->chroma, &chip->crystal, base->drawn, base->tick_seconds);
    chip->chroma.carrier_omitted = !chip->carriers;
    cxa1464as_rgb_init(&chip->rgb, chip->axes, base->drawn, base->tick_seconds);
}

static void program(struct chip *base, const unsigned *fields)
{
    struct cxa1464as *chip = (struct cxa1464as *)base;
    const double tuning =
        level_at(&filter_tuning, fields[F_CHRTRAP]) * base->tuning[REFERENCE_VIDEO];

    cxa1464as_sync_program(&chip->sync, fields, base->drawn);
    cxa1464as_timing_program(&chip->timing, fields, base->drawn);
    cxa1464as_deflection_program(&chip->deflection, fields, base->drawn);
    cxa1464as_luma_program(&chip->luma, fields, base->drawn, tuning);
    cxa1464as_chroma_program(&chip->chroma, fields, base->drawn, tuning);
    cxa1464as_rgb_program(&chip->rgb, fields, base->drawn, base->tuning[REFERENCE_JUNGLE]);
}

static void rest(const struct chip *base, unsigned supplies, const double *volts,
                 struct drive *drives)
{
    const struct cxa1464as *chip = (const struct cxa1464as *)base;

    if (supply_among(supplies, SUPPLY_ALL)) {
        cxa1464as_sync_rest(&chip->sync, drives);
        cxa1464as_timing_rest(drives);
        cxa1464as_deflection_rest(&chip->deflection, drives);
        cxa1464as_luma_rest(&chip->luma, drives);
        cxa1464as_chroma_rest(drives);
        cxa1464as_rgb_rest(&chip->rgb, volts, drives);
    }
}

static void report(struct chip *base, unsigned *statuses)
{
    struct cxa1464as *chip = (struct cxa1464as *)base;

    statuses[S_PONRES] = chip->reset_unread;
    statuses[S_HLOCKN] = chip->sync.jungle.locked;
    statuses[S_HCENT] = base->fields[F_ALIGN] && chip->sync.rate_ratio > 1.0; /* chance, in lock */
    statuses[S_IK] = !tube_drive_is_stable(&chip->rgb.tube);
    statuses[S_RET] = base->fields[F_CTL];
    chip->reset_unread = false;
}

static const struct chip_plan plan = {&power, SUPPLY_ALL, reset, program, rest, report};

static void regulate(const struct chip *base, const double *volts, struct drive *drives)
{
    const double usual_volts = limited(volts[P_VCC] - regulator_drop_volts, 0.0, REGULATOR_VOLTS);

    drives[P_REG] = drive_stage(&regulator, usual_volts * base->drawn[D_BAND_GAP]);
}

static void settle(struct core *core, const double *volts, struct drive *drives)
{
    chip_rest(core, volts, drives);
    regulate((const struct chip *)core, volts, drives);
}

static struct video_timing *deflect(struct cxa1464as *chip, const double *volts,
                                    struct drive *drives)
{
    const double bias = chip->base.power.bias[REFERENCE_JUNGLE];
    struct line_clock *clock = &chip->sync.jungle.clock;
    const struct cxa1464as_place place = cxa1464as_sync_tick(&chip->sync, bias, volts, drives);

    if (place.renews_field) {
        cxa1464as_field_tick(&chip->deflection, place.retrace, bias, volts, drives);
    }
    cxa1464as_line_tick(&chip->deflection, clock, volts, drives);
    return cxa1464as_timing_tick(&chip->timing, clock, &place, &chip->deflection, drives);
}

/* Only Y and C live on the current of pin 1. */
static struct luma_chroma decode(struct cxa1464as *chip, const struct video_timing *timing,
                                 const double *volts, struct drive *drives)
{
    const struct luma_chroma decoded = {
        cxa1464as_luma_tick(&chip->luma, timing, volts, drives),
        cxa1464as_chroma_tick(&chip->chroma, timing, volts, drives),
    };

    return timing->bias > least_bias ? decoded : (struct luma_chroma){0};
}

INLINES_ITS_BLOCKS static void tick(struct core *restrict core, const double *restrict volts,
                                    struct drive *restrict drives)
{
    struct cxa1464as *chip = (struct cxa1464as *)core;
    struct chip *base = &chip->base;

    if (chip_draw_power(base, &power, volts, drives)) {
        regulate(base, volts, drives);
    }
    if (!chip_is_alive(base, SUPPLY_ALL)) {
        return;
    }
    chip_serve_bus(base, volts, drives);

    struct video_timing *timing = deflect(chip, volts, drives);

    timing->bias = base->power.bias[REFERENCE_VIDEO];
    cxa1464as_rgb_tick(&chip->rgb, decode(chip, timing, volts, drives), timing, volts, drives);
}

INLINES_ITS_BLOCKS static double leeway(const struct core *core, const double *volts)
{
    const struct cxa1464as *chip = (const struct cxa1464as *)core;
    const double bias = chip->base.power.bias[REFERENCE_JUNGLE];
    const double porch_seconds = cxa1464as_porch_seconds(&chip->sync, bias);
    const double seconds = lesser(cxa1464as_sync_leeway(&chip->sync, bias, volts),
                                  cxa1464as_timing_leeway(porch_seconds) / bias);

    if (chip->carriers || !(seconds > 0.0) || !chip_is_undisturbed(&chip->base, volts) ||
        !luma_path_is_flat(&chip->luma.path) || !chroma_decoder_is_flat(&chip->chroma.decoder)) {
        return 0.0;
    }
    return lesser(lesser(seconds, cxa1464as_rgb_leeway(&chip->rgb)),
                  cxa1464as_line_leeway(&chip->deflection, &chip->sync.jungle.clock));
}

INLINES_ITS_BLOCKS static void leap(struct core *core, int ticks, const double *volts)
{
    struct cxa1464as *chip = (struct cxa1464as *)core;

    chip_leap(&chip->base, ticks);
    cxa1464as_line_leap(&chip->deflection, &chip->sync.jungle.clock, ticks, volts);
    cxa1464as_sync_leap(&chip->sync, chip->base.power.bias[REFERENCE_JUNGLE], ticks, volts);
    luma_path_leap(&chip->luma.path, ticks);
    chroma_decoder_leap(&chip->chroma.decoder, ticks);
    cxa1464as_rgb_leap(&chip->rgb, ticks, volts);
}

/* Both references hang on it, and would be blamed in its place. */
static bool examine_regulator(const struct examination *exam)
{
    const double most_sag_volts = 1.0; /* leaves pin 1 next to no current */
    const bool holds = exam->volts[P_VCC] < power.rating.least_volts ||
                       exam->volts[P_REG] > REGULATOR_VOLTS - most_sag_volts;

    if (!holds) {
        findings_add(exam, GRAVITY_FAULT,
                     "the regulator is pulled down: %s is at %s V against %g V, and gives at most "
                     "%.0f mA",
                     pin_phrase(exam, P_REG).text, volts_phrase(exam->volts[P_REG]).text,
                     REGULATOR_VOLTS, 1e3 * regulator.source_amps);
    }
    return holds;
}

/* In the signal's order, so that nothing is blamed for what it was given. */
static void examine(const struct core *core, const struct examination *exam)
{
    const struct cxa1464as *chip = (const struct cxa1464as *)core;

    if (!examine_regulator(exam) || !chip_examine(&chip->base, exam)) {
        return;
    }
    const bool crystal_runs = examine_oscillator(exam, P_XTAL, &chip->crystal, GRAVITY_REMARK);

    if (exam->frame != NULL) {
        const double bias = chip->base.power.bias[REFERENCE_JUNGLE];
        const bool decoding = cxa1464as_rgb_shows_decoder(&chip->rgb, exam);
        const bool fed = !decoding || cxa1464as_luma_examine(exam);

        cxa1464as_deflection_examine(fed && cxa1464as_sync_examine(&chip->sync, bias, exam), exam);
        if (fed && decoding && crystal_runs && chip->sync.jungle.locked) {
            cxa1464as_chroma_examine(&chip->chroma, exam);
        }
    }
    cxa1464as_rgb_examine(&chip->rgb, jungle_scans_fields(&chip->sync.jungle), exam);
}

static void solve(struct cxa1464as *chip, const struct network *const *networks)
{
    struct oscillator_figures oscillator = cxa1464as_crystal_oscillator;

    oscillator.centre_ohms += chip->base.drawn[D_CRYSTAL_REACTANCE];
    pull_curve_solve(&chip->crystal, &oscillator, networks[P_XTAL]);
}

static void retune(struct core *core, const struct network *const *networks)
{
    struct cxa1464as *chip = (struct cxa1464as *)core;

    solve(chip, networks);
    chroma_decoder_retune(&chip->chroma.decoder, &chip->crystal);
}

static const char *start(struct core *core, const struct setup *setup, const struct device *device,
                         const struct detection_axis axes[GUNS])
{
    struct cxa1464as *chip = (struct cxa1464as *)core;

    chip_draw_sample(&chip->base, device, setup);
    chip->axes = axes;
    chip->carriers = setup->parameters[CARRIERS] > 0.0;
    solve(chip, setup->networks);
    chip_start(&chip->base, device, &plan, setup);
    for (int reference = 0; reference < REFERENCES; reference++) { /* they follow the regulator */
        chip_scale_reference(&chip->base, reference, chip->base.drawn[D_BAND_GAP]);
    }
    return NULL;
}

static const char *start_japanese(struct core *core, const struct setup *setup)
{
    return start(core, setup, &cxa1464as_device, japanese_axes);
}

static const char *start_american(struct core *core, const struct setup *setup)
{
    return start(core, setup, &cxa1465as_device, american_axes);
}

#define WHAT_BOTH_SHARE                                                                            \
    .pins = cxa1464as_pins, .pin_count = CXA1464AS_PINS, .parameters = parameters,                 \
    .parameter_count = COUNT_OF(parameters), .registers = &cxa1464as_registers,                    \
    .clock_hz = 2.0 * STANDARD_CLOCK_HZ, .core_bytes = sizeof(struct cxa1464as),                   \
    .clock_hz_for = chip_clock_hz, .rest = settle, .tick = tick, .examine = examine,               \
    .leeway = leeway, .leap = leap, .retune = retune, .spreads = cxa1464as_spreads,                \
    .spread_count = CXA1464AS_SPREADS

const struct device cxa1464as_device = {
    .name = "cxa1464as",
    .title = "NTSC Y/C, sync, RGB and deflection processor, with Japanese axes",
    .start = start_japanese,
    WHAT_BOTH_SHARE,
};

const struct device cxa1465as_device = {
    .name = "cxa1465as",
    .title = "NTSC Y/C, sync, RGB and deflection processor, with American axes",
    .start = start_american,
    WHAT_BOTH_SHARE,
};
