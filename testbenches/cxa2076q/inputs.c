/* What comes in on other pins than 53: items 19, 20 and 26 to 35, the switches and the clamps. */
#include "testbenches/cxa2076q/procedures.h"

static const struct meter_setting switch_on = {.volts = 1.0, .ohms = 75.0};  /* VIHMIN */
static const struct meter_setting switch_off = {.volts = 0.4, .ohms = 75.0}; /* VILMAX */

static void send(const struct chassis *chassis, const char *source, struct rgb colour)
{
    chassis_bars(&change_source(chassis->rig, source)->signal, video_grey(0.0), colour);
}

static struct rgb primary(enum gun gun, double level)
{
    return (struct rgb){gun == GUN_RED ? level : 0.0, gun == GUN_GREEN ? level : 0.0,
                        gun == GUN_BLUE ? level : 0.0};
}

static void measure_colour_gain(const struct chassis *chassis)
{
    const struct video_signal *signal = &change_source(chassis->rig, "xfirst")->signal;

    chassis_set(chassis, "COLOR SW=1");
    send(chassis, "xfirst", video_ypbpr(signal, 0.0, 0.0, -0.525 / chassis_white_volts));
    sheet_report(chassis->sheet, 19, "22", chassis_rgb_step(chassis).red);
    send(chassis, "xfirst", video_ypbpr(signal, 0.0, -0.665 / chassis_white_volts, 0.0));
    sheet_report(chassis->sheet, 20, "26", chassis_rgb_step(chassis).blue);
    send(chassis, "xfirst", video_grey(0.0));
}

/* One gun at a time, as three items from the given one. */
static void measure_insert(const struct chassis *chassis, const char *source, double volts,
                           int item, double scale)
{
    for (enum gun gun = GUN_RED; gun < GUNS; gun++) {
        send(chassis, source, primary(gun, volts / chassis_white_volts));
        sheet_report(chassis->sheet, item + (int)gun, chassis_output_pins[gun],
                     scale * rgb_of(chassis_rgb_step(chassis), gun));
    }
    send(chassis, source, video_grey(0.0));
}

static double red_step(const struct chassis *chassis)
{
    return chassis_step(chassis, "rout");
}

/* Halfway up the step in which a character first shows on black. */
static double character_threshold(const struct chassis *chassis)
{
    const double first_volts = 0.9;
    const double last_volts = 1.5;
    const double step_volts = 0.04;
    const double half_lit_volts = 0.5 * 0.67 * chassis_output_volts; /* item 33 */
    double found = NAN;

    chassis_bar(chassis, video_grey(0.0));
    for (int step = 0; first_volts + step * step_volts < last_volts && isnan(found); step++) {
        const double volts = first_volts + step * step_volts;

        send(chassis, "xsecond", primary(GUN_RED, volts / chassis_white_volts));
        if (red_step(chassis) > half_lit_volts) {
            found = volts - 0.5 * step_volts;
        }
    }
    send(chassis, "xsecond", video_grey(0.0));
    return found;
}

/* Red is on input 1 and green on input 2. The switches come on in the order of the path. */
static void measure_switch_order(const struct chassis *chassis)
{
    send(chassis, "xfirst", primary(GUN_RED, 1.0));
    send(chassis, "xsecond", primary(GUN_GREEN, 1.0));
    set_meter(chassis->rig, "xys1", switch_on);

    const double first = red_step(chassis);

    set_meter(chassis->rig, "xym", switch_on);
    sheet_report_named(chassis->sheet, "PIN:16", "22", to_db(red_step(chassis) / first));
    set_meter(chassis->rig, "xys2", switch_on);
    sheet_report_named(chassis->sheet, "PIN:15", "24", chassis_rgb_step(chassis).green);
    set_meter(chassis->rig, "xys1", switch_off);
    set_meter(chassis->rig, "xym", switch_off);
    set_meter(chassis->rig, "xys2", switch_off);
    send(chassis, "xfirst", video_grey(0.0));
    send(chassis, "xsecond", video_grey(0.0));
}

