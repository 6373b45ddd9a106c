/*
 * Sony CXA2101Q: a multiscan processor for component and RGB video.
 * docs/cxa2101q.md lists what is assumed and what is left out.
 *
 *   IN2 to IN5 -+-> selector -> pins 76 to 78 -> inputs -+-> luma ---+-> rgb -> the guns
 *               |             IN1 and pins 62 to 64 -^   +-> chroma -+    ^
 *               +-> sync -> pins 28 and 29 -> the set's timebase -----> timing
 */
#include "models/blocks/device/chip.h"
#include "models/cxa2101q/bands.h"
#include "models/cxa2101q/chroma.h"
#include "models/cxa2101q/inputs.h"
#include "models/cxa2101q/luma.h"
#include "models/cxa2101q/rgb.h"
#include "models/cxa2101q/selector.h"
#include "models/cxa2101q/spreads.h"
#include "models/cxa2101q/stages.h"
#include "models/cxa2101q/tables.h"
#include "models/cxa2101q/timing.h"

enum supply { SUPPLY_MATRIX, SUPPLY_SIGNAL, SUPPLY_OUTPUT, SUPPLIES };
enum reference { REFERENCE_SYNC, REFERENCE_YC, REFERENCES };

/* Items 1 to 3, less the references. The RGB path is assumed to be biased from pin 71. */
static const struct power_figures power = {
    .rating = {8.5, 9.5, 12.0}, /* ratings and conditions */
    .supply_count = SUPPLIES,
    .supplies = {[SUPPLY_MATRIX] = {P_VCC_MAT, 27.9e-3, REFERENCE_SYNC},
                 [SUPPLY_SIGNAL] = {P_VCC_SIG, 44.9e-3, REFERENCE_YC},
                 [SUPPLY_OUTPUT] = {P_VCC_OUT, 50e-3, REFERENCE_YC}},
    .reference_count = REFERENCES,
    .references = {{P_IREF_SYNC, {4.6, 4.6 / 47e3}, "47 kohm to ground", SUPPLY_MATRIX},
                   {P_IREF_YC, {2.6, 2.6 / 22e3}, "22 kohm to ground", SUPPLY_SIGNAL}},
};

static const double aging_level = 0.74; /* AGING1 */

enum { CLOCK, COLD, POWER_ON_SEED };

static const struct parameter parameters[] = {
    /* 81 MHz carries HD. 27 MHz is enough for SYSTEM = 0, in a third of the time. */
    [CLOCK] = {"clock", 3.0 * STANDARD_CLOCK_HZ, STANDARD_CLOCK_HZ, 4.0 * STANDARD_CLOCK_HZ},
    /* 1 starts with every capacitor empty, as switching on does, instead of settled. */
    [COLD] = {"cold", 0.0, 0.0, 1.0},
    /* Only register 0 is reset. 0 clears the others; any other seed scrambles them. */
    [POWER_ON_SEED] = {"power_on_seed", 0.0, 0.0, 1e9},
};

struct cxa2101q {
    struct chip base;

    struct cxa2101q_selector selector;
    struct cxa2101q_sync sync;
    struct cxa2101q_timing timing;
    struct cxa2101q_inputs inputs;
    struct cxa2101q_luma luma;
    struct cxa2101q_chroma chroma;
    struct cxa2101q_rgb rgb;
};

static void reset(struct chip *base, unsigned supplies)
{
    struct cxa2101q *chip = (struct cxa2101q *)base;

    if (supply_among(supplies, SUPPLY_MATRIX)) {
        cxa2101q_selector_init(&chip->selector, base->tick_seconds);
        cxa2101q_sync_init(&chip->sync, base->tick_seconds);
    }
    if (supply_among(supplies, SUPPLY_SIGNAL)) {
        base->bus.registers[0] = 0;
    }
    if (supply_among(supplies, SUPPLY_OUTPUT)) {
        cxa2101q_timing_init(&chip->timing, base->tick_seconds);
        cxa2101q_rgb_init(&chip->rgb, base->tick_seconds);
    }
}

