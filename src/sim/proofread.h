/* What ngspice would misread in a netlist, hang on, or refuse without naming the cause. */
#ifndef CXA_PROOFREAD_H
#define CXA_PROOFREAD_H

#include "src/sim/cards.h"

/* False at the first such thing. */
bool proofread(const struct deck *deck, const struct cards *cards, struct problem *problem);

#endif
