/* The crystal oscillator's phase, as a phasor that turns a little on each tick. */
#ifndef CXA_SUBCARRIER_H
#define CXA_SUBCARRIER_H

#include "models/blocks/numeric.h"
#include "models/blocks/phasor.h"

struct subcarrier {
    struct phasor phase;
    struct phasor turn; /* in one tick at centre_hz */
    double centre_hz;
    double radians_per_hz;
};

static inline void subcarrier_tune(struct subcarrier *carrier, double hz, double tick_seconds)
{
    carrier->phase = (struct phasor){1.0, 0.0};
    carrier->centre_hz = hz;
    carrier->radians_per_hz = 2.0 * PI * tick_seconds;
    carrier->turn = phasor_polar(1.0, hz * carrier->radians_per_hz);
}

/* A crystal pulls so little that the extra turn is its own sine. */
static inline struct phasor subcarrier_step(struct subcarrier *carrier, double hz)
{
    const double to_unit_length = 1.5 - 0.5 * phasor_power(carrier->phase);
    const struct phasor pull = {to_unit_length,
                                (hz - carrier->centre_hz) * carrier->radians_per_hz};

    carrier->phase = phasor_times(phasor_times(carrier->phase, carrier->turn), pull);
    return carrier->phase;
}

#endif
