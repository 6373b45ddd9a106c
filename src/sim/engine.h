/*
 * What steps a rig's circuit through time. ngspice has loaded it and set up its analysis in either
 * case, and a signal's number is the one that spice_signal gives.
 */
#ifndef CXA_ENGINE_H
#define CXA_ENGINE_H

#include "src/base/problem.h"

#include <stddef.h>

enum engine_choice {
    ENGINE_AUTO, /* the fast one, unless the circuit has something that it lacks */
    ENGINE_FAST,
    ENGINE_NGSPICE
};

/* The argument of --engine. Ends the program if it names none. */
enum engine_choice engine_option(const char *text);

enum { ENGINE_MOST_POINTS = 64, GROUND_SIGNAL = -1 };

/* A run of time points. */
struct points {
    size_t count;
    const double *seconds;
    const double *const *values; /* a column for each signal */
};

/* Make it the first member of a struct that holds the audience's state. */
struct audience {
    const int *signals;
    size_t signal_count;
    double until;     /* the engine pauses at the first point from then on */
    const bool *flag; /* or at which this is set. May be NULL */
    void (*see)(struct audience *audience, const struct points *points);

    /* Nodes that are shown at only some of the points, a few microseconds apart. */
    const int *sampled;
    size_t sampled_count;
    void (*see_sample)(struct audience *audience, double seconds, const double *values);
};

struct engine {
    const char *name;
    /* Makes at least one point. Ends the program if the circuit has no solution. */
    void (*run)(struct engine *engine, struct audience *audience);
    /* At the latest point. */
    double (*value)(struct engine *engine, int signal);
    /* After this it makes one more run at most, of one point, and then spice_measure may follow. */
    void (*wind_up)(struct engine *engine);
};

#endif
