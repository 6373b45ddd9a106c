/* Two synchronous detectors in quadrature, each with its low-pass filter. */
#ifndef CXA_DEMODULATOR_H
#define CXA_DEMODULATOR_H

#include "models/blocks/filter.h"
#include "models/blocks/phasor.h"

struct demodulator {
    struct biquad u[2], v[2];
};

/* A fourth-order Bessel filter, which keeps the shape of the burst and of colour edges. */
static inline void demodulator_tune(struct demodulator *demodulator, double bandwidth_hz,
                                    double tick_seconds)
{
    static const struct section bessel[2] = {{.hz = 1.432, .q = 0.522}, {.hz = 1.606, .q = 0.806}};

    for (int i = 0; i < 2; i++) {
        biquad_lowpass(&demodulator->u[i], bessel[i].hz * bandwidth_hz, bessel[i].q, tick_seconds);
        biquad_lowpass(&demodulator->v[i], bessel[i].hz * bandwidth_hz, bessel[i].q, tick_seconds);
    }
}

/* Recovers u and v from u sin(carrier) + v cos(carrier). */
static inline struct phasor demodulator_step(struct demodulator *demodulator, double chroma,
                                             struct phasor carrier)
{
    struct phasor out = {2.0 * chroma * carrier.v, 2.0 * chroma * carrier.u};

    for (int i = 0; i < 2; i++) {
        out.u = biquad_step(&demodulator->u[i], out.u);
        out.v = biquad_step(&demodulator->v[i], out.v);
    }
    return out;
}

#endif
