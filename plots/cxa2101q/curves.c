/* The CXA2101Q's control curves, detection axes and frequency responses. */
#include "src/plot/curve.h"

#include "testbenches/cxa2101q/stand.h"

#include <stdio.h>

static struct stand booted(struct rig *rig)
{
    struct stand stand = stand_open(rig);

    stand_boot(&stand);
    return stand;
}

static void offsets(struct rig *rig, struct figure *figure)
{
    struct stand stand = booted(rig);

    for (unsigned code = 0; code <= 15; code++) {
        bus_put(stand.bus, "CB-OFFSET1", code);
        bus_put(stand.bus, "CR-OFFSET1", code);
        bus_flush(stand.bus);
        stand_wait_lines(&stand, code == 0 ? 25.0 : 10.0);

        const struct recording line = stand_line(&stand, "y1 cb1 cr1");
        const struct span black = stand_part(&stand, PART_BLACK);
        const double pedestal = trace_mean(line.traces[0], black);

        figure_point(figure, "CB1-IN", code, trace_mean(line.traces[1], black) - pedestal);
        figure_point(figure, "CR1-IN", code, trace_mean(line.traces[2], black) - pedestal);
    }
    figure_style(figure, "CB1-IN", STROKE_LINE, INK_BLUE);
    figure_style(figure, "CR1-IN", STROKE_DOTS, INK_RED);
    figure_limit(figure, "CB-OFFSET1:0", 0);
    figure_limit(figure, "CB-OFFSET1:15", 15);
}

static const char *const axis_fields[] = {"R-Y/R", "R-Y/B", "G-Y/R", "G-Y/B"};

/* The axis that the fields now give, turned and scaled so that the blue one is 1 along U. */
static void draw_axis(struct stand *stand, struct figure *figure, const char *label,
                      const char *signal, const struct axis_reading *blue)
{
    const struct axis_reading axis = stand_axis(stand, signal);
    const double radians = to_radians(axis.degrees - blue->degrees);
    const double ratio = axis.volts / blue->volts;

    figure_point(figure, label, ratio * cos(radians), ratio * sin(radians));
}

static void put_axes(struct stand *stand, const unsigned codes[COUNT_OF(axis_fields)])
{
    for (size_t i = 0; i < COUNT_OF(axis_fields); i++) {
        bus_put(stand->bus, axis_fields[i], codes[i]);
    }
    bus_flush(stand->bus);
}

static void axes(struct rig *rig, struct figure *figure)
{
    static const struct {
        const char *label;
        enum ink ink;
        unsigned codes[COUNT_OF(axis_fields)];
    } presets[] = {{"NTSC, Japan", INK_RED, {0x6, 0xC, 0xA, 0x5}},
                   {"NTSC, America", INK_BLUE, {0x7, 0x2, 0x8, 0xB}},
                   {"PAL and SECAM", INK_GREEN, {0xD, 0xF, 0x8, 0x4}}};
    static const unsigned corners[][COUNT_OF(axis_fields)] = {
        {0, 0, 0, 0}, {0, 15, 0, 15}, {15, 15, 15, 15}, {15, 0, 15, 0}, {0, 0, 0, 0}};
    static const char *const outputs[] = {"rout", "gout", "bout"};
    struct stand stand = booted(rig);
    const struct axis_reading blue = stand_axis(&stand, "bout");

    for (size_t i = 0; i < COUNT_OF(presets); i++) {
        put_axes(&stand, presets[i].codes);
        for (int gun = 0; gun < GUNS; gun++) {
            draw_axis(&stand, figure, presets[i].label, outputs[gun], &blue);
        }
        figure_style(figure, presets[i].label, STROKE_SPOKES, presets[i].ink);
    }
    for (int gun = GUN_RED; gun <= GUN_GREEN; gun++) {
        for (size_t i = 0; i < COUNT_OF(corners); i++) {
            put_axes(&stand, corners[i]);
            draw_axis(&stand, figure, "range of the fields", outputs[gun], &blue);
        }
        figure_point(figure, "range of the fields", NAN, NAN);
    }
    figure_style(figure, "range of the fields", STROKE_DASHED, INK_GREY);
}

/* Green's swing for a white step at every third code, against that at a reference code. */
static void draw_gain(struct stand *stand, struct figure *figure, const char *field,
                      unsigned reference_code)
{
    stand_show_greys(stand, 1.0, 0.0);
    bus_set(stand->bus, field, reference_code);

    const double reference = stand_swing(stand, "gout");

    for (unsigned code = 0; code <= 0x3F; code += 3) {
        bus_set(stand->bus, field, code);
        figure_point(figure, NULL, code, to_db(stand_swing(stand, "gout") / reference));
    }
}

