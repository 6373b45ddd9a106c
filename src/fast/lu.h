/*
 * A sparse matrix that is factored and solved again and again with one pattern. The order of its
 * pivots is chosen once and written out as lists of operations, and chosen again only if a pivot
 * has become too small.
 */
#ifndef CXA_FAST_LU_H
#define CXA_FAST_LU_H

#include "src/fast/equations.h"

struct lu;

/* Rows and columns run from 1 to `order`. */
struct lu *lu_open(int order);

/* Before the first factoring: the number of a place in the matrix. 0 for the ground's. */
int lu_place(struct lu *lu, int row, int column);
int lu_known_place(const struct lu *lu, int row, int column); /* 0 if it has none */
int lu_place_count(const struct lu *lu);

/* `values` are by place. False if the matrix is singular. */
bool lu_factor(struct lu *lu, const double *values);

/* Spoils `right`. Both vectors are in whole lanes. */
void lu_solve(const struct lu *lu, double *restrict right, double *restrict solution);

#endif
