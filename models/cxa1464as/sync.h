/*
 * The CXA1464AS's sync system: the jungle, whose oscillator HFREQ tunes; the timing of the signal's
 * own pulses, with the frequency comparator behind HCENT; and the triggered oscillator on pin 34.
 */
#ifndef CXA_CXA1464AS_SYNC_H
#define CXA_CXA1464AS_SYNC_H

#include "models/blocks/device/findings.h"
#include "models/blocks/sync/jungle.h"

struct cxa1464as_sync {
    struct jungle jungle;
    double afc_currents; /* of this sample's pump and bias resistor alike, as a ratio */
    double pump_ratio;   /* of its pump, all told */

    double spike_level, spike_rate; /* of the filter between the separator and these */
    double sync_seconds;            /* the width of the last pulse, or of this one so far */
    double gap_seconds;             /* since its end */
    bool in_sync;
    bool in_place;                 /* it began where line sync is due */
    double porch_seconds;          /* since the end of the last pulse that did */
    double since_mid_line_seconds; /* since a pulse half a line from there */
    double rate_ratio; /* of the oscillator to the signal's lines, averaged; 0 without a signal */

    struct cadence cadence;
    double charge_amps;
    bool wide_range;
    double ready_volts, top_volts;
    double pulse_low_volts, pulse_high_volts;
    bool outside_trigger;
    bool pulse_was_high;    /* on pin 29 */
    double retrace_seconds; /* still to go */
    double waiting_seconds; /* for a first trigger, before the ramp begins by itself */
};

/* Where a tick lies in the signal. */
struct cxa1464as_place {
    double porch_seconds; /* since the end of line sync, times the bias: it times the gates */
    bool after_line_sync; /* and that was neither an equalising nor a broad pulse */
    bool field_began;
    bool retrace;
    bool renews_field; /* its slow waveforms move on: now and then, and as any line begins */
};

/*
 * An operating point stands for a set that has long been running, but cannot know where in its
 * field the signal is. So unless it starts cold, pin 34 waits up to a field for its first trigger.
 */
void cxa1464as_sync_init(struct cxa1464as_sync *sync, bool cold, double tick_seconds);
void cxa1464as_sync_program(struct cxa1464as_sync *sync, const unsigned *fields,
                            const double *drawn);
void cxa1464as_sync_rest(const struct cxa1464as_sync *sync, struct drive *drives);

/* bias is pin 42's current as a share of the nominal one. */
struct cxa1464as_place cxa1464as_sync_tick(struct cxa1464as_sync *sync, double bias,
                                           const double *volts, struct drive *drives);

/* Where the last tick lay, as its place had it. */
double cxa1464as_porch_seconds(const struct cxa1464as_sync *sync, double bias);

double cxa1464as_sync_leeway(const struct cxa1464as_sync *sync, double bias, const double *volts);
void cxa1464as_sync_leap(struct cxa1464as_sync *sync, double bias, int ticks, const double *volts);

/* Needs a frame. Returns whether line and field are both known to be in lock. */
bool cxa1464as_sync_examine(const struct cxa1464as_sync *sync, double bias,
                            const struct examination *exam);

#endif