static void measure_inserts(const struct chassis *chassis)
{
    chassis_bar(chassis, video_grey(1.0));

    const struct rgb white = chassis_rgb_step(chassis);

    set_meter(chassis->rig, "xym", switch_on);

    const struct rgb dimmed = chassis_rgb_step(chassis);

    for (enum gun gun = GUN_RED; gun < GUNS; gun++) {
        sheet_report(chassis->sheet, 26, chassis_output_pins[gun],
                     to_db(rgb_of(dimmed, gun) / rgb_of(white, gun)));
    }
    set_meter(chassis->rig, "xym", switch_off);
    measure_insert(chassis, "xsecond", 1.5, 33, 100.0 / white.red);
    set_meter(chassis->rig, "xys2", switch_on);
    measure_insert(chassis, "xsecond", chassis_white_volts, 30, 1.0);
    set_meter(chassis->rig, "xys2", switch_off);
    set_meter(chassis->rig, "xys1", switch_on);
    measure_insert(chassis, "xfirst", chassis_white_volts, 27, 1.0);
    chassis_report_codes(chassis, "YS1-OFF", "0 1", "22", red_step);
    set_meter(chassis->rig, "xys1", switch_off);
}

static double vm_volts(const struct chassis *chassis)
{
    video_tone(chassis_bar(chassis, video_grey(0.5)), 3e6, 0.25);
    return 2.0 * chassis_tone(chassis, "vm", 3e6);
}

static void measure_vm_muting(const struct chassis *chassis)
{
    static const char *const switches[][2] = {{"xys1", "YS1"}, {"xys2", "YS2"}, {"xym", "YM"}};

    chassis_set(chassis, "VMOFF=0");
    for (size_t i = 0; i < COUNT_OF(switches); i++) {
        set_meter(chassis->rig, switches[i][0], switch_on);
        sheet_report_named(chassis->sheet, "PIN:49:muted", switches[i][1], vm_volts(chassis));
        set_meter(chassis->rig, switches[i][0], switch_off);
    }
    send(chassis, "xsecond", video_grey(1.5 / chassis_white_volts));
    sheet_report_named(chassis->sheet, "PIN:49:muted", "character", vm_volts(chassis));
    send(chassis, "xsecond", video_grey(0.0));
}

/* From the one input that has a bar to pin 48. */
static double sync_out_db(const struct chassis *chassis)
{
    return to_db(chassis_step(chassis, "syncout") / (0.5 * chassis_white_volts));
}

static void measure_video_switch(const struct chassis *chassis)
{
    chassis_bar(chassis, video_grey(0.0));
    send(chassis, "xfirst", video_grey(0.5));
    chassis_report_codes(chassis, "EXT-SYNC", "1", "48", sync_out_db);
    send(chassis, "xfirst", video_grey(0.0));
    chassis_bar(chassis, video_grey(0.5));
    change_source(chassis->rig, "xvideo")->stage.live = VIDEO_BIT(VIDEO_LUMA);
    chassis_report_codes(chassis, "CV/YC", "1", "48", sync_out_db);
    change_source(chassis->rig, "xvideo")->stage.live = VIDEO_BIT(VIDEO_COMPOSITE);
    chassis_report_codes(chassis, "CV/YC", "0", "48", sync_out_db);
}

/* The operating point leaves the keyed pins at their clamp levels, which would prove nothing. */
static void upset_clamps(const struct chassis *chassis)
{
    const double upset_volts = -0.3;
    const double settling_seconds = 20e-6;

    rig_wait(chassis->rig, settling_seconds);
    change_source(chassis->rig, "xfirst")->stage.offset_volts = upset_volts;
    change_source(chassis->rig, "xsecond")->stage.offset_volts = upset_volts;
    set_meter(chassis->rig, "xyret", meter_volts(rig_read(chassis->rig, "yret") + upset_volts));
    set_meter(chassis->rig, "xikin", meter_volts(rig_read(chassis->rig, "ikin") + upset_volts));
    rig_wait(chassis->rig, 5.0 * settling_seconds);
    set_meter(chassis->rig, "xyret", meter_amps(0.0));
    set_meter(chassis->rig, "xikin", meter_amps(0.0));
}

