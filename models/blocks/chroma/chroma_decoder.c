#include "models/blocks/chroma/chroma_decoder.h"

#include "models/blocks/device/cadence.h"
#include "models/blocks/device/leeway.h"

static void tune_filters(struct chroma_decoder *decoder)
{
    const struct chroma_figures *figures = decoder->figures;
    const double hz = decoder->subcarrier.centre_hz;
    const double centre_hz = hz * decoder->settings.centring;
    const double tot_q =
        PI * hz * figures->tot_delay_seconds; /* a band-pass delays by q / (pi f) */

    demodulator_tune(&decoder->demodulator, figures->bandwidth_hz * decoder->settings.tuning,
                     decoder->tick_seconds);
    biquad_bandpass(&decoder->take_off, centre_hz, figures->take_off_q, decoder->tick_seconds);
    if (tot_q > 0.0) {
        biquad_bandpass(&decoder->tot, centre_hz, tot_q, decoder->tick_seconds);
    }
}

void chroma_decoder_init(struct chroma_decoder *decoder, const struct chroma_figures *figures,
                         double tick_seconds)
{
    *decoder = (struct chroma_decoder){
        .figures = figures,
        .settings = {.tuning = 1.0, .centring = 1.0},
        .tick_seconds = tick_seconds,
    };
    subcarrier_tune(&decoder->subcarrier, NTSC_SUBCARRIER_HZ, tick_seconds);
    tune_filters(decoder);
    burst_detector_init(&decoder->burst, &figures->burst, tick_seconds);
}

static bool is_killed(const struct chroma_decoder *decoder)
{
    return !decoder->burst.colour && !decoder->settings.killer_off;
}

/* Works the killer, the PAL switch and the hue into one matrix. */
static void choose_axes(struct chroma_decoder *decoder)
{
    const struct chroma_settings *settings = &decoder->settings;
    const twin per_burst = {1.0 / U_PER_B_Y, 1.0 / V_PER_R_Y};

    if (is_killed(decoder)) {
        decoder->per_u = decoder->per_v = (twin){0.0, 0.0};
    } else if (decoder->pal) {
        const twin gain = PAL_BURST * settings->pal_gain * per_burst;

        decoder->per_u = (twin){gain[0], 0.0};
        decoder->per_v = (twin){0.0, gain[1] * decoder->burst.pal_switch};
    } else {
        const struct phasor gain = settings->ntsc_gain;

        decoder->per_u = NTSC_BURST * per_burst * (twin){gain.u, gain.v};
        decoder->per_v = NTSC_BURST * per_burst * (twin){-gain.v, gain.u};
    }
}

void chroma_decoder_set(struct chroma_decoder *decoder, const struct chroma_settings *settings)
{
    decoder->settings = *settings;
    tune_filters(decoder);
    choose_axes(decoder);
}

void chroma_decoder_retune(struct chroma_decoder *decoder, const struct pull_curve *crystal)
{
    const double hz = pull_curve_centre_hz(crystal);

    if (hz > 0.0 && hz != decoder->subcarrier.centre_hz) {
        subcarrier_tune(&decoder->subcarrier, hz, decoder->tick_seconds);
        tune_filters(decoder);
    }
    decoder->crystal = *crystal;
    decoder->ticks_to_pull = 0;
    decoder->pulled_ticks = 0.0;
    decoder->meter = (struct burst_meter){0};
}

void chroma_decoder_select(struct chroma_decoder *decoder, const struct pull_curve *crystal,
                           bool pal)
{
    chroma_decoder_retune(decoder, crystal);
    decoder->pal = pal;
    burst_detector_restart(&decoder->burst);
    choose_axes(decoder);
}

/* In units of the standard burst. */
static struct phasor demodulate(struct chroma_decoder *decoder,
                                const struct chroma_figures *figures,
                                const struct chroma_inputs *in)
{
    const double gain = decoder->burst.acc_gain * (2.0 / figures->burst_volts);
    double chroma = bandpass_step(&decoder->take_off, in->volts) * gain;

    if (SELDOM(pull_is_due(&decoder->ticks_to_pull))) {
        const double control = loop_pin_control(&figures->apc_pin, in->apc_volts);

        decoder->pulled_ticks += PULL_TICKS;
        subcarrier_pull(&decoder->subcarrier, pull_curve_hz(&decoder->crystal, control));
    }
    if (decoder->settings.tot) {
        chroma = bandpass_step(&decoder->tot, chroma);
    }
    return demodulator_step(&decoder->demodulator, chroma, subcarrier_step(&decoder->subcarrier));
}

OUT_OF_THE_TICK static void meter_burst(struct chroma_decoder *decoder)
{
    const struct subcarrier *carrier = &decoder->subcarrier;
    const double seconds = (decoder->pulled_ticks - decoder->ticks_to_pull) * decoder->tick_seconds;
    const struct phasor lead =
        phasor_times((struct phasor){carrier->phase[1], carrier->phase[0]},
                     phasor_polar(1.0, -2.0 * PI * carrier->centre_hz * seconds));

    burst_meter_see(&decoder->meter, &decoder->burst, lead, seconds);
}

struct colour_difference chroma_decoder_tick(struct chroma_decoder *decoder,
                                             const struct chroma_figures *figures,
                                             const struct chroma_inputs *in, struct drive *apc)
{
    const struct phasor uv = demodulate(decoder, figures, in);

    if (SELDOM(in->line_began)) {
        decoder->burst.pal_switch = -decoder->burst.pal_switch;
        choose_axes(decoder);
    }
    if (SELDOM(in->burst_gate)) {
        /* The burst belongs on -u. If it leads the oscillator it shows on -v, and speeds it up. */
        const double pump_amps = figures->apc_amps * in->bias * limited(-uv.v, -1.0, 1.0);

        apc->amps = loop_pin_amps(&figures->apc_pin, in->apc_volts, pump_amps);
        burst_detector_sample(&decoder->burst, uv);
        decoder->was_gated = true;
    } else if (SELDOM(decoder->was_gated)) {
        apc->amps = 0.0;
        if (!decoder->burst.colour) {
            meter_burst(decoder);
        }
        burst_detector_judge(&decoder->burst, decoder->pal);
        choose_axes(decoder);
        decoder->was_gated = false;
    }

    const twin c = decoder->per_u * uv.u + decoder->per_v * uv.v;

    return (struct colour_difference){c[0], c[1]};
}

bool chroma_decoder_is_flat(const struct chroma_decoder *decoder)
{
    const double no_burst = 0.01; /* of a standard one: far under any killer */

    if (!is_killed(decoder)) {
        return demodulator_is_silent(&decoder->demodulator, flat_whites);
    }
    return !decoder->was_gated || demodulator_is_silent(&decoder->demodulator, no_burst);
}

void chroma_decoder_leap(struct chroma_decoder *decoder, int ticks)
{
    if (decoder->was_gated) {
        decoder->burst.gate_ticks += ticks;
    }
    subcarrier_leap(&decoder->subcarrier, ticks);
    decoder->pulled_ticks += ticks - decoder->ticks_to_pull;
    decoder->ticks_to_pull = 0;
}
