/* The crystal oscillator's phase, as a phasor that turns a little on each tick. */
#ifndef CXA_SUBCARRIER_H
#define CXA_SUBCARRIER_H

#include "models/blocks/chroma/phasor.h"
#include "models/blocks/device/numeric.h"
#include "models/blocks/filter/filter.h"

struct subcarrier {
    twin phase;                /* its sine and its cosine; zero while the oscillator is stopped */
    twin kept, crossed;        /* in one tick's turn, each takes this of itself and of the other */
    struct phasor centre_turn; /* in one tick, at centre_hz */
    double centre_hz;
    double radians_per_hz;
};

static inline void subcarrier_turn_by(struct subcarrier *carrier, struct phasor turn)
{
    carrier->kept = (twin){turn.u, turn.u};
    carrier->crossed = (twin){turn.v, -turn.v};
}

static inline void subcarrier_tune(struct subcarrier *carrier, double hz, double tick_seconds)
{
    carrier->phase = (twin){0.0, 1.0};
    carrier->centre_hz = hz;
    carrier->radians_per_hz = 2.0 * PI * tick_seconds;
    carrier->centre_turn = phasor_polar(1.0, hz * carrier->radians_per_hz);
    subcarrier_turn_by(carrier, carrier->centre_turn);
}

/* 0 Hz stops it. A crystal pulls so little that the extra turn is its own sine. */
static inline void subcarrier_pull(struct subcarrier *carrier, double hz)
{
    const struct phasor pull = {1.0, (hz - carrier->centre_hz) * carrier->radians_per_hz};
    const twin squares = carrier->phase * carrier->phase;
    const double power = squares[0] + squares[1];

    subcarrier_turn_by(carrier, phasor_times(carrier->centre_turn, pull));
    if (hz > 0.0 && power > 0.0) {
        carrier->phase *= 1.5 - 0.5 * power; /* back to unit length */
    } else {
        carrier->phase = (twin){0.0, hz > 0.0 ? 1.0 : 0.0};
    }
}

/* Returns the phase before the turn. */
static inline struct phasor subcarrier_step(struct subcarrier *carrier)
{
    const twin now = carrier->phase;

    carrier->phase = now * carrier->kept + (twin){now[1], now[0]} * carrier->crossed;
    return (struct phasor){now[1], now[0]};
}

static inline void subcarrier_leap(struct subcarrier *carrier, int ticks)
{
    struct phasor phase = {carrier->phase[1], carrier->phase[0]};
    struct phasor turn = {carrier->kept[0], carrier->crossed[0]};

    for (unsigned left = (unsigned)ticks; left != 0; left >>= 1U) {
        if (left & 1U) {
            phase = phasor_times(phase, turn);
        }
        turn = phasor_times(turn, turn);
    }
    carrier->phase = (twin){phase.v, phase.u};
}

#endif
