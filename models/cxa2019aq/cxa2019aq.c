/*
 * Sony CXA2019AQ: NTSC and PAL decoder with sync processing, for a picture-in-picture inset.
 * docs/cxa2019aq.md lists what is assumed and what is left out.
 *
 *   pins 38, 39 ---> sync ---> pins 14 to 16, and the timing of the next two
 *   pin 34 --------> luma ---> pin 18
 *   pin 32 or 34 --> chroma -> delay line on pins 21 to 24 -> pins 19 and 20
 *   pins 11 to 13 -> reinput -> pins 6 to 8
 */
#include "models/blocks/device/chip.h"
#include "models/blocks/device/pin_stages.h"
#include "models/cxa2019aq/chroma.h"
#include "models/cxa2019aq/luma.h"
#include "models/cxa2019aq/reinput.h"
#include "models/cxa2019aq/spreads.h"
#include "models/cxa2019aq/sync.h"
#include "models/cxa2019aq/tables.h"

enum supply { SUPPLY_JUNGLE, SUPPLY_SIGNAL, SUPPLIES };

/* Item 1 is the sum of the supplies and the reference. The split is assumed. */
static const struct power_figures power = {
    .rating = {8.5, 9.5, 12.0}, /* ratings and conditions */
    .supply_count = SUPPLIES,
    .supplies = {[SUPPLY_JUNGLE] = {P_JVCC, 19.8e-3}, [SUPPLY_SIGNAL] = {P_SVCC, 48e-3}},
    .reference_count = 1,
    .references = {{P_IREF, {1.8, 1.8 / 10e3}, "10 kohm to ground", SUPPLY_JUNGLE}}, /* pin 4 */
};

static const double vco_f_above_hz = 4e6; /* between the two subcarriers */

static const struct parameter parameters[] = {
    /* The chip has no reset. 0 clears the registers; any other seed scrambles them. */
    {"power_on_seed", 0.0, 0.0, 1e9},
};

struct cxa2019aq {
    struct chip base;
    struct pull_curve resonator;
    struct crystals crystals;

    struct cxa2019aq_sync sync;
    struct cxa2019aq_luma luma;
    struct cxa2019aq_chroma chroma;
    struct cxa2019aq_reinput reinput;
};

static void reset(struct chip *base, unsigned supplies)
{
    struct cxa2019aq *chip = (struct cxa2019aq *)base;

    if (supply_among(supplies, SUPPLY_JUNGLE)) {
        cxa2019aq_sync_init(&chip->sync, &chip->resonator, base->tick_seconds);
    }
    if (supply_among(supplies, SUPPLY_SIGNAL)) {
        cxa2019aq_luma_init(&chip->luma, base->tick_seconds);
        cxa2019aq_chroma_init(&chip->chroma, &chip->crystals, base->tick_seconds);
    }
}

static void program(struct chip *base, const unsigned *fields)
{
    struct cxa2019aq *chip = (struct cxa2019aq *)base;

    cxa2019aq_sync_program(&chip->sync, fields, base->drawn);
    cxa2019aq_chroma_program(&chip->chroma, fields, base->drawn, base->tuning[0]);
    cxa2019aq_luma_program(&chip->luma, fields, base->drawn,
                           chip->chroma.colour.decoder.subcarrier.centre_hz, base->tuning[0]);
    cxa2019aq_reinput_program(&chip->reinput, fields, base->drawn);
}

static void rest(const struct chip *base, unsigned supplies, const double *volts,
                 struct drive *drives)
{
    const struct cxa2019aq *chip = (const struct cxa2019aq *)base;

    (void)volts;
    if (supply_among(supplies, SUPPLY_JUNGLE)) {
        cxa2019aq_sync_rest(drives);
        drives[P_ADRS] = drive_pull_down();
    }
    if (supply_among(supplies, SUPPLY_SIGNAL)) {
        cxa2019aq_luma_rest(drives);
        cxa2019aq_chroma_rest(&chip->chroma, drives);
        cxa2019aq_reinput_rest(&chip->reinput, drives);
    }
}

