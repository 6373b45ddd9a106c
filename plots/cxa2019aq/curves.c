/* The CXA2019AQ's control curves, frequency responses and lock transients. */
#include "src/plot/curve.h"

#include "testbenches/cxa2019aq/jig.h"

#include <stdlib.h>

static const double output_white_volts = 1.1;

/* A control's codes, and the items that bound its two ends. */
struct range {
    const char *field;
    unsigned most, step;
    const char *item_at_0, *item_at_most;
};

static unsigned next_code(const struct range *range, unsigned code)
{
    return code < range->most && code + range->step > range->most ? range->most
                                                                  : code + range->step;
}

static void draw_limits(struct figure *figure, const struct range *range)
{
    if (range->item_at_0 != NULL) {
        figure_limit(figure, range->item_at_0, 0);
    }
    figure_limit(figure, range->item_at_most, range->most);
}

/* Of a level in the picture, against that with the preset. */
static void draw_gain(const struct jig *jig, struct figure *figure, struct range range,
                      const char *signal)
{
    const double reference = jig_level(jig, signal);

    for (unsigned code = 0; code <= range.most; code = next_code(&range, code)) {
        bus_set(jig->bus, range.field, code);
        figure_point(figure, range.field, code, to_db(jig_level(jig, signal) / reference));
    }
}

static void y_drive(struct rig *rig, struct figure *figure)
{
    const struct range range = {"Y DRIVE", 31, 1, "28", "27"};
    const struct jig jig = jig_open_locked(rig, FEED_Y);

    video_flat(jig_signal(&jig), video_grey(1.0));
    draw_gain(&jig, figure, range, "y");
    draw_limits(figure, &range);
}

static void inset_drive(struct rig *rig, struct figure *figure)
{
    const struct range range = {"U2 DRIVE", 31, 1, "25", "24"};
    const struct jig jig = jig_open(rig, FEED_INSET);

    video_flat(jig_signal(&jig), video_grey(0.5));
    draw_gain(&jig, figure, range, "u2");
    draw_gain(&jig, figure, (struct range){"V2 DRIVE", 31, 3}, "v2");
    figure_style(figure, "U2 DRIVE", STROKE_LINE, INK_BLUE);
    figure_style(figure, "V2 DRIVE", STROKE_DOTS, INK_RED);
    draw_limits(figure, &range);
}

static void pedestals(struct rig *rig, struct figure *figure)
{
    const struct range range = {"U PED", 15, 1, "18", "17"};
    const struct jig jig = jig_open_locked(rig, FEED_Y);

    for (unsigned code = 0; code <= range.most; code++) {
        bus_put(jig.bus, "U PED", code);
        bus_set(jig.bus, "V PED", code);

        const struct shot shot = jig_shot(&jig, "u v");

        figure_point(figure, "U PED", code, shot_level(&shot, 0, 0.0, 1.0));
        figure_point(figure, "V PED", code, shot_level(&shot, 1, 0.0, 1.0));
    }
    figure_style(figure, "U PED", STROKE_LINE, INK_BLUE);
    figure_style(figure, "V PED", STROKE_DOTS, INK_RED);
    draw_limits(figure, &range);
}

static struct jig open_in_colour(struct rig *rig)
{
    const struct jig jig = jig_open_locked(rig, FEED_Y_AND_C);

    jig_await_colour(&jig);
    jig_show_axes(&jig);
    return jig;
}

static void draw_colour_gain(struct rig *rig, struct figure *figure, struct range range)
{
    const struct jig jig = open_in_colour(rig);
    const double reference = jig_read_axes(&jig).u_swing;
    const unsigned first = range.item_at_0 != NULL ? 0 : 1; /* COLOR 0 is off the scale */

    for (unsigned code = first; code <= range.most; code = next_code(&range, code)) {
        bus_set(jig.bus, range.field, code);
        figure_point(figure, NULL, code, to_db(jig_read_axes(&jig).u_swing / reference));
    }
    draw_limits(figure, &range);
}

static void colour(struct rig *rig, struct figure *figure)
{
    draw_colour_gain(rig, figure, (struct range){"COLOR", 63, 2, NULL, "39"});
}

static void sub_colour(struct rig *rig, struct figure *figure)
{
    draw_colour_gain(rig, figure, (struct range){"SUB COLOR", 15, 1, "42", "41"});
}

