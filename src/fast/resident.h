/* A chip or a part under the fast engine: the code model's own running core, and its pins. */
#ifndef CXA_FAST_RESIDENT_H
#define CXA_FAST_RESIDENT_H

#include "models/continuous/continuous.h"
#include "models/stepper/stepper.h"
#include "src/fast/lead.h"

struct resident {
    const struct device *model;
    struct stepper *stepper; /* it has one of these two */
    struct nodal *nodal;
    int nodes[PIN_SLOTS];

    /* What the network reads and writes: the stepper's own, if it ticks with the engine. */
    struct drive *drives;
    double *volts;
    bool slower;
    int64_t due_tick; /* of the engine: a slower one that is not moving needs nothing until then */
    bool moving;      /* a slower one's drives differ from one of its ticks to the next */

    double ground_offsets[PIN_SLOTS]; /* see struct lead */
    bool wired_diodes[PIN_SLOTS];     /* the upper diode is a terminal of its own */
    struct drive charges[PIN_SLOTS];  /* of a supply pin: what the pins that it feeds give out */
    double over_supply_volts[PIN_SLOTS], charged_volts[PIN_SLOTS]; /* across those two */
    bool charges_count; /* a supply is no rail, so they are needed on every tick */
};

/* For a clocked one. Its drives are then those of ngspice's first point. */
void resident_join(struct resident *resident, double engine_tick_seconds);

/* After the islands have started: its drives become those of the next tick. */
void resident_begin(struct resident *resident);

struct lead resident_lead(const struct resident *resident, int pin);

/* Whether any pin has this one for its supply. */
bool resident_feeds_others(const struct resident *resident, int pin);

void resident_charge_supplies(struct resident *resident);

/* For a slower one: hands over the point of this tick, and finds the drives of the next. */
void resident_catch_tick(struct resident *resident, int64_t tick, double step_seconds);

/* How many of the engine's ticks it could pass over, from this one on. Its device has a leeway. */
double resident_leeway(const struct resident *resident, int64_t tick, double step_seconds);
void resident_leap(struct resident *resident, int64_t tick, int ticks, double step_seconds);

/* Leaves its stepper as the code model's examiner expects to find it. */
void resident_pause(struct resident *resident);

#endif