static void report(struct chip *base, unsigned *statuses)
{
    const struct cxa2019aq *chip = (const struct cxa2019aq *)base;
    const struct multistandard *colour = &chip->chroma.colour;

    statuses[S_HLOCK] = chip->sync.jungle.line.locked;
    statuses[S_KILLER] = !multistandard_identified(colour);
    statuses[S_NT_PAL] = colour->decoder.pal;
    statuses[S_50_60] = chip->sync.jungle.countdown.fifty_hz;
    statuses[S_SECAM] = colour->secam_port.secam;
    statuses[S_VCO_F] = pull_curve_centre_hz(&colour->decoder.crystal) > vco_f_above_hz;
}

static const struct chip_plan plan = {&power, SUPPLY_JUNGLE, reset, program, rest, report};

static void solve(struct cxa2019aq *chip, const struct network *const *networks)
{
    const double *drawn = chip->base.drawn;

    cxa2019aq_sync_solve(&chip->resonator, drawn[D_LINE_REACTANCE], networks[P_CERA]);
    crystals_solve(&chip->crystals, &cxa2019aq_colour_figures, drawn[D_CRYSTAL_REACTANCE],
                   networks);
}

static void retune(struct core *core, const struct network *const *networks)
{
    struct cxa2019aq *chip = (struct cxa2019aq *)core;

    solve(chip, networks);
    chip->sync.jungle.line.resonator = chip->resonator;
    multistandard_retune(&chip->chroma.colour, &chip->crystals);
}

static const char *start(struct core *core, const struct setup *setup)
{
    struct cxa2019aq *chip = (struct cxa2019aq *)core;

    chip_draw_sample(&chip->base, &cxa2019aq_device, setup);
    solve(chip, setup->networks);
    chip_start(&chip->base, &cxa2019aq_device, &plan, setup);
    return NULL;
}

INLINES_ITS_BLOCKS static void tick(struct core *restrict core, const double *restrict volts,
                                    struct drive *restrict drives)
{
    struct cxa2019aq *chip = (struct cxa2019aq *)core;
    struct chip *base = &chip->base;

    chip_draw_power(base, &power, volts, drives);
    if (!chip_is_alive(base, SUPPLY_JUNGLE)) {
        return;
    }
    chip_serve_bus(base, volts, drives);

    const struct video_timing *timing =
        cxa2019aq_sync_tick(&chip->sync, base->power.bias[0], volts, drives);

    if (!chip_is_alive(base, SUPPLY_SIGNAL)) {
        return;
    }
    cxa2019aq_chroma_tick(&chip->chroma, timing, volts, drives);
    cxa2019aq_luma_tick(&chip->luma, timing, volts, drives);
    cxa2019aq_reinput_tick(&chip->reinput, volts, drives);
    if (timing->line_began && multistandard_line(&chip->chroma.colour)) {
        chip_program(base); /* the trap follows the crystal */
    }
}

/* In the signal's order, so that nothing is blamed for what it was given. */
static void examine(const struct core *core, const struct examination *exam)
{
    const struct cxa2019aq *chip = (const struct cxa2019aq *)core;
    const bool powered = chip_examine(&chip->base, exam);

    if (!examine_oscillator(exam, P_CERA, &chip->resonator, GRAVITY_FAULT) || !powered) {
        return;
    }
    if (exam->frame != NULL) {
        if (!cxa2019aq_luma_examine(exam)) {
            return;
        }
        cxa2019aq_sync_examine(&chip->sync, exam);
    }
    if (chip->sync.jungle.line.locked) {
        cxa2019aq_chroma_examine(&chip->chroma, exam);
    }
}

const struct device cxa2019aq_device = {
    .name = "cxa2019aq",
    .title = "NTSC/PAL chroma decoder with sync processing",
    .pins = cxa2019aq_pins,
    .pin_count = CXA2019AQ_PINS,
    .parameters = parameters,
    .parameter_count = COUNT_OF(parameters),
    .spreads = cxa2019aq_spreads,
    .spread_count = CXA2019AQ_SPREADS,
    .registers = &cxa2019aq_registers,
    .clock_hz = STANDARD_CLOCK_HZ,
    .core_bytes = sizeof(struct cxa2019aq),
    .start = start,
    .rest = chip_rest,
    .tick = tick,
    .examine = examine,
    .retune = retune,
};
