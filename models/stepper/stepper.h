/*
 * Runs a core with a fixed clock beside a circuit simulator with a variable step.
 *
 * The simulator asks for the drives at any time that it is trying, and hands over the pin voltages
 * of each point that it accepts. Only then does the core tick, on voltages interpolated between
 * accepted points, so a rejected step leaves no trace.
 */
#ifndef CXA_STEPPER_H
#define CXA_STEPPER_H

#include "models/blocks/device/device.h"

#include <stdint.h>

struct stepper {
    const struct device *device;
    struct core *core;
    struct core *understudy; /* core_bytes in which to rehearse */
    struct annex *annex;
    double tick_seconds;
    double ticks_per_second;

    int64_t tick;   /* the last one run */
    double seconds; /* of the last accepted point */
    double volts[PIN_SLOTS];
    struct drive past[PIN_SLOTS]; /* at the last tick */
    struct drive next[PIN_SLOTS]; /* at the one after */

    double sensitivity[PIN_SLOTS]; /* 1/V: the inverse of the least change that counts */
    struct drive tolerance[PIN_SLOTS];
    double slew;        /* the fastest input, in least changes a tick, with a short memory */
    int64_t leapt_tick; /* where the last leap ended: a real tick must follow it */
    unsigned revision;  /* of the annex, when the step was planned */
};

/* The core has been started with this tick. The caller owns all three blocks of memory. */
void stepper_init(struct stepper *stepper, const struct device *device, struct core *core,
                  struct core *understudy, struct annex *annex, double tick_seconds);

/* One round of finding the operating point. Returns whether the drives are as they were. */
bool stepper_rest(struct stepper *stepper, const double *volts);

/* Time starts. */
void stepper_begin(struct stepper *stepper, const double *volts);

void stepper_accept(struct stepper *stepper, double seconds, const double *volts);

/* The drives at a time being tried. `between_ticks` is where they are put if need be. */
const struct drive *stepper_drives(const struct stepper *stepper, double seconds,
                                   struct drive between_ticks[PIN_SLOTS]);

double stepper_next_tick(const struct stepper *stepper);

/*
 * The time of the next point, at a tick no later than `wanted`, but never before the next tick.
 * The first judges by how the pins have been moving, which is cheap. The second runs a copy of the
 * core ahead with its inputs held, to see how long the drives will stand still.
 */
double stepper_glance(struct stepper *stepper, double wanted);
double stepper_rehearse(struct stepper *stepper, double wanted);

/*
 * For a device with a leeway, whose drives stand still: the time before which it need not tick,
 * and in place of stepper_accept, a point before then.
 */
double stepper_still_until(const struct stepper *stepper, const double *volts);
void stepper_leap(struct stepper *stepper, double seconds, const double *volts);

/* Whether a step of several ticks has run into a change that nobody foresaw. */
bool stepper_overreached(const struct stepper *stepper, double seconds, const double *volts);

#endif
