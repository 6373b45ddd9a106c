/*
 * A netlist's own .meas tran cards. ngspice keeps no signal of a rig, so those that the cards name
 * are streamed to a raw file, which it reads back at the end to evaluate them itself.
 */
#ifndef CXA_MEAS_H
#define CXA_MEAS_H

#include "src/sim/deck.h"
#include "src/sim/rig.h"

struct meas;

struct meas_result {
    const char *name;    /* in lower case */
    double value;        /* NAN if it failed */
    const char *failure; /* then the warning, with the card's place */
};

struct meas_results {
    struct meas_result *list;
    size_t count;
};

/* Before time begins. NULL if the netlist has no such card. */
struct meas *meas_open(struct rig *rig, const struct deck *deck);

/* Ends the analysis one time point on. The rig can wait no more. */
struct meas_results meas_finish(struct meas *meas);

#endif
