/* The Y block: items 14 to 16, and its fields, most of them measured on pin 5. */
#include "testbenches/cxa2076q/procedures.h"

static const double y_white_volts = 1.0; /* pin 5 */
static const double peak_hz = 3e6;       /* SHARPNESS, and item 16 */
static const double tone_level = 0.25;   /* the peak of 50 IRE */

static double y_level(const struct chassis *chassis, double level)
{
    chassis_bar(chassis, video_grey(level));
    rig_wait(chassis->rig, 0.5e-3); /* for the clamp, after a change of gain */
    return chassis_step(chassis, "yout") / y_white_volts;
}

static double contrast_db(const struct chassis *chassis)
{
    return to_db(y_level(chassis, 0.5) / 0.5);
}

static double tone_on(const struct chassis *chassis, const char *signal, double hz)
{
    video_tone(chassis_bar(chassis, video_grey(0.5)), hz, tone_level);
    return chassis_tone(chassis, signal, hz);
}

double cxa2076q_response_db(const struct chassis *chassis, double hz)
{
    return to_db(tone_on(chassis, "yout", hz) / (tone_level * y_white_volts));
}

static double peaking_db(const struct chassis *chassis)
{
    return cxa2076q_response_db(chassis, peak_hz);
}

/* What the trap leaves of a tone on pin 22, as a ratio. */
static double trap_ratio(const struct chassis *chassis, double hz)
{
    bus_set(chassis->bus, "TRAPOFF", 0);

    const double trapped = tone_on(chassis, "rout", hz);

    bus_set(chassis->bus, "TRAPOFF", 1);
    return trapped / tone_on(chassis, "rout", hz);
}

/* In per cent from the subcarrier, from the notch's two flanks, which are straight lines nearby. */
static double trap_offset(const struct chassis *chassis)
{
    const double reach = 0.1;
    const double below = trap_ratio(chassis, NTSC_SUBCARRIER_HZ * exp(-reach));
    const double above = trap_ratio(chassis, NTSC_SUBCARRIER_HZ * exp(reach));

    return 100.0 * expm1(reach * (below - above) / (below + above));
}

static void measure_trap(const struct chassis *chassis)
{
    chassis_set(chassis, "XTAL=2");
    sheet_report(chassis->sheet, 15, "22", to_db(trap_ratio(chassis, PAL_SUBCARRIER_HZ)));
    chassis_set(chassis, "XTAL=1");
    sheet_report(chassis->sheet, 14, "22", to_db(trap_ratio(chassis, NTSC_SUBCARRIER_HZ)));
    chassis_report_codes(chassis, "TRAP-F0", "0 7 15", "22", trap_offset);
    chassis_set(chassis, "CV/YC=1");
    sheet_report_named(chassis->sheet, "TRAPOFF:YC", "22",
                       to_db(trap_ratio(chassis, NTSC_SUBCARRIER_HZ)));
    chassis_set(chassis, "CV/YC=0");
}

/* A line with one rising edge on pin 5 and pin 49. */
struct rise {
    struct chassis_line line;
    double low_volts, high_volts;
    double seconds; /* halfway up */
};

static struct rise record_rise(const struct chassis *chassis, double level)
{
    chassis_bar(chassis, video_grey(level));

    struct rise rise = {.line = chassis_line(chassis, "yout vm")};
    const struct trace y = rise.line.recording.traces[0];

    rise.low_volts = trace_mean(y, rise.line.left);
    rise.high_volts = trace_mean(y, rise.line.right);
    rise.seconds =
        trace_edge(y, EDGE_RISING, 0.5 * (rise.low_volts + rise.high_volts), rise.line.left.end);
    return rise;
}

static double shoot_ratio(const struct chassis *chassis)
{
    const struct rise rise = record_rise(chassis, 0.5);
    const struct span edge = span_after(rise.seconds, -1e-6, 1e-6);

    return (rise.low_volts - trace_least(rise.line.recording.traces[0], edge)) /
           (trace_most(rise.line.recording.traces[0], edge) - rise.high_volts);
}

static double rise_seconds(const struct chassis *chassis, unsigned delay_code)
{
    bus_set(chassis->bus, "DL", delay_code);

    const struct rise rise = record_rise(chassis, 0.5);

    return rise.seconds - rise.line.start;
}

