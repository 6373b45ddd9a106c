/* Watches the drives of the pins that no running kernel reads, so that a change is seen at once. */
#ifndef CXA_FAST_LOOKOUT_H
#define CXA_FAST_LOOKOUT_H

#include "src/fast/kernel.h"

/* A pin of a small island, and the drive that it had when it was last looked at. */
struct watch {
    struct drive was;
    const struct drive *drive;
    struct lead *lead; /* whose `seat` is this one's place in the list */
    struct kernel *kernel;
};

/* First the pins that are looked at once a block, then those on every tick, then the ignored. */
struct lookout {
    struct watch *watches;
    int passive_count, watched_count, count;
    bool currents; /* one of those on every tick may have had a current source */
};

/* Of every pin of these kernels. */
void lookout_open(struct lookout *lookout, struct kernel *kernels, int kernel_count);

/* On every tick from now on, for a change from its present drive. */
void lookout_watch(struct lookout *lookout, const struct lead *lead);

void lookout_ignore(struct lookout *lookout, const struct lead *lead);

/* Now and then, to find out whether the quicker look will do again. */
void lookout_review(struct lookout *lookout);

/* A drive is compared bit for bit, as a group of lanes and a word. */
typedef int64_t drive_word __attribute__((may_alias));

_Static_assert(offsetof(struct drive, amps) == LANE_BYTES &&
                   sizeof(struct drive) == LANE_BYTES + sizeof(double),
               "a drive is five words");

/* Without `currents`, all of them are known to have had none. */
static inline bool any_differs(const struct watch *watches, int count, bool currents)
{
    lane_flags changes = {0};
    int64_t more = 0;

#pragma GCC unroll 4
    for (const struct watch *watch = watches; watch < watches + count; watch++) {
        changes |= *(const loose_flags *)watch->drive ^ *(const loose_flags *)&watch->was;
        more |= *(const drive_word *)&watch->drive->amps ^
                (currents ? *(const drive_word *)&watch->was.amps : 0);
    }
    return more != 0 || any_flag(&changes);
}

static inline bool any_changed(const struct watch *watches, int count)
{
    return any_differs(watches, count, true);
}

/* Of those that are looked at on every tick. */
static inline bool lookout_sees_a_change(const struct lookout *lookout)
{
    const struct watch *watches = lookout->watches + lookout->passive_count;
    const int count = lookout->watched_count - lookout->passive_count;

    return lookout->currents ? any_changed(watches, count) : any_differs(watches, count, false);
}

#endif
