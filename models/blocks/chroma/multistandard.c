#include "models/blocks/chroma/multistandard.h"

#include "models/blocks/chroma/colour_findings.h"
#include "models/blocks/device/cadence.h"
#include "models/blocks/device/pin_stages.h"

static const struct oscillator_figures crystal_oscillator = {
    .lowest_hz = 3.2e6,  /* assumed: takes in every colour crystal */
    .highest_hz = 4.8e6, /* assumed: likewise */
    .negative_ohms = CRYSTAL_NEGATIVE_OHMS,
    .pull_ohms = 1500.0, /* assumed: -770 to +590 Hz, to cover both chips' pull-in ranges */
};

void crystals_solve(struct crystals *crystals, const struct multistandard_figures *figures,
                    double centre_ohms, const struct network *const *networks)
{
    struct oscillator_figures oscillator = crystal_oscillator;

    oscillator.centre_ohms += centre_ohms;
    for (int crystal = 0; crystal < figures->crystal_count; crystal++) {
        pull_curve_solve(&crystals->curves[crystal], &oscillator,
                         networks[figures->crystal_pins[crystal]]);
    }
}

void multistandard_init(struct multistandard *colour, const struct multistandard_figures *figures,
                        const struct crystals *crystals, double tick_seconds)
{
    *colour = (struct multistandard){
        .figures = figures, .crystals = *crystals, .pedestal_volts = figures->out.pedestal_volts};
    chroma_decoder_init(&colour->decoder, &figures->decoder, tick_seconds);
    secam_port_init(&colour->secam_port, tick_seconds);
}

static void try_standard(struct multistandard *colour)
{
    const struct colour_standard standard = colour_search_standard(&colour->search);

    colour->system = standard.system;
    chroma_decoder_select(&colour->decoder, &colour->crystals.curves[standard.crystal],
                          standard.system == SYSTEM_PAL);
}

void multistandard_retune(struct multistandard *colour, const struct crystals *crystals)
{
    colour->crystals = *crystals;
    chroma_decoder_retune(&colour->decoder,
                          &crystals->curves[colour_search_standard(&colour->search).crystal]);
}

void multistandard_search_in(struct multistandard *colour, const struct colour_loop *loop,
                             struct colour_standard forced)
{
    if (colour_search_configure(&colour->search, loop, forced, colour->figures->crystal_count)) {
        try_standard(colour);
    }
}

static void rest_outputs(const struct colour_pins *out, struct drive *drives)
{
    drives[out->b_y] = drives[out->r_y] = drive_stage(&video_follower, out->pedestal_volts);
}

void multistandard_rest(const struct multistandard_figures *figures, struct drive *drives)
{
    const struct loop_pin_figures *apc = &figures->decoder.apc_pin;

    drives[figures->apc_pin] = loop_pin_rest(apc);
    drives[figures->secam_pin] = secam_port_rest();
    rest_outputs(&figures->out, drives);
}

/* They are open while the outside decoder has the delay line. */
static void connect_outputs(const struct multistandard *colour, const struct colour_pins *out,
                            struct drive *drives)
{
    if (colour->secam_port.secam) {
        drives[out->b_y] = drives[out->r_y] = drive_open();
    } else if (drives[out->b_y].siemens <= 0.0) {
        rest_outputs(out, drives);
    }
}

static void send(const struct multistandard *colour, const struct multistandard_figures *figures,
                 struct colour_difference c, double picture, const double *volts,
                 struct drive *drives)
{
    const struct colour_pins *out = &figures->out;
    const double supply_volts = volts[figures->supply_pin];
    const double gain = out->white_volts * picture;

    if (!SELDOM(colour->secam_port.secam)) {
        video_output(&drives[out->b_y], colour->pedestal_volts + gain * c.b_y, supply_volts);
        video_output(&drives[out->r_y], colour->pedestal_volts + gain * c.r_y, supply_volts);
    }
}

