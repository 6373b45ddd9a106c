/*
 * A short delay line whose taps may lie between ticks. Any number of taps, each with a weight,
 * fold into one set of coefficients when they are set, so reading them costs one dot product.
 */
#ifndef CXA_DELAY_H
#define CXA_DELAY_H

#include "models/blocks/device/leeway.h"

#include <complex.h>
#include <string.h>

enum {
    DELAY_TICKS = 160,
    DELAY_LEAST_TICKS = 3 /* a tap is interpolated from four samples on either side */
};

/* To a tick: the highest frequency that taps are fitted at, since the clock carries no more. */
static const double most_radians = 2.0;

struct delay_line {
    /* Written twice, so that any span of it is contiguous, and read eight at a time. */
    float samples[2 * DELAY_TICKS + 8];
    int newest;
};

/* Four samples, which the processor works at once. */
typedef float quad __attribute__((vector_size(4 * sizeof(float))));

struct delay_taps {
    quad weights[DELAY_TICKS / 4]; /* from the first tick on */
    int first;
    int count; /* of ticks; 0 without a tap */
};

/* Start from all zeros. A delay outside the line's reach is moved to its nearer end. */
void delay_taps_add(struct delay_taps *taps, double ticks, double weight);

/*
 * The same, through an amplifier that is flat at first and has lost half the power at `radians` to
 * a tick. Its delay is that of the tap at every frequency.
 */
void delay_taps_add_amplified(struct delay_taps *taps, double ticks, double radians, double weight);

/* Of that amplifier's gain against frequency, both in dB, at a share of its bandwidth. */
double delay_amplifier_slope(double share);

/* A tap that is spread into a bell whose standard deviation is `width` ticks. */
void delay_taps_add_spread(struct delay_taps *taps, double ticks, double width, double weight);

/* To a tone of `radians` to a tick, with the phase of a tap at `ticks` taken out. */
double complex delay_taps_response(const struct delay_taps *taps, double ticks, double radians);

/* Sets the taps to a differentiator that peaks once, and has `gain` at `radians`. */
void delay_taps_slope(struct delay_taps *taps, double ticks, double peak_radians, double radians,
                      double gain);

static inline void delay_push(struct delay_line *line, double sample)
{
    line->newest = (line->newest == 0 ? DELAY_TICKS : line->newest) - 1;
    line->samples[line->newest] = (float)sample;
    line->samples[line->newest + DELAY_TICKS] = (float)sample;
}

static inline quad delay_quad(const float *samples)
{
    quad four;

    memcpy(&four, samples, sizeof four);
    return four;
}

static inline double delay_read(const struct delay_line *line, const struct delay_taps *taps)
{
    const float *past = &line->samples[line->newest + taps->first];
    const float *end = past + taps->count;
    const quad *weights = taps->weights;
    quad sums = weights[0] * delay_quad(past) + weights[1] * delay_quad(past + 4);

    for (past += 8; past < end; past += 8) {
        weights += 2;
        sums += weights[0] * delay_quad(past) + weights[1] * delay_quad(past + 4);
    }
    sums += (quad){sums[2], sums[3], sums[2], sums[3]};
    return sums[0] + sums[1];
}

/* How many of the newest samples the taps read, or will. */
static inline int delay_reach(const struct delay_taps *taps)
{
    return taps->first + taps->count;
}

/* Whether those are as the newest: a few may be out by flat_whites, or many by less. */
bool delay_is_flat(const struct delay_line *line, int reach);

/* Makes them all as the newest, so that a slow drift does not pile up from leap to leap. */
void delay_leap(struct delay_line *line, int reach);

#endif