static void picture(struct rig *rig, struct figure *figure)
{
    struct stand stand = booted(rig);

    draw_gain(&stand, figure, "PICTURE", 0x3F);
    figure_limit(figure, "PICTURE:0", 0);
}

static void drive(struct rig *rig, struct figure *figure)
{
    struct stand stand = booted(rig);

    draw_gain(&stand, figure, "G-DRIVE", 0x29);
    figure_limit(figure, "G-DRIVE:0", 0);
    figure_limit(figure, "G-DRIVE:63", 0x3F);
}

/* Green's black, and its volts for one IRE. */
struct scale {
    double black, ire;
};

static struct scale scale_of(struct stand *stand)
{
    stand_show_greys(stand, 1.0, 0.0);

    const double black = stand_level(stand, "gout", PART_BLACK);

    return (struct scale){black, stand_swing(stand, "gout") / 100.0};
}

static void brightness(struct rig *rig, struct figure *figure)
{
    struct stand stand = booted(rig);
    const struct scale scale = scale_of(&stand);

    for (unsigned code = 0; code <= 0x3F; code += 3) {
        bus_set(stand.bus, "BRIGHT", code);
        figure_point(figure, NULL, code,
                     (stand_level(&stand, "gout", PART_BLACK) - scale.black) / scale.ire);
    }
    figure_limit(figure, "BRIGHT:0", 0);
    figure_limit(figure, "BRIGHT:63", 0x3F);
}

static void gamma_family(struct rig *rig, struct figure *figure)
{
    struct stand stand = booted(rig);
    const struct scale scale = scale_of(&stand);

    for (unsigned code = 0; code <= 15; code += 5) {
        char label[FIGURE_LABEL_BYTES];

        (void)snprintf(label, sizeof label, "GAMMA = %u", code);
        bus_set(stand.bus, "GAMMA", code);
        for (int ire = 0; ire <= 100; ire += 5) {
            stand_show_greys(&stand, ire / 100.0, 0.0);
            figure_point(figure, label, ire, stand_swing(&stand, "gout") / scale.ire);
        }
        figure_style(figure, label, STROKE_LINE, INK_NEXT);
    }
    figure_limit_from(figure, "GAMMA:15", 40.0, 40.0);
}

static void beam_limit(struct rig *rig, struct figure *figure)
{
    struct stand stand = booted(rig);
    const struct scale scale = scale_of(&stand);

    bus_set(stand.bus, "ABL-TH", 3);
    for (unsigned mode = 0; mode <= 3; mode++) {
        char labels[2][FIGURE_LABEL_BYTES];

        (void)snprintf(labels[0], sizeof labels[0], "white, ABL-MODE = %u", mode);
        (void)snprintf(labels[1], sizeof labels[1], "black, ABL-MODE = %u", mode);
        bus_set(stand.bus, "ABL-MODE", mode);
        for (int tenths = 12; tenths <= 39; tenths += 3) {
            stand_force(&stand, "xabl", 0.1 * tenths);

            const struct trace green = stand_line(&stand, "gout").traces[0];

            figure_point(figure, labels[0], 0.1 * tenths,
                         (trace_mean(green, stand_part(&stand, PART_FIRST)) - scale.black) /
                             scale.ire);
            figure_point(figure, labels[1], 0.1 * tenths,
                         (trace_mean(green, stand_part(&stand, PART_SECOND)) - scale.black) /
                             scale.ire);
        }
        figure_style(figure, labels[0], STROKE_LINE, (enum ink)(INK_BLUE + mode));
        figure_style(figure, labels[1], STROKE_DASHED, (enum ink)(INK_BLUE + mode));
    }
}

/* Against the gain for a flat step. */
static void draw_response(struct stand *stand, struct figure *figure, const char *label,
                          const char *signal, double highest_hz)
{
    const double lowest_hz = 0.5e6;
    double hz[MOST_TONES];
    double gains[MOST_TONES];

    for (int i = 0; i < MOST_TONES; i++) {
        hz[i] = between(lowest_hz, highest_hz, (double)i / (MOST_TONES - 1));
    }
    stand_show_greys(stand, 0.5, 0.0);

    const double in_volts = stand_swing(stand, "y");
    const double flat = stand_swing(stand, signal) / in_volts;

    stand_response(stand, signal, hz, MOST_TONES, gains);
    for (int i = 0; i < MOST_TONES; i++) {
        figure_point(figure, label, hz[i], to_db(gains[i] / flat));
    }
    figure_style(figure, label, STROKE_LINE, INK_NEXT);
}

