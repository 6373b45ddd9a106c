/* What ngspice would misread in a netlist, hang on, or refuse without naming the cause. */
#ifndef CXA_PROOFREAD_H
#define CXA_PROOFREAD_H

#include "src/sim/cards.h"

/* Ends the program at the first such thing. */
void proofread(const struct deck *deck, const struct cards *cards);

#endif
