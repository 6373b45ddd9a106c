/*
 * Sony CXA2076Q: Y/C, RGB, auto cut-off and deflection for PAL and NTSC sets, 4:3 and 16:9.
 * docs/cxa2076q.md lists what is assumed and what is left out.
 *
 *   inputs -+-> luma ---> pin 5 ------> pin 6 --------+-> rgb -> the guns
 *           +-> chroma -> delay line -> pins 7 and 8 -+    ^
 *           +-> pin 48 -> pins 46 and 47 -> sync ---> timing <-> deflection -> the yoke
 */
#include "models/blocks/device/chip.h"
#include "models/cxa2076q/chroma.h"
#include "models/cxa2076q/deflection.h"
#include "models/cxa2076q/inputs.h"
#include "models/cxa2076q/luma.h"
#include "models/cxa2076q/rgb.h"
#include "models/cxa2076q/spreads.h"
#include "models/cxa2076q/sync.h"

enum supply { SUPPLY_H, SUPPLY_V, SUPPLY_YC, SUPPLY_RGB, SUPPLIES };

/* Items 1 and 2 are the sums of the pairs. The splits are assumed, and so is the reference. */
static const struct power_figures power = {
    .rating = {8.5, 9.5, 12.0}, /* ratings and conditions */
    .supply_count = SUPPLIES,
    .supplies = {[SUPPLY_H] = {P_DVCC2, 29.8e-3},
                 [SUPPLY_V] = {P_DVCC1, 18e-3},
                 [SUPPLY_YC] = {P_SVCC1, 40e-3},
                 [SUPPLY_RGB] = {P_SVCC2, 25e-3}},
    .reference_count = 1,
    .references = {{P_IREF, {1.8, 1.8 / 10e3}, "10 kohm to ground", SUPPLY_H}},
};

enum { POWER_ON_SEED, COLD, CARRIERS };

static const struct parameter parameters[] = {
    /* For the fields that the reset leaves undefined. 0 clears them; any other scrambles them. */
    [POWER_ON_SEED] = {"power_on_seed", 0.0, 0.0, 1e9},
    /* 1 starts with every capacitor empty, as switching on does, instead of settled. */
    [COLD] = {"cold", 0.0, 0.0, 1.0},
    /* 0 leaves the subcarrier off pins 1 and 64, so that a still picture can run in long steps. */
    [CARRIERS] = {"carriers", 1.0, 0.0, 1.0},
};

struct cxa2076q {
    struct chip base;
    bool carriers;
    struct pull_curve resonator;
    struct crystals crystals;

    struct countdown_jungle sync;
    struct cxa2076q_timing timing;
    struct cxa2076q_horizontal horizontal;
    struct cxa2076q_vertical vertical;
    struct cadence v_cadence;
    struct cxa2076q_inputs inputs;
    struct cxa2076q_luma luma;
    struct cxa2076q_chroma chroma;
    struct cxa2076q_rgb rgb;
};

static void reset(struct chip *base, unsigned supplies)
{
    struct cxa2076q *chip = (struct cxa2076q *)base;

    if (supply_among(supplies, SUPPLY_H)) {
        cxa2076q_reset_registers(base->bus.registers);
        cxa2076q_sync_init(&chip->sync, &chip->resonator, base->tick_seconds);
        cxa2076q_timing_init(&chip->timing, &chip->sync);
        chip->horizontal = (struct cxa2076q_horizontal){0};
    }
    if (supply_among(supplies, SUPPLY_V)) {
        cxa2076q_vertical_init(&chip->vertical, base->tick_seconds);
    }
    if (supply_among(supplies, SUPPLY_YC)) {
        cxa2076q_luma_init(&chip->luma, base->tick_seconds);
        cxa2076q_chroma_init(&chip->chroma, &chip->crystals, base->tick_seconds);
        chip->chroma.colour.carrier_omitted = !chip->carriers;
    }
    if (supply_among(supplies, SUPPLY_RGB)) {
        cxa2076q_rgb_init(&chip->rgb, base->tick_seconds);
    }
}

