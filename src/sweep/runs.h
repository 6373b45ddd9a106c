/* The runs of a sweep. Each has a folder of its own, where job.json says how it ended. */
#ifndef CXA_RUNS_H
#define CXA_RUNS_H

#include "src/sweep/plan.h"

#include <stdio.h>

enum run_state { RUN_MISSING, RUN_FAILED, RUN_DONE };

struct run_record {
    enum run_state state;
    bool has_results; /* a run that found a fault in the circuit fails, yet has them */
    char *path;       /* of its folder */
    char *message;
};

const char *run_state_name(enum run_state state);

/* The best that is in the sweep's folder or in these others. */
struct run_record run_record_find(const struct sweep *sweep, const struct sweep_point *point,
                                  const struct words *other_folders);
void run_record_free(struct run_record *record);

/* Indices of runs. The caller frees the list. */
struct run_list {
    size_t *indices;
    size_t count;
};

/* Of those from `first` up to `end`, the ones that are not done; or all of them if `fresh`. */
struct run_list runs_pending(const struct sweep *sweep, size_t first, size_t end, bool fresh);

/* Returns the worst status. */
enum exit_status runs_simulate(const struct sweep *sweep, struct run_list list, unsigned at_once);

#endif
