#include "testbenches/cxa1464as/fixture.h"

#include "testbenches/common/instruments.h"

#include <string.h>

const char *const cxa1464as_output_pins[GUNS] = {"20", "22", "24"};

/* In shares of the picture's width. */
static const double bar_left = 0.4;
static const double bar_right = 0.6;

/* In lines after the vertical sync: clear of blanking, with room for a line or two more. */
static const struct window picture_lines = {32.0, 240.0};

static const double longest_field_seconds = 0.04;

struct video_signal *fixture_signal(const struct fixture *fixture, const char *source)
{
    return &change_source(fixture->rig, source)->signal;
}

static const struct video_console *main_source(const struct fixture *fixture)
{
    return read_source(fixture->rig, "xvideo");
}

static void reset_sources(struct rig *rig)
{
    const struct rig_device *each = NULL;

    for (size_t i = 0; (each = rig_device_at(rig, i)) != NULL; i++) {
        if (each->device->role == ROLE_VIDEO_SOURCE) {
            struct video_signal *signal = &change_source(rig, each->instance)->signal;

            video_clear(signal);
            signal->burst_off = true;
            signal->raster.field_lines = 262.0;
        }
    }
}

struct fixture fixture_boot(struct rig *rig)
{
    static const char *const adjusted[] = {"hfreq", "vfreq", "chrtrap", "hue"};
    const struct fixture fixture = {rig, bus_open(rig, NULL)};

    reset_sources(rig);
    bus_preset(fixture.bus, PRESET_MEASURING);
    for (size_t i = 0; i < COUNT_OF(adjusted); i++) {
        bus_put(fixture.bus, adjusted[i], (unsigned)rig_param(rig, adjusted[i]));
    }
    bus_flush(fixture.bus);
    bus_poll(fixture.bus, "HLOCKN", 1, 50e-3); /* if it does not lock, the items will say so */
    rig_wait(rig, 4e-3);
    return fixture;
}

struct video_segment *fixture_bar_on(const struct fixture *fixture, const char *source,
                                     struct rgb background, struct rgb colour)
{
    struct video_line *line = video_clear(fixture_signal(fixture, source));

    video_add(line, bar_left, background);

    struct video_segment *bar = video_add(line, bar_right, colour);

    video_add(line, 1.0, background);
    return bar;
}

void fixture_force(const struct fixture *fixture, const char *meter, double volts)
{
    const double ohms = 10.0; /* charges the largest capacitor within the wait, without ringing */

    set_meter(fixture->rig, meter,
              isnan(volts) ? (struct meter_setting){0} : (struct meter_setting){volts, ohms});
    rig_wait(fixture->rig, 1e-3);
}

void fixture_wait_until(const struct fixture *fixture, double seconds)
{
    if (seconds > rig_now(fixture->rig)) {
        rig_wait(fixture->rig, seconds - rig_now(fixture->rig));
    }
}

double fixture_before_field(const struct fixture *fixture, double seconds)
{
    const double field = video_next_field(main_source(fixture), rig_now(fixture->rig) + seconds);

    fixture_wait_until(fixture, field - seconds);
    return field;
}

bool fixture_follows_field(const struct fixture *fixture)
{
    fixture_before_field(fixture, line_seconds);

    const struct trace pulse = rig_record(fixture->rig, "vp", 2.0 * line_seconds).traces[0];

    return !isnan(trace_edge(pulse, EDGE_RISING, pulse_volts, 0.0));
}

bool fixture_lock_field(const struct fixture *fixture)
{
    const int most_fields = 16;

    for (int field = 0; field < most_fields; field++) {
        if (fixture_follows_field(fixture)) {
            return true;
        }
    }
    return false;
}

static void wait_for_picture(const struct fixture *fixture)
{
    const struct video_console *source = main_source(fixture);
    const double now = rig_now(fixture->rig);
    const double next_field = video_next_field(source, now);
    const double this_field = next_field - video_field_seconds(&source->signal.raster);
    const bool too_late = now > this_field + picture_lines.end * line_seconds;

    fixture_wait_until(fixture,
                       (too_late ? next_field : this_field) + picture_lines.start * line_seconds);
}

struct scan_line fixture_line(const struct fixture *fixture, const char *signals)
{
    const double lead_seconds = 8e-6; /* takes in the whole of line blanking */
    const struct video_console *source = main_source(fixture);
    const double left = video_seconds_at(&source->signal.raster, bar_left);
    const double right = video_seconds_at(&source->signal.raster, bar_right);

    wait_for_picture(fixture);

    const double start = video_next_line(source, rig_now(fixture->rig) + line_seconds);
    struct scan_line line = {
        .start = start,
        .bar = span_after(start, left + 2.5e-6, right - 0.5e-6),
        .dark = span_after(start, left - 8e-6, left - 1e-6),
    };

    fixture_wait_until(fixture, start - lead_seconds);

    const struct recording recording =
        rig_record(fixture->rig, signals, lead_seconds + line_seconds);

    memcpy(line.traces, recording.traces, sizeof line.traces);
    return line;
}

struct levels fixture_levels(const struct fixture *fixture)
{
    const struct scan_line line = fixture_line(fixture, "rout gout bout");
    struct levels levels;

