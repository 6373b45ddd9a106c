/*
 * The CXA1464AS's RGB path:
 *
 *   Y, C -> PICTURE -> matrix -> YM --+
 *                                     +-- YS -> OSD -> dynamic colour -> brightness -> the tube
 *   pins 16 to 18 -> clamp -> RGBPIX -+
 *
 * From the two gain controls on, levels are the volts that they will make on pin 20.
 */
#ifndef CXA_CXA1464AS_RGB_H
#define CXA_CXA1464AS_RGB_H

#include "models/blocks/device/findings.h"
#include "models/blocks/filter/band_limit.h"
#include "models/blocks/rgb/colour_matrix.h"
#include "models/blocks/rgb/rgb_input.h"
#include "models/blocks/rgb/rgb_switch.h"
#include "models/blocks/rgb/rgb_tone.h"
#include "models/blocks/rgb/still_pins.h"
#include "models/blocks/rgb/tube_drive.h"
#include "models/blocks/sync/video_timing.h"

enum cxa1464as_source { SOURCE_BY_YS, SOURCE_DECODER, SOURCE_ANALOG };

/* The figures in which this sample differs from the typical chip. */
struct cxa1464as_rgb_sample {
    struct rgb_input_figures analog_input;
    double crosstalk;
    double ym_gain, ym_drop_volts, osd_drop_volts;
    struct dynamic_colour_figures cool_white;
    struct rgb analog_offset_volts, decoded_offset_volts, cool_offset_volts;
};

struct cxa1464as_rgb {
    struct cxa1464as_rgb_sample own;
    double tick_seconds;
    struct colour_matrix matrix;
    struct band_limit wait; /* of the decoded picture, for the ticks that a fast clock saves */
    double lag; /* the share of the last tick's picture that the amplifiers still hold */

    enum cxa1464as_source source;
    struct rgb picture_volts; /* for white, as are the next two */
    double analog_volts, character_volts;
    bool dynamic_colour;
    double brightness_volts;
    bool muted;
    bool awaits_cut_off; /* auto cut-off mutes the picture */

    /* How far each switch has moved, from 0 to 1. */
    double ys, ym, osd_dimming, osd_blanking;
    struct rgb characters;

    /* What pins 9 to 15 do, as of when they or the switches last moved. */
    struct still_pins switch_pins;
    struct overlay decoded; /* YM and YS, on the decoded picture */
    double analog_gain;     /* in volts for white, past YS and before ABL */
    struct overlay display;

    struct rgb amplified;
    bool shown; /* on the last tick */
    struct tube_drive tube;
};

void cxa1464as_rgb_init(struct cxa1464as_rgb *rgb, const struct detection_axis axes[GUNS],
                        const double *drawn, double tick_seconds);
void cxa1464as_rgb_program(struct cxa1464as_rgb *rgb, const unsigned *fields, const double *drawn,
                           double bias);
void cxa1464as_rgb_rest(const struct cxa1464as_rgb *rgb, const double *volts, struct drive *drives);
void cxa1464as_rgb_tick(struct cxa1464as_rgb *rgb, struct luma_chroma decoded,
                        const struct video_timing *timing, const double *volts,
                        struct drive *drives);

double cxa1464as_rgb_leeway(const struct cxa1464as_rgb *rgb);
void cxa1464as_rgb_leap(struct cxa1464as_rgb *rgb, int ticks, const double *volts);

/* False while the analog inputs have the screen. */
bool cxa1464as_rgb_shows_decoder(const struct cxa1464as_rgb *rgb, const struct examination *exam);

/* Says why the picture is dark, or mixed, if it is. AKB is judged only while `pulsing`. */
void cxa1464as_rgb_examine(const struct cxa1464as_rgb *rgb, bool pulsing,
                           const struct examination *exam);

#endif
