/*
 * What every clocked chip on the bus does alike: it reads its parameters, draws its power, starts
 * a section afresh when that section's supply comes or goes, and serves the bus.
 */
#ifndef CXA_CHIP_H
#define CXA_CHIP_H

#include "models/blocks/bus/bus_slave.h"
#include "models/blocks/device/cadence.h"
#include "models/blocks/device/power.h"

enum { MOST_FIELDS = 80 };

struct chip;

/* `supplies` is a set of them. `fields` and `statuses` follow the order of the register map. */
struct chip_plan {
    const struct power_figures *power;
    int bus_supply;

    /* Forgets all that the sections on these supplies knew, and sets what a reset defines. */
    void (*reset)(struct chip *chip, unsigned supplies);
    /* Gives every section the fields. It is also called when a tuning has changed. */
    void (*program)(struct chip *chip, const unsigned *fields);
    /* Gives the pins on these supplies their drives for an operating point. */
    void (*rest)(const struct chip *chip, unsigned supplies, const double *volts,
                 struct drive *drives);
    /* The status is being read. */
    void (*report)(struct chip *chip, unsigned *statuses);
};

/* The first member of such a chip's state. */
struct chip {
    struct core core;
    const struct device *device;
    const struct chip_plan *plan;
    double tick_seconds;
    bool cold;              /* the parameter of that name, if it has one */
    uint32_t power_on_seed; /* likewise */

    struct power power;
    double tuning[MOST_REFERENCES]; /* each reference's bias, as `program` is to scale by it */
    struct cadence power_cadence;
    struct bus_slave bus;
    unsigned fields[MOST_FIELDS];

    double drawn[MOST_SPREADS];       /* for this sample, in the order of the device's spreads */
    struct power_figures drawn_power; /* the plan's, as this sample has them */
};

/* Begins a device's `start`, so that the rest of it can use what the sample has drawn. */
void chip_draw_sample(struct chip *chip, const struct device *device, const struct setup *setup);

/* Ends it. */
void chip_start(struct chip *chip, const struct device *device, const struct chip_plan *plan,
                const struct setup *setup);

/* After that: another voltage on a reference pin, whose usual resistor still gives a bias of 1. */
void chip_scale_reference(struct chip *chip, int reference, double ratio);

/* A device's `rest`. A cold chip has its supplies and references, and 0 V on its other pins. */
void chip_rest(struct core *core, const double *volts, struct drive *drives);

/* A device's `clock_hz_for`, where the first parameter is the clock. */
double chip_clock_hz(const double *parameters);

/* Also for a chip whose sections depend on more than the fields, when that has changed. */
void chip_program(struct chip *chip);

/* Begins a device's `examine`. Returns whether the whole chip can work. */
bool chip_examine(const struct chip *chip, const struct examination *exam);

/* The rare work of the two functions that follow. */
void chip_follow_supplies(struct chip *chip, const double *volts, struct drive *drives);
void chip_report(struct chip *chip);

/*
 * `power` is the plan's; given here, its figures become constants of the tick. True on the ticks
 * on which it looks at the supplies.
 */
static inline bool chip_draw_power(struct chip *chip, const struct power_figures *power,
                                   const double *volts, struct drive *drives)
{
    if (!cadence_tick(&chip->power_cadence, SLOW_TICKS, false)) {
        return false;
    }
    if (!power_is_steady(&chip->power, power, volts)) {
        chip_follow_supplies(chip, volts, drives);
    }
    return true;
}

static inline void chip_serve_bus(struct chip *chip, const double *volts, struct drive *drives)
{
    if (!SELDOM(bus_slave_has_work(&chip->bus, volts))) {
        return;
    }
    const enum bus_event event = bus_slave_tick(&chip->bus, volts, drives);

    if (event == BUS_WRITTEN) {
        chip_program(chip);
    } else if (event == BUS_STATUS_WANTED) {
        chip_report(chip);
    }
}

static inline bool chip_is_alive(const struct chip *chip, int supply)
{
    return supply_among(chip->power.alive, supply);
}

/* Whether a chip may leap, as far as its supplies and the bus go. */
static inline bool chip_is_undisturbed(const struct chip *chip, const double *volts)
{
    return chip->power.steady && !bus_slave_has_work(&chip->bus, volts);
}

static inline void chip_leap(struct chip *chip, int ticks)
{
    cadence_leap(&chip->power_cadence, ticks);
}

#endif
