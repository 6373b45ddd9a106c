/* Keyed pedestal clamps: on a pin's coupling capacitor, and on a capacitor inside the chip. */
#ifndef CXA_CLAMP_H
#define CXA_CLAMP_H

#include "models/blocks/device/cadence.h"
#include "models/blocks/device/pin.h"

#include <stdbool.h>

/* Between gates a faint bias remains, so that a pin left open rests at the clamp level. */
static inline struct drive keyed_clamp_drive(const struct output_stage *stage, double volts,
                                             bool gate)
{
    const double idle_ohms = 10e6; /* assumed: a base current's worth of droop */
    return gate ? drive_stage(stage, volts) : drive_resistor(volts, idle_ohms);
}

/* For a caller that would set several such pins only when their gate changes. */
static inline bool keyed_clamp_is_on(const struct output_stage *stage, const struct drive *drive)
{
    return drive->sink_limit == stage->sink_amps;
}

static const double clamp_share_per_line = 0.3; /* assumed: a chip settles in ten lines */

struct clamp {
    double pedestal;
    double sum; /* over the gate so far, which averages the burst away */
    int ticks;
};

/* Forgets the gate in progress: sync has intruded on it. */
static inline void clamp_abandon(struct clamp *clamp)
{
    clamp->sum = 0.0;
    clamp->ticks = 0;
}

/* The signal less its pedestal. Each gate removes share_per_line of the error. */
static inline double clamp_step(struct clamp *clamp, double in, bool gate, double share_per_line)
{
    if (SELDOM(gate)) {
        clamp->sum += in;
        clamp->ticks++;
    } else if (SELDOM(clamp->ticks > 0)) {
        clamp->pedestal += share_per_line * (clamp->sum / clamp->ticks - clamp->pedestal);
        clamp_abandon(clamp);
    }
    return in - clamp->pedestal;
}

#endif
