/*
 * For a block's `leeway` and `leap`, which device.h describes. A leap cuts a flat stretch out of
 * the signal, so a filter that has settled needs nothing. Only clocks and slow averages move on.
 */
#ifndef CXA_LEEWAY_H
#define CXA_LEEWAY_H

#include "models/blocks/device/numeric.h"

#include <stdbool.h>

/* The most that a pin moves in a leap: what a sync input resolves, as under ngspice. */
static const double creep_volts = 5e-3;

/* In whites, or the like: a signal within this is flat. A fortieth of an 8-bit step. */
static const double flat_whites = 1e-4;

static inline double leeway_if(bool still)
{
    return still ? INFINITY : 0.0;
}

/* Of a timer that has reached `now`, before an instant that it may have passed. */
static inline double leeway_before(double instant, double now)
{
    return now < instant ? instant - now : INFINITY;
}

/* The share of its way that a low-pass goes in so many ticks, if it goes `rate` in one. */
static inline double share_after(double rate, int ticks)
{
    double share = 0.0;

    for (unsigned left = (unsigned)ticks; left != 0; left >>= 1U) {
        if (left & 1U) {
            share += rate - rate * share;
        }
        rate *= 2.0 - rate;
    }
    return share;
}

#endif
