/* The CXA2101Q's colour path: sub-colour, CTI, hue, colour and the detection axes. */
#ifndef CXA_CXA2101Q_CHROMA_H
#define CXA_CXA2101Q_CHROMA_H

#include "models/blocks/filter/filter.h"
#include "models/blocks/filter/transient.h"
#include "models/blocks/rgb/colour_matrix.h"

struct colour_channel {
    struct transient cti;
    struct biquad amplifier;
};

struct cxa2101q_chroma {
    struct colour_channel b_y, r_y;
    struct colour_matrix matrix; /* with hue and both gains worked in */
};

void cxa2101q_chroma_program(struct cxa2101q_chroma *chroma, const unsigned *fields,
                             const double *drawn, double tuning, double tick_seconds);

/* The colour differences for the matrix, as late as the luminance. */
struct colour_difference cxa2101q_chroma_tick(struct cxa2101q_chroma *chroma,
                                              struct colour_difference in, const double *volts);

bool cxa2101q_chroma_is_flat(const struct cxa2101q_chroma *chroma);
void cxa2101q_chroma_leap(struct cxa2101q_chroma *chroma);

#endif
