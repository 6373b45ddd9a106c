/* A sparse matrix times a vector, which is most of the sparse solver's work. */
#ifndef CXA_FAST_PRODUCT_H
#define CXA_FAST_PRODUCT_H

#include "src/fast/lanes.h"

/* An entry whose row and column are read as one word, since loads are what limits these loops. */
struct term {
    uint64_t place;
    double value;
};

enum { TERM_ROW_SHIFT = 32 };

static inline struct term term_at(int row, int column, double value)
{
    return (struct term){(uint64_t)row << TERM_ROW_SHIFT | (uint32_t)column, value};
}

/* One after another, so `sum` may be `by`. */
static inline void terms_add(const struct term *terms, int count, const double *by, double *sum)
{
#pragma GCC unroll 4
    for (const struct term *term = terms; term < terms + count; term++) {
        const uint64_t place = term->place;

        sum[place >> TERM_ROW_SHIFT] += term->value * by[(uint32_t)place];
    }
}

/* Its vectors are in whole lanes, and begin with the ground's 0. */
struct product {
    lanes *diagonal;
    size_t groups;
    struct term *others;
    int other_count;
};

/* Empty, for rows and columns from 1 to `order`, with room for so many entries. */
struct product product_open(int order, int most_entries);

void product_clear(struct product *product);
void product_enter(struct product *product, int row, int column, double value);
void product_scale(const struct product *product, double ratio);

static inline void product_add(const struct product *product, const double *by, double *sum)
{
    for (size_t g = 0; g < product->groups; g++) {
        ((lanes *)sum)[g] += product->diagonal[g] * ((const lanes *)by)[g];
    }
    terms_add(product->others, product->other_count, by, sum);
}

static inline void product_make(const struct product *product, const double *by, double *result)
{
    for (size_t g = 0; g < product->groups; g++) {
        ((lanes *)result)[g] = product->diagonal[g] * ((const lanes *)by)[g];
    }
    terms_add(product->others, product->other_count, by, result);
}

#endif
