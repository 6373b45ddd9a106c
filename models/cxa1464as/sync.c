#include "models/cxa1464as/sync.h"

#include "models/blocks/bus/control.h"
#include "models/blocks/device/pin_stages.h"
#include "models/blocks/sync/lock_findings.h"
#include "models/cxa1464as/spreads.h"
#include "models/cxa1464as/tables.h"

static const struct jungle_pins pins = {P_H_SYNC, P_V_SYNC, P_V_HOLD, P_AFC};

static const struct jungle_figures figures = {
    .h_slicer.volts = 1.4,                  /* pin 45 */
    .h_slicer.clamp = {100.0, 5e-3, 25e-6}, /* assumed: slices at 40 % of sync behind 560 ohm */
    .v_slicer.input_volts = 1.4,            /* pin 44 */
    .v_slicer.input_ohms = 20e3,            /* assumed: a usual bias resistor */
    .v_slicer.hold_volts = 1.0,             /* pin 38 */
    .v_slicer.hold = {100.0, 5e-3, 10e-6},  /* assumed: 0.1 uF follows a change of picture level */
    .v_slicer.slice_volts = 0.22,           /* assumed: 40 % of standard sync */
    .v_sync_seconds = 18.7e-6,              /* items 30 and 33, less the filters */
    .afc_pin.centre_volts = 2.9,            /* pin 41 */
    .afc_pin.span_volts = 1.6,              /* assumed */
    .afc_pin.ohms = 47e3,                   /* assumed */
    /* Items 9 to 11, for a step of 400 Hz. */
    .pump_amps = {[AFC_LOW] = 320e-6, [AFC_MEDIUM] = 443e-6, [AFC_HIGH] = 638e-6},
    .search_gain = 1.0, /* none is described, and items 7 and 8 follow from the loop without one */
    .pull_hz = 1490.0,  /* assumed: as far as HFREQ moves it */
};

/* Items 5 and 4. */
static const struct level_curve free_hz = {.at_centre = 17e3, .max = 0x7F, .at_max = 14e3};

/* Assumed: where line sync begins, with 8 us of width or the AFC's largest static error. */
static const struct window line_sync_place = {-8e-6, 6e-6};
/* Assumed: a pulse this near to the middle of a line belongs to the vertical interval. */
static const double mid_line_seconds = 4e-6;
static const double broad_seconds = 10e-6;    /* assumed: between line sync and a broad pulse */
static const double silence_seconds = 160e-6; /* assumed: two pulses have gone missing */

/* Assumed: keeps noise from opening and closing the gates. It delays sync by 0.28 us. */
static const double spike_filter_seconds = 0.4e-6;

/*
 * Assumed: the separated sync is differentiated for the AFC, as it is for the burst gate, so a
 * pulse counts for little longer than a line's. A whole broad pulse would throw the loop by
 * microseconds.
 */
static const double longest_afc_pulse_seconds = 5e-6;

/* Assumed: the comparator takes any line within a fifth of the standard, and averages a few. */
static const struct window plausible_period = {0.8 / NOMINAL_LINE_HZ, 1.2 / NOMINAL_LINE_HZ};
static const double averaged_periods = 4.0;

/* The ramp on pin 34 rises from here. Its levels are assumed; their ratios are not. */
static const double bottom_volts = 2.0;
static const struct ramp_range {
    double ready_volts; /* from here on, a trigger starts the retrace */
    double top_volts;   /* here it starts by itself */
} ramp_ranges[] = {
    {4.50, 5.00}, /* VSMO 0: a free run of 55 Hz follows up to the 66 Hz of item 24 */
    {4.17, 5.66}, /* VSMO 1: items 25 and 26; 45 Hz follows up to the middle of item 27 */
};
/* Items 23 and 22, with 0.22 uF. */
static const struct level_curve charge_amps = {.at_centre = 43.6e-6, .max = 31, .at_max = 30.0e-6};
static const double ceiling_volts = 7.0;      /* assumed: where the current source saturates */
static const double saturated_ohms = 1e3;     /* assumed */
static const double retrace_seconds = 250e-6; /* assumed: outlasts the broad pulses */
static const struct output_stage discharge = {100.0, 20e-3, 20e-3}; /* assumed: 11 time constants */

static const double longest_wait_seconds = 21e-3; /* a field at 50 Hz, and a little */

static const double pulse_low_volts = 0.1;     /* item 28 */
static const double pulse_high_volts = 5.0;    /* item 29 */
static const double trigger_volts = 2.5;       /* assumed: half of what pin 29 gives as an output */
static const double trigger_input_ohms = 50e3; /* assumed: to ground, so that open is low */

void cxa1464as_sync_init(struct cxa1464as_sync *sync, bool cold, double tick_seconds)
{
    *sync = (struct cxa1464as_sync){
        .spike_rate = -expm1(-tick_seconds / spike_filter_seconds),
        .gap_seconds = silence_seconds,
        .porch_seconds = silence_seconds,
        .since_mid_line_seconds = silence_seconds,
        .waiting_seconds = cold ? 0.0 : longest_wait_seconds,
    };
    jungle_init(&sync->jungle, &figures, tick_seconds);
}

