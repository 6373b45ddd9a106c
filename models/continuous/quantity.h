/*
 * A value that carries its slopes against the node voltages that it came from. Arithmetic
 * applies the chain rule, so a model states each current once and its derivatives are exact.
 */
#ifndef CXA_QUANTITY_H
#define CXA_QUANTITY_H

#include <assert.h>
#include <math.h>
#include <stdint.h>

enum { MOST_TERMS = 7 };

struct quantity {
    double value;
    double slopes[MOST_TERMS];
    uint8_t nodes[MOST_TERMS];
    uint8_t count;
};

/* A function's value and slope at one point. */
struct tangent {
    double value;
    double slope;
};

static inline struct quantity fixed(double value)
{
    return (struct quantity){.value = value};
}

/* f(x), given f's tangent at x. */
static inline struct quantity mapped(struct quantity x, struct tangent f)
{
    x.value = f.value;
    for (int i = 0; i < x.count; i++) {
        x.slopes[i] *= f.slope;
    }
    return x;
}

/* f(a, b), given its value and its slope against each. */
static inline struct quantity combined(double value, const struct quantity *a, double by_a,
                                       const struct quantity *b, double by_b)
{
    struct quantity result = mapped(*a, (struct tangent){value, by_a});

    for (int i = 0; i < b->count; i++) {
        int term = 0;
        while (term < result.count && result.nodes[term] != b->nodes[i]) {
            term++;
        }
        if (term == result.count) {
            assert(term < MOST_TERMS);
            result.nodes[result.count++] = b->nodes[i];
            result.slopes[term] = 0.0;
        }
        result.slopes[term] += by_b * b->slopes[i];
    }
    return result;
}

static inline struct quantity scaled(struct quantity x, double factor)
{
    return mapped(x, (struct tangent){x.value * factor, factor});
}

static inline struct quantity shifted(struct quantity x, double offset)
{
    x.value += offset;
    return x;
}

static inline struct quantity plus(struct quantity a, struct quantity b)
{
    return combined(a.value + b.value, &a, 1.0, &b, 1.0);
}

static inline struct quantity difference(struct quantity a, struct quantity b)
{
    return combined(a.value - b.value, &a, 1.0, &b, -1.0);
}

static inline struct quantity product(struct quantity a, struct quantity b)
{
    return combined(a.value * b.value, &a, b.value, &b, a.value);
}

/* 1 - share. */
static inline struct quantity complement(struct quantity share)
{
    return mapped(share, (struct tangent){1.0 - share.value, -1.0});
}

/* From a at share 0 to b at share 1. */
static inline struct quantity blended(struct quantity a, struct quantity b, struct quantity share)
{
    return plus(a, product(difference(b, a), share));
}

/* The greater of x and 0, with a parabola for a corner within `corner` of 0. */
static inline struct tangent ramp_at(double x, double corner)
{
    if (x <= -corner) {
        return (struct tangent){0.0, 0.0};
    }
    if (x >= corner) {
        return (struct tangent){x, 1.0};
    }
    const double slope = (x + corner) / (2.0 * corner);
    return (struct tangent){slope * slope * corner, slope};
}

/* The same with the tail of a junction, which falls by e for each `knee` below 0. */
static inline struct tangent junction_at(double x, double knee)
{
    const double negligible_knees = 36.0; /* where the tail is lost in a double's rounding */

    if (fabs(x) > negligible_knees * knee) {
        return ramp_at(x, knee);
    }
    const double rise = exp(x / knee);
    return (struct tangent){knee * log1p(rise), rise / (1.0 + rise)};
}

static inline struct quantity ramp(struct quantity x, double corner)
{
    return mapped(x, ramp_at(x.value, corner));
}

/* x kept between two bounds, with rounded corners. */
static inline struct quantity bounded(struct quantity x, double low, double high, double corner)
{
    const struct tangent over = ramp_at(x.value - low, corner);
    const struct tangent beyond = ramp_at(x.value - high, corner);

    return mapped(x, (struct tangent){low + over.value - beyond.value, over.slope - beyond.slope});
}

/* A smooth step: exactly 0 up to `low` and exactly 1 from `high`. */
static inline struct quantity stepped(struct quantity x, double low, double high)
{
    const double share = (x.value - low) / (high - low);

    if (share <= 0.0 || share >= 1.0) {
        return mapped(x, (struct tangent){share <= 0.0 ? 0.0 : 1.0, 0.0});
    }
    return mapped(x, (struct tangent){share * share * (3.0 - 2.0 * share),
                                      6.0 * share * (1.0 - share) / (high - low)});
}

#endif
