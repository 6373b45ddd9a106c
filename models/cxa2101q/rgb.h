/*
 * The CXA2101Q's RGB path: pure RGB, YM and YS 1, picture, brightness, YM and YS 2, limiter,
 * dynamic colour, gamma, drive and AKB, with both kinds of ABL around it.
 */
#ifndef CXA_CXA2101Q_RGB_H
#define CXA_CXA2101Q_RGB_H

#include "models/blocks/device/clamp.h"
#include "models/blocks/device/findings.h"
#include "models/blocks/filter/band_limit.h"
#include "models/blocks/rgb/rgb_switch.h"
#include "models/blocks/rgb/still_pins.h"
#include "models/blocks/rgb/tube_drive.h"
#include "models/blocks/sync/video_timing.h"

struct cxa2101q_rgb {
    bool picture_on;
    bool pure; /* the selector's primaries take the place of the matrix's */
    bool switch1_on, half_tone_mutes_vm;
    double picture_gain, insert1_gain, insert2_gain;
    double most_level;
    bool dynamic_colour;
    double gamma_lift;
    double brightness;       /* in units of white */
    struct rgb black_errors; /* likewise */
    double peak_abl_volts;

    struct still_pins insert_pins;
    struct overlay first, second; /* what those make of the picture at each switch */
    double vm_muting;             /* how far they turn VM off, from 0 to 1 */

    struct clamp pure_clamps[GUNS];
    struct band_limit amplifiers;
    struct tube_drive tube;
};

struct cxa2101q_pictures {
    struct rgb matrixed; /* from Y and the colour differences */
    struct rgb pure;     /* from the selector, not yet clamped */
};

void cxa2101q_rgb_init(struct cxa2101q_rgb *rgb, double tick_seconds);
void cxa2101q_rgb_program(struct cxa2101q_rgb *rgb, const unsigned *fields, const double *drawn,
                          double bias);
void cxa2101q_rgb_rest(const struct cxa2101q_rgb *rgb, const double *volts, struct drive *drives);

/* Before the tick, and before vm_muting is read. */
void cxa2101q_rgb_read_inserts(struct cxa2101q_rgb *rgb, const double *volts);

void cxa2101q_rgb_tick(struct cxa2101q_rgb *rgb, const struct cxa2101q_pictures *pictures,
                       const struct video_timing *timing, const double *volts,
                       struct drive *drives);

double cxa2101q_rgb_leeway(const struct cxa2101q_rgb *rgb);
void cxa2101q_rgb_leap(struct cxa2101q_rgb *rgb, int ticks, const double *volts);

/* `pulsing` is false where no reference pulses are to be expected. */
void cxa2101q_rgb_examine(const struct cxa2101q_rgb *rgb, bool pulsing,
                          const struct examination *exam);

#endif
