/* Hands a netlist to ngspice, with the user's parameters in force. */
#ifndef CXA_LOAD_H
#define CXA_LOAD_H

#include "src/sim/deck.h"

/*
 * The netlist's analyses, listings and .control blocks are left out, since the runtime takes their
 * place, and any include of a cxa.lib gets the one that belongs to this program. Each parameter
 * is "NAME=VALUE", and must be a .param of the netlist. Ends the program on bad input.
 */
void load_circuit(const struct deck *deck, const char *const *params, size_t param_count,
                  size_t optional_count);

/* Of the loaded circuit's top level. */
bool loaded_param(const char *name, double *value);

/* Whether the loaded circuit has the .param that "NAME=VALUE" sets. */
bool loaded_has_param_of(const char *assignment);

#endif