static void program(struct chip *base, const unsigned *fields)
{
    struct cxa2101q *chip = (struct cxa2101q *)base;
    const double tuning = base->tuning[REFERENCE_YC];

    cxa2101q_selector_program(&chip->selector, fields, base->drawn);
    cxa2101q_sync_program(&chip->sync, fields);
    cxa2101q_timing_program(&chip->timing, fields);
    cxa2101q_inputs_program(&chip->inputs, fields, base->drawn);
    cxa2101q_luma_program(&chip->luma, fields, base->drawn, tuning, base->tick_seconds);
    cxa2101q_chroma_program(&chip->chroma, fields, base->drawn, tuning, base->tick_seconds);
    cxa2101q_rgb_program(&chip->rgb, fields, base->drawn, tuning);
}

static void rest(const struct chip *base, unsigned supplies, const double *volts,
                 struct drive *drives)
{
    const struct cxa2101q *chip = (const struct cxa2101q *)base;

    if (supply_among(supplies, SUPPLY_MATRIX)) {
        cxa2101q_selector_rest(volts, drives);
        cxa2101q_sync_rest(drives);
    }
    if (supply_among(supplies, SUPPLY_SIGNAL)) {
        drives[P_ADDRESS] = drive_pull_down();
        cxa2101q_inputs_rest(drives);
        cxa2101q_luma_rest(volts, drives);
    }
    if (supply_among(supplies, SUPPLY_OUTPUT)) {
        cxa2101q_timing_rest(drives);
        cxa2101q_rgb_rest(&chip->rgb, volts, drives);
    }
}

static void report(struct chip *base, unsigned *statuses)
{
    const struct cxa2101q *chip = (const struct cxa2101q *)base;
    const struct akb *akb = &chip->rgb.tube.akb;

    statuses[S_EH] = sync_input_present(&chip->sync.h);
    statuses[S_EV] = sync_input_present(&chip->sync.v);
    statuses[S_IK] = akb_count(akb, AKB_LOW) + akb_count(akb, AKB_HIGH) > 0;
}

/* The bus is assumed to be on Vcc-SIG. */
static const struct chip_plan plan = {&power, SUPPLY_SIGNAL, reset, program, rest, report};

static const char *start(struct core *core, const struct setup *setup)
{
    if (fabs(chip_clock_hz(setup->parameters) - setup->parameters[CLOCK]) > 1.0) {
        return "clock must be 27meg, 54meg, 81meg or 108meg";
    }
    chip_draw_sample((struct chip *)core, &cxa2101q_device, setup);
    chip_start((struct chip *)core, &cxa2101q_device, &plan, setup);
    return NULL;
}

/* From the three YCbCr inputs to the matrix. */
static struct rgb process_ycbcr(struct cxa2101q *chip, const struct video_timing *timing,
                                const double *volts, struct drive *drives)
{
    const bool aging = chip->base.fields[F_AGING1] || chip->base.fields[F_AGING2];
    const struct luma_chroma chosen = cxa2101q_inputs_tick(&chip->inputs, timing, volts, drives);
    const struct luma_chroma in = aging ? (struct luma_chroma){0} : chosen;
    struct luma_chroma out = {
        cxa2101q_luma_tick(&chip->luma, in.y, chip->rgb.vm_muting, timing, volts, drives),
        cxa2101q_chroma_tick(&chip->chroma, in.c, volts),
    };

    if (chip->base.fields[F_AGING1]) {
        out.y = aging_level;
    }
    return colour_matrix_apply(&chip->chroma.matrix, out);
}

INLINES_ITS_BLOCKS static void tick(struct core *restrict core, const double *restrict volts,
                                    struct drive *restrict drives)
{
    struct cxa2101q *chip = (struct cxa2101q *)core;
    struct chip *base = &chip->base;
    struct cxa2101q_pictures pictures = {0};
    struct cxa2101q_h_pulses h = {0};
    struct video_timing timing = {.akb = akb_idle};

    chip_draw_power(base, &power, volts, drives);
    if (chip_is_alive(base, SUPPLY_MATRIX)) {
        pictures.pure = cxa2101q_selector_tick(&chip->selector, volts, drives);
        h = cxa2101q_sync_tick(&chip->sync, base->power.bias[REFERENCE_SYNC], volts, drives);
    }
    if (chip_is_alive(base, SUPPLY_OUTPUT)) {
        timing = cxa2101q_timing_tick(&chip->timing, h, volts);
    }
    if (chip_is_alive(base, SUPPLY_SIGNAL)) {
        chip_serve_bus(base, volts, drives);
        cxa2101q_rgb_read_inserts(&chip->rgb, volts);
        pictures.matrixed = process_ycbcr(chip, &timing, volts, drives);
    }
    if (chip_is_alive(base, SUPPLY_OUTPUT)) {
        cxa2101q_rgb_tick(&chip->rgb, &pictures, &timing, volts, drives);
    }
}

