/*
 * The usual tick of a small island, which is the last one again with new currents from a few pins.
 * The pins whose drives stand still are folded into one constant, and every corner that they and
 * the switches have becomes a window on a voltage. Leaving a window sends the tick to island_step.
 */
#ifndef CXA_FAST_KERNEL_H
#define CXA_FAST_KERNEL_H

#include "src/fast/island.h"

enum {
    KERNEL_MOST_GROUPS =
        (DENSE_MOST_STORES + 2 * DENSE_MOST_TERMINALS + DENSE_MOST_SHOWN) / LANES + 1
};

static const double feed_rounding_amps = 1e-10;

/* A busy pin, or a wave. A pin's Norton current is its drive's amps + gain * *term. */
struct feed {
    struct lead *lead;
    const struct drive *drive; /* which is that one's */
    const double *term;
    double gain;
    double siemens;
    double value, before;
    const lanes *column, *change_column;
    int row; /* of its terminal's voltage */
    int input;
};

struct outlet {
    const double *from;
    double *to;
    struct lead *lead;
};

struct row_group {
    lanes constant, least, most;
    lanes stored;    /* 1 in a store's row, and 0 in the others */
    lanes yardstick; /* V for a unit of a store's or a pair's row, and 0 in the others */
};

/* The loops' counts. Those of the usual islands are given as constants, to be unrolled. */
struct kernel_shape {
    int groups, stores, feeds;
    bool waves;
};

enum { AWAKE = 0 };

enum kernel_post { POST_NONE, POST_LOOSE, POST_BANK };

struct kernel {
    int64_t until; /* the last tick that it is good for */
    struct kernel_shape shape;
    int outlet_count;
    bool ahead; /* it has run since its island was last brought up to date */
    size_t rows;
    const double *matrix;
    double *stores, *result;
    struct feed *feeds; /* of pins, and after them those of the waves */
    struct outlet *outlets;
    struct row_group *groups;
    struct island *island;
    double *idle_amps; /* by terminal */

    /* For its crew. */
    enum kernel_post post;
    int seat;
    int64_t seated_at;   /* the bank's runs by then */
    int64_t due_tick;    /* of its next step while it sleeps, or AWAKE */
    int64_t corner_tick; /* which that step must not pass */
    bool coasting;
    lanes *steps; /* of its rows in a tick, as last foreseen */
};

void kernel_open(struct kernel *kernel, struct island *island);

/* From the island's last step, and the drives that its idle pins had in it. */
void kernel_load(struct kernel *kernel);

/* Brings the island up to date. The kernel may run on afterwards. */
void kernel_unload(struct kernel *kernel);

/* As kernel_run, for a shape that is not worth unrolling. */
bool kernel_run_any(struct kernel *kernel, int64_t tick);

/* Adds the waves' share to a trial, and takes their new values if that is kept. */
void kernel_try_waves(const struct kernel *kernel, int64_t tick, lanes *trial);
void kernel_keep_waves(const struct kernel *kernel);

/* Whether it is good for as long as its pins stay on their lines. */
static inline bool kernel_is_plain(const struct kernel *kernel)
{
    return kernel->until == INT64_MAX;
}

static inline double feed_amps(const struct feed *feed)
{
    return feed->drive->amps + feed->gain * *feed->term;
}

/* Whether the line that it was taken to be on gives the drive's true current. */
static inline bool feed_holds(const struct feed *feed, double amps, double volts)
{
    return fabs(drive_current(feed->drive, volts) - (amps - feed->siemens * volts)) <
           feed_rounding_amps;
}

static inline void kernel_publish(struct kernel *kernel)
{
    const struct outlet *outlet = kernel->outlets;

    for (int left = kernel->outlet_count; left > 0; left--, outlet++) {
        *outlet->to = *outlet->from;
    }
    kernel->ahead = true;
}

static inline void kernel_try(const struct kernel *kernel, struct kernel_shape shape, lanes *sums)
{
    const double *column = kernel->matrix;

#pragma GCC unroll 4
    for (int g = 0; g < shape.groups; g++) {
        sums[g] = kernel->groups[g].constant;
    }
    for (int i = 0; i < shape.stores; i++, column += kernel->rows) {
#pragma GCC unroll 4
        for (int g = 0; g < shape.groups; g++) {
            sums[g] += ((const lanes *)column)[g] * kernel->stores[i];
        }
    }
    for (int i = 0; i < shape.feeds; i++) {
        const struct feed *feed = &kernel->feeds[i];
        const double change = feed_amps(feed) - feed->value;

#pragma GCC unroll 4
        for (int g = 0; g < shape.groups; g++) {
            sums[g] += feed->column[g] * feed->value + feed->change_column[g] * change;
        }
    }
}

static inline bool kernel_holds(const struct kernel *kernel, struct kernel_shape shape,
                                const lanes *trial)
{
    lane_flags outside = {0};

#pragma GCC unroll 4
    for (int g = 0; g < shape.groups; g++) {
        outside |= (trial[g] < kernel->groups[g].least) | (trial[g] > kernel->groups[g].most);
    }
    for (int i = 0; i < shape.feeds; i++) {
        const struct feed *feed = &kernel->feeds[i];

        if (!feed_holds(feed, feed_amps(feed), ((const double *)trial)[feed->row])) {
            return false;
        }
    }
    return !any_flag(&outside);
}

static inline bool kernel_run_shape(struct kernel *kernel, struct kernel_shape shape, int64_t tick)
{
    const struct row_group *groups = kernel->groups;
    struct feed *feeds = kernel->feeds;
    lanes *result = (lanes *)kernel->result;
    lanes *stores = (lanes *)kernel->stores;
    lanes trial[KERNEL_MOST_GROUPS];

    kernel_try(kernel, shape, trial);
    if (shape.waves) {
        kernel_try_waves(kernel, tick, trial);
    }
    if (!kernel_holds(kernel, shape, trial)) {
        return false;
    }
    for (int i = 0; i < shape.feeds; i++) {
        const double amps = feed_amps(&feeds[i]);

        feeds[i].before = feeds[i].value;
        feeds[i].value = amps;
    }
#pragma GCC unroll 4
    for (int g = 0; g < shape.groups; g++) {
        result[g] = trial[g];
        if (g == 0 || g * LANES < shape.stores) {
            stores[g] += trial[g] * groups[g].stored;
        }
    }
    if (shape.waves) {
        kernel_keep_waves(kernel);
    }
    kernel_publish(kernel);
    return true;
}

static inline bool kernel_run_groups(struct kernel *kernel, int feeds, int64_t tick)
{
    const int stores = kernel->shape.stores;

    switch (kernel->shape.groups) {
    case 1:
        return kernel_run_shape(kernel, (struct kernel_shape){1, stores, feeds}, tick);
    case 2:
        return kernel_run_shape(kernel, (struct kernel_shape){2, stores, feeds}, tick);
    case 3:
        return kernel_run_shape(kernel, (struct kernel_shape){3, stores, feeds}, tick);
    case 4:
        return kernel_run_shape(kernel, (struct kernel_shape){4, stores, feeds}, tick);
    default:
        return kernel_run_any(kernel, tick);
    }
}

/* False, and nothing has changed, if the tick needs more than a kernel. */
static inline bool kernel_run(struct kernel *kernel, int64_t tick)
{
    if (!kernel_is_plain(kernel)) {
        return tick <= kernel->until && kernel_run_any(kernel, tick);
    }
    return kernel->shape.feeds == 1 ? kernel_run_groups(kernel, 1, tick)
                                    : kernel_run_groups(kernel, kernel->shape.feeds, tick);
}

#endif
