/* A board's islands at work: which are awake, where each one's kernel runs, and what wakes them. */
#ifndef CXA_FAST_CREW_H
#define CXA_FAST_CREW_H

#include "src/fast/bank.h"
#include "src/fast/board.h"
#include "src/fast/lookout.h"

/* A voltage in a sleeping island that goes on in a straight line. */
struct coaster {
    double *volts;
    double step_volts;
};

struct crew {
    struct bank bank;
    struct kernel **loose; /* those that are awake and not in the bank */
    int loose_count;
    struct kernel **failed; /* of the bank's, in the present tick */
    struct lookout lookout;
    const struct lead **roused; /* likewise, of the lookout's */
    int64_t restless_tick;      /* the last in which a kernel was loaded or woken */

    struct coaster *coasters;
    int coaster_count;
    double coasting_pace;  /* V in a tick, of the quickest */
    int64_t review_tick;   /* where the block ends */
    int64_t review_runs;   /* of the bank, by when those that are awake are looked at again */
    int64_t sleepers_tick; /* no leap may pass it without a review */

    struct kernel *kernels; /* by island */
    int kernel_count;
    bool supplies_move; /* and with them the corners of the upper diodes */
    bool may_coast;     /* no signal is watched that coasting would leave behind */
};

/* Starts the board's islands. */
void crew_open(struct crew *crew, const struct board *board, int64_t tick);

/* Brings a kernel up to date, if the bank has it, and then its island. */
void crew_unload_one(const struct crew *crew, struct kernel *kernel);

/* Once a kernel has been loaded afresh, or its island has woken or fallen asleep. */
void crew_repost(struct crew *crew, struct kernel *kernel, int64_t tick);

/* Leaves an awake island's next tick to island_step, after which its kernel is loaded afresh. */
void crew_discard(struct crew *crew, struct kernel *kernel, int64_t tick);

/* After a tick: wakes the islands of those among the lookout's pins whose drives have changed. */
void crew_rouse(struct crew *crew, int first, int count, int64_t tick);

/* Takes a tick that an island's kernel could not, or that its quartet could not. */
void crew_step(struct crew *crew, struct kernel *kernel, int64_t tick);

/* How many ticks the islands could leap, were the drives to stand still. */
double crew_leeway(const struct crew *crew, int64_t tick);
void crew_leap(struct crew *crew, int ticks);

/* Brings the islands that are awake up to date. */
void crew_unload(const struct crew *crew);

/* From the tick before to this one. */
static inline void crew_tick(struct crew *crew, int64_t tick)
{
    const struct lookout *lookout = &crew->lookout;
    int failures = 0;

    if (lookout_sees_a_change(lookout)) {
        crew_rouse(crew, lookout->passive_count, lookout->watched_count - lookout->passive_count,
                   tick - 1);
    }
    for (int first = 0; first < crew->bank.count; first += LANES) {
        struct quartet *quartet = &crew->bank.quartets[first / LANES];

        if (!quartet_run(quartet)) {
            for (int lane = 0; lane < LANES && quartet->kernels[lane] != NULL; lane++) {
                bank_write_back(&crew->bank, crew->failed[failures++] = quartet->kernels[lane]);
            }
        }
    }
    crew->bank.runs++;
    for (int i = 0; i < crew->loose_count; i++) {
        if (!kernel_run(crew->loose[i], tick)) {
            crew->failed[failures++] = crew->loose[i];
        }
    }
    for (int i = 0; i < failures; i++) {
        crew_step(crew, crew->failed[i], tick);
    }
    for (int i = 0; i < crew->coaster_count; i++) {
        *crew->coasters[i].volts += crew->coasters[i].step_volts;
    }
}

#endif