static void measure_clamps(const struct chassis *chassis)
{
    static const struct {
        const char *item, *signal;
        double seconds; /* after the start of sync */
    } clamps[] = {
        {"PIN:6", "yret", 20e-6},  {"PIN:7", "ryin", 20e-6},    {"PIN:8", "byin", 20e-6},
        {"PIN:12", "r1in", 20e-6}, {"PIN:17", "r2in", 20e-6},   {"PIN:53", "cvin", 2e-6},
        {"PIN:55", "yin", 2e-6},   {"PIN:56", "extsync", 2e-6}, {"PIN:57", "cin", 20e-6},
        {"PIN:27", "ikin", 2e-6},  {"PIN:13", "g1in", 20e-6},   {"PIN:14", "b1in", 20e-6},
        {"PIN:18", "g2in", 20e-6}, {"PIN:19", "b2in", 20e-6},
    };

    for (size_t i = 0; i < COUNT_OF(clamps); i++) {
        const struct chassis_line line = chassis_line(chassis, clamps[i].signal);

        sheet_report_named(chassis->sheet, clamps[i].item, NULL,
                           trace_at(line.recording.traces[0], line.start + clamps[i].seconds));
    }
}

static double black_at_hold(const struct chassis *chassis, double volts)
{
    set_meter(chassis->rig, "xrsh", (struct meter_setting){.volts = volts, .ohms = 100.0});

    const struct chassis_line line = chassis_line(chassis, "rout");

    return trace_mean(line.recording.traces[0], line.left);
}

static double manual_cut_off_range(const struct chassis *chassis)
{
    const double low = black_at_hold(chassis, 3.5);

    return black_at_hold(chassis, 5.5) - low;
}

static double stopped_drive(const struct chassis *chassis)
{
    const struct recording drive = rig_record(chassis->rig, "vdplus", 1e-3);

    return trace_swing(drive.traces[0], drive.span);
}

static double stopped_shift(const struct chassis *chassis)
{
    chassis_set(chassis, "VOFF=1");

    const double centre = rig_read(chassis->rig, "vdplus");

    chassis_set(chassis, "V-POSITION=63");

    const double raised = rig_read(chassis->rig, "vdplus");

    chassis_set(chassis, "VOFF=0, V-POSITION=31");
    return raised - centre;
}

/* In seconds after sync, with a current fed into the second loop's capacitor. */
static double flyback_with(const struct chassis *chassis, double amps)
{
    set_meter(chassis->rig, "xl2", meter_amps(amps));
    rig_wait(chassis->rig, 1e-3);

    const struct chassis_line line = chassis_line(chassis, "fbp");

    return trace_edge(line.recording.traces[0], EDGE_RISING, 2.5, 0.0) - line.start;
}

static void measure_phase_input(const struct chassis *chassis)
{
    const double pushed = flyback_with(chassis, 10e-6);

    sheet_report_named(chassis->sheet, "PIN:39", "38", pushed - flyback_with(chassis, 0.0));
}

static void measure_protection(const struct chassis *chassis)
{
    chassis_report_codes(chassis, "AKBOFF", "1", "22", manual_cut_off_range);
    chassis_report_codes(chassis, "VOFF", "1", "32", stopped_drive);
    sheet_report_named(chassis->sheet, "VOFF:position", "32", stopped_shift(chassis));
    sheet_report_named(chassis->sheet, "VNG:0", NULL, bus_status(chassis->bus, "VNG"));
    set_meter(chassis->rig, "xvprot", meter_amps(-3e-3));
    sheet_report_named(chassis->sheet, "VNG:1", NULL, bus_status(chassis->bus, "VNG"));
}

void cxa2076q_inputs(struct rig *rig, struct sheet *sheet)
{
    const struct chassis chassis = chassis_open(rig, sheet);

    upset_clamps(&chassis);
    chassis_boot(&chassis, "");
    measure_clamps(&chassis);
    measure_phase_input(&chassis);
    measure_colour_gain(&chassis);
    measure_inserts(&chassis);
    measure_switch_order(&chassis);
    sheet_report_named(sheet, "PIN:17:digital", "22", character_threshold(&chassis));
    measure_vm_muting(&chassis);
    measure_video_switch(&chassis);
    measure_protection(&chassis);
}