static void program(struct chip *base, const unsigned *fields)
{
    struct cxa2076q *chip = (struct cxa2076q *)base;
    const struct multistandard *colour = &chip->chroma.colour;

    cxa2076q_sync_program(&chip->sync, fields);
    cxa2076q_timing_program(&chip->timing, fields);
    cxa2076q_horizontal_program(&chip->horizontal, fields, base->drawn);
    cxa2076q_vertical_program(&chip->vertical, fields, base->drawn);
    cxa2076q_inputs_program(&chip->inputs, fields);
    cxa2076q_chroma_program(&chip->chroma, fields, base->drawn, base->tuning[0]);
    cxa2076q_luma_program(&chip->luma, fields, base->drawn, colour->decoder.subcarrier.centre_hz,
                          base->tuning[0]);
    cxa2076q_rgb_program(&chip->rgb, fields, base->drawn, base->tuning[0]);
}

static void rest(const struct chip *base, unsigned supplies, const double *volts,
                 struct drive *drives)
{
    const struct cxa2076q *chip = (const struct cxa2076q *)base;

    if (supply_among(supplies, SUPPLY_H)) {
        cxa2076q_sync_rest(drives);
        cxa2076q_timing_rest(drives);
        cxa2076q_horizontal_rest(drives);
    }
    if (supply_among(supplies, SUPPLY_V)) {
        cxa2076q_vertical_rest(&chip->vertical, drives);
    }
    if (supply_among(supplies, SUPPLY_YC)) {
        cxa2076q_inputs_rest(drives);
        cxa2076q_luma_rest(drives);
        cxa2076q_chroma_rest(drives);
    }
    if (supply_among(supplies, SUPPLY_RGB)) {
        cxa2076q_rgb_rest(&chip->rgb, volts, drives);
    }
}

static void report(struct chip *base, unsigned *statuses)
{
    const struct cxa2076q *chip = (const struct cxa2076q *)base;

    statuses[S_HLOCK] = chip->sync.line.locked;
    statuses[S_IKR] = tube_drive_is_stable(&chip->rgb.tube);
    statuses[S_VNG] = chip->vertical.protecting;
    statuses[S_XRAY] = chip->horizontal.held_down;
    statuses[S_COLOR_SYS] = cxa2076q_chroma_status(&chip->chroma);
    statuses[S_FV] = !chip->sync.countdown.fifty_hz;
}

static const struct chip_plan plan = {&power, SUPPLY_H, reset, program, rest, report};

static void solve(struct cxa2076q *chip, const struct network *const *networks)
{
    const double *drawn = chip->base.drawn;

    cxa2076q_sync_solve(&chip->resonator, drawn[D_LINE_REACTANCE], networks[P_CERA]);
    crystals_solve(&chip->crystals, &cxa2076q_colour_figures, drawn[D_CRYSTAL_REACTANCE], networks);
}

static void retune(struct core *core, const struct network *const *networks)
{
    struct cxa2076q *chip = (struct cxa2076q *)core;

    solve(chip, networks);
    chip->sync.line.resonator = chip->resonator;
    multistandard_retune(&chip->chroma.colour, &chip->crystals);
}

static const char *start(struct core *core, const struct setup *setup)
{
    struct cxa2076q *chip = (struct cxa2076q *)core;

    chip_draw_sample(&chip->base, &cxa2076q_device, setup);
    chip->carriers = setup->parameters[CARRIERS] > 0.0;
    solve(chip, setup->networks);
    chip_start(&chip->base, &cxa2076q_device, &plan, setup);
    return NULL;
}

static const struct video_timing *deflect(struct cxa2076q *chip, const double *volts,
                                          struct drive *drives)
{
    const double bias = chip->base.power.bias[0];
    const struct line_clock *clock = &chip->sync.line.clock;
    struct video_timing *timing = &chip->sync.timing;

    cxa2076q_sync_tick(&chip->sync, bias, volts, drives);
    cxa2076q_timing_count(&chip->timing, &chip->sync);

    const int v_ticks =
        cadence_tick(&chip->v_cadence, SLOW_TICKS, clock->half_line_began || chip->timing.retrace);

