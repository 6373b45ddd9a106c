#include "testbenches/cxa2101q/stand.h"

#include "testbenches/common/instruments.h"

static const double unit_volts = 0.7;

static const struct video_console *console_of(const struct stand *stand)
{
    return read_source(stand->rig, "xvideo");
}

struct video_console *stand_video(struct stand *stand)
{
    return change_source(stand->rig, "xvideo");
}

struct stand stand_open(struct rig *rig)
{
    struct stand stand = {rig, bus_open(rig, NULL), 0.0};
    struct video_raster *raster = &stand_video(&stand)->signal.raster;

    raster->vertical = V_SYNC_OFF;
    raster->top_lines = 0.0;
    raster->bottom_lines = 0.0;
    raster->equalising_lines = 0.0;
    bus_preset(stand.bus, PRESET_MEASURING);
    return stand;
}

void stand_boot(struct stand *stand)
{
    bus_flush(stand->bus);
    stand_wait_lines(stand, 10.0);
}

void stand_use_fields(struct stand *stand)
{
    video_set_standard(&stand_video(stand)->signal, VIDEO_480I);
}

void stand_force(struct stand *stand, const char *meter, double volts)
{
    set_meter(stand->rig, meter, meter_volts(volts));
}

void stand_release(struct stand *stand, const char *meter)
{
    set_meter(stand->rig, meter, meter_amps(0.0));
}

void stand_wait_lines(struct stand *stand, double lines)
{
    rig_wait(stand->rig, lines / console_of(stand)->signal.raster.line_hz);
}

void stand_wait_for_field(struct stand *stand)
{
    const double now = rig_now(stand->rig);

    rig_wait(stand->rig, video_next_field(console_of(stand), now) - now);
}

void stand_show(struct stand *stand, struct channels first, struct channels second)
{
    struct video_signal *signal = &stand_video(stand)->signal;
    struct video_line *line = video_clear(signal);

    video_add(line, 1.0 / PARTS, video_grey(0.0));
    video_add(line, 2.0 / PARTS, video_ypbpr(signal, first.y, first.cb, first.cr));
    video_add(line, 1.0, video_ypbpr(signal, second.y, second.cb, second.cr));
}

void stand_show_greys(struct stand *stand, double first, double second)
{
    stand_show(stand, (struct channels){.y = first}, (struct channels){.y = second});
}

struct recording stand_line(struct stand *stand, const char *signals)
{
    const double lead_seconds = 2e-6; /* so that the edges at 0H are in the recording */
    const struct video_console *video = console_of(stand);
    const double now = rig_now(stand->rig);

    stand->line_start = video_next_line(video, now + 2.0 * lead_seconds);
    rig_wait(stand->rig, stand->line_start - lead_seconds - now);
    return rig_record(stand->rig, signals, 1.0 / video->signal.raster.line_hz + lead_seconds);
}

struct span stand_span(const struct stand *stand, double from, double to)
{
    const struct video_raster *raster = &console_of(stand)->signal.raster;

    return span_after(stand->line_start, video_seconds_at(raster, from),
                      video_seconds_at(raster, to));
}

struct span stand_part(const struct stand *stand, enum part part)
{
    return stand_span(stand, (part + 0.3) / PARTS, (part + 0.7) / PARTS);
}

static struct rgb means(const struct recording *line, struct span span)
{
    return (struct rgb){trace_mean(line->traces[0], span), trace_mean(line->traces[1], span),
                        trace_mean(line->traces[2], span)};
}

struct rgb stand_levels(struct stand *stand, const char *signals, enum part part)
{
    const struct recording line = stand_line(stand, signals);

    return means(&line, stand_part(stand, part));
}

double stand_level(struct stand *stand, const char *signal, enum part part)
{
    const struct trace trace = stand_line(stand, signal).traces[0];

    return trace_mean(trace, stand_part(stand, part));
}

struct rgb stand_swings(struct stand *stand, const char *signals)
{
    const struct recording line = stand_line(stand, signals);

    return rgb_sum(means(&line, stand_part(stand, PART_FIRST)),
                   rgb_scaled(means(&line, stand_part(stand, PART_BLACK)), -1.0));
}

static double above_black(const struct stand *stand, struct trace trace, enum part part)
{
    return trace_mean(trace, stand_part(stand, part)) -
           trace_mean(trace, stand_part(stand, PART_BLACK));
}

double stand_swing(struct stand *stand, const char *signal)
{
    const struct trace trace = stand_line(stand, signal).traces[0];

    return above_black(stand, trace, PART_FIRST);
}

/* Item 11's 572 and 406 mV from peak to peak; a quarter of each keeps every output in range. */
struct axis_reading stand_axis(struct stand *stand, const char *signal)
{
    stand_show(stand, (struct channels){.cb = 0.25 * 0.572 / unit_volts},
               (struct channels){.cr = 0.25 * 0.406 / unit_volts});

    const struct trace trace = stand_line(stand, signal).traces[0];
    const double u = above_black(stand, trace, PART_FIRST);
    const double v = above_black(stand, trace, PART_SECOND);
    const double degrees = to_degrees(atan2(v, u));

    return (struct axis_reading){degrees < -90.0 ? degrees + 360.0 : degrees, hypot(u, v), u, v};
}

void stand_response(struct stand *stand, const char *signal, const double *hz, int count,
                    double *gains)
{
    const double peak = 0.1;
    const double used = 0.96; /* of the picture's width; the rest is left for delay */
    struct video_line *line = video_clear(&stand_video(stand)->signal);

    for (int i = 0; i < count; i++) {
        video_tone(video_add(line, used * (i + 1) / count, video_grey(0.5)), hz[i], peak);
    }

    const struct trace trace = stand_line(stand, signal).traces[0];

    for (int i = 0; i < count; i++) {
        const struct span late =
            stand_span(stand, used * (i + 0.45) / count, used * (i + 0.95) / count);

        gains[i] = trace_tone(trace, late, hz[i]).peak / (peak * unit_volts);
    }
}

double stand_search(struct stand *stand, const char *meter, struct volt_range range, reading read,
                    double level)
{
    const double resolution_volts = 0.02;

    stand_force(stand, meter, range.high);

    const bool rises = read(stand) > level;

    stand_force(stand, meter, range.low);
    if ((read(stand) > level) == rises) {
        return NAN;
    }
    while (range.high - range.low > resolution_volts) {
        const double middle = 0.5 * (range.low + range.high);

        stand_force(stand, meter, middle);
        if ((read(stand) > level) == rises) {
            range.high = middle;
        } else {
            range.low = middle;
        }
    }
    return 0.5 * (range.low + range.high);
}
