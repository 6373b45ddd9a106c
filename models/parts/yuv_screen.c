/*
 * CXA_YUV_SCREEN: an ideal monitor for a decoder's Y, U and V, scanned by the decoder's own line
 * and field pulses. It is the picture-in-picture processor's view: no tube, and no loops.
 */
#include "models/blocks/clamp.h"
#include "models/blocks/colour.h"
#include "models/blocks/countdown.h"
#include "models/parts/screen.h"

enum { Y = 1, U, V, H_PULSE, V_PULSE, GROUND };
enum { CHANNELS = 3 };
enum { WHITE, U_VOLTS, V_VOLTS, DELAY };

static const struct pin pins[] = {
    [Y] = {"y", PIN_VIDEO_IN, GROUND, NO_PIN},
    [U] = {"u", PIN_VIDEO_IN, GROUND, NO_PIN},
    [V] = {"v", PIN_VIDEO_IN, GROUND, NO_PIN},
    [H_PULSE] = {"line pulse", PIN_LOGIC_IN, GROUND, NO_PIN},
    [V_PULSE] = {"field pulse", PIN_LOGIC_IN, GROUND, NO_PIN},
    [GROUND] = {"gnd", PIN_GROUND, NO_PIN, NO_PIN},
};

/* The usual values suit the CXA2019AQ. */
static const struct parameter parameters[] = {
    [WHITE] = {"white", 1.1, 1e-3, 10.0},     /* V from black */
    [U_VOLTS] = {"u", 1.2, -10.0, 10.0},      /* Vp-p of 75 % bars */
    [V_VOLTS] = {"v", 1.2, -10.0, 10.0},      /* likewise */
    [DELAY] = {"delay", 1.2e-6, -5e-6, 5e-6}, /* s from the line pulse to the video's own 0H */
};

static const struct colour_difference bars_span = {1.33, 1.05}; /* of 75 % bars, in whites */
static const double pulse_volts = 2.5;                          /* half of a 5 V pulse */
static const double pedestal_seconds[2] = {5e-6, 8e-6};         /* assumed: within the line pulse */

/* ITU-R BT.470, with square pixels. */
static const struct format {
    int width, height;
    int first_half_line; /* of the picture, from the field pulse */
    double start_seconds, picture_seconds;
} formats[] = {{640, 480, 41, 9.4e-6, 52.66e-6}, {768, 576, 43, 10.5e-6, 52.0e-6}};

struct monitor {
    struct core core;
    struct screen *screen;
    double tick_seconds, delay_seconds;
    double per_volt[CHANNELS];

    const struct format *format;
    double h_volts, v_volts;
    double since_line, since_field; /* s */
    double line_seconds;
    bool interlaced;
    int row, column;
    struct clamp clamps[CHANNELS];
    double levels[CHANNELS];
};

static void set_format(struct monitor *monitor, const struct format *format)
{
    monitor->format = format;
    monitor->screen->width = format->width;
    monitor->screen->height = format->height;
}

static const char *start(struct core *core, const struct setup *setup)
{
    struct monitor *monitor = (struct monitor *)core;
    const double *values = setup->parameters;

    if (values[U_VOLTS] == 0.0 || values[V_VOLTS] == 0.0) {
        return "u and v must not be 0";
    }
    *monitor = (struct monitor){
        .screen = (struct screen *)setup->annex,
        .tick_seconds = setup->tick_seconds,
        .delay_seconds = values[DELAY],
        .per_volt = {1.0 / values[WHITE], bars_span.b_y / values[U_VOLTS],
                     bars_span.r_y / values[V_VOLTS]},
        .since_field = 1.0, /* long ago: it paints nothing until a field begins */
        .line_seconds = 64e-6,
        .row = -1,
    };
    set_format(monitor, &formats[0]);
    return NULL;
}

static void rest(struct core *core, const double *volts, struct drive *drives)
{
    (void)drives;
    for (int channel = 0; channel < CHANNELS; channel++) {
        ((struct monitor *)core)->clamps[channel].pedestal = volts[Y + channel];
    }
}

