/*
 * From modulated chroma to colour differences, for the crystal and the system that it is told:
 *
 *   take-off -> ACC -> TOT -> demodulator -> PAL switch or hue -> killer
 *                                 |  burst
 *                                 +--> APC pin -> crystal oscillator
 *                                 +--> ACC, killer, ident
 */
#ifndef CXA_CHROMA_DECODER_H
#define CXA_CHROMA_DECODER_H

#include "models/blocks/chroma/burst_meter.h"
#include "models/blocks/chroma/colour.h"
#include "models/blocks/chroma/demodulator.h"
#include "models/blocks/chroma/subcarrier.h"
#include "models/blocks/device/loop_pin.h"
#include "models/blocks/device/resonator.h"

struct chroma_figures {
    double burst_volts; /* the standard input, peak to peak */
    double take_off_q;
    double tot_delay_seconds; /* 0 for a chip that never turns this TOT on */
    double bandwidth_hz;      /* of the colour differences */
    struct burst_figures burst;
    struct loop_pin_figures apc_pin;
    double apc_amps; /* for a standard burst in quadrature */
};

struct chroma_settings {
    bool tot;
    bool killer_off;
    struct phasor ntsc_gain; /* its angle is the hue */
    double pal_gain;
    double tuning;   /* scales the bandwidth of the colour differences */
    double centring; /* of the take-off and the TOT, over the crystal's frequency */
};

struct chroma_decoder {
    const struct chroma_figures *figures;
    struct chroma_settings settings;
    double tick_seconds;

    struct pull_curve crystal;
    int ticks_to_pull;
    bool pal;
    struct subcarrier subcarrier;
    struct biquad take_off, tot;
    struct demodulator demodulator;
    struct burst_detector burst;
    bool was_gated;
    twin per_u, per_v; /* the B-Y and R-Y that each makes on this line */

    double pulled_ticks; /* from the choice of this crystal to its next pull */
    struct burst_meter meter;
};

/* What the decoder is given on each tick. */
struct chroma_inputs {
    double volts; /* composite or chroma, less the pin's bias */
    double apc_volts;
    double bias; /* the reference current, as a share of the nominal one */
    bool burst_gate;
    bool line_began;
};

void chroma_decoder_init(struct chroma_decoder *decoder, const struct chroma_figures *figures,
                         double tick_seconds);

/* The filters follow the crystal; with one that does not oscillate they stay as they were. */
void chroma_decoder_select(struct chroma_decoder *decoder, const struct pull_curve *crystal,
                           bool pal);
void chroma_decoder_retune(struct chroma_decoder *decoder, const struct pull_curve *crystal);

void chroma_decoder_set(struct chroma_decoder *decoder, const struct chroma_settings *settings);

/*
 * Colour differences in units of white, or zero while the killer acts. Pumps the APC pin.
 * `figures` are the decoder's; given here, they become constants of the tick.
 */
struct colour_difference chroma_decoder_tick(struct chroma_decoder *decoder,
                                             const struct chroma_figures *figures,
                                             const struct chroma_inputs *in, struct drive *apc);

/* Whether it may leap: there is no chroma, or the killer hides it and the burst gate is shut. */
bool chroma_decoder_is_flat(const struct chroma_decoder *decoder);
void chroma_decoder_leap(struct chroma_decoder *decoder, int ticks);

/* The oscillator's output, from -1 to +1. */
static inline double chroma_decoder_carrier(const struct chroma_decoder *decoder)
{
    return decoder->subcarrier.phase[0];
}

#endif
