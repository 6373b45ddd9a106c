/* CXA_VIDEO: the generator, or a host's feed, behind an output stage. */
#include "models/parts/source/video.h"

#include "models/parts/part.h"
#include "models/parts/source/generator.h"
#include "models/parts/source/names.h"

#include <string.h>

enum { FIRST_OUTPUT_PIN = 1, GROUND_PIN = FIRST_OUTPUT_PIN + VIDEO_OUTPUTS };

#define OUTPUT_PIN(output, name, kind, note)                                                       \
    [FIRST_OUTPUT_PIN + (output)] = {name, kind, GROUND_PIN, NO_PIN, note}

static const struct pin pins[] = {
    OUTPUT_PIN(VIDEO_COMPOSITE, "composite", PIN_VIDEO_OUT, "luma, chroma and sync"),
    OUTPUT_PIN(VIDEO_LUMA, "luma", PIN_VIDEO_OUT, "with sync"),
    OUTPUT_PIN(VIDEO_CHROMA, "chroma", PIN_VIDEO_OUT, "with the burst"),
    OUTPUT_PIN(VIDEO_RED, "red", PIN_VIDEO_OUT, "without sync"),
    OUTPUT_PIN(VIDEO_GREEN, "green", PIN_VIDEO_OUT, "with sync if sog is 1"),
    OUTPUT_PIN(VIDEO_BLUE, "blue", PIN_VIDEO_OUT, "without sync"),
    OUTPUT_PIN(VIDEO_PB, "pb", PIN_VIDEO_OUT, "scaled B-Y"),
    OUTPUT_PIN(VIDEO_PR, "pr", PIN_VIDEO_OUT, "scaled R-Y"),
    OUTPUT_PIN(VIDEO_SYNC, "sync", PIN_PULSE_OUT, "composite sync, as logic"),
    OUTPUT_PIN(VIDEO_HSYNC, "hsync", PIN_PULSE_OUT, "line sync, as logic"),
    OUTPUT_PIN(VIDEO_VSYNC, "vsync", PIN_PULSE_OUT, "field sync, as logic"),
    [GROUND_PIN] = {"gnd", PIN_GROUND, GROUND_PIN, NO_PIN, "the return of every output"},
};

enum {
    OUTPUTS,
    STANDARD,
    PATTERN,
    FLAW,
    GAIN,
    OHMS,
    DELAY,
    OFFSET,
    CLOCK,
    LOGIC,
    H_POLARITY,
    V_POLARITY,
    SYNC_ON_GREEN,
    FIGURES
};

#define FIGURE_PARAMETER(figure, name, unit, usual, least, most, ...)                              \
    [FIGURES + (figure)] = {name, usual, (usual) < (least) ? (usual) : (least), most},

static const struct parameter parameters[] = {
    [OUTPUTS] = {"outputs", VIDEO_BIT(VIDEO_COMPOSITE), 0.0, VIDEO_BIT(VIDEO_OUTPUTS) - 1},
    [STANDARD] = {"standard", VIDEO_NTSC, 0.0, VIDEO_STANDARDS - 1},
    [PATTERN] = {"pattern", VIDEO_BARS, 0.0, VIDEO_PATTERNS - 1},
    [FLAW] = {"flaw", VIDEO_CLEAN, 0.0, VIDEO_FLAWS - 1},
    [GAIN] = {"gain", 2.0, -100.0, 100.0},
    [OHMS] = {"ohms", 75.0, 1e-3, 1e9},
    [DELAY] = {"delay", 0.0, -100e-6, 100e-6},
    [OFFSET] = {"offset", 0.0, -100.0, 100.0},
    [CLOCK] = {"clock", 0.0, 0.0, 8.0 * STANDARD_CLOCK_HZ}, /* 0 suits it to the standard */
    [LOGIC] = {"logic", 5.0, 0.0, 100.0},
    [H_POLARITY] = {"hpolarity", -1.0, -1.0, 1.0},
    [V_POLARITY] = {"vpolarity", -1.0, -1.0, 1.0},
    [SYNC_ON_GREEN] = {"sog", 0.0, 0.0, 1.0},
    EACH_VIDEO_FIGURE(FIGURE_PARAMETER)};

#define CONSTANT(value, name, title) {"cxa_" name, value},

