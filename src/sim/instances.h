/* What ngspice lets pass on an instance of a subcircuit of cxa.lib. */
#ifndef CXA_INSTANCES_H
#define CXA_INSTANCES_H

#include "src/sim/cards.h"

/*
 * Ends the program at a parameter that its subcircuit lacks, or at a field of a _BOOT part that is
 * out of range. The circuit must be loaded.
 */
void instances_check(const struct cards *cards);

#endif
