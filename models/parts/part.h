/* What the descriptions of all parts have in common. */
#ifndef CXA_PART_H
#define CXA_PART_H

#include "models/blocks/device/device.h"

/* For work that few ticks do, so that a tick which inlines its blocks stays short. */
#define SELDOM_CALLED __attribute__((noinline))

/*
 * Members of a struct device, from what every part's file calls by the same names: the table
 * `pins`, and the functions `start`, `rest` and `tick`. `state` is the type of its core.
 */
#define PART_CORE(state, hz)                                                                       \
    .pins = pins, .pin_count = COUNT_OF(pins) - 1, .clock_hz = (hz), .core_bytes = sizeof(state),  \
    .start = start, .rest = rest, .tick = tick

/* The same, for a part that also has a table `parameters` and the standard clock. */
#define USUAL_PART(state)                                                                          \
    PART_CORE(state, STANDARD_CLOCK_HZ), .parameters = parameters,                                 \
                                         .parameter_count = COUNT_OF(parameters)

/* And for one that has the functions `leeway` and `leap`. */
#define LEAPING .leeway = leeway, .leap = leap

#endif
