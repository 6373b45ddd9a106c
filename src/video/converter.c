#include "src/video/converter.h"

enum {
    RGB = VIDEO_BIT(VIDEO_RED) | VIDEO_BIT(VIDEO_GREEN) | VIDEO_BIT(VIDEO_BLUE),
    DIFFERENCES = VIDEO_BIT(VIDEO_PB) | VIDEO_BIT(VIDEO_PR),
    WITH_LUMA = VIDEO_BIT(VIDEO_COMPOSITE) | VIDEO_BIT(VIDEO_LUMA),
};

/* Assumed: keeps the burst from the sync slicer, as the filter before any separator does. */
static const double slicer_hz = 1e6;

/* Assumed: the widest line sync stays under half way, and a broad pulse passes it. */
static const double integrator_lines = 0.25;

static bool has(unsigned set, enum video_output output)
{
    return (set & VIDEO_BIT(output)) != 0;
}

unsigned outputs_in_colour(unsigned carried)
{
    const bool component = (carried & (RGB | DIFFERENCES)) != 0;

    return (carried & (VIDEO_BIT(VIDEO_COMPOSITE) | VIDEO_BIT(VIDEO_CHROMA))) |
           (has(carried, VIDEO_CHROMA) ? VIDEO_BIT(VIDEO_COMPOSITE) : 0) |
           (component ? RGB | DIFFERENCES : 0);
}

unsigned outputs_with_picture(unsigned carried)
{
    return outputs_in_colour(carried) | ((carried & (WITH_LUMA | RGB)) != 0 ? WITH_LUMA | RGB : 0);
}

void converter_start(struct converter *converter, const struct tape *tape, double frame_seconds)
{
    const bool in_picture = tape->sync_volts > 0.0;

    *converter = (struct converter){
        .map = tape->map,
        .carried = channels_carried(&tape->map),
        .sync_carrier = in_picture ? tape->map.outputs[tape->sync_channel] : UNUSED_CHANNEL,
        .slicer_rate = 1.0,
    };
    video_set_standard(&converter->standard, tape->standard);
    converter->sync_volts = in_picture ? tape->sync_volts : converter->standard.sync_volts;
    converter->integrator_rate =
        frame_seconds * converter->standard.raster.line_hz / integrator_lines;
    if (converter->standard.colour.system != COLOUR_NONE) {
        converter->slicer_rate = -expm1(-2.0 * PI * slicer_hz * frame_seconds);
    }
}

/* Steep enough to lose ringing and what is left of a burst, and still an edge that can be timed. */
static double squared_up(double pulse)
{
    return limited(0.5 + 2.0 * (pulse - 0.5), 0.0, 1.0);
}

static void make_sync(struct converter *converter, double *out)
{
    const unsigned carried = converter->carried;
    double sync = greater(out[VIDEO_HSYNC], out[VIDEO_VSYNC]);

    if (has(carried, VIDEO_SYNC) || converter->sync_carrier != UNUSED_CHANNEL) {
        const double pulse = has(carried, VIDEO_SYNC)
                                 ? out[VIDEO_SYNC]
                                 : -out[converter->sync_carrier] / converter->sync_volts;

        converter->sliced +=
            (limited(pulse, -1.0, 2.0) - converter->sliced) * converter->slicer_rate;
        sync = converter->sliced;
    }
    out[VIDEO_SYNC] = squared_up(sync);
    converter->integrated += (out[VIDEO_SYNC] - converter->integrated) * converter->integrator_rate;
    out[VIDEO_HSYNC] = has(carried, VIDEO_HSYNC) ? squared_up(out[VIDEO_HSYNC]) : out[VIDEO_SYNC];
    out[VIDEO_VSYNC] = squared_up(
        has(carried, VIDEO_VSYNC) ? out[VIDEO_VSYNC] : 0.5 + 20.0 * (converter->integrated - 0.5));
}

static void from_rgb_channels(const struct converter *converter, double *out)
{
    const struct rgb *weights = &converter->standard.colour.weights;
    const double green = out[VIDEO_GREEN];
    const bool on_green = converter->sync_carrier == VIDEO_GREEN;

    if (on_green) {
        out[VIDEO_GREEN] = greater(green, 0.0);
    }
    const double luma = weights->red * out[VIDEO_RED] + weights->green * out[VIDEO_GREEN] +
                        weights->blue * out[VIDEO_BLUE];

    if ((converter->carried & DIFFERENCES) == 0) {
        out[VIDEO_PB] = (out[VIDEO_BLUE] - luma) / (2.0 * (1.0 - weights->blue));
        out[VIDEO_PR] = (out[VIDEO_RED] - luma) / (2.0 * (1.0 - weights->red));
    }
    if (!has(converter->carried, VIDEO_LUMA)) {
        out[VIDEO_LUMA] =
            luma + (on_green ? lesser(green, 0.0) : -converter->sync_volts * out[VIDEO_SYNC]);
    }
}

static void from_luma_channel(const struct converter *converter, double *out)
{
    if (!has(converter->carried, VIDEO_LUMA)) {
        out[VIDEO_LUMA] = out[VIDEO_COMPOSITE];
    }
    const struct rgb colour = video_ypbpr(&converter->standard, greater(out[VIDEO_LUMA], 0.0),
                                          out[VIDEO_PB], out[VIDEO_PR]);

    out[VIDEO_RED] = colour.red;
    out[VIDEO_GREEN] = colour.green;
    out[VIDEO_BLUE] = colour.blue;
    if (converter->sync_carrier == UNUSED_CHANNEL) {
        out[VIDEO_LUMA] -= converter->sync_volts * out[VIDEO_SYNC];
    }
}

void converter_step(struct converter *converter, const float *frame, struct video_sample *sample)
{
    double *out = sample->outputs;

    *sample = (struct video_sample){0};
    for (int channel = 0; channel < converter->map.count; channel++) {
        if (converter->map.outputs[channel] != UNUSED_CHANNEL) {
            out[converter->map.outputs[channel]] = frame[channel];
        }
    }
    make_sync(converter, out);
    if (converter->carried & RGB) {
        from_rgb_channels(converter, out);
    } else {
        from_luma_channel(converter, out);
    }
    if (!has(converter->carried, VIDEO_COMPOSITE)) {
        out[VIDEO_COMPOSITE] = out[VIDEO_LUMA] + out[VIDEO_CHROMA];
    }
}
