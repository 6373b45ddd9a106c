/*
 * The CXA2101Q's sync processing: slicers with polarity correction for the H and V pins, a
 * separator for YG-IN, the priority between them, pulse width, and the four outputs.
 * A pulse is the share of the tick, from 0 to 1, for which it is on: edges keep their timing.
 */
#ifndef CXA_CXA2101Q_SYNC_H
#define CXA_CXA2101Q_SYNC_H

#include "models/blocks/device/findings.h"
#include "models/blocks/sync/sync_separator.h"

#define SYNC_CLAMP_VOLTS 2.5 /* pins 1, 2 and 26 */

/* FIX-SYNC. */
enum sync_source { SYNC_AUTOMATIC, SYNC_SEPARATE, SYNC_COMPOSITE, SYNC_ON_VIDEO };

struct sync_input {
    double margin_volts;    /* above the slice, on the last tick */
    double balance_seconds; /* time high less time low: the pulse is the rarer level */
    double present_seconds; /* left until the input counts as silent */
    bool charging;          /* its hold pin */
};

struct cxa2101q_sync {
    double tick_seconds;

    int first_pin;
    enum sync_source source;
    bool slice_by_conduction;
    double filter_rate;
    double v_seconds;
    double least_h_seconds, gate_seconds;
    bool h_during_v;
    bool from_selector;

    struct sync_input h, v;
    struct tip_slicer yg;
    double yg_filtered;
    struct v_integrator v_integrator;
    double last_h, since_h; /* the pulse on the last tick, and seconds from its rise */
    double in1_h_margin, in1_v_margin;
};

/* What CLP-MSK can keep the clamp away from. */
struct cxa2101q_h_pulses {
    bool output; /* SELH-OUT */
    bool gate;   /* the clamp's own side of H-WIDTH */
};

void cxa2101q_sync_init(struct cxa2101q_sync *sync, double tick_seconds);
void cxa2101q_sync_program(struct cxa2101q_sync *sync, const unsigned *fields);
void cxa2101q_sync_rest(struct drive *drives);

/* The timings shorten as the bias, the reference current over its nominal value, rises. */
struct cxa2101q_h_pulses cxa2101q_sync_tick(struct cxa2101q_sync *sync, double bias,
                                            const double *volts, struct drive *drives);

double cxa2101q_sync_leeway(const struct cxa2101q_sync *sync, double bias);
void cxa2101q_sync_leap(struct cxa2101q_sync *sync, double bias, int ticks);

/* These need a frame. The second returns whether pins 28 and 29 both give their pulses. */
bool cxa2101q_sync_gives_lines(const struct examination *exam);
bool cxa2101q_sync_examine(const struct cxa2101q_sync *sync, const struct examination *exam);

static inline bool sync_input_present(const struct sync_input *input)
{
    return input->present_seconds > 0.0;
}

#endif
