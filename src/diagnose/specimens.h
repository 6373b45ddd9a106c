/* Runs of one circuit, each with a fault or another chip, as a sweep makes and stores them. */
#ifndef CXA_SPECIMENS_H
#define CXA_SPECIMENS_H

#include "src/diagnose/gauges.h"
#include "src/sweep/plan.h"

struct specimen {
    const char *value; /* "cafc:open", or the number of a sample */
    char *folder;      /* within the sweep's; NULL if it has not been run */
    char *message;     /* what the run warned of, or why it failed */
    double *chart;     /* NULL if there is none */
};

struct workshop {
    struct sweep sweep; /* of what all the runs have in common */
    unsigned at_once;
    struct gauges gauges;
    double *first_chart; /* of the run that settled, which read the status many times */
    double seconds;      /* that the sound circuit takes to settle */
    double sound_points; /* the time points of a run, as if of one chip on the fast engine */

    size_t planned, ended; /* for the progress that is shown; nothing is until one is planned */
    size_t simulated;      /* by this call */
    double began, next_word;
};

/*
 * Runs the sound circuit, whose chips give the gauges, and whose length becomes that of every later
 * run. Ends the program if it gives no chart.
 */
void workshop_open(struct workshop *workshop);
void workshop_free(struct workshop *workshop);

/* The sound circuit, at that length. */
struct specimen specimen_of_sound(struct workshop *workshop);

/* Each fills in specimens that have only their value, and simulates those that are not stored. */
void specimens_of_faults(struct workshop *workshop, struct specimen *const *list, size_t count);
void specimens_of_samples(struct workshop *workshop, struct specimen *const *list, size_t count);

void specimen_free(struct specimen *specimen);

#endif
