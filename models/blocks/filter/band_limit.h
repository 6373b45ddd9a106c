/*
 * Three like amplifiers. With the tick that a pin takes to follow its drive, they delay by one tick
 * of the standard clock, whatever their own clock is.
 */
#ifndef CXA_BAND_LIMIT_H
#define CXA_BAND_LIMIT_H

#include "models/blocks/filter/delay.h"
#include "models/blocks/rgb/rgb.h"

enum { BAND_LIMIT_REACH = 16, BAND_LIMIT_SAMPLES = 2 * BAND_LIMIT_REACH };

struct band_limit {
    quad samples[BAND_LIMIT_SAMPLES];
    float weights[BAND_LIMIT_REACH]; /* from the middle tap outwards */
    unsigned delay_ticks;            /* to the middle tap */
    unsigned newest;
};

/* Half the power is lost at hz. Where the clock is the narrower limit, only the delay is left. */
void band_limit_tune(struct band_limit *limit, double hz, double tick_seconds);

bool band_limit_is_flat(const struct band_limit *limit);

static inline struct rgb band_limit_step(struct band_limit *limit, struct rgb in)
{
    if (limit->delay_ticks == 0) {
        return in;
    }
    const unsigned middle = ++limit->newest - limit->delay_ticks;

    limit->samples[limit->newest % BAND_LIMIT_SAMPLES] =
        (quad){(float)in.red, (float)in.green, (float)in.blue};

    quad sum = limit->weights[0] * limit->samples[middle % BAND_LIMIT_SAMPLES];

    for (unsigned i = 1; i <= limit->delay_ticks; i++) {
        sum += limit->weights[i] * (limit->samples[(middle - i) % BAND_LIMIT_SAMPLES] +
                                    limit->samples[(middle + i) % BAND_LIMIT_SAMPLES]);
    }
    return (struct rgb){sum[0], sum[1], sum[2]};
}

#endif
