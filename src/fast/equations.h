/*
 * One island's modified nodal equations, and the interface of the two solvers that step them.
 * The unknowns are node voltages and branch currents, numbered from 1; 0 is the ground.
 */
#ifndef CXA_FAST_EQUATIONS_H
#define CXA_FAST_EQUATIONS_H

#include "models/continuous/continuous.h"
#include "models/stepper/port.h"

/* A step of level N lasts 2 to the N ticks. */
enum { FINEST_LEVEL = -6, COARSEST_LEVEL = 10, LEVELS = COARSEST_LEVEL - FINEST_LEVEL + 1 };

/* Stands for one unknown less another. */
struct pair {
    int plus, minus;
};

struct entry {
    int row, column;
    double value;
};

/* A sparse matrix. Entries in one place add up. */
struct entries {
    struct entry *list;
    int count;
};

/* What holds energy: a capacitor's voltage, or an inductor's current, whose minus is 0. */
struct store {
    struct pair across;
    double farads; /* 0 for an inductor */
    bool stray;
};

/* A continuous device, whose own equations join the island's. */
struct tenant {
    const struct device *device;
    struct nodal *nodal;
    int unknowns[NODE_SLOTS];
};

enum { CONSTANT_SOURCE = 0 };

/* conductances * z + (inductances + capacitances) * dz/dt = sources * (1, waves) + terminals */
struct equations {
    int unknowns;
    struct entries conductances;
    struct entries inductances;
    struct entries sources; /* column N is the Nth wave, after CONSTANT_SOURCE */
    int wave_count;
    struct store *stores;
    int store_count;
    struct pair *pairs; /* the terminals', then what switches sense, then watched nodes */
    int terminal_count, pair_count;
    struct tenant *tenants;
    int tenant_count;
    double *start; /* by unknown: ngspice's first point */
    bool *rails;   /* by unknown: it is the voltage of a rail */
    double tick_seconds;
};

/* Leaves out what falls in the ground's row. */
void entries_add(struct entries *entries, int row, int column, double value);

/* A current of value * `columns` that leaves rows.plus and enters rows.minus. */
void entries_stamp(struct entries *entries, struct pair rows, struct pair columns, double value);

static inline double pair_value(struct pair pair, const double *unknowns)
{
    return unknowns[pair.plus] - unknowns[pair.minus];
}

/* An inductor's current counts as the voltage that it makes here. Assumed: a video impedance. */
static inline double volts_in_store(const struct store *store)
{
    const double yardstick_ohms = 100.0;

    return store->farads != 0.0 ? 1.0 : yardstick_ohms;
}

/*
 * The inputs at one end of a step; they move in a straight line to the other. A terminal is all
 * that is not linear between two nodes, as the straight line that it is on.
 */
struct moment {
    struct norton *terminals; /* the current into `plus` */
    double *waves;
    double *volts; /* by pair */
};

struct stride {
    int level;
    const struct moment *before;
    struct moment *after; /* the solver fills in its volts */
    const bool *enduring; /* by terminal: its conductance is likely to stay as it is */
};

/* The first member of a solver's own state. */
struct solver {
    /* Works out a step, and leaves no trace until it is accepted. False if it has no solution. */
    bool (*attempt)(struct solver *solver, const struct stride *stride);
    void (*accept)(struct solver *solver);
    /* At the end of the last step. */
    double (*value)(const struct solver *solver, int unknown);
    /* Once a tick: the level, at most 0, that its own accuracy calls for. May be NULL. */
    int (*level)(struct solver *solver);
};

#endif