static void hue(struct rig *rig, struct figure *figure)
{
    const struct range range = {"HUE", 63, 3};
    const struct jig jig = open_in_colour(rig);

    figure_limit(figure, "43", bus_get(jig.bus, "HUE"));
    for (unsigned code = 0; code <= range.most; code = next_code(&range, code)) {
        bus_set(jig.bus, "HUE", code);
        figure_point(figure, NULL, code, jig_read_axes(&jig).hue_degrees);
    }
}

/* Chroma beside the subcarrier comes out as a beat, whose size is the whole path's response. */
static void tot(struct rig *rig, struct figure *figure)
{
    const double step_hz = 100e3;
    const int steps = 12;
    const struct jig jig = open_in_colour(rig);

    bus_set(jig.bus, "TOT ON", (unsigned)figure->variant);
    video_flat(jig_signal(&jig), video_vector(0.5, NTSC_BURST, 0.0));
    jig_await_colour(&jig);

    const struct shot centre = jig_shot(&jig, "u");
    const double reference = shot_level(&centre, 0, 0.0, 1.0);

    for (int step = -steps; step <= steps; step++) {
        double volts = reference;

        if (step != 0) {
            jig_signal(&jig)->colour.chroma_offset_hz = step * step_hz;

            const struct shot shot = jig_shot(&jig, "u");

            volts =
                trace_tone(shot.recording.traces[0], shot_span(&shot, 0, 1), step * step_hz).peak;
        }
        figure_point(figure, NULL, NTSC_SUBCARRIER_HZ + step * step_hz, to_db(volts / reference));
    }
}

static void sharpness(struct rig *rig, struct figure *figure)
{
    static const struct {
        unsigned code, low_peak;
        const char *item;
    } settings[] = {{15, 0, "30"}, {7, 0, "29"}, {0, 0, "31"}, {15, 1, NULL}};
    const double step_hz = 250e3;
    const int steps = 32;
    const struct jig jig = jig_open_locked(rig, FEED_Y);

    bus_set(jig.bus, "SHARPNESS", settings[figure->variant].code);
    bus_set(jig.bus, "SHP-F0", settings[figure->variant].low_peak);
    for (int step = 1; step <= steps; step++) {
        figure_point(figure, NULL, step * step_hz, jig_response_db(&jig, step * step_hz));
    }
    if (settings[figure->variant].item != NULL) {
        figure_limit(figure, settings[figure->variant].item, 3e6);
    }
    if (figure->variant == 1) {
        figure_limit(figure, "34", 8e6);
    }
}

/* The points crowd towards the notch. */
static void trap(struct rig *rig, struct figure *figure)
{
    const bool pal = figure->variant == 1;
    const double centre_hz = pal ? PAL_SUBCARRIER_HZ : NTSC_SUBCARRIER_HZ;
    const int steps = 8;
    const struct jig jig = jig_open_locked(rig, FEED_Y);

    bus_set(jig.bus, "X'TAL PIN", pal ? 2 : 0);
    for (int step = -steps; step <= steps; step++) {
        const double hz = centre_hz + 2.5e6 * step * abs(step) / (steps * steps);

        bus_set(jig.bus, "TRAP ON", 0);

        const double open_db = jig_response_db(&jig, hz);

        bus_set(jig.bus, "TRAP ON", 1);
        figure_point(figure, NULL, hz, jig_response_db(&jig, hz) - open_db);
    }
    figure_limit(figure, pal ? "36" : "35", centre_hz);
}

/* A ramp from the picture's darkest level, once the hold capacitor has found that level. */
static void auto_pedestal(struct rig *rig, struct figure *figure)
{
    static const double darkest[] = {0.0, 0.05, 0.1, 0.2};
    const double hold_seconds = 0.16;
    const int steps = 12;
    const double from = darkest[figure->variant];
    const struct jig jig = jig_open_locked(rig, FEED_Y);

    video_flat(jig_signal(&jig), video_grey(from));
    rig_wait(rig, from > 0.0 ? hold_seconds : 0.0);
    for (int step = 0; step <= steps; step++) {
        const double level = between(from, 0.5, (double)step / steps);
        struct video_line *line = video_clear(jig_signal(&jig));

        video_add(line, 0.5, video_grey(from));
        video_add(line, 1.0, video_grey(level));

        const struct shot shot = jig_shot(&jig, "y");

        figure_point(figure, NULL, 100.0 * level,
                     100.0 * shot_level(&shot, 0, 0.5, 1.0) / output_white_volts);
    }
}

