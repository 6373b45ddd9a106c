/*
 * Most islands that are awake are an output, or a capacitor between one pin and another. A bank
 * runs the kernels of such islands four at a time, one in each lane. Of a busy pin's drive only the
 * voltage may move there. The rest is its stage.
 */
#ifndef CXA_FAST_BANK_H
#define CXA_FAST_BANK_H

#include "src/fast/drift.h"

/* Two pins, on one terminal or two, and a store. */
enum bank_row { BANK_FED, BANK_OTHER, BANK_STORE, BANK_ROWS };
enum { BANK_PINS = BANK_STORE };

/* Each member is in lanes, so that a lane can be moved as a column of numbers. */
struct quartet_figures {
    lanes amps, by_volts; /* the feed's line */
    lanes siemens, least_amps,
        most_amps; /* what its stage would give without limits, on that line */
    lanes constant[BANK_ROWS], by_store[BANK_ROWS], by_value[BANK_ROWS], by_change[BANK_ROWS];
    lanes least[BANK_PINS], most[BANK_PINS];
    lanes yardstick; /* of the store */
    lanes value, before, store, result[BANK_ROWS];
};

struct quartet {
    struct quartet_figures figures;
    lane_flags stages[LANES];
    const struct drive *drives[LANES];
    double *pins[LANES][BANK_PINS];
    struct kernel *kernels[LANES];
};

struct bank {
    struct quartet *quartets;
    int count;    /* of kernels, which fill the lanes in order */
    int64_t runs; /* so far */
};

void bank_open(struct bank *bank, int most_kernels);

/* False if the kernel, which has been loaded, is not of a shape for it. */
bool bank_join(struct bank *bank, struct kernel *kernel);

/* Whether the stage of one of its kernels' pins has changed since it joined. */
bool bank_is_restaged(const struct bank *bank, const struct kernel *kernel);

/* Brings one of its kernels up to date. */
void bank_write_back(const struct bank *bank, struct kernel *kernel);

/* Without writing it back. */
void bank_leave(struct bank *bank, const struct kernel *kernel);

/* As kernel_outlook and kernel_leap, once all its kernels have run in it. */
struct outlook bank_outlook(const struct bank *bank);
void bank_leap(struct bank *bank, int ticks);

static inline void quartet_keep(struct quartet *quartet, const lanes *amps, const lanes *rows)
{
    struct quartet_figures *own = &quartet->figures;

    own->before = own->value;
    own->value = *amps;
    own->store += rows[BANK_STORE];
#pragma GCC unroll 3
    for (int row = 0; row < BANK_ROWS; row++) {
        own->result[row] = rows[row];
    }
#pragma GCC unroll 4
    for (int lane = 0; lane < LANES; lane++) {
        *quartet->pins[lane][BANK_FED] = rows[BANK_FED][lane];
        *quartet->pins[lane][BANK_OTHER] = rows[BANK_OTHER][lane];
    }
}

_Static_assert(sizeof(struct drive) - offsetof(struct drive, siemens) == LANE_BYTES,
               "a stage is four words");

#define STAGE_BITS(drive) (*(const loose_flags *)&(drive)->siemens)

/* False, and nothing has changed, if any of its four needs more than a kernel. */
static inline bool quartet_run(struct quartet *quartet)
{
    struct quartet_figures *own = &quartet->figures;
    const struct drive *const *drives = quartet->drives;
    const lanes volts = {drives[0]->volts, drives[1]->volts, drives[2]->volts, drives[3]->volts};
    const lanes amps = own->amps + own->by_volts * volts;
    lanes rows[BANK_ROWS];

#pragma GCC unroll 3
    for (int row = 0; row < BANK_ROWS; row++) {
        rows[row] = own->constant[row] + own->by_store[row] * own->store +
                    own->by_value[row] * own->value + own->by_change[row] * (amps - own->value);
    }

    const lanes wanted = own->siemens * (volts - rows[BANK_FED]);
    lane_flags wrong = (wanted < own->least_amps) | (wanted > own->most_amps);

#pragma GCC unroll 4
    for (int lane = 0; lane < LANES; lane++) {
        wrong |= STAGE_BITS(drives[lane]) ^ quartet->stages[lane];
    }
#pragma GCC unroll 2
    for (int row = 0; row < BANK_PINS; row++) {
        wrong |= (rows[row] < own->least[row]) | (rows[row] > own->most[row]);
    }
    if (any_flag(&wrong)) {
        return false;
    }
    quartet_keep(quartet, &amps, rows);
    return true;
}

#endif
