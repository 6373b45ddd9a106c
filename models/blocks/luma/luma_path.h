/*
 * The luminance path of a chip that takes composite video, in units of white:
 *
 *   gain -> chroma trap -> delay, sharpness and amplifier -> clamp -> black stretch
 *        -> DC transmission, which takes a share of the average picture level off the picture
 */
#ifndef CXA_LUMA_PATH_H
#define CXA_LUMA_PATH_H

#include "models/blocks/device/clamp.h"
#include "models/blocks/device/loop_pin.h"
#include "models/blocks/filter/filter.h"
#include "models/blocks/luma/black_stretch.h"
#include "models/blocks/luma/sharpness.h"
#include "models/blocks/sync/video_timing.h"

/* The pin's voltage is added to the signal, and a keyed pump moves it until the pedestal is 0. */
struct luma_clamp_figures {
    int pin; /* NO_PIN where the capacitor is inside the chip */
    struct loop_pin_figures loop;
    double span_whites; /* that the pin's span adds */
    double amps_per_white, most_amps;
};

struct luma_average_figures {
    int pin; /* of its capacitor; NO_PIN where that is inside the chip */
    double black_volts, volts_per_white; /* on the pin */
    struct output_stage stage;           /* likewise */
    double seconds;                      /* of picture, without a pin */
    bool before_stretch;
};

struct luma_figures {
    double trap_db; /* at the bottom of its notch */
    struct luma_clamp_figures clamp;
    const struct black_stretch_figures *stretch;
    int hold_pin; /* of the black stretch */
    struct luma_average_figures average;
};

/* Of the amplifier. The CXA2019AQ's item 34, -0.5 dB at 8 MHz; assumed for the CXA2076Q. */
static const double luma_bandwidth_hz = 13.4e6;

struct luma_settings {
    double input_gain; /* from volts to units of white */
    bool trap_on;
    double trap_hz;
    struct sharpness_settings sharpness;
    bool stretch_on;
    double dc_loss; /* 1 less the transmission ratio; it may be changed on any tick */
};

struct luma_path {
    struct luma_settings settings;
    double tick_seconds;
    struct biquad trap;
    struct sharpness sharpness;
    struct clamp clamp;
    double average;
    double average_step; /* in the last tick */
};

/* Of a trap that follows the crystal. Its trim runs from 0, the highest, through 7 to 15. */
double luma_trap_hz(double subcarrier_hz, unsigned trim);

void luma_path_init(struct luma_path *path, double tick_seconds);
void luma_path_set(struct luma_path *path, const struct luma_figures *figures,
                   const struct luma_settings *settings);
void luma_path_rest(const struct luma_figures *figures, struct drive *drives);

/* The input is the pin's voltage less its bias. Returns the level above the pedestal. */
double luma_path_tick(struct luma_path *path, const struct luma_figures *figures,
                      double input_volts, const struct video_timing *timing, const double *volts,
                      struct drive *drives);

/* For one that is clamped on a pin. The trap has settled if the delay line after it is flat. */
static inline bool luma_path_is_flat(const struct luma_path *path)
{
    return sharpness_is_flat(&path->sharpness);
}

static inline void luma_path_leap(struct luma_path *path, int ticks)
{
    sharpness_leap(&path->sharpness);
    path->average += ticks * path->average_step;
}

#endif
