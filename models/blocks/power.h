/* A chip's supply pins: the current that each draws, and which parts of the chip are alive. */
#ifndef CXA_POWER_H
#define CXA_POWER_H

#include "models/blocks/bias.h"

enum { MOST_SUPPLIES = 4 };

/* The first supply feeds the reference, so the rest of the chip goes when it goes. */
struct power_figures {
    const struct device *device;
    int reference_pin;
    struct reference_figures reference;
    int supply_count;
    struct {
        int pin;
        double amps; /* with the nominal reference current, which is not included */
    } supplies[MOST_SUPPLIES];
};

/* A set of supplies has a bit for each, in the order of the figures. */
struct power {
    unsigned alive;
    double bias; /* the reference current, as a share of the nominal one */
};

static inline bool supply_among(unsigned set, int supply)
{
    return (set >> (unsigned)supply) & 1U;
}

/* Returns the supplies that have just come or gone, whose pins it has let go of. */
unsigned power_tick(struct power *power, const struct power_figures *figures, const double *volts,
                    struct drive *drives);

/* Each supply, and the reference's resistor to ground. Returns whether the whole chip is alive. */
bool power_examine(const struct power *power, const struct power_figures *figures,
                   const struct supply_rating *rating, const double *volts,
                   struct findings *findings);

#endif