static const struct constant constants[] = {
    {"cxa_out_composite", VIDEO_BIT(VIDEO_COMPOSITE)},
    {"cxa_out_luma", VIDEO_BIT(VIDEO_LUMA)},
    {"cxa_out_chroma", VIDEO_BIT(VIDEO_CHROMA)},
    {"cxa_out_rgb", VIDEO_BIT(VIDEO_RED) | VIDEO_BIT(VIDEO_GREEN) | VIDEO_BIT(VIDEO_BLUE)},
    {"cxa_out_pbpr", VIDEO_BIT(VIDEO_PB) | VIDEO_BIT(VIDEO_PR)},
    {"cxa_out_sync", VIDEO_BIT(VIDEO_SYNC)},
    {"cxa_out_hv", VIDEO_BIT(VIDEO_HSYNC) | VIDEO_BIT(VIDEO_VSYNC)},
    {"cxa_and", CSYNC_AND},
    {"cxa_xor", CSYNC_XOR},
    EACH_VIDEO_STANDARD(CONSTANT) EACH_VIDEO_PATTERN(CONSTANT) EACH_VIDEO_FLAW(CONSTANT)};

/* From an output of the generator to its pin's volts. */
struct output_gain {
    double gain, offset_volts;
};

struct video_source {
    struct core core;
    struct video_console *console;
    double tick_seconds;
    double delay_seconds;
    int64_t ticks;
    unsigned revision;  /* of the console, when it was last read */
    double still_until; /* on the generator's time, which the delay puts behind */
    double published;   /* the start of the line whose position the console has */
    struct output_gain gains[VIDEO_OUTPUTS];
    struct generator generator;
};

double video_clock_for(const struct video_raster *raster)
{
    const double fastest_standard_line_hz = 20e3;

    return STANDARD_CLOCK_HZ * (raster->line_hz > fastest_standard_line_hz ? 3.0 : 1.0);
}

static double next_after(double seconds, double known, double period)
{
    return known + (floor((seconds - known) / period) + 1.0) * period;
}

double video_next_line(const struct video_console *console, double seconds)
{
    return next_after(seconds, console->position.line_start, 1.0 / console->signal.raster.line_hz);
}

double video_next_field(const struct video_console *console, double seconds)
{
    return next_after(seconds, console->position.field_start,
                      video_field_seconds(&console->signal.raster));
}

static double clock_hz_for(const double *values)
{
    struct video_signal signal;

    if (values[CLOCK] > 0.0) {
        return STANDARD_CLOCK_HZ * ceil(values[CLOCK] / STANDARD_CLOCK_HZ - 1e-6);
    }
    video_set_standard(&signal, (enum video_standard)values[STANDARD]);
    signal.raster.line_hz = greater(signal.raster.line_hz, values[FIGURES + FIGURE_LINE_HZ]);
    return video_clock_for(&signal.raster);
}

static void publish(struct video_source *source)
{
    const struct raster *raster = &source->generator.raster;

    source->published = raster->line_start;
    source->console->position =
        (struct video_position){raster->line_start + source->delay_seconds,
                                raster->field_start + source->delay_seconds, raster->fields};
}

static void drive_outputs(const struct video_source *source, const struct video_sample *sample,
                          struct drive *drives)
{
    for (unsigned left = source->console->stage.live; left != 0; left &= left - 1) {
        const int output = __builtin_ctz(left);

        drives[FIRST_OUTPUT_PIN + output].volts =
            source->gains[output].gain * sample->outputs[output] +
            source->gains[output].offset_volts;
    }
}

static void emit(struct video_source *source, double seconds, struct drive *drives)
{
    const struct video_console *console = source->console;

    if (console->feed != NULL) {
        struct video_sample sample;

        console->feed->read(console->feed, seconds, &sample);
        if (console->stage.sync_on_green) {
            sample.outputs[VIDEO_GREEN] -= console->signal.sync_volts * sample.outputs[VIDEO_SYNC];
        }
        drive_outputs(source, &sample, drives);
        return;
    }
    source->still_until =
        generator_advance(&source->generator, &console->signal, &console->stage, seconds);
    drive_outputs(source, &source->generator.sample, drives);
    if (source->generator.raster.line_start != source->published && !source->core.rehearsal) {
        publish(source);
    }
}

static struct output_gain gain_of(const struct video_stage *stage, int output)
{
    const bool positive = output == VIDEO_VSYNC ? stage->v_positive : stage->h_positive;

