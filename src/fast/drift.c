#include "src/fast/drift.h"

/* Adds what the stores' columns of a matrix make of these values. */
static inline void add_by_stores(const struct kernel *kernel, int groups, const double *matrix,
                                 const double *values, lanes *sums)
{
    for (int i = 0; i < kernel->shape.stores; i++, matrix += kernel->rows) {
        for (int g = 0; g < groups; g++) {
            sums[g] += ((const lanes *)matrix)[g] * values[i];
        }
    }
}

/* The rows of the next tick. */
static inline void try_held(const struct kernel *kernel, int groups, lanes *rows)
{
    for (int g = 0; g < groups; g++) {
        rows[g] = kernel->groups[g].constant;
    }
    add_by_stores(kernel, groups, kernel->matrix, kernel->stores, rows);
    for (int i = 0; i < kernel->shape.feeds; i++) {
        for (int g = 0; g < groups; g++) {
            rows[g] += kernel->feeds[i].column[g] * kernel->feeds[i].value;
        }
    }
}

static inline double largest_volts(const struct kernel *kernel, int groups, const lanes *rows)
{
    lanes most = {0};

    for (int g = 0; g < groups; g++) {
        const lanes volts = rows[g] * kernel->groups[g].yardstick;

        keep_larger_size(&most, &volts);
    }
    return largest_lane(&most);
}

static inline struct outlook outlook_of(const struct kernel *kernel, int groups)
{
    lanes trial[KERNEL_MOST_GROUPS];
    lanes moves[KERNEL_MOST_GROUPS];
    lanes urgency = {0};

    try_held(kernel, groups, trial);
    for (int g = 0; g < groups; g++) {
        const struct row_group *group = &kernel->groups[g];
        const lanes step = trial[g] - ((const lanes *)kernel->result)[g] * (1.0 - group->stored);
        const lanes upwards = step / (group->most - trial[g] + drowsy_volts);
        const lanes downwards = step / (group->least - trial[g] - drowsy_volts);

        keep_larger(&urgency, &upwards);
        keep_larger(&urgency, &downwards);
        kernel->steps[g] = moves[g] = step;
        for (int i = 0; i < kernel->shape.feeds; i++) {
            const struct feed *feed = &kernel->feeds[i];
            const lanes last = feed->change_column[g] * (feed->value - feed->before);

            keep_larger_size(&moves[g], &last);
        }
    }
    return (struct outlook){largest_volts(kernel, groups, moves), 1.0 / largest_lane(&urgency)};
}

USES_LANES struct outlook kernel_outlook(const struct kernel *kernel)
{
    return kernel->shape.groups == 1 ? outlook_of(kernel, 1)
                                     : outlook_of(kernel, kernel->shape.groups);
}

USES_LANES double kernel_bend(const struct kernel *kernel)
{
    lanes bends[KERNEL_MOST_GROUPS];
    double most = 0.0;

    for (int g = 0; g < kernel->shape.groups; g++) {
        bends[g] = (lanes){0};
    }
    add_by_stores(kernel, kernel->shape.groups, kernel->matrix, (const double *)kernel->steps,
                  bends);
    for (int i = 0; i < kernel->shape.stores; i++) {
        most = greater(most, fabs(bends[i / LANES][i % LANES]) *
                                 kernel->groups[i / LANES].yardstick[i % LANES]);
    }
    return most;
}

/* As sum_ticks, for several stores: each level's matrix has their rates over its length. */
static inline void sum_changes(const struct kernel *kernel, int groups, int ticks, lanes *changes)
{
    const struct dense *dense = kernel->island->dense;
    lanes doubled[KERNEL_MOST_GROUPS];
    lanes added[KERNEL_MOST_GROUPS];

    for (int g = 0; g < groups; g++) {
        doubled[g] = changes[g];
        changes[g] = (lanes){0};
    }
    for (unsigned level = 0, left = (unsigned)ticks; left != 0; level++, left >>= 1U) {
        const double *matrix = transition_matrix(dense->transitions[0], &dense->form, (int)level);

        if (left & 1U) {
            for (int g = 0; g < groups; g++) {
                added[g] = doubled[g];
            }
            add_by_stores(kernel, groups, matrix, (const double *)changes, added);
            for (int g = 0; g < groups; g++) {
                changes[g] += added[g];
            }
        }
        for (int g = 0; g < groups; g++) {
            added[g] = doubled[g];
        }
        add_by_stores(kernel, groups, matrix, (const double *)doubled, added);
        for (int g = 0; g < groups; g++) {
            doubled[g] += added[g];
        }
    }
}

static inline void change_stores(const struct kernel *kernel, int groups, const lanes *changes)
{
    for (int g = 0; g < groups; g++) {
        ((lanes *)kernel->stores)[g] += changes[g] * kernel->groups[g].stored;
    }
}

/* The last tick is taken by itself, since it gives the voltages. */
static inline void leap(struct kernel *kernel, int groups, int ticks)
{
    const int store_groups = groups == 1 ? 1 : (kernel->shape.stores + LANES - 1) / LANES;
    lanes rows[KERNEL_MOST_GROUPS];

    try_held(kernel, store_groups, rows);
    if (kernel->shape.stores == 1) {
        lanes ratio = (lanes){0} + kernel->matrix[0];

        sum_ticks(&ratio, ticks - 1);
        rows[0] *= ratio;
    } else if (kernel->shape.stores > 1) {
        sum_changes(kernel, store_groups, ticks - 1, rows);
    }
    change_stores(kernel, store_groups, rows);
    try_held(kernel, groups, rows);
    change_stores(kernel, groups, rows);
    for (int g = 0; g < groups; g++) {
        ((lanes *)kernel->result)[g] = rows[g];
    }
    for (int i = 0; i < kernel->shape.feeds; i++) {
        kernel->feeds[i].before = kernel->feeds[i].value;
    }
    kernel_publish(kernel);
}

USES_LANES void kernel_leap(struct kernel *kernel, int ticks)
{
    if (kernel->shape.groups == 1) {
        leap(kernel, 1, ticks);
    } else {
        leap(kernel, kernel->shape.groups, ticks);
    }
}
