/*
 * The jungle, which locks a chip to the sync of its input:
 *
 *   H input -> slicer -> phase detector -> AFC pin -> oscillator -> line clock
 *   V input -> low-pass -> slicer -> integrator -> the chip's field timebase
 *
 * On each tick: jungle_separate, jungle_advance, then jungle_steer unless it is at rest.
 */
#ifndef CXA_JUNGLE_H
#define CXA_JUNGLE_H

#include "models/blocks/device/loop_pin.h"
#include "models/blocks/device/resonator.h"
#include "models/blocks/sync/line_clock.h"
#include "models/blocks/sync/pulse_timer.h"
#include "models/blocks/sync/sync_separator.h"

enum afc_gain { AFC_OPEN, AFC_LOW, AFC_MEDIUM, AFC_HIGH, AFC_GAINS };

struct jungle_pins {
    int h_sync, v_sync, v_hold, afc;
};

struct jungle_figures {
    struct tip_slicer_figures h_slicer;
    struct peak_slicer_figures v_slicer;
    double v_sync_seconds; /* for which filtered sync must last to be vertical */
    struct loop_pin_figures afc_pin;
    double pump_amps[AFC_GAINS]; /* in lock */
    double search_gain;          /* multiplies those until it locks */
    double pull_hz; /* each way, of an oscillator that a current tunes; 0 for a resonator */
};

struct jungle_settings {
    enum afc_gain afc_gain;
    bool fastest;   /* holds the oscillator at the top of its range, with the loop open */
    double free_hz; /* of an oscillator that a current tunes, with the nominal reference */
};

enum { LOGGED_FIELDS = 3 }; /* that must have begun, for two whole ones to compare */

/* What is kept only to say why the picture is out of lock. */
struct jungle_log {
    double ticks; /* up to the last tuning */
    struct pulse_timer line_syncs, field_syncs, fields;
    double sync_seconds; /* to a line, averaged */
    int field_count;     /* as far as LOGGED_FIELDS */
    int stray_fields;    /* in a row, that no V sync began */
};

struct jungle {
    struct jungle_settings settings;

    struct tip_slicer h_slicer;
    double v_volts, v_filter_rate; /* of the V input behind its low-pass */
    struct v_integrator v_integrator;
    bool at_rest;      /* neither separator has anything to do, and the pump is off */
    double sync;       /* the share of this tick that was sync */
    bool v_recognised; /* on this tick */

    struct pull_curve resonator;
    struct cadence tuning;
    double line_hz;
    struct line_clock clock;

    double inside_seconds;  /* of sync within the coincidence gate, on this line */
    double outside_seconds; /* and beyond it */
    int confidence;         /* lines */
    bool locked;

    double centring_seconds; /* of sync near the oscillator's own, on this line */
    double centring_moment;  /* the same, each tick weighted by its place */
    double sync_place;       /* its middle on the line clock, averaged: the loop's static error */

    struct jungle_log log;
};

void jungle_init(struct jungle *jungle, const struct jungle_figures *figures, double tick_seconds);
void jungle_rest(const struct jungle_pins *pins, const struct jungle_figures *figures,
                 struct drive *drives);

/* bias is the share of the reference current, on which all currents and delays here depend. */
void jungle_separate(struct jungle *jungle, const struct jungle_pins *pins,
                     const struct jungle_figures *figures, double bias, const double *volts,
                     struct drive *drives);

/* Runs the oscillator, and keeps `locked` up to date. */
void jungle_advance(struct jungle *jungle, const struct jungle_pins *pins,
                    const struct jungle_figures *figures, double bias, const double *volts);

/* Pumps the AFC pin, and feeds the lock detector. Once locked, the pump ignores sync that is
 * `masked`. */
void jungle_steer(struct jungle *jungle, const struct jungle_pins *pins,
                  const struct jungle_figures *figures, bool masked, double bias,
                  const double *volts, struct drive *drives);

/* It has none during sync. */
double jungle_leeway(const struct jungle *jungle, const struct jungle_pins *pins,
                     const struct jungle_figures *figures, const double *volts);
void jungle_leap(struct jungle *jungle, const struct jungle_pins *pins,
                 const struct jungle_figures *figures, double bias, int ticks, const double *volts);

/* The chip's field timebase has begun a field. */
void jungle_log_field(struct jungle *jungle);

/* Since it was reset. */
double jungle_seconds(const struct jungle *jungle);

/* The line rate at a control from -1 to +1. */
double jungle_hz_at(const struct jungle *jungle, const struct jungle_figures *figures, double bias,
                    double control);

#endif
