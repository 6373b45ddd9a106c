/* Simulates curves, each variant in a process of its own, and gathers their figures. */
#ifndef CXA_PLOTTER_H
#define CXA_PLOTTER_H

#include "src/bench/table.h"
#include "src/plot/curve.h"

struct plot {
    const struct table *table; /* the chip's, prepared */
    const struct curve *curve;
    struct figure figure;
    char *title;
    char *complaint; /* NULL unless a simulation failed */
};

/* Starts as zeros. */
struct plots {
    struct plot *list;
    size_t count;
};

void plots_add(struct plots *plots, const struct table *table, const struct curve *curve);

/* Tells the user of those that fail. Returns the worst status. */
enum exit_status plots_simulate(struct plots *plots);

void plots_free(struct plots *plots);

#endif
