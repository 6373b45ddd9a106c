#include "models/blocks/filter/band_limit.h"

#include "models/blocks/device/device.h"

/*
 * A bell less a parabola's share of it, which takes out the droop at low frequencies if there are
 * taps enough. Returns the gain at `radians` to a tick.
 */
static double shape(struct band_limit *limit, double width, double radians)
{
    const int reach = (int)limit->delay_ticks;
    double weights[BAND_LIMIT_REACH] = {0};
    double second_moment = 0.0;
    double fourth_moment = 0.0;
    double sum = 0.0;
    double gain = 0.0;

    for (int i = 0; i <= reach; i++) {
        weights[i] = exp(-0.5 * pow(i / width, 2.0));
        second_moment += weights[i] * pow(i, 2.0);
        fourth_moment += weights[i] * pow(i, 4.0);
    }
    for (int i = 0; i <= reach; i++) {
        const double sides = i > 0 ? 2.0 : 1.0;

        weights[i] *= reach > 1 ? 1.0 - i * i * second_moment / fourth_moment : 1.0;
        sum += sides * weights[i];
        gain += sides * weights[i] * cos(i * radians);
    }
    for (int i = 0; i <= reach; i++) {
        limit->weights[i] = (float)(weights[i] / sum);
    }
    return gain / sum;
}

void band_limit_tune(struct band_limit *limit, double hz, double tick_seconds)
{
    const double most_of_clock = 0.4;
    const double ticks = round(1.0 / (STANDARD_CLOCK_HZ * tick_seconds)) - 1.0;
    double narrow = 0.2;
    double wide = BAND_LIMIT_REACH;

    *limit = (struct band_limit){
        .weights = {1.0F},
        .delay_ticks = (unsigned)limited(ticks, 0.0, BAND_LIMIT_REACH - 1),
    };
    while (hz * tick_seconds <= most_of_clock && wide - narrow > 1e-4) {
        const double width = 0.5 * (narrow + wide);

        if (shape(limit, width, 2.0 * PI * hz * tick_seconds) > sqrt(0.5)) {
            narrow = width;
        } else {
            wide = width;
        }
    }
}

bool band_limit_is_flat(const struct band_limit *limit)
{
    const quad newest = limit->samples[limit->newest % BAND_LIMIT_SAMPLES];
    quad squares = {0};

    for (unsigned i = 1; i <= 2 * limit->delay_ticks; i++) {
        const quad difference = limit->samples[(limit->newest - i) % BAND_LIMIT_SAMPLES] - newest;

        squares += difference * difference;
    }
    return squares[0] + squares[1] + squares[2] < flat_whites * flat_whites * 4.0;
}