/* The mean of a loop's pin over each of the coming lines. */
static void draw_loop_pin(const struct jig *jig, struct figure *figure, const char *pin)
{
    const int lines = 400;
    const double line_seconds = 1.0 / jig_signal(jig)->raster.line_hz;
    const struct recording recording = rig_record(jig->rig, pin, (lines + 1) * line_seconds);

    for (int line = 0; line < lines; line++) {
        const double start = line * line_seconds;
        const struct span span = span_after(recording.span.start, start, start + line_seconds);

        figure_point(figure, NULL, start, trace_mean(recording.traces[0], span));
    }
}

/* Both transients begin with a signal at the upper limit of the pull-in item. */
static void afc_lock(struct rig *rig, struct figure *figure)
{
    const struct jig jig = jig_open(rig, FEED_Y);

    jig_signal(&jig)->raster.line_hz += 400.0;
    draw_loop_pin(&jig, figure, "afc");
}

static void apc_lock(struct rig *rig, struct figure *figure)
{
    const struct jig jig = jig_open_locked(rig, FEED_Y);

    jig_signal(&jig)->colour.subcarrier_hz += 400.0;
    jig_signal(&jig)->burst_off = false;
    bus_set(jig.bus, "CV/YC", 0);
    draw_loop_pin(&jig, figure, "apc");
}

static const struct curve curves[] = {
    {"auto-pedestal",
     "auto pedestal",
     {"Input", "IRE"},
     {"Output", "IRE"},
     .run = auto_pedestal,
     .variants = {{"darkest 0 IRE"}, {"darkest 5 IRE"}, {"darkest 10 IRE"}, {"darkest 20 IRE"}},
     .cost = 6},
    {"color", "colour control", {"COLOR"}, {"Gain", "dB"}, .run = colour, .cost = 6},
    {"sub-color",
     "sub-colour control",
     {"SUB COLOR"},
     {"Gain", "dB"},
     .run = sub_colour,
     .cost = 4},
    {"hue", "hue control", {"HUE"}, {"Turn of the chroma vector", "deg"}, .run = hue, .cost = 5},
    {"tot",
     "chroma response, from pin 32 to pin 19",
     {"Frequency", "MHz"},
     {"Gain", "dB"},
     .run = tot,
     .variants = {{"TOT off"}, {"TOT on"}},
     .cost = 7},
    {"trap",
     "chroma trap",
     {"Frequency", "MHz"},
     {"Gain against the trap off", "dB"},
     .run = trap,
     .variants = {{"3.58 MHz crystal"}, {"4.43 MHz crystal"}},
     .cost = 6},
    {"sharpness",
     "sharpness",
     {"Frequency", "MHz"},
     {"Gain against 100 kHz", "dB"},
     .run = sharpness,
     .variants = {{"SHARPNESS 15"}, {"SHARPNESS 7"}, {"SHARPNESS 0"}, {"15, SHP-F0 1"}},
     .cost = 5},
    {"uv-ped",
     "U and V pedestal control",
     {"Code"},
     {"Picture against pedestal", "mV"},
     .run = pedestals,
     .cost = 1},
    {"y-drive", "Y drive", {"Y DRIVE"}, {"Gain", "dB"}, .run = y_drive, .cost = 2},
    {"uv2-drive", "U2 and V2 drive", {"Code"}, {"Gain", "dB"}, .run = inset_drive, .cost = 2},
    {"afc-lock",
     "line loop locking to +400 Hz (item 3)",
     {"Time", "ms"},
     {"Pin 2", "V"},
     .run = afc_lock,
     .variants = {{"0.22 uF", "c_afc=0.22u"}, {"0.47 uF", "c_afc=0.47u"}, {"1 uF", "c_afc=1u"}},
     .cost = 1},
    {"apc-lock",
     "subcarrier loop locking to +400 Hz (item 45)",
     {"Time", "ms"},
     {"Pin 29", "V"},
     .run = apc_lock,
     .variants = {{"47 nF", "c_apc=47n"}, {"0.1 uF", "c_apc=0.1u"}, {"0.47 uF", "c_apc=0.47u"}},
     .cost = 2},
};

const struct curve_set cxa2019aq_curves = {"cxa2019aq", curves, COUNT_OF(curves)};
