#ifndef CXA_CLOCK_H
#define CXA_CLOCK_H

#include <time.h>

/* Seconds from an arbitrary moment, which never go back. */
static inline double wall_clock(void)
{
    struct timespec now;

    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

#endif
