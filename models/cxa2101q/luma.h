/*
 * The CXA2101Q's luminance path: sub-contrast, sharpness, LTI, clamp and DC transmission, black
 * stretch; and the VM output beside it.
 */
#ifndef CXA_CXA2101Q_LUMA_H
#define CXA_CXA2101Q_LUMA_H

#include "models/blocks/device/findings.h"
#include "models/blocks/filter/transient.h"
#include "models/blocks/luma/black_stretch.h"
#include "models/blocks/luma/sharpness.h"
#include "models/blocks/sync/video_timing.h"

struct cxa2101q_luma {
    double bow, gain;
    struct sharpness sharpness;
    struct delay_taps plain_taps; /* that are left when sharpness is off */
    struct transient lti;
    struct delay_taps vm_taps;
    double picture_gate; /* how far the clamp stays on during the picture */
    double bias;
    bool stretch_on;
    struct black_stretch_figures stretch;
};

void cxa2101q_luma_program(struct cxa2101q_luma *luma, const unsigned *fields, const double *drawn,
                           double tuning, double tick_seconds);
void cxa2101q_luma_rest(const double *volts, struct drive *drives);

/* `vm_muting` comes from the RGB switches, and runs from 0 to 1. */
double cxa2101q_luma_tick(struct cxa2101q_luma *luma, double y, double vm_muting,
                          const struct video_timing *timing, const double *volts,
                          struct drive *drives);

bool cxa2101q_luma_is_flat(const struct cxa2101q_luma *luma);
void cxa2101q_luma_leap(struct cxa2101q_luma *luma);

/* Needs a frame, and clamp pulses. */
void cxa2101q_luma_examine(const struct examination *exam);

#endif
