#include "testbenches/cxa2076q/chassis.h"

#include "src/base/text.h"
#include "src/bus/assignment.h"

#include <stdlib.h>
#include <string.h>

const char *const chassis_output_pins[GUNS] = {"22", "24", "26"};

/* In shares of the picture's width. */
static const struct window left_bar = {0.15, 0.35};
static const struct window right_bar = {0.4, 0.6};

/* In lines after the vertical sync: clear of what blanking upsets, with room for two lines more. */
static const struct window picture_lines = {48.0, 250.0};

struct video_signal *chassis_signal(const struct chassis *chassis)
{
    return &change_source(chassis->rig, "xvideo")->signal;
}

/* The datasheet's signals have 0.7 V of picture and 0.3 V of sync in either standard. */
static void set_levels(struct video_signal *signal)
{
    signal->setup = 0.0;
    signal->white_volts = chassis_white_volts;
    signal->sync_volts = 1.0 - chassis_white_volts;
}

struct chassis chassis_open(struct rig *rig, struct sheet *sheet)
{
    const struct chassis chassis = {rig, bus_open(rig, NULL), sheet};

    for (size_t i = 0; rig_device_at(rig, i) != NULL; i++) {
        if (rig_device_at(rig, i)->device->role == ROLE_VIDEO_SOURCE) {
            struct video_signal *signal =
                &change_source(chassis.rig, rig_device_at(rig, i)->instance)->signal;

            set_levels(signal);
            signal->burst_off = true;
            video_clear(signal);
        }
    }
    bus_preset(chassis.bus, PRESET_MEASURING);
    return chassis;
}

void chassis_put(const struct chassis *chassis, const char *settings)
{
    const struct register_map *map = bus_chip(chassis->bus)->device->registers;
    char *copy = text_format("%s", settings);
    char *rest = NULL;

    for (char *each = strtok_r(copy, ",", &rest); each != NULL; each = strtok_r(NULL, ",", &rest)) {
        struct assignment assignment;
        struct problem problem;

        if (!assignment_parse(map, FIELD_CONTROL, each, &assignment, &problem)) {
            fail_input("%s", problem.text);
        }
        bus_put(chassis->bus, assignment.field->name, assignment.value);
    }
    free(copy);
}

void chassis_set(const struct chassis *chassis, const char *settings)
{
    chassis_put(chassis, settings);
    bus_flush(chassis->bus);
}

void chassis_restore(const struct chassis *chassis)
{
    const struct register_map *map = bus_chip(chassis->bus)->device->registers;

    for (size_t i = 0; i < map->control_count; i++) {
        if (bus_get(chassis->bus, map->controls[i].name) != map->controls[i].measuring) {
            bus_put(chassis->bus, map->controls[i].name, map->controls[i].measuring);
        }
    }
}

void chassis_boot(const struct chassis *chassis, const char *settings)
{
    chassis_set(chassis, settings);
    chassis_wait_for_line(chassis, 0.0);
    chassis_wait_for_line(chassis, picture_lines.start);
}

struct video_segment *chassis_bars(struct video_signal *signal, struct rgb left, struct rgb right)
{
    struct video_line *line = video_clear(signal);

    video_add(line, left_bar.start, video_grey(0.0));
    video_add(line, left_bar.end, left);
    video_add(line, right_bar.start, video_grey(0.0));
    return video_add(line, right_bar.end, right);
}

struct video_segment *chassis_bar(const struct chassis *chassis, struct rgb colour)
{
    return chassis_bars(chassis_signal(chassis), video_grey(0.0), colour);
}

double chassis_wait_for_line(const struct chassis *chassis, double lines)
{
    const struct video_console *source = read_source(chassis->rig, "xvideo");
    const double into = lines / source->signal.raster.line_hz;
    const double field_seconds = video_field_seconds(&source->signal.raster);
    const double now = rig_now(chassis->rig);
    const double next = video_next_field(source, now);
    const double sync = next - field_seconds + into > now ? next - field_seconds : next;

    rig_wait(chassis->rig, sync + into - now);
    return sync;
}

void chassis_settle_sawtooth(const struct chassis *chassis)
{
    const double still_volts = 0.03; /* the field after such a step is right to a thousandth */
    const int most_fields = 40;

    for (int field = 0; field < most_fields; field++) {
        const double before = rig_read(chassis->rig, "vagcsh");

        chassis_wait_for_line(chassis, 0.0);
        chassis_wait_for_line(chassis, picture_lines.start);
        if (fabs(rig_read(chassis->rig, "vagcsh") - before) < still_volts) {
            return;
        }
    }
}