    for (int gun = 0; gun < GUNS; gun++) {
        levels.black[gun] = trace_mean(line.traces[gun], line.dark);
        levels.step[gun] = trace_mean(line.traces[gun], line.bar) - levels.black[gun];
    }
    return levels;
}

double fixture_tone_gain(const struct fixture *fixture, const char *from_and_to, double hz)
{
    const struct scan_line line = fixture_line(fixture, from_and_to);

    return trace_tone(line.traces[1], line.bar, hz).peak /
           trace_tone(line.traces[0], line.bar, hz).peak;
}

struct rgb fixture_reference_pulses(const struct fixture *fixture, const char *signals)
{
    const double blue_line = 15.0; /* 18 H, of which 3 H come before the vertical sync */
    const double first = fixture_before_field(fixture, 0.0) + blue_line * line_seconds;
    double volts[GUNS];

    fixture_wait_until(fixture, first);

    const struct recording lines = rig_record(fixture->rig, signals, GUNS * line_seconds);

    for (int gun = 0; gun < GUNS; gun++) {
        const double start = first + (GUN_BLUE - gun) * line_seconds;

        volts[gun] = trace_mean(lines.traces[gun], span_after(start, 25e-6, 45e-6));
    }
    return (struct rgb){volts[GUN_RED], volts[GUN_GREEN], volts[GUN_BLUE]};
}

struct rgb fixture_settled_cathodes(const struct fixture *fixture)
{
    const double still_volts = 5e-3;
    const int most_fields = 60;
    struct rgb pulses = {0};

    for (int field = 0; field < most_fields; field++) {
        const struct rgb last = pulses;

        pulses = fixture_reference_pulses(fixture, "ik ik ik");

        const struct rgb change = rgb_sum(pulses, rgb_scaled(last, -1.0));

        if (greater(rgb_highest(change), rgb_highest(rgb_scaled(change, -1.0))) < still_volts) {
            return pulses;
        }
    }
    return rgb_grey(NAN);
}

double fixture_line_hz(const struct fixture *fixture)
{
    rig_wait(fixture->rig, 1e-3);

    const struct trace drive = rig_record(fixture->rig, "hd", 0.6e-3).traces[0];

    return trace_frequency(drive, trace_middle(drive));
}

/* Returns when pin 29 rose, soon after it has. */
static double next_retrace(struct rig *rig)
{
    const double glance_seconds = 100e-6;
    const double deadline = rig_now(rig) + longest_field_seconds;
    double rise = NAN;

    while (isnan(rise) && rig_now(rig) < deadline) {
        const struct trace pulse = rig_record(rig, "vp", glance_seconds).traces[0];

        rise = trace_edge(pulse, EDGE_RISING, pulse_volts, 0.0);
    }
    return rise;
}

/* The write takes about as long as the retrace, so the ramp that follows has the new slope. */
double fixture_free_field_hz(struct fixture *fixture, unsigned vfreq)
{
    const bool in_retrace = rig_now(fixture->rig) - fixture->last_retrace < 2.0 * line_seconds;
    const double start = in_retrace ? fixture->last_retrace : next_retrace(fixture->rig);

    bus_set(fixture->bus, "VFREQ", vfreq);
    fixture->last_retrace = next_retrace(fixture->rig);
    return 1.0 / (fixture->last_retrace - start);
}

void fixture_start_colour(const struct fixture *fixture)
{
    struct video_signal *signal = fixture_signal(fixture, "xvideo");

    signal->burst_off = false;
    signal->colour.burst = burst_level;
    rig_wait(fixture->rig, 10e-3);
}

struct axis_response fixture_axes(const struct fixture *fixture)
{
    struct axis_response response;

    fixture_bar(fixture, "xvideo", video_vector(0.0, burst_level, 0.0));

    const struct levels u = fixture_levels(fixture);

    fixture_bar(fixture, "xvideo", video_vector(0.0, burst_level, 90.0));

    const struct levels v = fixture_levels(fixture);

    video_clear(fixture_signal(fixture, "xvideo"));
    for (int gun = 0; gun < GUNS; gun++) {
        response.u[gun] = u.step[gun];
        response.v[gun] = v.step[gun];
    }
    return response;
}

double axis_degrees(const struct axis_response *response, enum gun gun)
{
    const double degrees = to_degrees(atan2(response->v[gun], response->u[gun]));

    return degrees < -90.0 ? degrees + 360.0 : degrees;
}

unsigned fixture_adjust(struct fixture *fixture, struct knob knob, double target)
{
    const struct register_map *map = bus_chip(fixture->bus)->device->registers;
    const int most = (int)field_max(field_find(map->controls, map->control_count, knob.field));
    struct trial {
        int code;
        double miss;
    } below = {-1, INFINITY}, above = {most + 1, INFINITY};

    while (above.code - below.code > 1) {
        const int code = (below.code + above.code) / 2;
        const double error = knob.reading_at(fixture, (unsigned)code) - target;

        *((error < 0.0) != knob.falls ? &below : &above) = (struct trial){code, fabs(error)};
    }

    const unsigned best =
        (unsigned)limited(below.miss < above.miss ? below.code : above.code, 0, most);

    bus_set(fixture->bus, knob.field, best);
    return best;
}