void cxa1464as_sync_program(struct cxa1464as_sync *sync, const unsigned *fields,
                            const double *drawn)
{
    static const enum afc_gain gains[] = {AFC_MEDIUM, AFC_LOW, AFC_HIGH, AFC_OPEN};

    sync->jungle.settings.afc_gain = gains[fields[F_AFC]];
    sync->jungle.settings.free_hz = level_at(&free_hz, fields[F_HFREQ]) * drawn[D_LINE_RATE];
    sync->afc_currents = drawn[D_AFC_CURRENTS];
    sync->pump_ratio = drawn[D_AFC_CURRENTS] * drawn[D_AFC_GAIN];
    sync->charge_amps = level_at(&charge_amps, fields[F_VFREQ]) * drawn[D_FIELD_RATE];
    sync->wide_range = fields[F_VSMO];
    sync->ready_volts = ramp_ranges[sync->wide_range].ready_volts +
                        drawn[sync->wide_range ? D_WIDE_READY : D_READY];
    sync->top_volts = ramp_ranges[sync->wide_range].top_volts;
    sync->pulse_low_volts = pulse_low_volts + drawn[D_VP_LOW];
    sync->pulse_high_volts = pulse_high_volts + drawn[D_VP_HIGH];
    sync->outside_trigger = fields[F_VTRIG];
}

void cxa1464as_sync_rest(const struct cxa1464as_sync *sync, struct drive *drives)
{
    jungle_rest(&pins, &figures, drives);
    drives[P_AFC].siemens *= sync->afc_currents;
    drives[P_V_OSC] = drive_resistor(ramp_ranges[0].ready_volts, saturated_ohms);
    drives[P_VP] = drive_stage(&pulse_stage, pulse_low_volts);
}

static bool is_silent(const struct cxa1464as_sync *sync)
{
    return sync->gap_seconds >= silence_seconds;
}

/* As a pulse begins: how many of the oscillator's cycles went into the signal's last line. */
static void compare_rates(struct cxa1464as_sync *sync)
{
    const double period = sync->sync_seconds + sync->gap_seconds;
    const double share = sync->rate_ratio > 0.0 ? 1.0 / averaged_periods : 1.0;

    if (window_holds(plausible_period, period)) {
        sync->rate_ratio = between(sync->rate_ratio, sync->jungle.line_hz * period, share);
    }
}

/* Until the oscillator has locked it knows no better, and takes every pulse for line sync. */
static void place_pulse(struct cxa1464as_sync *sync)
{
    const struct line_clock *clock = &sync->jungle.clock;

    sync->in_place = !sync->jungle.locked || window_holds(line_sync_place, clock->at);
    if (!sync->in_place && fabs(clock->at) > 0.5 / NOMINAL_LINE_HZ - mid_line_seconds) {
        sync->since_mid_line_seconds = 0.0;
    }
}

/* share is how much of this tick was sync. */
static void time_sync(struct cxa1464as_sync *sync, double share)
{
    const double tick_seconds = sync->jungle.clock.tick_seconds;

    sync->gap_seconds += (1.0 - share) * tick_seconds;
    sync->porch_seconds += tick_seconds;
    sync->since_mid_line_seconds += tick_seconds;
    if (share > 0.0 && !sync->in_sync) {
        compare_rates(sync);
        place_pulse(sync);
        sync->sync_seconds = 0.0;
        sync->gap_seconds = 0.0;
    }
    sync->sync_seconds += share * tick_seconds;
    sync->in_sync = share > 0.0;
    if (sync->in_place) {
        sync->porch_seconds = sync->gap_seconds;
    }
    if (is_silent(sync)) {
        sync->rate_ratio = 0.0;
    }
}

static double spike_filter_delay(void)
{
    return log(2.0) * spike_filter_seconds;
}

static bool pulse_is_spent(const struct cxa1464as_sync *sync)
{
    return sync->in_sync && sync->sync_seconds + spike_filter_delay() > longest_afc_pulse_seconds;
}

static bool triggered(struct cxa1464as_sync *sync, const double *volts)
{
    const bool pulse_high = volts[P_VP] > trigger_volts;
    const bool pulse_rose = pulse_high && !sync->pulse_was_high;

    sync->pulse_was_high = pulse_high;
    return sync->outside_trigger ? pulse_rose : sync->jungle.v_recognised;
}