    if (output < VIDEO_SYNC) {
        return (struct output_gain){stage->gain, stage->offset_volts};
    }
    return positive ? (struct output_gain){stage->logic_volts, 0.0}
                    : (struct output_gain){-stage->logic_volts, stage->logic_volts};
}

static void read_console(struct video_source *source, struct drive *drives)
{
    const struct video_stage *stage = &source->console->stage;

    source->revision = source->console->annex.revision;
    source->still_until = -INFINITY;
    for (int output = 0; output < VIDEO_OUTPUTS; output++) {
        source->gains[output] = gain_of(stage, output);
        drives[FIRST_OUTPUT_PIN + output] =
            stage->live & VIDEO_BIT(output) ? drive_resistor(0.0, stage->ohms) : drive_open();
    }
}

static const char *start(struct core *core, const struct setup *setup)
{
    struct video_source *source = (struct video_source *)core;
    struct video_console *console = video_console(setup->annex);
    const double *values = setup->parameters;

    for (int choice = OUTPUTS; choice <= FLAW; choice++) {
        if (values[choice] != floor(values[choice])) {
            return "outputs, standard, pattern and flaw take constants such as cxa_pal";
        }
    }
    console->standard = (enum video_standard)values[STANDARD];
    console->pattern = (enum video_pattern)values[PATTERN];
    console->flaw = (enum video_flaw)values[FLAW];
    console->clock_hz = 1.0 / setup->tick_seconds;
    video_set_standard(&console->signal, console->standard);
    video_add_flaw(&console->signal, console->flaw);
    memcpy(console->figures, &values[FIGURES], sizeof console->figures);

    const char *refusal = video_set_figures(&console->signal, console->figures);

    if (refusal != NULL) {
        return refusal;
    }
    video_set_pattern(&console->signal, console->pattern);
    console->stage = (struct video_stage){
        .live = (unsigned)values[OUTPUTS],
        .gain = values[GAIN],
        .offset_volts = values[OFFSET],
        .ohms = values[OHMS],
        .logic_volts = values[LOGIC],
        .h_positive = values[H_POLARITY] > 0.0,
        .v_positive = values[V_POLARITY] > 0.0,
        .sync_on_green = values[SYNC_ON_GREEN] > 0.0,
    };
    source->console = console;
    source->tick_seconds = setup->tick_seconds;
    source->delay_seconds = values[DELAY];
    generator_start(&source->generator, &console->signal, source->tick_seconds);
    publish(source);
    return NULL;
}

/* Time has not begun, so the raster can start afresh in whatever standard a host has chosen. */
static void rest(struct core *core, const double *volts, struct drive *drives)
{
    struct video_source *source = (struct video_source *)core;

    (void)volts;
    read_console(source, drives);
    generator_start(&source->generator, &source->console->signal, source->tick_seconds);
    publish(source);
    emit(source, -source->delay_seconds, drives);
}

static double time_of(const struct video_source *source)
{
    return (double)source->ticks * source->tick_seconds - source->delay_seconds;
}

INLINES_ITS_BLOCKS static void tick(struct core *core, const double *volts, struct drive *drives)
{
    struct video_source *source = (struct video_source *)core;

    (void)volts;
    source->ticks++;

    const double seconds = time_of(source);

    if (source->revision != source->console->annex.revision) {
        read_console(source, drives);
        generator_retune(&source->generator, &source->console->signal, seconds);
    }
    if (seconds >= source->still_until) {
        emit(source, seconds, drives);
    }
}

static double leeway(const struct core *core, const double *volts)
{
    const struct video_source *source = (const struct video_source *)core;

    (void)volts;
    return source->revision == source->console->annex.revision
               ? source->still_until - time_of(source)
               : 0.0;
}

static void leap(struct core *core, int ticks, const double *volts)
{
    (void)volts;
    ((struct video_source *)core)->ticks += ticks;
}

const struct device cxa_video_device = {
    .name = "cxa_video",
    .title = "video source",
    .role = ROLE_VIDEO_SOURCE,
    .constants = constants,
    .constant_count = COUNT_OF(constants),
    .annex_bytes = sizeof(struct video_console),
    .clock_hz_for = clock_hz_for,
    USUAL_PART(struct video_source),
    LEAPING,
};
