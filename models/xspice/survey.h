/* Reads the resistors, inductors and capacitors on an oscillator's pin out of the circuit. */
#ifndef CXA_XSPICE_SURVEY_H
#define CXA_XSPICE_SURVEY_H

#include "models/xspice/instance.h"

struct survey {
    struct network network;
    int nodes[NETWORK_NODES]; /* the circuit's number for each of the network's */
};

/*
 * Follows the parts from the pin until they reach ground or one of the chip's supply or ground
 * pins. Only the first `device_types` of ngspice's device lists are searched. Values are right
 * once the circuit's temperature is set. False if the network is too large.
 */
bool survey_pin(struct survey *survey, const struct instance *instance, int pin,
                const CKTcircuit *circuit, int device_types);

#endif
