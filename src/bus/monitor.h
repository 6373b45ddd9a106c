/* A logic analyser on the bus of every chip in a rig. It sees the traffic of whichever master. */
#ifndef CXA_MONITOR_H
#define CXA_MONITOR_H

#include "src/base/problem.h"
#include "src/bus/image.h"
#include "src/bus/timing.h"
#include "src/sim/rig.h"

#include <stdio.h>

struct monitor;

/* Open it before time begins. `vcd` may be NULL; it is written as time passes, and not closed. */
struct monitor *monitor_open(struct rig *rig, FILE *vcd);

/* Ends the VCD at the present time. */
void monitor_close(struct monitor *monitor);

/* The registers last written to a chip and the status last read from it. NULL without a bus. */
const struct register_image *monitor_image(const struct monitor *monitor,
                                           const struct rig_device *chip);

/* The times on a chip's pins since the monitor was opened, or since they were last taken. */
struct bus_times monitor_take_times(struct monitor *monitor, const struct rig_device *chip);

/*
 * What a user should be told about a chip's bus so far: no pull-ups, no ACK, timing outside the
 * table, never or only partly initialised. Returns how many findings there are.
 */
enum { MONITOR_MOST_FINDINGS = 2 };
size_t monitor_findings(const struct monitor *monitor, const struct rig_device *chip,
                        struct problem findings[MONITOR_MOST_FINDINGS]);

#endif
