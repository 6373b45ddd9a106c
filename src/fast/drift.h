/*
 * A kernel whose inputs stand still: how it is drifting, and many of its ticks at once. Its island
 * has no waves, and it has run or been loaded since the bank last had it.
 */
#ifndef CXA_FAST_DRIFT_H
#define CXA_FAST_DRIFT_H

#include "src/fast/kernel.h"

struct outlook {
    double pace;         /* V in a tick, of the quickest of its pairs and stores */
    double jolt;         /* V that the inputs' last change gave one of them */
    double switch_ticks; /* until a switch is thrown, if they go straight on */
};

/* Leaves each row's change in the next tick in `steps`. */
struct outlook kernel_outlook(const struct kernel *kernel);

/* After that: the ticks until any pair, going straight on, is well past a corner. */
double kernel_corner_ticks(const struct kernel *kernel);

/* Likewise: the most by which a step differs from the one before, in V. */
double kernel_bend(const struct kernel *kernel);

/* Exactly, but without looking for corners. */
void kernel_leap(struct kernel *kernel, int ticks);

/*
 * A lone store changes by `rate` of itself in a tick, besides what its inputs give. Makes that
 * rate the ratio of its change in so many ticks to its change in the first.
 */
static inline void sum_ticks(lanes *rate, int ticks)
{
    lanes sum = {0};
    lanes doubled = sum + 1.0;

    for (unsigned left = (unsigned)ticks; left != 0; left >>= 1U) {
        if (left & 1U) {
            sum += doubled + *rate * sum;
        }
        doubled *= 2.0 + *rate;
        *rate *= 2.0 + *rate;
    }
    *rate = sum;
}

#endif
