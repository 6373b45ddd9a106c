/*
 * The CXA2019AQ's colour path: the decoder with its search, the loop through the outside delay
 * line on pins 21 to 24, and the colour control and pedestals of pins 19 and 20.
 */
#ifndef CXA_CXA2019AQ_CHROMA_H
#define CXA_CXA2019AQ_CHROMA_H

#include "models/blocks/chroma_decoder.h"
#include "models/blocks/colour_search.h"
#include "models/blocks/findings.h"
#include "models/blocks/secam_port.h"
#include "models/cxa2019aq/sync.h"

/* In the order of their pins, and of the codes of X'TAL PIN. */
enum cxa2019aq_crystal { CRYSTAL_NTSC, CRYSTAL_358, CRYSTAL_443, CXA2019AQ_CRYSTALS };

struct cxa2019aq_crystals {
    struct pull_curve curves[CXA2019AQ_CRYSTALS];
};

struct cxa2019aq_chroma {
    struct cxa2019aq_crystals crystals;
    struct colour_search search;
    struct chroma_decoder decoder;
    struct secam_port secam_port;

    bool separate_input;
    bool carrier_always_out;
    bool always_external;
    double colour_gain;
    double u_offset_volts, v_offset_volts;
};

extern const struct oscillator_figures cxa2019aq_crystal_oscillator;

void cxa2019aq_chroma_init(struct cxa2019aq_chroma *chroma,
                           const struct cxa2019aq_crystals *crystals, double tick_seconds);
void cxa2019aq_chroma_program(struct cxa2019aq_chroma *chroma, const uint8_t *registers);
void cxa2019aq_chroma_rest(struct drive *drives);

/* Returns whether the search has moved on, so that the crystal may have changed. */
bool cxa2019aq_chroma_tick(struct cxa2019aq_chroma *chroma, const struct cxa2019aq_timing *timing,
                           const double *volts, struct drive *drives);

/* Without colour, names the crystals that the search needs and that do not run. */
void cxa2019aq_chroma_examine(const struct cxa2019aq_chroma *chroma, struct findings *findings);

static inline bool cxa2019aq_chroma_identified(const struct cxa2019aq_chroma *chroma)
{
    const bool secam_wanted = colour_search_standard(&chroma->search).system == SYSTEM_SECAM;
    return secam_wanted ? chroma->secam_port.secam : chroma->decoder.burst.colour;
}

#endif
