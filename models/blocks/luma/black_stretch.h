/*
 * Auto pedestal, or dynamic picture. An outside capacitor holds the darkest level of the picture,
 * and what lies under a knee is stretched so that this level falls on the pedestal.
 * Levels run from 0 at the pedestal to 1 at white.
 */
#ifndef CXA_BLACK_STRETCH_H
#define CXA_BLACK_STRETCH_H

#include "models/blocks/device/cadence.h"
#include "models/blocks/device/pin.h"

#include <stdbool.h>

struct black_stretch_figures {
    double knee;
    double most_gain;      /* added to the slope under the knee */
    double pedestal_volts; /* on the hold pin, when the darkest level is the pedestal */
    double volts_per_white;
    struct output_stage hold; /* sinks quickly to a darker level, and sources a slow release */
    double detector_offset;   /* the level as which the detector reads the pedestal */
    double detector_most;     /* where it saturates, if that is under the knee */
};

static const struct black_stretch_figures usual_black_stretch = {
    .knee = 0.3,               /* the CXA2076Q's D-PIC; assumed for the CXA2019AQ */
    .most_gain = 0.6,          /* assumed: pulls 11 IRE down to the pedestal */
    .pedestal_volts = 4.0,     /* assumed: as on the CXA1464AS */
    .volts_per_white = 2.0,    /* assumed: as large as the input */
    .hold = {1e3, 2e-6, 1e-3}, /* assumed: 1 uF catches black in a field, and droops 1.5 IRE */
    .detector_most = 1.0,
};

/*
 * The gate is on during the picture; in blanking the capacitor is left alone. A level so light that
 * the pin gets its whole release current counts as the lightest, so that the drive stands still.
 * That current follows `bias`, the reference current as a share of the nominal one.
 */
static inline void black_stretch_hold(const struct black_stretch_figures *figures, double level,
                                      bool gate, double bias, double hold_volts, struct drive *pin)
{
    const double most = lesser(figures->knee, figures->detector_most);
    const double lightest = figures->pedestal_volts + figures->volts_per_white * most;
    const double darkness = level + figures->detector_offset;

    if (SELDOM(gate != (pin->siemens > 0.0))) {
        *pin = gate ? drive_stage(&figures->hold, lightest) : drive_open();
        pin->source_limit *= bias;
    }
    if (gate && darkness >= most) {
        pin->volts = lightest;
    } else if (gate) {
        const double releasing_volts = 2.0 * figures->hold.ohms * pin->source_limit;
        const double wanted =
            figures->pedestal_volts + figures->volts_per_white * greater(darkness, 0.0);

        pin->volts = wanted > hold_volts + releasing_volts ? lightest : wanted;
    }
}

/* For an operating point: the darkest level is the pedestal. */
static inline struct drive black_stretch_rest(const struct black_stretch_figures *figures)
{
    return drive_stage(&figures->hold, figures->pedestal_volts +
                                           figures->volts_per_white * figures->detector_offset);
}

static inline double black_stretch(const struct black_stretch_figures *figures, double level,
                                   double hold_volts)
{
    if (level >= figures->knee) {
        return level;
    }
    const double lightest = figures->knee * (figures->most_gain / (1.0 + figures->most_gain));
    const double darkest = limited(
        (hold_volts - figures->pedestal_volts) * (1.0 / figures->volts_per_white), 0.0, lightest);

    return level - (figures->knee - level) * (darkest / (figures->knee - darkest));
}

#endif
