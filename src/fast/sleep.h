/*
 * An island whose drives stand still, and whose voltages hardly move or go slowly in straight
 * lines, falls asleep. It then takes one exact step now and then, and another when it is woken.
 */
#ifndef CXA_FAST_SLEEP_H
#define CXA_FAST_SLEEP_H

#include "src/fast/crew.h"

/* At the end of each block: who is to sleep through the next. */
void crew_review(struct crew *crew, int64_t tick);

void crew_wake(struct crew *crew, struct kernel *kernel, int64_t tick);

/* Brings every island up to date, awake or not. */
void crew_catch_up(const struct crew *crew, int64_t tick);

/* Says whether no signal is watched that coasting would leave behind. */
void crew_let_coast(struct crew *crew, bool may_coast, int64_t tick);

#endif
