/* The three beams of a tube: from each gun's drive to its current, and the set's sense of their
 * mean. */
#ifndef CXA_TUBE_BEAMS_H
#define CXA_TUBE_BEAMS_H

#include "models/blocks/device/device.h"
#include "models/blocks/rgb/rgb.h"
#include "models/parts/quad.h"

/* Every part with beams begins its parameters with these. */
enum beams_parameter {
    BEAMS_GAMMA,
    BEAMS_WHITE_AMPS,
    BEAMS_WARMUP,
    BEAMS_ABL_VOLTS,
    BEAMS_ABL_OHMS,
    BEAMS_ABL_SECONDS,
    BEAMS_OWN_GAMMA,
    BEAMS_OWN_WARMUP = BEAMS_OWN_GAMMA + GUNS,
    BEAMS_PARAMETERS = BEAMS_OWN_WARMUP + GUNS
};

/* All assumed. A white field draws a mean of 1.6 mA, a little over the limit of a large set. */
/* clang-format off */
#define BEAMS_PARAMETER_ROWS                                                                       \
    {"gamma", 2.2, 1.0, 4.0}, {"white_amps", 0.7e-3, 1e-6, 20e-3}, {"warmup", 0.0, 0.0, 100.0},    \
    {"abl_volts", 8.0, 0.0, 200.0}, {"abl_ohms", 5e3, 1.0, 1e6}, {"abl_seconds", 10e-3, 1e-5, 10.0}, \
    {"r_gamma", 0.0, -0.9, 2.0}, {"g_gamma", 0.0, -0.9, 2.0}, {"b_gamma", 0.0, -0.9, 2.0},         \
    {"r_warmup", 0.0, 0.0, 100.0}, {"g_warmup", 0.0, 0.0, 100.0}, {"b_warmup", 0.0, 0.0, 100.0}
/* clang-format on */

#define BEAMS_ABL_ROW(ground)                                                                      \
    {                                                                                              \
        "ABL", PIN_VIDEO_OUT, ground, NO_PIN, "falls with the mean beam current"                   \
    }

/* Assumed: in whites, where an amplifier bottoms or a cathode has no more to give. */
static const float most_gun_drive = 1.8F;

/*
 * The guns' power laws in pieces of parabola, within two parts in a million at the usual gamma.
 * The top bits of a drive, as a float, choose its piece. They are few enough to stay in the
 * processor's cache, and belong in an annex, where no rehearsal copies them.
 */
enum { LAW_OCTAVES = 18, LAW_BITS = 4, LAW_PIECES = LAW_OCTAVES << LAW_BITS };

struct gun_laws {
    struct law_piece {
        float intercept, slope, bend;
    } pieces[GUNS][LAW_PIECES];
};

/* A quad holds a figure for each gun. */
struct beams {
    const struct gun_laws *laws;
    quad warmup_seconds;
    double tick_seconds;
    double seconds;      /* since the heaters came on */
    double warm_seconds; /* when the last cathode has its full emission */
    double averaging_rate;
    double white_amps, abl_volts, abl_ohms;
    double mean_amps;
};

void beams_start(struct beams *beams, struct gun_laws *laws, const struct setup *setup);

/* Each gun's current as a share of white_amps, which is also its light. A drive is in whites. */
struct rgb beams_at(const struct beams *beams, quad drives);

/* The same, as the beams' state. These two also drive the ABL pin. */
struct rgb beams_rest(struct beams *beams, quad drives, struct drive *abl);
struct rgb beams_tick(struct beams *beams, quad drives, struct drive *abl);

/* The next tick brings the ABL pin up to date. */
struct rgb beams_leap(struct beams *beams, quad drives, int ticks);

static inline double beams_amps(const struct beams *beams, struct rgb light)
{
    return (light.red + light.green + light.blue) * beams->white_amps;
}

#endif
