/* The CXA2019AQ's block diagram: power, the bus, and the four signal blocks. */
#include "models/cxa2019aq/cxa2019aq.h"

#include "models/blocks/bias.h"
#include "models/blocks/bus_slave.h"
#include "models/cxa2019aq/chroma.h"
#include "models/cxa2019aq/luma.h"
#include "models/cxa2019aq/reinput.h"
#include "models/cxa2019aq/sync.h"
#include "models/cxa2019aq/tables.h"

static const struct supply_rating supply_rating = {8.5, 9.5, 12.0}; /* ratings and conditions */
static const struct reference_figures iref = {1.8, 1.8 / 10e3};     /* pin 4 */

/* Item 1 is their sum, less the reference current. The split is assumed. */
static const double jungle_amps = 19.8e-3;
static const double signal_amps = 48e-3;

static const double address_pin_ohms = 100e3; /* assumed: to ground, so that open is low */
static const double vco_f_above_hz = 4e6;     /* between the two subcarriers */

enum { POWER_ON_SEED };

static const struct parameter parameters[] = {
    /* The chip has no reset. 0 clears the registers; any other seed scrambles them. */
    [POWER_ON_SEED] = {"power_on_seed", 0.0, 0.0, 1e9},
};

struct cxa2019aq {
    struct core core;

    /* Fixed by the netlist. */
    double tick_seconds;
    uint32_t power_on_seed;
    struct pull_curve resonator;
    struct cxa2019aq_crystals crystals;

    bool jungle_alive, signal_alive;
    struct bus_slave bus;
    struct cxa2019aq_sync sync;
    struct cxa2019aq_luma luma;
    struct cxa2019aq_chroma chroma;
    struct cxa2019aq_reinput reinput;
};

static void program(struct cxa2019aq *chip)
{
    const uint8_t *registers = chip->bus.registers;

    cxa2019aq_sync_program(&chip->sync, registers);
    cxa2019aq_chroma_program(&chip->chroma, registers);
    cxa2019aq_luma_program(&chip->luma, registers, chip->chroma.decoder.subcarrier.centre_hz);
    cxa2019aq_reinput_program(&chip->reinput, registers);
}

static void report_status(struct cxa2019aq *chip)
{
    const struct cxa2019aq_chroma *chroma = &chip->chroma;
    const bool bits[CXA2019AQ_STATUSES] = {
        [S_HLOCK] = chip->sync.afc.locked,
        [S_KILLER] = !cxa2019aq_chroma_identified(chroma),
        [S_NT_PAL] = chroma->decoder.pal,
        [S_50_60] = chip->sync.countdown.fifty_hz,
        [S_SECAM] = chroma->secam_port.secam,
        [S_VCO_F] = pull_curve_centre_hz(&chroma->decoder.crystal) > vco_f_above_hz,
    };

    for (int bit = 0; bit < CXA2019AQ_STATUSES; bit++) {
        field_put(&cxa2019aq_registers.statuses[bit], chip->bus.status, bits[bit]);
    }
}

/* A supply has come or gone. The video paths need the jungle's reference, so they go with it. */
static void switch_power(struct cxa2019aq *chip, bool jungle, bool signal, struct drive *drives)
{
    if (jungle != chip->jungle_alive) {
        release_pins(&cxa2019aq_device, P_JGND, drives);
        bus_slave_init(&chip->bus, &cxa2019aq_registers, chip->tick_seconds);
        registers_scramble(chip->bus.registers, chip->power_on_seed);
        cxa2019aq_sync_init(&chip->sync, &chip->resonator, chip->tick_seconds);
        if (jungle) {
            cxa2019aq_sync_rest(drives);
            drives[P_ADRS] = drive_resistor(0.0, address_pin_ohms);
        }
    }
    release_pins(&cxa2019aq_device, P_SGND, drives);
    release_pins(&cxa2019aq_device, P_SGND2, drives);
    cxa2019aq_luma_init(&chip->luma, chip->tick_seconds);
    cxa2019aq_chroma_init(&chip->chroma, &chip->crystals, chip->tick_seconds);
    if (signal) {
        cxa2019aq_luma_rest(drives);
        cxa2019aq_chroma_rest(drives);
        cxa2019aq_reinput_rest(drives);
    }
    chip->jungle_alive = jungle;
    chip->signal_alive = signal;
    program(chip);
}

