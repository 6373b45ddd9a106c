/* Sync separators that work on the netlist's own coupling and hold capacitors. */
#ifndef CXA_SYNC_SEPARATOR_H
#define CXA_SYNC_SEPARATOR_H

#include "models/blocks/device/cadence.h"
#include "models/blocks/device/leeway.h"
#include "models/blocks/device/pin.h"

#include <stdbool.h>

/* The share of the last tick for which a voltage, moving in a straight line, was below zero. */
static inline double share_below_zero(double before, double now)
{
    if (!SELDOM((before < 0.0) != (now < 0.0))) {
        return now < 0.0 ? 1.0 : 0.0;
    }
    return (now < 0.0 ? now : before) / -fabs(now - before);
}

/* The same for a comparator's input margin, which `last` keeps from tick to tick. */
static inline double comparator_tick(double *last, double margin)
{
    const double share = share_below_zero(*last, margin);

    *last = margin;
    return share;
}

/*
 * Low-passes a sliced pulse and squares it up again. That loses spikes, and delays both edges by
 * 0.69 time constants. `level` is the filter's, and `rate` the share of its way that it goes in a
 * tick.
 */
static inline double spike_filter_tick(double *level, double pulse, double rate)
{
    const double at_rest = 1e-9;
    const double before = *level;

    if (pulse == 0.0 && before < at_rest) {
        return 0.0;
    }
    *level = between(before, pulse, rate);
    return share_below_zero(0.5 - before, 0.5 - *level);
}

/* Whether its output has followed a pulse that is wholly on or off. */
static inline bool spike_filter_has_followed(double level, double pulse)
{
    return fabs(pulse - level) < 0.25;
}

static inline void spike_filter_leap(double *level, double pulse, double rate, int ticks)
{
    *level = between(*level, pulse, share_after(rate, ticks));
}

/*
 * A sync-tip clamp whose conduction is the separated sync. A steady current discharges the
 * coupling capacitor, so the tips must make it up through the outside series resistor, and that
 * resistor sets how far above them the slice lies.
 */
struct tip_slicer_figures {
    double volts;
    struct output_stage clamp; /* its sink current is the steady discharge */
};

struct tip_slicer {
    double margin_volts; /* above the slice, on the last tick */
};

static inline struct drive tip_slicer_drive(const struct tip_slicer_figures *figures)
{
    return drive_stage(&figures->clamp, figures->volts);
}

static inline double tip_slice_volts(const struct tip_slicer_figures *figures)
{
    const double detected = 0.1; /* assumed: of the discharge current, so that silence is no sync */

    return figures->volts - detected * figures->clamp.sink_amps * figures->clamp.ohms;
}

/* The share of this tick that was sync. */
static inline double tip_slicer_tick(struct tip_slicer *slicer,
                                     const struct tip_slicer_figures *figures, double pin_volts)
{
    return comparator_tick(&slicer->margin_volts, pin_volts - tip_slice_volts(figures));
}

/* Holds the inverted sync tips on an outside capacitor, and slices a fixed depth from them. */
struct peak_slicer_figures {
    double input_volts; /* the bias of the input pin */
    double input_ohms;
    double hold_volts; /* on the hold pin, without a signal */
    struct output_stage hold;
    double slice_volts;
};

static inline bool peak_slicer_is_near_tips(const struct peak_slicer_figures *figures,
                                            double input_volts, double hold_volts)
{
    return input_volts + hold_volts <
           figures->hold_volts + figures->input_volts + figures->slice_volts;
}

/* Sync lies well below the input's mean. */
static inline bool peak_slicer_is_low(const struct peak_slicer_figures *figures, double input_volts)
{
    return input_volts < figures->input_volts - 0.5 * figures->slice_volts;
}

/* Whether the input is at sync level. Moves the hold pin. */
static inline bool peak_slicer_tick(const struct peak_slicer_figures *figures, double input_volts,
                                    double hold_volts, struct drive *hold)
{
    const bool near_tips = peak_slicer_is_near_tips(figures, input_volts, hold_volts);

    /* Further away the stage only sinks its steady current, so its drive may stand still. */
    hold->volts = near_tips ? figures->hold_volts + figures->input_volts - input_volts : 0.0;
    return near_tips && peak_slicer_is_low(figures, input_volts);
}

/* Tells the broad pulses of vertical sync from line sync by how long they last. */
struct v_integrator {
    double deficit_seconds; /* below full charge; it starts full, so that power-up is no edge */
    bool idle;
};

/* True on the tick at which vertical sync is recognised. */
static inline bool v_integrator_tick(struct v_integrator *integrator, bool sync,
                                     double threshold_seconds, double tick_seconds)
{
    const double full_seconds = 2.0 * threshold_seconds;
    const double step = sync ? -tick_seconds : tick_seconds;

    integrator->deficit_seconds = limited(integrator->deficit_seconds + step, 0.0, full_seconds);
    if (integrator->deficit_seconds >= full_seconds) {
        integrator->idle = true;
    } else if (integrator->idle && integrator->deficit_seconds <= threshold_seconds) {
        integrator->idle = false;
        return true;
    }
    return false;
}

/* In its own seconds. It leaps by a tick that is as long as the leap. */
static inline double v_integrator_leeway(const struct v_integrator *integrator, bool sync,
                                         double threshold_seconds)
{
    if (sync != integrator->idle) {
        return INFINITY;
    }
    return sync ? integrator->deficit_seconds - threshold_seconds
                : 2.0 * threshold_seconds - integrator->deficit_seconds;
}

#endif
