/*
 * A chroma decoder that finds its own standard, with the pins by which it works with an outside
 * SECAM decoder and an outside 1H delay line:
 *
 *   search -> crystal and system -> decoder -> -(B-Y) and -(R-Y) pins -> delay line -> return pins
 *      +--> SECAM port, which opens those outputs once the outside decoder has answered
 */
#ifndef CXA_MULTISTANDARD_H
#define CXA_MULTISTANDARD_H

#include "models/blocks/chroma/chroma_decoder.h"
#include "models/blocks/chroma/colour_search.h"
#include "models/blocks/chroma/secam_port.h"
#include "models/blocks/device/findings.h"
#include "models/blocks/sync/video_timing.h"

enum { MOST_CRYSTALS = 3 };

/* A pair of inverted colour-difference pins. */
struct colour_pins {
    int b_y, r_y;
    double pedestal_volts;
    double white_volts; /* for a colour difference of one white */
};

struct multistandard_figures {
    struct chroma_figures decoder;
    int crystal_count;
    int crystal_pins[MOST_CRYSTALS];
    int apc_pin, secam_pin, supply_pin;
    struct colour_pins out;
};

struct crystals {
    struct pull_curve curves[MOST_CRYSTALS];
};

struct multistandard {
    const struct multistandard_figures *figures;
    struct crystals crystals;
    struct colour_search search;
    struct chroma_decoder decoder; /* its settings are the chip's to give */
    enum colour_system system;     /* the one found, or being tried */
    struct secam_port secam_port;
    struct burst_meter meters[MOST_CRYSTALS]; /* as each crystal's last try left it */
    int failed_tries;                         /* in a row, as far as a round of the search */
    double pedestal_volts;                    /* of the outputs, which a sample moves */
    bool carrier_always_out;                  /* on the SECAM port */
    bool carrier_omitted; /* from every pin, which spares a simulator its finest steps */
};

/* centre_ohms is a sample's reactance. networks is by pin, as a device's setup has it. */
void crystals_solve(struct crystals *crystals, const struct multistandard_figures *figures,
                    double centre_ohms, const struct network *const *networks);

void multistandard_init(struct multistandard *colour, const struct multistandard_figures *figures,
                        const struct crystals *crystals, double tick_seconds);
void multistandard_retune(struct multistandard *colour, const struct crystals *crystals);
void multistandard_search_in(struct multistandard *colour, const struct colour_loop *loop,
                             struct colour_standard forced);
void multistandard_rest(const struct multistandard_figures *figures, struct drive *drives);

/*
 * The input is the pin's voltage less its bias. Returns what it sends to the delay line.
 * `figures` are its own; given here, they become constants of the tick.
 */
struct colour_difference multistandard_tick(struct multistandard *colour,
                                            const struct multistandard_figures *figures,
                                            double input_volts, const struct video_timing *timing,
                                            const double *volts, struct drive *drives);

/* Once a line. Returns whether the search has moved on, so that the crystal may have changed. */
bool multistandard_line(struct multistandard *colour);

bool multistandard_identified(const struct multistandard *colour);

/* For a chip in line lock: says why there is no colour, if there is none. */
void multistandard_examine(const struct multistandard *colour, int input_pin,
                           const struct examination *exam);

/* Needs a frame: whether what goes to the delay line comes back. */
void colour_return_examine(const struct colour_pins *out, const struct colour_pins *in,
                           const struct examination *exam);

/* The oscillator as the pins get it, from -1 to +1. */
static inline double multistandard_carrier(const struct multistandard *colour)
{
    return colour->carrier_omitted ? 0.0 : chroma_decoder_carrier(&colour->decoder);
}

/* The same pins on a sample's pedestal. */
static inline struct colour_pins colour_pins_at(const struct colour_pins *pins,
                                                double pedestal_volts)
{
    return (struct colour_pins){pins->b_y, pins->r_y, pedestal_volts, pins->white_volts};
}

/* The pins where the delay line returns, each clamped on its coupling capacitor. */
void colour_return_clamp(const struct colour_pins *pins, bool gate, struct drive *drives);

static inline double colour_return_level(const struct colour_pins *pins, double pin_volts)
{
    const double most = 1.8; /* assumed: the stage takes twice the B-Y of 100 % bars */
    return limited((pin_volts - pins->pedestal_volts) * (1.0 / pins->white_volts), -most, most);
}

static inline struct colour_difference colour_return_read(const struct colour_pins *pins,
                                                          const double *volts)
{
    return (struct colour_difference){colour_return_level(pins, volts[pins->b_y]),
                                      colour_return_level(pins, volts[pins->r_y])};
}

#endif
