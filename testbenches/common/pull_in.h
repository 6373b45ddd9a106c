/* The search for the edges of a loop's pull-in range, for items under the `covers` rule. */
#ifndef CXA_PULL_IN_H
#define CXA_PULL_IN_H

#include <stdbool.h>

/* Make it the first member of a struct that holds what a trial needs. */
struct pull_in {
    /* Brings the loop to rest at its centre, and tries a signal that is so far off. */
    bool (*locks)(struct pull_in *pull_in, double offset_hz);
    double needed_hz; /* tried first, on each side */
    double beyond_hz; /* the search stops short of this */
    double resolution_hz;
};

/* The furthest offset at which it locked, on the side of the given sign; 0 if it never did. */
double pull_in_edge(struct pull_in *pull_in, double sign);

/* The distance to the nearer of both edges. */
double pull_in_nearer_edge(struct pull_in *pull_in);

#endif
