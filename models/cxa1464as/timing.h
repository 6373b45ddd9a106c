/* What the CXA1464AS's jungle tells its video paths on each tick. */
#ifndef CXA_CXA1464AS_TIMING_H
#define CXA_CXA1464AS_TIMING_H

#include "models/cxa1464as/horizontal.h"
#include "models/cxa1464as/vertical.h"

struct cxa1464as_timing {
    struct cxa1464as_line_timing line;
    struct cxa1464as_field_timing field;
    double scan; /* from -1 at the top to +1 at the bottom */
};

/* The window is in seconds from the end of sync. */
static inline bool cxa1464as_gate(const struct cxa1464as_timing *timing, struct window window)
{
    return window_holds(window, timing->line.porch_seconds);
}

#endif