/* Returns the reference current as a share of the nominal one. */
static double draw_power(struct cxa2019aq *chip, const double *volts, struct drive *drives)
{
    const double bias = reference_bias(&iref, &drives[P_IREF], volts[P_IREF]);
    const bool jungle = is_powered(volts[P_JVCC], bias);
    const bool signal = jungle && is_powered(volts[P_SVCC], bias);

    if (jungle != chip->jungle_alive || signal != chip->signal_alive) {
        switch_power(chip, jungle, signal, drives);
    }
    drives[P_IREF] = reference_drive(&iref, volts[P_JVCC]);
    drives[P_JVCC] = supply_load(jungle_amps, bias);
    drives[P_SVCC] = supply_load(signal_amps, bias);
    return bias;
}

static const char *start(struct core *core, const struct setup *setup)
{
    struct cxa2019aq *chip = (struct cxa2019aq *)core;

    chip->tick_seconds = setup->tick_seconds;
    chip->power_on_seed = (uint32_t)setup->parameters[POWER_ON_SEED];
    pull_curve_solve(&chip->resonator, &cxa2019aq_line_oscillator, setup->networks[P_CERA]);
    for (int crystal = 0; crystal < CXA2019AQ_CRYSTALS; crystal++) {
        pull_curve_solve(&chip->crystals.curves[crystal], &cxa2019aq_crystal_oscillator,
                         setup->networks[P_X_NTSC + crystal]);
    }
    return NULL;
}

static void rest(struct core *core, const double *volts, struct drive *drives)
{
    draw_power((struct cxa2019aq *)core, volts, drives);
}

static void tick(struct core *core, const double *volts, struct drive *drives)
{
    struct cxa2019aq *chip = (struct cxa2019aq *)core;
    const double bias = draw_power(chip, volts, drives);

    if (!chip->jungle_alive) {
        return;
    }
    switch (bus_slave_tick(&chip->bus, volts, drives)) {
    case BUS_WRITTEN:
        program(chip);
        break;
    case BUS_STATUS_WANTED:
        report_status(chip);
        break;
    case BUS_NOTHING:
        break;
    }

    const struct cxa2019aq_timing timing = cxa2019aq_sync_tick(&chip->sync, bias, volts, drives);

    if (!chip->signal_alive) {
        return;
    }
    cxa2019aq_luma_tick(&chip->luma, &timing, volts, drives);
    if (cxa2019aq_chroma_tick(&chip->chroma, &timing, volts, drives)) {
        program(chip); /* the trap follows the crystal */
    }
    cxa2019aq_reinput_tick(&chip->reinput, volts, drives);
}

static void examine(const struct core *core, const double *volts, const struct drive *drives,
                    struct findings *findings)
{
    const struct cxa2019aq *chip = (const struct cxa2019aq *)core;
    const struct pin *pins = cxa2019aq_pins;
    const double bias = reference_bias(&iref, &drives[P_IREF], volts[P_IREF]);

    examine_supply(findings, pins, P_SVCC, volts[P_SVCC], &supply_rating);
    if (examine_supply(findings, pins, P_JVCC, volts[P_JVCC], &supply_rating)) {
        examine_reference(findings, pins, P_IREF, bias, "10 kohm to ground");
    }
    examine_oscillator(findings, pins, P_CERA, &chip->resonator, GRAVITY_FAULT);
    if (chip->signal_alive && chip->sync.afc.locked) {
        cxa2019aq_chroma_examine(&chip->chroma, findings);
    }
}

const struct device cxa2019aq_device = {
    .name = "cxa2019aq",
    .title = "NTSC/PAL chroma decoder with sync processing",
    .pins = cxa2019aq_pins,
    .pin_count = CXA2019AQ_PINS,
    .parameters = parameters,
    .parameter_count = COUNT_OF(parameters),
    .registers = &cxa2019aq_registers,
    .clock_hz = STANDARD_CLOCK_HZ,
    .core_bytes = sizeof(struct cxa2019aq),
    .start = start,
    .rest = rest,
    .tick = tick,
    .examine = examine,
};
