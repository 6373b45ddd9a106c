/* The line oscillator, its two loops, and the pulses that are timed from them. */
#include "testbenches/cxa2076q/procedures.h"

static const double drive_volts = 4.5;    /* where HD is timed */
static const double flyback_volts = 2.5;  /* likewise */
static const double blanking_volts = 1.0; /* on the sandcastle */
static const double gate_volts = 3.5;

/* Inside the pull-in range of item 4, and outside the limits of item 3. */
static const double off_frequency_hz = NOMINAL_LINE_HZ + 300.0;

static double width_of(struct span pulse)
{
    return pulse.end - pulse.start;
}

/* In seconds after the start of sync. */
static struct span pulse_on(const struct chassis *chassis, const char *signal, double volts)
{
    const struct chassis_line line = chassis_line(chassis, signal);
    const struct span pulse = trace_pulse(line.recording.traces[0], EDGE_RISING, volts, 0.0);

    return span_after(-line.start, pulse.start, pulse.end);
}

static double line_hz_over(const struct chassis *chassis, double seconds)
{
    return trace_frequency(rig_record(chassis->rig, "hd", seconds).traces[0], drive_volts);
}

static double line_hz(const struct chassis *chassis)
{
    rig_wait(chassis->rig, 1.5e-3); /* for the second loop */
    return line_hz_over(chassis, 1e-3);
}

/* By how much the middle of the picture comes after the middle of the scan. */
static double picture_delay(const struct chassis *chassis)
{
    chassis_bar(chassis, video_grey(0.5));
    rig_wait(chassis->rig, 1.5e-3);

    const struct chassis_line line = chassis_line(chassis, "rout fbp");
    const struct trace red = line.recording.traces[0];
    const double half_volts = trace_mean(red, line.left) + 0.5 * chassis_step_of(&line, 0);
    const struct span flyback =
        trace_pulse(line.recording.traces[1], EDGE_RISING, flyback_volts, 0.0);

    return span_middle(trace_pulse(red, EDGE_RISING, half_volts, line.left.end)) -
           (span_middle(flyback) + 0.5 * chassis_line_seconds);
}

static double blanking_width(const struct chassis *chassis)
{
    return width_of(pulse_on(chassis, "scp", blanking_volts));
}

/* In seconds after the flyback starts, which takes out any wander of the line loop. */
static struct span sandcastle_pulse(const struct chassis *chassis, double volts)
{
    const struct chassis_line line = chassis_line(chassis, "scp fbp");
    const struct span pulse = trace_pulse(line.recording.traces[0], EDGE_RISING, volts, 0.0);
    const double flyback = trace_edge(line.recording.traces[1], EDGE_RISING, flyback_volts, 0.0);

    return span_after(-flyback, pulse.start, pulse.end);
}

/* A field moves one edge of a pulse on the sandcastle. Reports by how much, and with which sign. */
static void report_edge(const struct chassis *chassis, const char *item, const char *setting,
                        double volts, enum edge edge, double sign)
{
    const struct span before = sandcastle_pulse(chassis, volts);

    chassis_set(chassis, setting);

    const struct span after = sandcastle_pulse(chassis, volts);

    sheet_report_named(
        chassis->sheet, item, "10",
        sign * (edge == EDGE_RISING ? after.start - before.start : after.end - before.end));
    chassis_set(chassis, "SCP BGR=1, SCP BGF=1, LEFT-BLK=7, RIGHT-BLK=7");
}

static void measure_sandcastle(const struct chassis *chassis)
{
    const struct chassis_line line = chassis_line(chassis, "scp");
    const struct trace scp = line.recording.traces[0];

    sheet_report_named(chassis->sheet, "PIN:10:gate", "10", trace_most(scp, line.recording.span));
    sheet_report_named(chassis->sheet, "PIN:10:blanking", "10", trace_at(scp, line.start + 2e-6));
    sheet_report(chassis->sheet, 6, "10", blanking_width(chassis));
    sheet_report(chassis->sheet, 7, "10", width_of(pulse_on(chassis, "scp", gate_volts)));
    report_edge(chassis, "SCP-BGR:0", "SCP BGR=0", gate_volts, EDGE_RISING, +1.0);
    report_edge(chassis, "SCP-BGR:3", "SCP BGR=3", gate_volts, EDGE_RISING, +1.0);
    report_edge(chassis, "SCP-BGF:0", "SCP BGF=0", gate_volts, EDGE_FALLING, +1.0);
    report_edge(chassis, "SCP-BGF:3", "SCP BGF=3", gate_volts, EDGE_FALLING, +1.0);
}

