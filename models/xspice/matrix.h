/* Places in ngspice's matrix, for a load routine of our own. */
#ifndef CXA_XSPICE_MATRIX_H
#define CXA_XSPICE_MATRIX_H

#include "models/xspice/ngspice.h"

/* The real part; the imaginary one follows it. During set-up only. */
double *matrix_element(CKTcircuit *circuit, int row, int column);

/* Two nodes, and the four elements that a conductance between them touches. */
struct matrix_pair {
    int from, to;
    double *from_from, *from_to, *to_from, *to_to;
};

struct matrix_pair matrix_pair(CKTcircuit *circuit, int from, int to);

/* A current of amps - siemens * (v_from - v_to) flows into `from` and out of `to`. */
static inline void matrix_stamp(const struct matrix_pair *pair, double *rhs, double amps,
                                double siemens)
{
    *pair->from_from += siemens;
    rhs[pair->from] += amps;
    if (pair->to != 0) {
        *pair->from_to -= siemens;
        *pair->to_from -= siemens;
        *pair->to_to += siemens;
        rhs[pair->to] -= amps;
    }
}

#endif
