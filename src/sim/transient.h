/* A netlist's own .tran. */
#ifndef CXA_TRANSIENT_H
#define CXA_TRANSIENT_H

#include "src/sim/cards.h"

/* Zero stands for what it leaves out. */
struct transient {
    double step_seconds;
    double stop_seconds;
    double start_seconds;
    double most_step_seconds;
    bool uic;
};

/* `param` gives the value of a .param by name. A card that it cannot read gets a warning. */
struct transient transient_read(const struct cards *cards,
                                bool (*param)(const char *name, double *value));

#endif
