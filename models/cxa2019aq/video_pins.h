/* What the CXA2019AQ's video pins have in common. */
#ifndef CXA_CXA2019AQ_VIDEO_PINS_H
#define CXA_CXA2019AQ_VIDEO_PINS_H

#include "models/blocks/bias.h"
#include "models/blocks/clamp.h"

static const double pedestal_volts = 3.0; /* items 16 and 19; pins 8 and 18 */

static const double input_bias_volts = 4.5; /* assumed: half the supply, for pins 32 and 34 */
static const double input_ohms = 50e3;      /* assumed: a usual bias resistor */

/* Assumed: an emitter follower on a 1 mA sink. */
static const struct output_stage video_follower = {50.0, 5e-3, 1e-3};

/* Assumed: settles a 0.1 uF coupling capacitor in a few dozen lines. */
static const struct output_stage keyed_clamp = {200.0, 1e-3, 1e-3};

static inline struct drive video_output(double volts, double supply_volts)
{
    return drive_stage(&video_follower, within_swing(volts, supply_volts));
}

#endif
