/*
 * Transient improvement, for luminance (LTI) or colour (CTI). It sharpens like an aperture
 * corrector, but never beyond the levels on either side, so edges steepen without overshoot.
 */
#ifndef CXA_TRANSIENT_H
#define CXA_TRANSIENT_H

#include "models/blocks/filter/delay.h"

enum { TRANSIENT_TICKS = 128 };

struct transient {
    struct delay_line line;
    unsigned delay_ticks; /* to the middle tap */
    unsigned
        reach_ticks; /* to the outer taps: no more than the delay, and within TRANSIENT_TICKS */
    double amount;   /* 0 leaves a plain delay */
};

static inline double transient_tap(const struct transient *transient, unsigned ticks)
{
    return transient->line.samples[(unsigned)transient->line.newest + ticks];
}

static inline double transient_step(struct transient *transient, double in)
{
    delay_push(&transient->line, in);

    const double middle = transient_tap(transient, transient->delay_ticks);

    if (transient->amount <= 0.0) {
        return middle;
    }
    const double early = transient_tap(transient, transient->delay_ticks - transient->reach_ticks);
    const double late = transient_tap(transient, transient->delay_ticks + transient->reach_ticks);

    return limited(middle + transient->amount * (middle - 0.5 * (early + late)),
                   lesser(middle, lesser(early, late)), greater(middle, greater(early, late)));
}

static inline int transient_reach(const struct transient *transient)
{
    return (int)(transient->delay_ticks + (transient->amount > 0.0 ? transient->reach_ticks : 0)) +
           1;
}

static inline bool transient_is_flat(const struct transient *transient)
{
    return delay_is_flat(&transient->line, transient_reach(transient));
}

static inline void transient_leap(struct transient *transient)
{
    delay_leap(&transient->line, transient_reach(transient));
}

#endif
