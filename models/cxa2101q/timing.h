/* The CXA2101Q's pulse interface: clamp, blanking and AKB timing from pins 31 to 33. */
#ifndef CXA_CXA2101Q_TIMING_H
#define CXA_CXA2101Q_TIMING_H

#include "models/blocks/device/findings.h"
#include "models/blocks/sync/video_timing.h"
#include "models/cxa2101q/sync.h"

struct cxa2101q_timing {
    double tick_seconds;

    bool mask_by_output, mask_by_gate;
    bool replace_in_clamp;
    bool blanking_off;
    bool timed_by_vtim;

    double blanked_seconds; /* so far, without a break */
    double unclamped_seconds;
    int line; /* since the end of V blanking */
    bool was_h, was_clamp, was_hp;
    bool replacing;
};

void cxa2101q_timing_init(struct cxa2101q_timing *timing, double tick_seconds);
void cxa2101q_timing_program(struct cxa2101q_timing *timing, const unsigned *fields);
void cxa2101q_timing_rest(struct drive *drives);
struct video_timing cxa2101q_timing_tick(struct cxa2101q_timing *timing, struct cxa2101q_h_pulses h,
                                         const double *volts);

/* It has none in the clamp pulse, whose every tick the inner clamps count. */
double cxa2101q_timing_leeway(const struct cxa2101q_timing *timing);
void cxa2101q_timing_leap(struct cxa2101q_timing *timing, int ticks);

/* Returns whether the clamp pulses come. */
bool cxa2101q_timing_examine(const struct cxa2101q_timing *timing, const struct examination *exam);

#endif