static struct span flat_of(const struct video_raster *raster, struct window bar, double line_start)
{
    const double settling_seconds = 3e-6;

    return span_after(line_start, video_seconds_at(raster, bar.start) + settling_seconds,
                      video_seconds_at(raster, bar.end) - 0.5e-6);
}

struct chassis_line chassis_line(const struct chassis *chassis, const char *signals)
{
    const double lead_seconds = 22e-6; /* takes in the whole of the line drive's pulse */
    const struct video_console *source = read_source(chassis->rig, "xvideo");
    const struct video_raster *raster = &source->signal.raster;
    const double now = rig_now(chassis->rig);
    const double line =
        raster->field_lines - (video_next_field(source, now) - now) * raster->line_hz;

    if (!window_holds(picture_lines, line)) {
        chassis_wait_for_line(chassis, picture_lines.start);
    }

    /* The line before it fills the delay line. */
    const double start = video_next_line(source, rig_now(chassis->rig) + 1.5 / raster->line_hz);

    rig_wait(chassis->rig, start - lead_seconds - rig_now(chassis->rig));
    return (struct chassis_line){
        .recording = rig_record(chassis->rig, signals, lead_seconds + 1.0 / raster->line_hz),
        .start = start,
        .left = flat_of(raster, left_bar, start),
        .right = flat_of(raster, right_bar, start),
    };
}

double chassis_step_of(const struct chassis_line *line, int trace)
{
    return trace_mean(line->recording.traces[trace], line->right) -
           trace_mean(line->recording.traces[trace], line->left);
}

double chassis_step(const struct chassis *chassis, const char *signal)
{
    const struct chassis_line line = chassis_line(chassis, signal);

    return chassis_step_of(&line, 0);
}

struct rgb chassis_rgb_step(const struct chassis *chassis)
{
    const struct chassis_line line = chassis_line(chassis, "rout gout bout");

    return (struct rgb){chassis_step_of(&line, GUN_RED), chassis_step_of(&line, GUN_GREEN),
                        chassis_step_of(&line, GUN_BLUE)};
}

double chassis_tone(const struct chassis *chassis, const char *signal, double hz)
{
    const struct chassis_line line = chassis_line(chassis, signal);

    return trace_tone(line.recording.traces[0], line.right, hz).peak;
}

/* Records from four lines before red's pulse at REF-POSI = 3, and finds that pulse's middle. */
static struct recording record_pulses(const struct chassis *chassis, const char *signals,
                                      double *red)
{
    const double sync = chassis_wait_for_line(chassis, 12.0);
    const double line_seconds = 1.0 / read_source(chassis->rig, "xvideo")->signal.raster.line_hz;

    *red = video_next_line(read_source(chassis->rig, "xvideo"), sync + 15.75 * line_seconds) +
           0.55 * line_seconds;
    return rig_record(chassis->rig, signals, 8.0 * line_seconds);
}

static struct rgb pulses_in(const struct recording *recording, double red)
{
    double volts[GUNS];

    for (int gun = 0; gun < GUNS; gun++) {
        volts[gun] = trace_mean(recording->traces[gun],
                                span_after(red + gun * chassis_line_seconds, -5e-6, 5e-6));
    }
    return (struct rgb){volts[GUN_RED], volts[GUN_GREEN], volts[GUN_BLUE]};
}

struct rgb chassis_reference_pulses(const struct chassis *chassis, const char *signals)
{
    double red = 0.0;
    const struct recording recording = record_pulses(chassis, signals, &red);

    return pulses_in(&recording, red);
}

struct rgb chassis_cathode_pulses(const struct chassis *chassis)
{
    double red = 0.0;
    const struct recording recording = record_pulses(chassis, "ikin ikin ikin", &red);
    const double dark = trace_at(recording.traces[0], red - 2.0 * chassis_line_seconds);

    return rgb_sum(pulses_in(&recording, red), rgb_grey(-dark));
}

void chassis_report_codes(const struct chassis *chassis, const char *field, const char *codes,
                          const char *pin, chassis_reading *reading)
{
    const unsigned was = bus_get(chassis->bus, field);
    char *end = NULL;

    for (const char *next = codes; *next != '\0'; next = end) {
        const unsigned code = (unsigned)strtoul(next, &end, 10);
        char *item = text_format("%s:%u", field, code);

        if (sheet_wants(chassis->sheet, item)) {
            bus_set(chassis->bus, field, code);
            sheet_report_named(chassis->sheet, item, pin, reading(chassis));
        }
        free(item);
    }
    bus_put(chassis->bus, field, was);
    bus_flush(chassis->bus);
}
