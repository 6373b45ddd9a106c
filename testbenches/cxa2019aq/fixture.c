#include "testbenches/cxa2019aq/fixture.h"

static const double pulse_volts = 2.5;
static const double chip_delay_seconds = 0.6e-6; /* about: the spans keep clear of edges */
static const double edge_seconds = 2e-6;

/* The chroma of 75 % bars reaches these peaks along U and V. */
static const double u_peak = 0.665 * U_PER_B_Y;
static const double v_peak = 0.525 * V_PER_R_Y;

static struct video_console *generator(const struct fixture *fixture)
{
    return video_console(rig_console(fixture->rig, ROLE_VIDEO_SOURCE, "xvideo"));
}

struct video_signal *fixture_signal(const struct fixture *fixture)
{
    return &generator(fixture)->signal;
}

struct fixture fixture_open(struct rig *rig, enum feed feed)
{
    const struct fixture fixture = {rig, bus_open(rig, NULL)};

    generator(&fixture)->stage.live = feed;
    fixture_signal(&fixture)->burst_off = feed != FEED_Y_AND_C;
    bus_boot(fixture.bus, PRESET_MEASURING);
    return fixture;
}

/* The generator's first vertical sync comes before the line loop has locked, so it waits for two. */
struct fixture fixture_open_locked(struct rig *rig, enum feed feed)
{
    const double after_sync_seconds = 2e-3;
    const struct fixture fixture = fixture_open(rig, feed);

    bus_poll(fixture.bus, "HLOCK", 1, 50e-3);
    rig_wait(rig, video_next_field(generator(&fixture), rig_now(rig)) + after_sync_seconds -
                      rig_now(rig));
    return fixture;
}

struct sweep fixture_sweep(const struct fixture *fixture, const char *signals)
{
    const double settling_lines = 12.0;
    const double top_seconds = 3e-3;    /* after the vertical sync */
    const double bottom_seconds = 1e-3; /* before it */
    struct rig *rig = fixture->rig;
    struct sweep sweep = {.raster = fixture_signal(fixture)->raster};
    const double line_seconds = 1.0 / sweep.raster.line_hz;

    rig_wait(rig, settling_lines * line_seconds);

    const double next_field = video_next_field(generator(fixture), rig_now(rig));
    const bool too_late = next_field - rig_now(rig) < bottom_seconds;
    const double field = too_late ? next_field : next_field - video_field_seconds(&sweep.raster);

    rig_wait(rig, field + top_seconds - rig_now(rig));
    sweep.start = video_next_line(generator(fixture), rig_now(rig) + 0.2 * line_seconds);
    sweep.recording = rig_record(rig, signals, sweep.start + line_seconds - rig_now(rig));
    return sweep;
}

struct span sweep_span(const struct sweep *sweep, double left, double right)
{
    return span_after(sweep->start + chip_delay_seconds,
                      video_seconds_at(&sweep->raster, left) + edge_seconds,
                      video_seconds_at(&sweep->raster, right) - edge_seconds);
}

/* During sync every output rests on its pedestal, and so do those of the re-input path. */
double sweep_pedestal(const struct sweep *sweep, int trace)
{
    return trace_mean(sweep->recording.traces[trace], span_after(sweep->start, 1e-6, 4e-6));
}

double sweep_level(const struct sweep *sweep, int trace, double left, double right)
{
    return trace_mean(sweep->recording.traces[trace], sweep_span(sweep, left, right)) -
           sweep_pedestal(sweep, trace);
}

double fixture_level(const struct fixture *fixture, const char *signal)
{
    const struct sweep sweep = fixture_sweep(fixture, signal);
    return sweep_level(&sweep, 0, 0.0, 1.0);
}

static double tone_gain(const struct sweep *sweep, double left, double right, double hz)
{
    const struct span span = sweep_span(sweep, left, right);

    return trace_tone(sweep->recording.traces[1], span, hz).peak /
           trace_tone(sweep->recording.traces[0], span, hz).peak;
}

/* The tones stay above the auto pedestal's knee, even when they are peaked. */
double fixture_response_db(const struct fixture *fixture, double hz)
{
    const double reference_hz = 100e3;
    const double peak = 0.08;
    const struct rgb grey = video_grey(0.6);
    struct video_line *line = video_clear(fixture_signal(fixture));

    video_tone(video_add(line, 0.5, grey), reference_hz, peak);
    video_tone(video_add(line, 1.0, grey), hz, peak);

    const struct sweep sweep = fixture_sweep(fixture, "yin y");

    return to_db(tone_gain(&sweep, 0.5, 1.0, hz) / tone_gain(&sweep, 0.0, 0.5, reference_hz));
}

void fixture_show_axes(const struct fixture *fixture)
{
    const double grey = 0.5;
    struct video_line *line = video_clear(fixture_signal(fixture));

    video_add(line, 0.25, video_vector(grey, u_peak, 0.0));
    video_add(line, 0.5, video_vector(grey, u_peak, 180.0));
    video_add(line, 0.75, video_vector(grey, v_peak, 90.0));
    video_add(line, 1.0, video_vector(grey, v_peak, 270.0));
}

static double axis_swing(const struct sweep *sweep, int trace, double left)
{
    return sweep_level(sweep, trace, left, left + 0.25) -
           sweep_level(sweep, trace, left + 0.25, left + 0.5);
}

/* The hue comes from pin 19's answer to both axes, so the pins' gains do not enter it. */
struct colour_reading fixture_read_axes(const struct fixture *fixture)
{
    const struct sweep sweep = fixture_sweep(fixture, "u v");
    const double u_swing = axis_swing(&sweep, 0, 0.0);

    return (struct colour_reading){
        .u_swing = u_swing,
        .v_swing = axis_swing(&sweep, 1, 0.5),
        .hue_degrees = to_degrees(atan2(-axis_swing(&sweep, 0, 0.5) / v_peak, u_swing / u_peak)),
    };
}

void fixture_await_colour(const struct fixture *fixture)
{
    const double settling_seconds = 5e-3;

    bus_poll(fixture->bus, "KILLER", 0, 30e-3);
    rig_wait(fixture->rig, settling_seconds);
}

double fixture_htim_phase(const struct fixture *fixture)
{
    struct rig *rig = fixture->rig;
    const double half_line = 0.5 / fixture_signal(fixture)->raster.line_hz;
    const double sync = video_next_line(generator(fixture), rig_now(rig) + half_line);
    const struct recording recording = rig_record(rig, "htim", sync + half_line - rig_now(rig));

    return trace_edge(recording.traces[0], EDGE_RISING, pulse_volts, sync - half_line) - sync;
}
