#include "testbenches/cxa2019aq/jig.h"

#include "testbenches/common/instruments.h"

static const double pulse_volts = 2.5;
static const double chip_delay_seconds = 0.6e-6; /* about: the spans keep clear of edges */
static const double edge_seconds = 2e-6;

/* The chroma of 75 % bars reaches these peaks along U and V. */
static const double u_peak = 0.665 * U_PER_B_Y;
static const double v_peak = 0.525 * V_PER_R_Y;

static struct video_console *generator(const struct jig *jig)
{
    return change_source(jig->rig, "xvideo");
}

struct video_signal *jig_signal(const struct jig *jig)
{
    return &generator(jig)->signal;
}

struct jig jig_open(struct rig *rig, enum feed feed)
{
    const struct jig jig = {rig, bus_open(rig, NULL)};

    generator(&jig)->stage.live = feed;
    jig_signal(&jig)->burst_off = feed != FEED_Y_AND_C;
    bus_boot(jig.bus, PRESET_MEASURING);
    return jig;
}

/* The generator's first vertical sync comes before the line loop has locked, so it waits for two.
 */
struct jig jig_open_locked(struct rig *rig, enum feed feed)
{
    const double after_sync_seconds = 2e-3;
    const struct jig jig = jig_open(rig, feed);

    bus_poll(jig.bus, "HLOCK", 1, 50e-3);
    rig_wait(rig,
             video_next_field(generator(&jig), rig_now(rig)) + after_sync_seconds - rig_now(rig));
    return jig;
}

struct shot jig_shot(const struct jig *jig, const char *signals)
{
    const double settling_lines = 12.0;
    const double top_seconds = 3e-3;    /* after the vertical sync */
    const double bottom_seconds = 1e-3; /* before it */
    struct rig *rig = jig->rig;
    struct shot shot = {.raster = jig_signal(jig)->raster};
    const double line_seconds = 1.0 / shot.raster.line_hz;

    rig_wait(rig, settling_lines * line_seconds);

    const double next_field = video_next_field(generator(jig), rig_now(rig));
    const bool too_late = next_field - rig_now(rig) < bottom_seconds;
    const double field = too_late ? next_field : next_field - video_field_seconds(&shot.raster);

    rig_wait(rig, field + top_seconds - rig_now(rig));
    shot.start = video_next_line(generator(jig), rig_now(rig) + 0.2 * line_seconds);
    shot.recording = rig_record(rig, signals, shot.start + line_seconds - rig_now(rig));
    return shot;
}

struct span shot_span(const struct shot *shot, double left, double right)
{
    return span_after(shot->start + chip_delay_seconds,
                      video_seconds_at(&shot->raster, left) + edge_seconds,
                      video_seconds_at(&shot->raster, right) - edge_seconds);
}

/* During sync every output rests on its pedestal, and so do those of the re-input path. */
double shot_pedestal(const struct shot *shot, int trace)
{
    return trace_mean(shot->recording.traces[trace], span_after(shot->start, 1e-6, 4e-6));
}

double shot_level(const struct shot *shot, int trace, double left, double right)
{
    return trace_mean(shot->recording.traces[trace], shot_span(shot, left, right)) -
           shot_pedestal(shot, trace);
}

double jig_level(const struct jig *jig, const char *signal)
{
    const struct shot shot = jig_shot(jig, signal);
    return shot_level(&shot, 0, 0.0, 1.0);
}

static double tone_gain(const struct shot *shot, double left, double right, double hz)
{
    const struct span span = shot_span(shot, left, right);

    return trace_tone(shot->recording.traces[1], span, hz).peak /
           trace_tone(shot->recording.traces[0], span, hz).peak;
}

/* The tones stay above the auto pedestal's knee, even when they are peaked. */
double jig_response_db(const struct jig *jig, double hz)
{
    const double reference_hz = 100e3;
    const double peak = 0.08;
    const struct rgb grey = video_grey(0.6);
    struct video_line *line = video_clear(jig_signal(jig));

    video_tone(video_add(line, 0.5, grey), reference_hz, peak);
    video_tone(video_add(line, 1.0, grey), hz, peak);

    const struct shot shot = jig_shot(jig, "yin y");

    return to_db(tone_gain(&shot, 0.5, 1.0, hz) / tone_gain(&shot, 0.0, 0.5, reference_hz));
}

void jig_show_axes(const struct jig *jig)
{
    const double grey = 0.5;
    struct video_line *line = video_clear(jig_signal(jig));

    video_add(line, 0.25, video_vector(grey, u_peak, 0.0));
    video_add(line, 0.5, video_vector(grey, u_peak, 180.0));
    video_add(line, 0.75, video_vector(grey, v_peak, 90.0));
    video_add(line, 1.0, video_vector(grey, v_peak, 270.0));
}

static double axis_swing(const struct shot *shot, int trace, double left)
{
    return shot_level(shot, trace, left, left + 0.25) -
           shot_level(shot, trace, left + 0.25, left + 0.5);
}

/* The hue comes from pin 19's answer to both axes, so the pins' gains do not enter it. */
struct colour_reading jig_read_axes(const struct jig *jig)
{
    const struct shot shot = jig_shot(jig, "u v");
    const double u_swing = axis_swing(&shot, 0, 0.0);

    return (struct colour_reading){
        .u_swing = u_swing,
        .v_swing = axis_swing(&shot, 1, 0.5),
        .hue_degrees = to_degrees(atan2(-axis_swing(&shot, 0, 0.5) / v_peak, u_swing / u_peak)),
    };
}

void jig_await_colour(const struct jig *jig)
{
    const double settling_seconds = 5e-3;

    bus_poll(jig->bus, "KILLER", 0, 30e-3);
    rig_wait(jig->rig, settling_seconds);
}

double jig_htim_phase(const struct jig *jig)
{
    struct rig *rig = jig->rig;
    const double half_line = 0.5 / jig_signal(jig)->raster.line_hz;
    const double sync = video_next_line(generator(jig), rig_now(rig) + half_line);
    const struct recording recording = rig_record(rig, "htim", sync + half_line - rig_now(rig));

    return trace_edge(recording.traces[0], EDGE_RISING, pulse_volts, sync - half_line) - sync;
}