    if (v_ticks > 0 && chip_is_alive(&chip->base, SUPPLY_V)) {
        cxa2076q_vertical_tick(&chip->vertical, &chip->timing, v_ticks, bias, volts, drives);
    }
    cxa2076q_horizontal_tick(&chip->horizontal, &chip->sync, chip->vertical.scan, bias, volts,
                             drives);
    if (SELDOM(v_ticks > 0 || clock->eventful || chip->horizontal.drive.blanking_moved)) {
        cxa2076q_timing_blank(&chip->timing, &chip->sync, chip->horizontal.drive.blanking,
                              chip->vertical.zoom_blanking, drives);
        timing->fault = chip->vertical.protecting || chip->horizontal.held_down;
    }
    return timing;
}

static void decode(struct cxa2076q *chip, const struct video_timing *timing, const double *volts,
                   struct drive *drives)
{
    const struct cxa2076q_selected in = cxa2076q_inputs_tick(&chip->inputs, volts, drives);

    cxa2076q_luma_tick(&chip->luma, in.luma_volts, chip->rgb.inserting, timing, volts, drives);
    cxa2076q_chroma_tick(&chip->chroma, in.chroma_volts, timing, volts, drives);
    if (timing->line_began && multistandard_line(&chip->chroma.colour)) {
        chip_program(&chip->base); /* the trap follows the crystal */
    }
}

INLINES_ITS_BLOCKS static void tick(struct core *restrict core, const double *restrict volts,
                                    struct drive *restrict drives)
{
    struct cxa2076q *chip = (struct cxa2076q *)core;
    struct chip *base = &chip->base;

    chip_draw_power(base, &power, volts, drives);
    if (!chip_is_alive(base, SUPPLY_H)) {
        return;
    }
    chip_serve_bus(base, volts, drives);

    const struct video_timing *timing = deflect(chip, volts, drives);

    if (chip_is_alive(base, SUPPLY_YC)) {
        decode(chip, timing, volts, drives);
    }
    if (chip_is_alive(base, SUPPLY_RGB)) {
        cxa2076q_rgb_tick(&chip->rgb, timing, volts, drives);
    }
}

/* In the signal's order, so that nothing is blamed for what it was given. */
static void examine(const struct core *core, const struct examination *exam)
{
    const struct cxa2076q *chip = (const struct cxa2076q *)core;
    const bool powered = chip_examine(&chip->base, exam);

    if (!examine_oscillator(exam, P_CERA, &chip->resonator, GRAVITY_FAULT) || !powered) {
        return;
    }
    const bool decoding = chip->rgb.inserting < 1.0;
    const bool fed =
        exam->frame == NULL || !decoding || cxa2076q_inputs_examine(&chip->inputs, exam);
    const bool locked = fed && cxa2076q_sync_examine(&chip->sync, exam);

    if (fed && decoding && chip->sync.line.locked) {
        multistandard_examine(&chip->chroma.colour, chip->inputs.chroma_pin, exam);
        if (exam->frame != NULL) {
            cxa2076q_rgb_examine_returns(exam);
        }
    }
    if (cxa2076q_horizontal_examine(&chip->horizontal, locked, exam) &&
        cxa2076q_vertical_examine(&chip->vertical, locked, exam)) {
        cxa2076q_rgb_examine(&chip->rgb, exam);
    }
}

const struct device cxa2076q_device = {
    .name = "cxa2076q",
    .title = "PAL/NTSC Y/C, RGB and deflection processor with auto cut-off",
    .pins = cxa2076q_pins,
    .pin_count = CXA2076Q_PINS,
    .parameters = parameters,
    .parameter_count = COUNT_OF(parameters),
    .spreads = cxa2076q_spreads,
    .spread_count = CXA2076Q_SPREADS,
    .registers = &cxa2076q_registers,
    .clock_hz = STANDARD_CLOCK_HZ,
    .core_bytes = sizeof(struct cxa2076q),
    .start = start,
    .rest = chip_rest,
    .tick = tick,
    .examine = examine,
    .retune = retune,
};
