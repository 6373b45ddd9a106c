/*
 * The eighteen rows of the I2C table that the datasheets share, from the high input level to the
 * stop set-up time.
 *
 * The circuit needs a CXA_BUS_MASTER, and a CXA_METER as each line's pull-up, so that the bench
 * can take the pull-up away: "Xscl scl 0 CXA_METER volts=5 ohms=4.7k". Leakage and capacitance
 * are those of the whole node, the master's port included.
 */
#ifndef CXA_BUS_ITEMS_H
#define CXA_BUS_ITEMS_H

#include "src/bench/bench.h"

/* A transfer counts as accepted when each of two codes in a control field shows in the status. */
struct bus_items {
    int first_item;
    const char *control;
    unsigned codes[2];
    const char *status;
    unsigned answers[2];
    double settle_seconds; /* from the write until the status shows it */
};

/* Call it before time begins. */
void bus_items_measure(struct rig *rig, struct sheet *sheet, const struct bus_items *items);

#endif
