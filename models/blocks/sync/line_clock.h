/*
 * The position within a line, and the pulses that are decoded from it.
 *
 * A pulse changes on few ticks. Decoding one tells the clock where its next edge is, and the clock
 * is `eventful` from just before any such edge until just after. So a section that decodes all its
 * pulses on the eventful ticks may keep them through the others.
 */
#ifndef CXA_LINE_CLOCK_H
#define CXA_LINE_CLOCK_H

#include "models/blocks/device/cadence.h"
#include "models/blocks/device/leeway.h"
#include "models/blocks/device/numeric.h"

#include <stdbool.h>

/* SMPTE 170M. Pulse timings are stated at this rate, and stretch with the line as a divider's do.
 */
#define NOMINAL_LINE_HZ (4.5e6 / 286.0)

static const double half_sync_seconds = 2.35e-6; /* SMPTE 170M */

/* Seconds from the middle of the sync pulse. */
struct window {
    double start, end;
};

static inline bool window_holds(struct window window, double at)
{
    return at >= window.start && at < window.end;
}

/* Until its next edge. */
static inline double window_leeway(struct window window, double at)
{
    return leeway_before(at < window.start ? window.start : window.end, at);
}

static inline struct window window_shifted(struct window window, double seconds)
{
    return (struct window){window.start + seconds, window.end + seconds};
}

struct line_clock {
    double at;   /* seconds from the middle of sync, within half a nominal line either way */
    double step; /* of that, in a tick */
    double quiet_until;
    double tick_seconds;
    double ticks_per_second;
    bool eventful;
    bool line_began;      /* this tick passed the middle of sync, which is an event */
    bool half_line_began; /* that, or the point opposite it */
};

static inline void line_clock_init(struct line_clock *clock, double tick_seconds)
{
    *clock = (struct line_clock){
        .at = 0.25 / NOMINAL_LINE_HZ, /* clear of every pulse */
        .tick_seconds = tick_seconds,
        .ticks_per_second = 1.0 / tick_seconds,
    };
}

static inline void line_clock_tune(struct line_clock *clock, double line_hz)
{
    clock->step = clock->tick_seconds * line_hz * (1.0 / NOMINAL_LINE_HZ);
}

/* Makes the next tick eventful: a window has moved, or something else that a pulse depends on. */
static inline void line_clock_rouse(struct line_clock *clock)
{
    clock->quiet_until = -INFINITY;
}

static inline void line_clock_advance(struct line_clock *clock)
{
    const double line_seconds = 1.0 / NOMINAL_LINE_HZ;
    const double before = clock->at;

    clock->at += clock->step;
    if (!SELDOM(clock->at >= clock->quiet_until)) {
        clock->eventful = clock->line_began = clock->half_line_began = false;
        return;
    }
    if (clock->at >= 0.5 * line_seconds) {
        clock->at -= line_seconds;
    }
    clock->eventful = true;
    clock->half_line_began = (before < 0.0) != (clock->at < 0.0);
    clock->line_began = clock->half_line_began && before < 0.0;
    clock->quiet_until = clock->at < 0.0 ? 0.0 : 0.5 * line_seconds;
}

/* At its present rate, and negative for an instant that it has passed. */
static inline double line_clock_seconds_to(const struct line_clock *clock, double instant)
{
    return (instant - clock->at) * clock->tick_seconds / clock->step;
}

static inline double line_clock_leeway(const struct line_clock *clock)
{
    return clock->at < clock->quiet_until && !clock->eventful
               ? line_clock_seconds_to(clock, clock->quiet_until)
               : 0.0;
}

static inline void line_clock_leap(struct line_clock *clock, int ticks)
{
    clock->at += ticks * clock->step;
}

/* The share of this tick that lies after an instant, which places an edge between two ticks. */
static inline double line_after(const struct line_clock *clock, double instant)
{
    return limited((clock->at - instant) * clock->ticks_per_second + 0.5, 0.0, 1.0);
}

static inline void line_clock_expect(struct line_clock *clock, struct window window)
{
    const double reach = 0.5 * clock->tick_seconds;

    if (clock->at <= window.end + reach) {
        const double edge = clock->at <= window.start + reach ? window.start : window.end;

        clock->quiet_until = lesser(clock->quiet_until, edge - reach);
    }
}

/* From 0 outside the window to 1 inside it. */
static inline double line_gate(struct line_clock *clock, struct window window)
{
    line_clock_expect(clock, window);
    return line_after(clock, window.start) - line_after(clock, window.end);
}

static inline bool line_within(struct line_clock *clock, struct window window)
{
    line_clock_expect(clock, window);
    return window_holds(window, clock->at);
}

#endif