/* Stands for so many ticks, and returns whether a retrace has begun. */
OUT_OF_THE_TICK static bool oscillate(struct cxa1464as_sync *sync, bool trigger, int ticks,
                                      double bias, const double *volts, struct drive *drives)
{
    const struct output_stage source = {saturated_ohms, sync->charge_amps * bias, 0.0};
    const bool waiting = sync->waiting_seconds > 0.0;
    bool began = false;

    if (waiting && !trigger) {
        sync->waiting_seconds -= ticks * sync->jungle.clock.tick_seconds;
        return false;
    }
    if (sync->retrace_seconds > 0.0) {
        sync->retrace_seconds -= bias * sync->jungle.clock.tick_seconds;
    } else if (waiting || volts[P_V_OSC] >= (trigger ? sync->ready_volts : sync->top_volts)) {
        sync->waiting_seconds = 0.0;
        sync->retrace_seconds = retrace_seconds;
        began = true;
        jungle_log_field(&sync->jungle);
    }
    drives[P_V_OSC] = sync->retrace_seconds > 0.0 ? drive_stage(&discharge, bottom_volts)
                                                  : drive_stage(&source, ceiling_volts);
    return began;
}

/* Assumed: without a signal the oscillator keys the clamps, so that a menu can be shown. */
double cxa1464as_porch_seconds(const struct cxa1464as_sync *sync, double bias)
{
    return bias * (is_silent(sync)
                       ? sync->jungle.clock.at - half_sync_seconds - spike_filter_delay()
                       : sync->porch_seconds);
}

struct cxa1464as_place cxa1464as_sync_tick(struct cxa1464as_sync *sync, double bias,
                                           const double *volts, struct drive *drives)
{
    struct jungle *jungle = &sync->jungle;

    jungle_separate(jungle, &pins, &figures, bias, volts, drives);
    time_sync(sync, spike_filter_tick(&sync->spike_level, jungle->sync, sync->spike_rate));
    jungle_advance(jungle, &pins, &figures, bias, volts);
    if (SELDOM(!jungle->at_rest)) {
        jungle_steer(jungle, &pins, &figures, pulse_is_spent(sync), bias * sync->pump_ratio, volts,
                     drives);
    }

    const bool trigger = triggered(sync, volts);
    const int ticks =
        cadence_tick(&sync->cadence, SLOW_TICKS,
                     trigger || sync->retrace_seconds > 0.0 || jungle->clock.line_began ||
                         volts[P_V_OSC] >= sync->top_volts);
    const bool field_began = ticks > 0 && oscillate(sync, trigger, ticks, bias, volts, drives);
    const bool retrace = sync->retrace_seconds > 0.0;
    const bool in_vertical_interval =
        sync->sync_seconds > broad_seconds || sync->since_mid_line_seconds < 1.0 / NOMINAL_LINE_HZ;

    if (ticks > 0) {
        const double pulse_volts = retrace ? sync->pulse_high_volts : sync->pulse_low_volts;

        drives[P_VP] = sync->outside_trigger ? drive_resistor(0.0, trigger_input_ohms)
                                             : drive_stage(&pulse_stage, pulse_volts);
    }

    return (struct cxa1464as_place){
        .porch_seconds = cxa1464as_porch_seconds(sync, bias),
        .after_line_sync = is_silent(sync) || !in_vertical_interval,
        .field_began = field_began,
        .retrace = retrace,
        .renews_field = ticks > 0,
    };
}

double cxa1464as_sync_leeway(const struct cxa1464as_sync *sync, double bias, const double *volts)
{
    if (!spike_filter_has_followed(sync->spike_level, 0.0) || sync->in_sync ||
        fabs(volts[P_V_OSC] - sync->top_volts) < creep_volts) {
        return 0.0;
    }
    return lesser(jungle_leeway(&sync->jungle, &pins, &figures, volts),
                  leeway_before(sync->retrace_seconds, 0.0) / bias);
}

void cxa1464as_sync_leap(struct cxa1464as_sync *sync, double bias, int ticks, const double *volts)
{
    const double seconds = ticks * sync->jungle.clock.tick_seconds;

    jungle_leap(&sync->jungle, &pins, &figures, bias, ticks, volts);
    spike_filter_leap(&sync->spike_level, 0.0, sync->spike_rate, ticks);
    sync->gap_seconds += seconds;
    sync->porch_seconds += seconds;
    sync->since_mid_line_seconds += seconds;
    if (sync->retrace_seconds > 0.0) {
        sync->retrace_seconds -= bias * seconds;
    }
    cadence_leap(&sync->cadence, ticks);
}

bool cxa1464as_sync_examine(const struct cxa1464as_sync *sync, double bias,
                            const struct examination *exam)
{
    const struct pin_reading *ramp = &exam->frame[P_V_OSC];
    const struct phrase timebase = phrase_of(
        "the oscillator on %s, whose ramp goes from %s to %s V against %.1f to over %.1f V,",
        pin_phrase(exam, P_V_OSC).text, volts_phrase(ramp->lowest).text,
        volts_phrase(ramp->highest).text, bottom_volts, ramp_ranges[sync->wide_range].ready_volts);

    return examine_line_lock(exam, &sync->jungle, &pins, &figures, bias,
                             "HFREQ and the current of pin 42") &&
           !sync->outside_trigger &&
           examine_field_lock(exam, &sync->jungle, &pins, &figures, timebase.text);
}
