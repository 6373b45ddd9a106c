/* The direct-current figures of SCL and SDA, measured with the meters that pull them up. */
#ifndef CXA_BUS_PINS_H
#define CXA_BUS_PINS_H

#include "src/bus/session.h"
#include "src/bus/timing.h"

/* Each leaves the bus idle. */
double bus_pin_leakage_amps(struct bus *bus, enum bus_line line, double volts);
double bus_pin_farads(struct bus *bus, enum bus_line line);

/* SDA while the chip acknowledges its address. Both are NAN if it does not. */
struct acknowledge_figures {
    double volts; /* with the given current flowing in */
    double amps;  /* flowing in at the given voltage */
};

struct acknowledge_figures bus_pin_acknowledge(struct bus *bus, double amps, double volts);

#endif
