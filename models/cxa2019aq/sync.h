/* The CXA2019AQ's jungle: sync separation, the line loop, the countdown and the timing pulses. */
#ifndef CXA_CXA2019AQ_SYNC_H
#define CXA_CXA2019AQ_SYNC_H

#include "models/blocks/afc.h"
#include "models/blocks/countdown.h"
#include "models/blocks/resonator.h"
#include "models/blocks/sync_separator.h"

#include <stdint.h>

/* What the jungle tells the video paths on each tick. */
struct cxa2019aq_timing {
    double picture; /* 1 where video passes, 0 where the outputs rest on their pedestals */
    double scene;   /* 1 well inside the picture, where its levels are measured */
    bool burst_gate;
    bool clamp_gate;
    bool in_sync;
    bool v_blanking;
    bool line_began;
    double bias; /* the reference current, as a share of the nominal one */
};

struct cxa2019aq_sync {
    struct pull_curve resonator;
    struct tip_slicer h_slicer;
    struct v_integrator v_integrator;
    struct line_clock clock;
    struct afc afc;
    struct countdown countdown;

    double pump_amps;
    bool mask_false_sync;
    bool canal;
    struct window scp_gate;
};

extern const struct oscillator_figures cxa2019aq_line_oscillator;

void cxa2019aq_sync_init(struct cxa2019aq_sync *sync, const struct pull_curve *resonator,
                         double tick_seconds);
void cxa2019aq_sync_program(struct cxa2019aq_sync *sync, const uint8_t *registers);
void cxa2019aq_sync_rest(struct drive *drives);
struct cxa2019aq_timing cxa2019aq_sync_tick(struct cxa2019aq_sync *sync, double bias,
                                            const double *volts, struct drive *drives);

#endif