static void measure_edges(const struct chassis *chassis)
{
    const double longest = rise_seconds(chassis, 0);
    const double shortest = rise_seconds(chassis, 7);
    const double usual = rise_seconds(chassis, 3);

    sheet_report_named(chassis->sheet, "DL:0", "5", longest - usual);
    sheet_report_named(chassis->sheet, "DL:7", "5", shortest - usual);
    chassis_report_codes(chassis, "SHARPNESS", "0 7 15", "5", peaking_db);
    chassis_set(chassis, "SHARPNESS=15");
    chassis_report_codes(chassis, "PRE-OVER", "0 3", "5", shoot_ratio);
    chassis_set(chassis, "SHARPNESS=7");
}

static double vm_volts(const struct chassis *chassis)
{
    return 2.0 * tone_on(chassis, "vm", peak_hz);
}

static double most_vm_volts(const struct chassis *chassis)
{
    video_tone(chassis_bar(chassis, video_grey(0.5)), peak_hz, 0.5);

    const struct chassis_line line = chassis_line(chassis, "vm");

    return trace_swing(line.recording.traces[0], line.right);
}

static void measure_vm(const struct chassis *chassis)
{
    chassis_report_codes(chassis, "VMOFF", "1", "49", vm_volts);
    chassis_set(chassis, "VMOFF=0, PRE-OVER=0");
    sheet_report(chassis->sheet, 16, "49", vm_volts(chassis));
    sheet_report_named(chassis->sheet, "PIN:49:swing", "49", most_vm_volts(chassis));

    const struct rise rise = record_rise(chassis, 0.2);
    const struct trace vm = rise.line.recording.traces[1];
    const double rest_volts = trace_mean(vm, rise.line.left);
    const double half_volts = 0.5 * (rest_volts + trace_most(vm, rise.line.recording.span));
    const struct span pulse = trace_pulse(vm, EDGE_RISING, half_volts, rise.line.left.end);

    sheet_report_named(chassis->sheet, "PIN:49:DC", "49", rest_volts);
    sheet_report_named(chassis->sheet, "PIN:49:lead", "49",
                       rise.seconds - 0.5 * (pulse.start + pulse.end));
    sheet_report_named(chassis->sheet, "PIN:5", "5", rise.low_volts);
}

/* Of a flat field: its level on pin 5 above the pedestal, in units of white. */
static double flat_level(const struct chassis *chassis, double level, double settling_seconds)
{
    video_flat(chassis_signal(chassis), video_grey(level));
    rig_wait(chassis->rig, settling_seconds);

    const struct chassis_line line = chassis_line(chassis, "yout");
    const struct trace y = line.recording.traces[0];

    return (trace_mean(y, line.right) - trace_at(y, line.start + 7e-6)) / y_white_volts;
}

static double dc_transmission(const struct chassis *chassis)
{
    return 100.0 * flat_level(chassis, 1.0, 3e-3);
}

static double aging_ire(const struct chassis *chassis)
{
    return 100.0 * flat_level(chassis, 0.0, 0.0);
}

/* The level at which the stretch ends, from how far it pulls down two levels under it. */
static double stretch_knee(const struct chassis *chassis)
{
    const double dark = 0.08;
    const double lighter = 0.2;
    struct video_line *scene = video_clear(chassis_signal(chassis));

    video_add(scene, 0.38, video_grey(dark));
    video_add(scene, 1.0, video_grey(lighter));
    rig_wait(chassis->rig, 4e-3);

    const struct chassis_line line = chassis_line(chassis, "yout");
    const struct trace y = line.recording.traces[0];
    const double pedestal = trace_at(y, line.start + 7e-6);
    const double dark_pull = dark - (trace_mean(y, line.left) - pedestal) / y_white_volts;
    const double lighter_pull = lighter - (trace_mean(y, line.right) - pedestal) / y_white_volts;
    const double least_pull = 0.02;

    if (dark_pull < least_pull) {
        return 0.0;
    }
    return 100.0 * (dark + (lighter - dark) * dark_pull / (dark_pull - lighter_pull));
}

void cxa2076q_luminance(struct rig *rig, struct sheet *sheet)
{
    const struct chassis chassis = chassis_open(rig, sheet);

    chassis_boot(&chassis, "");
    chassis_report_codes(&chassis, "SUB-CONT", "0 15 7", "5", contrast_db);
    measure_trap(&chassis);
    measure_edges(&chassis);
    measure_vm(&chassis);
    chassis_report_codes(&chassis, "AGING", "0 1", "5", aging_ire);
    chassis_report_codes(&chassis, "DC-TRAN", "0 1", "5", dc_transmission);
    chassis_report_codes(&chassis, "D-PIC", "0 1", "5", stretch_knee);
}
