/* Four numbers at a time, by whatever instructions the processor has. */
#ifndef CXA_FAST_LANES_H
#define CXA_FAST_LANES_H

#include "models/blocks/device/numeric.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { LANES = 4, LANE_BYTES = LANES * sizeof(double) };

typedef double lanes __attribute__((vector_size(LANE_BYTES), aligned(LANE_BYTES)));
typedef int64_t lane_flags __attribute__((vector_size(LANE_BYTES)));
typedef int64_t half_flags __attribute__((vector_size(LANE_BYTES / 2)));

/* The bits of any four words in memory. */
typedef int64_t loose_flags __attribute__((vector_size(LANE_BYTES), aligned(8), may_alias));

/*
 * Compiles a function, with all that it calls inlined, both for AVX2 and for any processor. The
 * loader chooses. Neither fuses a multiplication with an addition, so both give the same bits.
 */
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__)
#define USES_LANES __attribute__((flatten, target_clones("avx2", "default")))
#else
#define USES_LANES __attribute__((flatten))
#endif

/* Zeros, aligned as lanes must be. */
void *allocate_lanes(size_t count, size_t size) __attribute__((returns_nonnull));

static inline bool any_flag(const lane_flags *flags)
{
    const half_flags folded = __builtin_shufflevector(*flags, *flags, 0, 1) |
                              __builtin_shufflevector(*flags, *flags, 2, 3);

    return (folded[0] | folded[1]) != 0;
}

/* In each lane, and without the sign. */
static inline void keep_larger_size(lanes *most, const lanes *values)
{
    const lane_flags size = (lane_flags)*values & INT64_MAX;
    const lane_flags larger = (lanes)size > *most;

    *most = (lanes)((size & larger) | ((lane_flags)*most & ~larger));
}

static inline double largest_lane(const lanes *values)
{
    return greater(greater((*values)[0], (*values)[1]), greater((*values)[2], (*values)[3]));
}

#endif
