/* A sparse matrix times a vector, which is most of the sparse solver's work. */
#ifndef CXA_FAST_PRODUCT_H
#define CXA_FAST_PRODUCT_H

#include "src/fast/equations.h"
#include "src/fast/lanes.h"

/* One after another, so `sum` may be `by`. */
static inline void entries_apply(const struct entries *entries, const double *by, double *sum)
{
    const struct entry *end = entries->list + entries->count;

#pragma GCC unroll 8
    for (const struct entry *entry = entries->list; entry < end; entry++) {
        sum[entry->row] += entry->value * by[entry->column];
    }
}

/* Its vectors are in whole lanes, and begin with the ground's 0. */
struct product {
    lanes *diagonal;
    size_t groups;
    struct entries others;
};

/* Empty, for rows and columns from 1 to `order`, with room for so many entries. */
struct product product_open(int order, int most_entries);

void product_clear(struct product *product);
void product_enter(struct product *product, int row, int column, double value);
void product_scale(const struct product *product, double ratio);

static inline void product_add(const struct product *product, const double *by, double *sum)
{
    const lanes *diagonal = product->diagonal;
    const size_t groups = product->groups;

#pragma GCC unroll 4
    for (size_t g = 0; g < groups; g++) {
        ((lanes *)sum)[g] += diagonal[g] * ((const lanes *)by)[g];
    }
    entries_apply(&product->others, by, sum);
}

static inline void product_make(const struct product *product, const double *by, double *result)
{
    const lanes *diagonal = product->diagonal;
    const size_t groups = product->groups;

#pragma GCC unroll 4
    for (size_t g = 0; g < groups; g++) {
        ((lanes *)result)[g] = diagonal[g] * ((const lanes *)by)[g];
    }
    entries_apply(&product->others, by, result);
}

#endif
