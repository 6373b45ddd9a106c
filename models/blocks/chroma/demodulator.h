/* Two synchronous detectors in quadrature, each with its low-pass filter. */
#ifndef CXA_DEMODULATOR_H
#define CXA_DEMODULATOR_H

#include "models/blocks/chroma/phasor.h"
#include "models/blocks/filter/filter.h"

#include <stdbool.h>

enum { DEMODULATOR_SECTIONS = 2 };

struct demodulator {
    struct twin_biquad filters[DEMODULATOR_SECTIONS];
};

/* A fourth-order Bessel filter, which keeps the shape of the burst and of colour edges. */
static inline void demodulator_tune(struct demodulator *demodulator, double bandwidth_hz,
                                    double tick_seconds)
{
    static const struct section bessel[] = {{.hz = 1.432, .q = 0.522}, {.hz = 1.606, .q = 0.806}};

    for (int i = 0; i < DEMODULATOR_SECTIONS; i++) {
        twin_biquad_lowpass(&demodulator->filters[i], bessel[i].hz * bandwidth_hz, bessel[i].q,
                            tick_seconds);
    }
}

/* Recovers u and v from u sin(carrier) + v cos(carrier). */
static inline struct phasor demodulator_step(struct demodulator *demodulator, double chroma,
                                             struct phasor carrier)
{
    const twin mixed = (twin){carrier.v, carrier.u} * (2.0 * chroma);
    const twin out = twin_biquad_step(&demodulator->filters[1],
                                      twin_biquad_step(&demodulator->filters[0], mixed));

    return (struct phasor){out[0], out[1]};
}

/* Whether its chroma has been weaker of late than that. */
static inline bool demodulator_is_silent(const struct demodulator *demodulator, double level)
{
    twin squares = {0.0, 0.0};

    for (int i = 0; i < DEMODULATOR_SECTIONS; i++) {
        const struct twin_biquad *filter = &demodulator->filters[i];

        squares += filter->s1 * filter->s1 + filter->s2 * filter->s2;
    }
    return squares[0] + squares[1] < level * level;
}

#endif
