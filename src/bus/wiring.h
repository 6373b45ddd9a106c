/* How a chip hangs on its bus in a rig, as a meter on its pins would find it. */
#ifndef CXA_WIRING_H
#define CXA_WIRING_H

#include "src/sim/rig.h"

/* The chip with a bus of that instance name, or the first for NULL. NULL if there is none. */
const struct rig_device *wiring_chip(const struct rig *rig, const char *instance);

/*
 * The masters on a chip's SCL and SDA, in the order of the netlist; NULL past the last. Where it
 * has none, those on no chip's nodes count: they may reach it through series resistors.
 */
const struct rig_device *wiring_master(const struct rig *rig, const struct rig_device *chip,
                                       size_t index);

/* From the pin's own ground, at the present time point. */
double wiring_volts(struct rig *rig, const struct rig_device *device, int pin);

/* The write address that the chip's address pin selects. */
unsigned wiring_address(struct rig *rig, const struct rig_device *chip);

#endif
