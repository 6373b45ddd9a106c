/* A clocked device's pin as the network sees it: the same straight lines as in the code model. */
#ifndef CXA_FAST_LEAD_H
#define CXA_FAST_LEAD_H

#include "models/stepper/port.h"

#include <stddef.h>

struct lead {
    const struct drive *drive;
    double *volts;
    struct port port;
    double leak_siemens;
    /* The supply pin's voltage, where the upper diode ends. NULL for a pin without diodes. */
    const double *supply_volts;
    double ground_offset_volts; /* the supply pin's ground, above this pin's */
    bool takes_video;
    bool passive;  /* it is not expected to be driven at all */
    bool floating; /* a video input with nothing on it, so that its clamp may come late */

    /* For its crew. */
    bool busy;  /* its drive moves, and its island's kernel reads it on each tick */
    bool pumps; /* and it is more than the voltage that moves */
    int seat;
    int64_t moved_tick;
};

static inline double lead_ceiling(const struct lead *lead)
{
    return *lead->supply_volts + lead->ground_offset_volts;
}

/* The current out of the pin. */
static inline struct norton lead_norton(const struct lead *lead)
{
    struct norton norton = port_norton(&lead->port, lead->drive);

    norton.siemens += lead->leak_siemens;
    if (__builtin_expect(lead->port.diode != DIODE_NONE, false)) {
        norton.siemens += diode_siemens;
        norton.amps +=
            diode_siemens *
            (lead->port.diode == DIODE_TO_GROUND ? -diode_volts : lead_ceiling(lead) + diode_volts);
    }
    return norton;
}

/* Moves `port`, which is the lead's own or a copy, to the line for a voltage. True if it moved. */
static inline bool lead_follow(const struct lead *lead, struct port *port, double volts)
{
    return port_follow_limit(port, lead->drive, volts) ||
           (lead->supply_volts != NULL &&
            port_follow_diodes(port, volts, volts - lead_ceiling(lead)));
}

/* Finds its line at a voltage, and returns the current out of it. */
static inline double lead_settle(struct lead *lead, double volts)
{
    while (lead_follow(lead, &lead->port, volts)) {
    }

    const struct norton norton = lead_norton(lead);

    return norton.amps - norton.siemens * volts;
}

#endif