/* How long ago within this tick a pulse rose, or a negative time. */
static double rose(const struct monitor *monitor, double *before, double volts)
{
    const bool crossed = *before < pulse_volts && volts >= pulse_volts;
    const double ago = crossed ? (volts - pulse_volts) / (volts - *before) : -1.0;

    *before = volts;
    return ago * monitor->tick_seconds;
}

static void begin_field(struct monitor *monitor, double ago)
{
    const double half_lines = 2.0 * monitor->since_field / monitor->line_seconds;

    if (half_lines < 2 * HALF_LINES_50HZ) {
        set_format(monitor, &formats[2 * half_lines > HALF_LINES_60HZ + HALF_LINES_50HZ]);
        monitor->interlaced = lround(half_lines) % 2 == 1;
    }
    monitor->since_field = ago;
    monitor->screen->fields++;
}

static void begin_line(struct monitor *monitor, double ago)
{
    const double range[] = {50e-6, 80e-6};

    if (monitor->since_line > range[0] && monitor->since_line < range[1]) {
        monitor->line_seconds = monitor->since_line - ago;
    }
    monitor->since_line = ago;
    monitor->column = 0;
    monitor->row = (int)lround(2.0 * monitor->since_field / monitor->line_seconds) -
                   monitor->format->first_half_line;
}

static uint8_t to_byte(double level)
{
    return (uint8_t)(limited(level, 0.0, 1.0) * UINT8_MAX + 0.5);
}

static void paint(struct monitor *monitor, const double *before, double share)
{
    const struct format *format = monitor->format;
    const double *now = monitor->levels;
    const struct rgb rgb = to_rgb((struct luma_chroma){
        between(before[0], now[0], share),
        {between(before[1], now[1], share), between(before[2], now[2], share)}});
    const int last_row = monitor->interlaced ? monitor->row : monitor->row + 1;

    for (int row = monitor->row; row <= last_row && row < format->height; row++) {
        monitor->screen->pixels[row * format->width + monitor->column] =
            (struct pixel){to_byte(rgb.red), to_byte(rgb.green), to_byte(rgb.blue)};
    }
}

static void scan(struct monitor *monitor, const double *volts)
{
    const struct format *format = monitor->format;
    const bool pedestal =
        monitor->since_line > pedestal_seconds[0] && monitor->since_line < pedestal_seconds[1];
    double before[CHANNELS];

    for (int channel = 0; channel < CHANNELS; channel++) {
        before[channel] = monitor->levels[channel];
        monitor->levels[channel] =
            monitor->per_volt[channel] *
            clamp_step(&monitor->clamps[channel], volts[Y + channel], pedestal, 1.0);
    }

    const double late = monitor->since_line - monitor->delay_seconds - format->start_seconds -
                        (monitor->column + 0.5) * format->picture_seconds / format->width;

    if (late >= 0.0 && monitor->row >= 0 && monitor->column < format->width) {
        paint(monitor, before, greater(0.0, 1.0 - late / monitor->tick_seconds));
        monitor->column++;
    }
}

static void tick(struct core *core, const double *volts, struct drive *drives)
{
    struct monitor *monitor = (struct monitor *)core;

    (void)drives;
    if (core->rehearsal || !monitor->screen->annex.hosted) {
        return;
    }

    const double field_began = rose(monitor, &monitor->v_volts, volts[V_PULSE]);
    const double line_began = rose(monitor, &monitor->h_volts, volts[H_PULSE]);

    monitor->since_field += monitor->tick_seconds;
    monitor->since_line += monitor->tick_seconds;
    if (field_began >= 0.0) {
        begin_field(monitor, field_began);
    }
    if (line_began >= 0.0) {
        begin_line(monitor, line_began);
    }
    scan(monitor, volts);
}

const struct device cxa_yuv_screen_device = {
    .name = "cxa_yuv_screen",
    .title = "monitor for Y, U and V, scanned by positive line and field pulses",
    .role = ROLE_SCREEN,
    .pins = pins,
    .pin_count = GROUND,
    .parameters = parameters,
    .parameter_count = COUNT_OF(parameters),
    .clock_hz = STANDARD_CLOCK_HZ,
    .core_bytes = sizeof(struct monitor),
    .annex_bytes = sizeof(struct screen),
    .start = start,
    .rest = rest,
    .tick = tick,
};
