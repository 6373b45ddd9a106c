/* The sparse solver's matrix: where each element has its place, and its factors for a step. */
#ifndef CXA_FAST_MATRIX_H
#define CXA_FAST_MATRIX_H

#include "src/fast/lu.h"
#include "src/fast/product.h"

/* The places of a conductance between two pairs. */
struct stamp {
    int same[2], crossed[2];
};

struct matrix {
    const struct equations *equations;
    struct product conductances, storage; /* the second is times 2 / the step that was factored */
    struct lu *lu;
    struct stamp *terminals;
    struct stamp (*links)[MOST_LINKS + 1]; /* by tenant */
    double *values;
    double *fixed_values, *stored_values; /* the share of those two, the second for a whole tick */
    double *factored_siemens;
    int factored_level;
    bool factored;
};

void matrix_open(struct matrix *matrix, const struct equations *equations);

/* With the stride's terminals, and the tenants' last slopes. False if it is singular. */
bool matrix_factor(struct matrix *matrix, const struct stride *stride);

/* Whether its factors are for that stride's length and terminals. */
bool matrix_is_factored(const struct matrix *matrix, const struct stride *stride);

#endif