INLINES_ITS_BLOCKS static double leeway(const struct core *core, const double *volts)
{
    const struct cxa2101q *chip = (const struct cxa2101q *)core;

    if (!chip_is_undisturbed(&chip->base, volts) || !cxa2101q_luma_is_flat(&chip->luma) ||
        !cxa2101q_chroma_is_flat(&chip->chroma) ||
        !band_limit_is_flat(&chip->selector.amplifiers)) {
        return 0.0;
    }
    return lesser(lesser(cxa2101q_sync_leeway(&chip->sync, chip->base.power.bias[REFERENCE_SYNC]),
                         cxa2101q_timing_leeway(&chip->timing)),
                  cxa2101q_rgb_leeway(&chip->rgb));
}

INLINES_ITS_BLOCKS static void leap(struct core *core, int ticks, const double *volts)
{
    struct cxa2101q *chip = (struct cxa2101q *)core;

    chip_leap(&chip->base, ticks);
    cxa2101q_sync_leap(&chip->sync, chip->base.power.bias[REFERENCE_SYNC], ticks);
    cxa2101q_timing_leap(&chip->timing, ticks);
    cxa2101q_luma_leap(&chip->luma);
    cxa2101q_chroma_leap(&chip->chroma);
    cxa2101q_rgb_leap(&chip->rgb, ticks, volts);
}

static void examine_clock(const struct cxa2101q *chip, const struct examination *exam)
{
    const double peak_hz =
        cxa2101q_band_of(chip->base.fields, 1.0, chip->base.tick_seconds).peak_hz;

    if (chip->base.fields[F_SYSTEM] != SYSTEM_NORMAL &&
        lround(1.0 / (chip->base.tick_seconds * STANDARD_CLOCK_HZ)) == 1) {
        findings_add(
            exam, GRAVITY_REMARK,
            "SYSTEM selects a wide band, with sharpness at %.1f MHz, and the model's 27 MHz "
            "clock is too slow for it: give the chip clock=81meg",
            peak_hz / 1e6);
    }
}

/* Needs a frame. Returns whether the timebase gets its sync. */
static bool examine_sync(const struct cxa2101q *chip, const struct examination *exam)
{
    const bool lines = cxa2101q_sync_gives_lines(exam);
    const bool fed =
        !chip->sync.from_selector || cxa2101q_selector_examine(&chip->selector, lines, exam);

    return fed && cxa2101q_sync_examine(&chip->sync, exam);
}

/* In the signal's order, so that nothing is blamed for what it was given. */
static void examine(const struct core *core, const struct examination *exam)
{
    const struct cxa2101q *chip = (const struct cxa2101q *)core;

    if (!chip_examine(&chip->base, exam)) {
        return;
    }
    examine_clock(chip, exam);

    const bool timed = (exam->frame == NULL || examine_sync(chip, exam)) &&
                       cxa2101q_timing_examine(&chip->timing, exam);

    if (timed && exam->frame != NULL && !chip->rgb.pure &&
        cxa2101q_inputs_examine(&chip->inputs, exam)) {
        cxa2101q_luma_examine(exam);
    }
    cxa2101q_rgb_examine(&chip->rgb, timed && !chip->timing.blanking_off, exam);
}

const struct device cxa2101q_device = {
    .name = "cxa2101q",
    .title = "multiscan processor for component and RGB video",
    .pins = cxa2101q_pins,
    .pin_count = CXA2101Q_PINS,
    .parameters = parameters,
    .parameter_count = COUNT_OF(parameters),
    .spreads = cxa2101q_spreads,
    .spread_count = CXA2101Q_SPREADS,
    .registers = &cxa2101q_registers,
    .clock_hz = 3.0 * STANDARD_CLOCK_HZ,
    .core_bytes = sizeof(struct cxa2101q),
    .clock_hz_for = chip_clock_hz,
    .start = start,
    .rest = chip_rest,
    .tick = tick,
    .leeway = leeway,
    .leap = leap,
    .examine = examine,
};
