/* A continuous device, as rows of ngspice's matrix. */
#ifndef CXA_XSPICE_ANALOG_H
#define CXA_XSPICE_ANALOG_H

#include "models/xspice/instance.h"

/* Claims places in the matrix and in the state vectors. Free instance->analog with txfree. */
void analog_setup(struct instance *instance, CKTcircuit *circuit, int *states);

/* For an operating point, a DC sweep or a time point. */
void analog_load(struct analog *analog, CKTcircuit *circuit);

/* At the present frequency, about the operating point. */
void analog_load_small_signal(const struct analog *analog, const CKTcircuit *circuit);

/* The longest step that follows every continuous device of a circuit. INFINITY if it has none. */
double analog_step_seconds(const struct instance *first, const CKTcircuit *circuit);

/* Shortens the step after an accepted point, if the circuit has a continuous device. */
void analog_pace(const struct instance *first, CKTcircuit *circuit, double accurate_seconds);

#endif
