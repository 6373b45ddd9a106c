/*
 * A part of the circuit that meets the rest only at the supplies and at ground. It finds the
 * straight lines that its pins, switches and diodes are on, and has its solver take the steps.
 */
#ifndef CXA_FAST_ISLAND_H
#define CXA_FAST_ISLAND_H

#include "src/fast/dense.h"
#include "src/fast/terminal.h"

/* Who may sleep is settled once a block. */
enum { BLOCK_LEVEL = 6, BLOCK_TICKS = 1 << BLOCK_LEVEL };

/* The most that a sleeper's pins are out: a fifth of what a video input resolves. */
static const double drowsy_volts = 100e-6;

struct island {
    struct dense *dense; /* NULL if its solver is the sparse one */
    struct terminal *terminals;
    struct moment now, next;
    int64_t repeatable_until; /* the last tick for which a kernel may repeat its last step */
    struct equations equations;

    struct solver *solver;
    const struct waveform **waves;
    const char *name; /* of a node in it, for a message */
    bool *enduring;
    bool has_junction;

    bool asleep;
    bool frozen;   /* it does not move at all, and needs no steps */
    int64_t tick;  /* where it stands while it is asleep */
    double *marks; /* its pairs, stores and waves at the last review */
};

/* Once its equations, terminals and waves are there. The drives are those of that moment. */
void island_start(struct island *island, int64_t tick);

/* From the tick before to this one. Ends the program if there is no solution. */
void island_step(struct island *island, int64_t tick);

/* Whether its pins and switches are on the lines that their drives and voltages call for. */
bool island_is_content(const struct island *island);

/* Ends the program if a value of it is not finite. */
void island_check_bounded(const struct island *island, double value);

/*
 * For one that no kernel can leap. The first is for the end of a block in which its drives stood
 * still, and the second brings it up to a tick on the drives that it fell asleep with.
 */
bool island_is_drowsy(struct island *island, int64_t tick);
void island_catch_up(struct island *island, int64_t tick);

#endif
