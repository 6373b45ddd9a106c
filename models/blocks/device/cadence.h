/* Work that is slow beside the clock, and so need not be done on every tick. */
#ifndef CXA_CADENCE_H
#define CXA_CADENCE_H

#include <stdbool.h>

/* For a test that fails on most ticks, and for the function that it guards. */
#define SELDOM(condition) __builtin_expect(!!(condition), 0)
#define OUT_OF_THE_TICK __attribute__((noinline))

/* About a microsecond: a fiftieth of a line of the sawtooth, and less than a supply can move in. */
enum { SLOW_TICKS = 32 };

/* All zero is due at once. */
struct cadence {
    int left;  /* ticks to be passed over */
    int ticks; /* the same, when the work was last done */
};

/* 0 on a tick that is passed over. Otherwise, how many ticks this one stands for. */
static inline int cadence_tick(struct cadence *cadence, int period, bool at_once)
{
    if (!SELDOM(--cadence->left < 0 || at_once)) {
        return 0;
    }
    const int ticks = cadence->ticks - cadence->left;

    cadence->left = cadence->ticks = period - 1;
    return ticks;
}

/* The tick after a leap stands for its ticks too, and is due unless the leap was short. */
static inline void cadence_leap(struct cadence *cadence, int ticks)
{
    cadence->left -= ticks;
}

#endif