static const char *const systems[] = {"NORMAL", "FF", "HD", "FIX-HD"};
static const double widest_hz = 35e6;

static void y_response(struct rig *rig, struct figure *figure)
{
    struct stand stand = booted(rig);

    for (unsigned system = 0; system < COUNT_OF(systems); system++) {
        bus_set(stand.bus, "SYSTEM", system);
        draw_response(&stand, figure, systems[system], "gout", widest_hz);
    }
}

static void sharpness(struct rig *rig, struct figure *figure)
{
    struct stand stand = booted(rig);

    bus_set(stand.bus, "SHARPNESS", 0x3F);
    for (unsigned system = 0; system < 3; system++) {
        for (unsigned code = 0; code <= 3; code += 3) {
            char label[FIGURE_LABEL_BYTES];

            (void)snprintf(label, sizeof label, "%s, SHP-F0 = %u", systems[system], code);
            bus_put(stand.bus, "SYSTEM", system);
            bus_put(stand.bus, "SHP-F0", code);
            bus_flush(stand.bus);
            draw_response(&stand, figure, label, "gout", (system + 1.0) * (code ? 8e6 : 5e6));
            figure_style(figure, label, code ? STROKE_DASHED : STROKE_LINE,
                         (enum ink)(INK_BLUE + system));
        }
    }
}

static void rgb_response(struct rig *rig, struct figure *figure)
{
    struct stand stand = booted(rig);

    stand_force(&stand, "xysym1", 5.0);
    draw_response(&stand, figure, "LG1-IN", "gout", widest_hz);
    stand_force(&stand, "xysym2", 5.0);
    draw_response(&stand, figure, "LG2-IN", "gout", widest_hz);
    figure_style(figure, "LG2-IN", STROKE_DOTS, INK_RED);
    stand_release(&stand, "xysym1");
    stand_release(&stand, "xysym2");
    bus_set(stand.bus, "MAT-OUT", 3);
    draw_response(&stand, figure, "IN2-3, MAT-OUT = 3", "gout", widest_hz);
}

static void selector_response(struct rig *rig, struct figure *figure)
{
    struct stand stand = booted(rig);

    draw_response(&stand, figure, NULL, "sely", widest_hz);
}

#define FREQUENCY                                                                                  \
    {                                                                                              \
        "Frequency", "MHz"                                                                         \
    }
#define FASTEST "clock=108meg"

/* clang-format off */
static const struct curve curves[] = {
    {"offset", "Cb and Cr offset", {"CB-OFFSET1 and CR-OFFSET1"}, {"Clamp level against Y's", "mV"}, .run = offsets, .cost = 1},
    {"axes", "Detection axes", {"U, against the blue axis"}, {"V"}, true, axes, .cost = 1},
    {"picture", "Picture control", {"PICTURE"}, {"Gain", "dB"}, .run = picture, .cost = 1},
    {"brightness", "Brightness control", {"BRIGHT"}, {"Black level", "IRE"}, .run = brightness, .cost = 1},
    {"drive", "Drive control", {"G-DRIVE"}, {"Gain", "dB"}, .run = drive, .cost = 1},
    {"gamma", "Gamma", {"Input", "IRE"}, {"Output", "IRE"}, .run = gamma_family, .cost = 1},
    {"abl", "Average ABL, with ABL-TH = 3", {"ABL-IN", "V"}, {"Output", "IRE"}, .run = beam_limit, .cost = 1},
    {"y-response", "From Y1-IN to G-OUT, by SYSTEM", FREQUENCY, {"Gain", "dB", -20, 2}, .run = y_response, .params = FASTEST, .cost = 2},
    {"sharpness", "From Y1-IN to G-OUT, with SHARPNESS = 63", FREQUENCY, {"Gain", "dB"}, .run = sharpness, .params = FASTEST, .cost = 2},
    {"rgb-response", "From the RGB inputs to G-OUT", FREQUENCY, {"Gain", "dB"}, .run = rgb_response, .params = FASTEST " to_rgb1=1 to_rgb2=1 to_in2=1", .cost = 2},
    {"selector-response", "From IN2-3 to SELY-OUT", FREQUENCY, {"Gain", "dB"}, .run = selector_response, .params = FASTEST " to_in2=1", .cost = 1},
};
/* clang-format on */

const struct curve_set cxa2101q_curves = {"cxa2101q", curves, COUNT_OF(curves)};
