/*
 * The luminance delay line and its amplifier, with aperture correction from a tap on either side of
 * the main one. The correction has a narrower band than the picture, so the response peaks once.
 */
#ifndef CXA_SHARPNESS_H
#define CXA_SHARPNESS_H

#include "models/blocks/filter/delay.h"

struct sharpness_settings {
    double delay_seconds; /* to the main tap */
    double peak_hz;
    double peak_gain;      /* as a ratio; below 1 softens */
    double preshoot_share; /* of preshoot and overshoot together */
    double bandwidth_hz;   /* of the amplifier */
};

struct sharpness {
    struct delay_line line;
    struct delay_taps taps;
};

void sharpness_tune(struct sharpness *sharpness, const struct sharpness_settings *settings,
                    double tick_seconds);

static inline double sharpness_step(struct sharpness *sharpness, double in)
{
    delay_push(&sharpness->line, in);
    return delay_read(&sharpness->line, &sharpness->taps);
}

static inline bool sharpness_is_flat(const struct sharpness *sharpness)
{
    return delay_is_flat(&sharpness->line, delay_reach(&sharpness->taps));
}

static inline void sharpness_leap(struct sharpness *sharpness)
{
    delay_leap(&sharpness->line, delay_reach(&sharpness->taps));
}

#endif