struct colour_difference multistandard_tick(struct multistandard *colour,
                                            const struct multistandard_figures *figures,
                                            double input_volts, const struct video_timing *timing,
                                            const double *volts, struct drive *drives)
{
    const bool asking = colour->system == SYSTEM_SECAM;
    const struct chroma_inputs in = {
        .volts = input_volts,
        .apc_volts = volts[figures->apc_pin],
        .bias = timing->bias,
        .burst_gate = timing->burst_gate && !asking,
        .line_began = timing->line_began,
    };
    const struct colour_difference c =
        chroma_decoder_tick(&colour->decoder, &figures->decoder, &in, &drives[figures->apc_pin]);

    if (SELDOM(asking || colour->carrier_always_out || colour->secam_port.in_use)) {
        const struct secam_port_inputs handshake = {
            .asking = asking,
            .v_blanking = timing->v_blanking,
            .always_on = colour->carrier_always_out,
            .carrier = multistandard_carrier(colour),
            .pin_volts = volts[figures->secam_pin],
        };

        secam_port_tick(&colour->secam_port, &handshake, &drives[figures->secam_pin]);
        connect_outputs(colour, &figures->out, drives);
    }
    send(colour, figures, c, timing->picture, volts, drives);
    return c;
}

bool multistandard_identified(const struct multistandard *colour)
{
    return colour->system == SYSTEM_SECAM ? colour->secam_port.secam : colour->decoder.burst.colour;
}

bool multistandard_line(struct multistandard *colour)
{
    const int crystal = colour_search_standard(&colour->search).crystal;
    const bool identified = multistandard_identified(colour);
    const bool moved = colour_search_line(&colour->search, identified);

    if (identified) {
        colour->failed_tries = 0;
    } else if (moved) {
        colour->failed_tries += colour->failed_tries < colour->search.loop.count;
        if (colour->system != SYSTEM_SECAM) {
            colour->meters[crystal] = colour->decoder.meter;
        }
        try_standard(colour);
    }
    return moved;
}

static struct tried_crystal tried_crystal_of(const struct multistandard *colour, int crystal)
{
    const struct colour_loop *loop = &colour->search.loop;
    struct tried_crystal tried = {.curve = &colour->crystals.curves[crystal]};

    for (int step = 0; step < loop->count; step++) {
        if (loop->steps[step].crystal == crystal) {
            tried.pin = colour->figures->crystal_pins[crystal];
            tried.for_ntsc = tried.for_ntsc || loop->steps[step].system == SYSTEM_NTSC;
            tried.for_pal = tried.for_pal || loop->steps[step].system == SYSTEM_PAL;
        }
    }
    if (loop->count == 1) {
        tried.meter = &colour->decoder.meter;
    } else if (colour->failed_tries >= loop->count) {
        tried.meter = &colour->meters[crystal];
    }
    return tried;
}

void multistandard_examine(const struct multistandard *colour, int input_pin,
                           const struct examination *exam)
{
    struct tried_crystal crystals[MOST_CRYSTALS];
    int count = 0;

    if (multistandard_identified(colour)) {
        examine_drift(exam, colour->figures->apc_pin);
        return;
    }
    for (int crystal = 0; crystal < colour->figures->crystal_count; crystal++) {
        crystals[count] = tried_crystal_of(colour, crystal);
        count += crystals[count].pin != NO_PIN;
    }
    examine_killer(exam, &colour->decoder, input_pin, colour->figures->apc_pin, crystals, count);
}

static void examine_difference(int out_pin, int in_pin, double pedestal_volts,
                               const struct examination *exam)
{
    const double reach_volts = 1.0; /* a field of the most saturated colour */

    if (examine_return(exam, out_pin, in_pin)) {
        examine_level(exam, in_pin, pedestal_volts - reach_volts, pedestal_volts + reach_volts);
    }
}

void colour_return_examine(const struct colour_pins *out, const struct colour_pins *in,
                           const struct examination *exam)
{
    examine_difference(out->b_y, in->b_y, in->pedestal_volts, exam);
    examine_difference(out->r_y, in->r_y, in->pedestal_volts, exam);
}

void colour_return_clamp(const struct colour_pins *pins, bool gate, struct drive *drives)
{
    drives[pins->b_y] = keyed_clamp_drive(&keyed_clamp, pins->pedestal_volts, gate);
    drives[pins->r_y] = keyed_clamp_drive(&keyed_clamp, pins->pedestal_volts, gate);
}