/* With a flyback that is narrower than the narrowest of the chip's own pulses. */
void cxa2076q_side_blanking(struct rig *rig, struct sheet *sheet)
{
    const struct chassis opened = chassis_open(rig, sheet);
    const struct chassis *chassis = &opened;

    chassis_boot(chassis, "HBLKSW=1");
    chassis_report_codes(chassis, "LEFT-BLK", "7", "10", blanking_width);
    chassis_report_codes(chassis, "RIGHT-BLK", "7", "10", blanking_width);
    report_edge(chassis, "LEFT-BLK:0", "LEFT-BLK=0", blanking_volts, EDGE_FALLING, +1.0);
    report_edge(chassis, "LEFT-BLK:15", "LEFT-BLK=15", blanking_volts, EDGE_FALLING, +1.0);
    report_edge(chassis, "RIGHT-BLK:0", "RIGHT-BLK=0", blanking_volts, EDGE_RISING, -1.0);
    report_edge(chassis, "RIGHT-BLK:15", "RIGHT-BLK=15", blanking_volts, EDGE_RISING, -1.0);
    chassis_report_codes(chassis, "HBLKSW", "0", "10", blanking_width);
}

/* Off frequency, a loop lags by the inverse of its gain. Reports what each step gives back. */
static void measure_loop_gain(const struct chassis *chassis)
{
    double lag[4] = {0};

    chassis_signal(chassis)->raster.line_hz = off_frequency_hz;
    rig_wait(chassis->rig, 10e-3);
    for (unsigned mode = 3; mode >= 1; mode--) {
        bus_set(chassis->bus, "AFC-MODE", mode);
        rig_wait(chassis->rig, 8e-3);
        lag[mode] = span_middle(pulse_on(chassis, "scp", gate_volts));
    }
    sheet_report_named(chassis->sheet, "AFC-MODE:2", "10", lag[1] - lag[2]);
    sheet_report_named(chassis->sheet, "AFC-MODE:3", "10", lag[2] - lag[3]);
}

/* From the reset. The signal is off frequency, so that a loop that is not open shows. */
static void measure_free_running(const struct chassis *chassis)
{
    chassis_signal(chassis)->raster.line_hz = off_frequency_hz;
    sheet_report_named(chassis->sheet, "FHHI:1", "37", line_hz(chassis));
    chassis_set(chassis, "AFC-MODE=0");
    sheet_report(chassis->sheet, 1, "20, 59", -rig_read(chassis->rig, "vsvcc#branch"));
    sheet_report(chassis->sheet, 2, "36, 44", -rig_read(chassis->rig, "vdvcc#branch"));

    const double free_hz = line_hz(chassis);

    sheet_report(chassis->sheet, 3, "37", free_hz);
    sheet_report_named(chassis->sheet, "AFC-MODE:0", "37", free_hz);
    chassis_signal(chassis)->raster.line_hz = NOMINAL_LINE_HZ;
}

void cxa2076q_line_timing(struct rig *rig, struct sheet *sheet)
{
    const struct chassis chassis = chassis_open(rig, sheet);

    measure_free_running(&chassis);
    chassis_boot(&chassis, "AFC-MODE=1");
    sheet_report(sheet, 5, "37", width_of(pulse_on(&chassis, "hd", drive_volts)));
    measure_sandcastle(&chassis);
    chassis_report_codes(&chassis, "H-POSITION", "0 7 15", "22", picture_delay);
    if (sheet_wants(sheet, "AFC-MODE:2 AFC-MODE:3")) {
        measure_loop_gain(&chassis);
    }
}

/* HLOCK alone would pass a slow beat, so the drive must have the signal's frequency too. */
static bool line_locks_at(struct pull_in *pull_in, double offset_hz)
{
    const struct chassis *chassis = ((struct chassis_search *)pull_in)->chassis;
    const double hz = NOMINAL_LINE_HZ + offset_hz;
    const double same_hz = 3.0;
    const int most_looks = 9;

    chassis_signal(chassis)->raster.line_hz = NOMINAL_LINE_HZ;
    rig_wait(chassis->rig, 5e-3);
    chassis_signal(chassis)->raster.line_hz = hz;
    rig_wait(chassis->rig, 6e-3);
    for (int look = 0; look < most_looks; look++) {
        if (fabs(line_hz_over(chassis, 2.5e-3) - hz) < same_hz &&
            bus_status(chassis->bus, "HLOCK")) {
            return true;
        }
    }
    return false;
}

void cxa2076q_line_pull_in(struct rig *rig, struct sheet *sheet)
{
    const struct chassis chassis = chassis_open(rig, sheet);
    struct chassis_search search = {{line_locks_at, sheet_figures(sheet, 4).max, 560.0, 40.0},
                                    &chassis};

    chassis_set(&chassis, "");
    sheet_report(sheet, 4, NULL, pull_in_nearer_edge(&search.pull_in));
}
