/*
 * A value that remembers how it came from the node voltages. Each operation notes its slopes on
 * a tape, and the chain rule is applied along that, so a model states each current once and its
 * derivatives are exact.
 */
#ifndef CXA_QUANTITY_H
#define CXA_QUANTITY_H

#include <assert.h>
#include <math.h>
#include <stddef.h>

enum { MOST_STEPS = 1024 };

struct tape;

/* An operation on one or two earlier steps; or, with neither, the voltage of a node. */
struct step {
    struct tape *tape;
    const struct step *a, *b;
    double by_a, by_b;
    int node;
};

struct tape {
    struct step *next;
    struct step steps[MOST_STEPS];
};

struct quantity {
    double value;
    const struct step *step; /* NULL for a constant */
};

/* A function's value and slope at one point. */
struct tangent {
    double value;
    double slope;
};

static inline const struct step *noted(const struct step *a, double by_a, const struct step *b,
                                       double by_b)
{
    struct step *step = a->tape->next++;

    assert(step < &a->tape->steps[MOST_STEPS]);
    step->tape = a->tape;
    step->a = a;
    step->b = b;
    step->by_a = by_a;
    step->by_b = by_b;
    return step;
}

/* f(x), given f's tangent at x. */
static inline struct quantity mapped(struct quantity x, struct tangent f)
{
    return (struct quantity){f.value, x.step != NULL ? noted(x.step, f.slope, NULL, 0.0) : NULL};
}

/* f(a, b), given its value and its slope against each. */
static inline struct quantity combined(double value, struct quantity a, double by_a,
                                       struct quantity b, double by_b)
{
    return a.step != NULL ? (struct quantity){value, noted(a.step, by_a, b.step, by_b)}
                          : mapped(b, (struct tangent){value, by_b});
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
    return combined(a.value + b.value, a, 1.0, b, 1.0);
}

static inline struct quantity difference(struct quantity a, struct quantity b)
{
    return combined(a.value - b.value, a, 1.0, b, -1.0);
}

static inline struct quantity product(struct quantity a, struct quantity b)
{
    return combined(a.value * b.value, a, b.value, b, a.value);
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
    const double faint = 1e-5; /* below it, three terms of the series are exact */
    const double knees = rise < faint ? rise * (1.0 - rise * (0.5 - rise / 3.0)) : log1p(rise);

    return (struct tangent){knee * knees, rise / (1.0 + rise)};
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
    const double share = (x.value - low) * (1.0 / (high - low));

    if (share <= 0.0 || share >= 1.0) {
        return mapped(x, (struct tangent){share <= 0.0 ? 0.0 : 1.0, 0.0});
    }
    return mapped(x, (struct tangent){share * share * (3.0 - 2.0 * share),
                                      6.0 * share * (1.0 - share) / (high - low)});
}

#endif
