/*
 * The CXA2019AQ's luminance path, from pin 34 to pin 18:
 * sub-contrast, trap, delay and sharpness, clamp, auto pedestal, DC transmission, drive.
 */
#ifndef CXA_CXA2019AQ_LUMA_H
#define CXA_CXA2019AQ_LUMA_H

#include "models/blocks/clamp.h"
#include "models/blocks/dc_transmission.h"
#include "models/blocks/filter.h"
#include "models/blocks/sharpness.h"
#include "models/cxa2019aq/sync.h"

struct cxa2019aq_luma {
    double tick_seconds;
    double input_gain; /* from volts to units of white */
    bool trap_on;
    struct biquad trap;
    struct sharpness sharpness;
    struct biquad amplifier;
    struct clamp clamp;
    bool stretch_on;
    struct dc_transmission dc;
    double output_volts; /* for white */
};

void cxa2019aq_luma_init(struct cxa2019aq_luma *luma, double tick_seconds);

/* The trap tunes itself to the crystal in use. */
void cxa2019aq_luma_program(struct cxa2019aq_luma *luma, const uint8_t *registers,
                            double subcarrier_hz);
void cxa2019aq_luma_rest(struct drive *drives);
void cxa2019aq_luma_tick(struct cxa2019aq_luma *luma, const struct cxa2019aq_timing *timing,
                         const double *volts, struct drive *drives);

#endif
