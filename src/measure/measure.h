/*
 * An oscilloscope's measurements on a trace. Each gives NAN where it cannot be made, as for a span
 * outside the trace or an edge that never comes, and NAN fails a bench item.
 */
#ifndef CXA_MEASURE_H
#define CXA_MEASURE_H

#include "src/sim/trace.h"

enum edge { EDGE_RISING, EDGE_FALLING };

struct span trace_span(struct trace trace);

/* From `start` to `end` seconds after an instant. */
static inline struct span span_after(double instant, double start, double end)
{
    return (struct span){instant + start, instant + end};
}

static inline double span_middle(struct span span)
{
    return 0.5 * (span.start + span.end);
}

double trace_at(struct trace trace, double seconds);
double trace_mean(struct trace trace, struct span span);
double trace_least(struct trace trace, struct span span);
double trace_most(struct trace trace, struct span span);
double trace_swing(struct trace trace, struct span span); /* peak to peak */

/* Halfway between the least and the most of the whole trace: where to time a pulse. */
double trace_middle(struct trace trace);

/* The time of the first crossing of a level after an instant. */
double trace_edge(struct trace trace, enum edge edge, double level, double after);

/* The first whole pulse after an instant, which begins with the given edge. */
struct span trace_pulse(struct trace trace, enum edge edge, double level, double after);

/* From the first and the last rising crossing of the level. */
double trace_frequency(struct trace trace, double level);

/* peak * sin(2 pi hz t + phase), with t counted from time 0. */
struct tone {
    double peak;
    double degrees;
};

/*
 * The sine of a known frequency that, on a constant, best fits the time points within a span.
 * It needs no whole number of cycles, and is exact for a sine however sparsely that is sampled.
 */
struct tone trace_tone(struct trace trace, struct span span, double hz);

#endif
