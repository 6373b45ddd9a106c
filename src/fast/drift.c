#include "src/fast/drift.h"

/* Adds what the stores' columns of a matrix make of these values. */
static inline void add_by_stores(const struct kernel *kernel, int groups, const double *matrix,
                                 const double *values, lanes *sums)
{
    for (int g = 0; g < groups; g++) {
        const double *column = matrix;
        lanes sum = sums[g];

        for (int i = 0; i < kernel->shape.stores; i++, column += kernel->rows) {
            sum += ((const lanes *)column)[g] * values[i];
        }
        sums[g] = sum;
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

/* Of the pairs from `first` on. */
static inline double corner_ticks(const struct kernel *kernel, int first, double beyond_volts)
{
    double ticks = INFINITY;

    for (int pair = first; pair < kernel->island->equations.pair_count; pair++) {
        const int row = kernel->shape.stores + pair;
        const struct row_group *group = &kernel->groups[row / LANES];
        const double step = kernel->steps[row / LANES][row % LANES];
        const double room = step > 0.0 ? group->most[row % LANES] - kernel->result[row]
                                       : kernel->result[row] - group->least[row % LANES];

        if (room + beyond_volts < ticks * fabs(step)) {
            ticks = (room + beyond_volts) / fabs(step);
        }
    }
    return ticks;
}

double kernel_corner_ticks(const struct kernel *kernel)
{
    return corner_ticks(kernel, 0, drowsy_volts);
}

static inline struct outlook outlook_of(const struct kernel *kernel, int groups)
{
    lanes trial[KERNEL_MOST_GROUPS];
    lanes pace = {0};
    lanes jolt = {0};

    try_held(kernel, groups, trial);
    for (int g = 0; g < groups; g++) {
        const struct row_group *group = &kernel->groups[g];
        const lanes step = trial[g] - ((const lanes *)kernel->result)[g] * (1.0 - group->stored);
        const lanes step_volts = step * group->yardstick;

        kernel->steps[g] = step;
        keep_larger_size(&pace, &step_volts);
        for (int i = 0; i < kernel->shape.feeds; i++) {
            const struct feed *feed = &kernel->feeds[i];
            const lanes volts =
                feed->change_column[g] * (feed->value - feed->before) * group->yardstick;

            keep_larger_size(&jolt, &volts);
        }
    }
    return (struct outlook){largest_lane(&pace), largest_lane(&jolt),
                            corner_ticks(kernel, kernel->island->equations.terminal_count, 0.0)};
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

/* Adds the change in a further stretch, of the matrix's length, that by itself makes `alone`. */
static inline void follow_on(const struct kernel *kernel, int groups, const double *matrix,
                             const lanes *alone, lanes *changes)
{
    lanes added[KERNEL_MOST_GROUPS];

    for (int g = 0; g < groups; g++) {
        added[g] = alone[g] + changes[g];
    }
    add_by_stores(kernel, groups, matrix, (const double *)changes, added);
    for (int g = 0; g < groups; g++) {
        changes[g] = added[g];
    }
}

/* As sum_ticks, for several stores: each level's matrix has their rates over its length. */
static inline void sum_changes(const struct kernel *kernel, int groups, int ticks, lanes *changes)
{
    const struct dense *dense = kernel->island->dense;
    lanes doubled[KERNEL_MOST_GROUPS];

    for (int g = 0; g < groups; g++) {
        doubled[g] = changes[g];
        changes[g] = (lanes){0};
    }
    for (unsigned level = 0, left = (unsigned)ticks; left != 0; level++, left >>= 1U) {
        const double *matrix = transition_matrix(dense->transitions[0], &dense->form, (int)level);

        if (left & 1U) {
            follow_on(kernel, groups, matrix, doubled, changes);
        }
        if (left > 1) {
            follow_on(kernel, groups, matrix, doubled, doubled);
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
