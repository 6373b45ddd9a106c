/* A recorded waveform: the simulator's own time points, joined by straight lines. */
#ifndef CXA_TRACE_H
#define CXA_TRACE_H

#include <stddef.h>

struct trace {
    const double *seconds; /* of simulated time, rising */
    const double *values;
    size_t count;
};

/* A stretch of simulated time. */
struct span {
    double start, end;
};

#endif
