/*
 * The fast engine's inner loop: on each tick the cores run, and then the islands that are awake.
 * Where no core has anything to do and no island is moving fast, all leap over the ticks between.
 */
#ifndef CXA_FAST_MARCH_H
#define CXA_FAST_MARCH_H

#include "src/fast/board.h"

/* A signal that is written down on every tick. */
struct gauge {
    const double *address; /* NULL if it has to be worked out */
    int node;              /* or, if that is NO_NODE, the current of */
    int element;
    double *column;
};

enum { NO_NODE = -1 };

/* Those with an address come first. A column has room for ENGINE_MOST_POINTS. */
struct gauges {
    struct gauge *list;
    int kept_count, worked_out_count;
    double *seconds;
};

/* Where a run of points ends, if it is not full before. */
struct bounds {
    int64_t last_tick;  /* exactly there, */
    int64_t pause_tick; /* at the first point from there on, */
    const bool *flag;   /* or at the point that raises this. May be NULL */
};

struct march;

/* The board has been divided, and stands at this tick. No two points lie further apart than that.
 */
struct march *march_open(struct board *board, int64_t tick, double most_step_seconds);

/* Fills the gauges' columns from their start, and returns how many points it has made. */
int march_on(struct march *march, struct bounds bounds, const struct gauges *gauges);

int64_t march_tick(const struct march *march);

/* Brings every island and stepper up to the present tick, so that they can be read. */
void march_pause(struct march *march);

static inline double gauge_read(const struct gauge *gauge, const struct board *board)
{
    if (gauge->address != NULL) {
        return *gauge->address;
    }
    return gauge->node != NO_NODE ? board_volts(board, gauge->node)
                                  : board_amps(board, gauge->element);
}

#endif
