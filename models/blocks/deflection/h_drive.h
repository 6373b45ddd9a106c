/*
 * The line drive and the second line loop, which moves the drive pulse until the flyback that it
 * causes is centred on a target, whatever the storage time of the output transistor.
 *
 * On each tick: h_drive_compare, then the loop's integrator (an outside capacitor on a loop_pin, or
 * h_drive_integrate), then h_drive_pulse, which only an eventful tick needs.
 */
#ifndef CXA_H_DRIVE_H
#define CXA_H_DRIVE_H

#include "models/blocks/device/pin.h"
#include "models/blocks/sync/line_clock.h"
#include "models/blocks/sync/sync_separator.h"

struct h_drive_figures {
    double slice_volts; /* of the flyback input, above which the beam is flying back */
    double blanking_seconds, unblanking_seconds; /* that blanking takes to follow it, each way */
    double high_seconds; /* of the drive pulse, whose rising edge starts the flyback */
    struct window rise;  /* that edge's earliest and latest; the pulse must end within 31 us */
    double saturation_volts;
    struct output_stage collector; /* open: its source current is 0 */
    double leak_siemens;           /* of that, while it is off */
};

struct h_drive {
    double blanking;     /* follows the flyback, from 0 to 1 */
    bool blanking_moved; /* on this tick */
    double margin_volts; /* of the flyback input below the slice, on the last tick */
    double control;      /* of the loop that h_drive_integrate closes inside the chip */
    struct window pulse; /* on this line */
};

/* From -1 to +1, and positive where the drive should come later. Updates `blanking`. */
static inline double h_drive_compare(struct h_drive *drive, const struct h_drive_figures *figures,
                                     const struct line_clock *clock, double pin_volts,
                                     double target_seconds)
{
    const double flyback = comparator_tick(&drive->margin_volts, figures->slice_volts - pin_volts);

    drive->blanking_moved = flyback != drive->blanking;
    if (SELDOM(drive->blanking_moved)) {
        slew(&drive->blanking, flyback,
             clock->tick_seconds / (flyback > drive->blanking ? figures->blanking_seconds
                                                              : figures->unblanking_seconds));
    }
    return flyback > 0.0 ? flyback * (1.0 - 2.0 * line_after(clock, target_seconds)) : 0.0;
}

/* In the flyback, the comparison changes sign at the target. */
static inline double h_drive_leeway(const struct h_drive *drive, const struct line_clock *clock,
                                    double target_seconds)
{
    if (drive->blanking_moved) {
        return 0.0;
    }
    return drive->blanking > 0.0 && line_after(clock, target_seconds) < 1.0
               ? line_clock_seconds_to(clock, target_seconds)
               : INFINITY;
}

/* For a chip without a filter pin. Each line removes share_per_line of the error. */
static inline double h_drive_integrate(struct h_drive *drive, const struct h_drive_figures *figures,
                                       const struct line_clock *clock, double error,
                                       double share_per_line)
{
    const double range_seconds = figures->rise.end - figures->rise.start;

    if (error != 0.0) {
        drive->control =
            limited(drive->control + share_per_line / range_seconds * error * clock->tick_seconds,
                    -1.0, 1.0);
    }
    return drive->control;
}

/*
 * The share of this tick that the output is high. control runs from -1 for the earliest pulse to
 * +1 for the latest. It is sampled in the middle of the scan, so its ripple cannot split a pulse.
 */
static inline double h_drive_pulse(struct h_drive *drive, const struct h_drive_figures *figures,
                                   struct line_clock *clock, double control)
{
    if (clock->half_line_began && !clock->line_began) {
        const double share = 0.5 + 0.5 * limited(control, -1.0, 1.0);

        drive->pulse.start = between(figures->rise.start, figures->rise.end, share);
        drive->pulse.end = drive->pulse.start + figures->high_seconds;
    }
    return line_gate(clock, drive->pulse);
}

/* The open collector. Part of a tick lets the pin part of the way up, which places the edge. */
static inline struct drive h_drive_output(const struct h_drive_figures *figures, double high,
                                          double supply_volts)
{
    if (high >= 1.0) {
        return (struct drive){.siemens = figures->leak_siemens, .sink_limit = unlimited_amps};
    }
    return drive_stage(&figures->collector, between(figures->saturation_volts, supply_volts, high));
}

#endif
