/* Items 91 to 112: the analog and digital RGB inputs, and the switches. */
#include "testbenches/cxa1464as/procedures.h"

static const double analog_white_volts = 0.7;
static const double switch_on_volts = 1.4; /* pins 14 and 15 */
static const double logic_volts = 5.0;     /* what a level of 1 is on the pulse sources */

static struct levels analog_step(const struct fixture *fixture, double volts)
{
    fixture_bar(fixture, "xanalog", video_grey(volts));
    return fixture_levels(fixture);
}

static struct levels white_with(const struct fixture *fixture, const char *field, unsigned code)
{
    const unsigned was = bus_get(fixture->bus, field);

    bus_set(fixture->bus, field, code);

    const struct levels levels = analog_step(fixture, analog_white_volts);

    bus_set(fixture->bus, field, was);
    return levels;
}

static void measure_controls(const struct fixture *fixture, struct sheet *sheet,
                             const struct levels *white)
{
    const struct levels least = white_with(fixture, "RGBPIX", 0);
    const struct levels cooled = white_with(fixture, "DYCOL", 1);
    const double green = white_with(fixture, "GAMP", 0).step[GUN_GREEN];
    const double blue = white_with(fixture, "BAMP", 0).step[GUN_BLUE];

    for (int gun = 0; gun < GUNS; gun++) {
        const char *pin = cxa1464as_output_pins[gun];

        sheet_report(sheet, 95, pin, to_db(least.step[gun] / analog_white_volts));
        sheet_report(sheet, 97 + gun, pin, 100.0 * cooled.step[gun] / white->step[gun]);
        sheet_report(sheet, 100, pin, cooled.black[gun] - white->black[gun]);
    }
    sheet_report(sheet, 96, "22", to_db(green / white->step[GUN_GREEN]));
    sheet_report(sheet, 96, "24", to_db(blue / white->step[GUN_BLUE]));
}

void cxa1464as_analog_inputs(struct rig *rig, struct sheet *sheet)
{
    const struct fixture fixture = fixture_boot(rig);

    fixture_force(&fixture, "xys", switch_on_volts);

    const struct levels half = analog_step(&fixture, 0.5);
    const struct levels whole = analog_step(&fixture, 1.0);
    const struct levels white = analog_step(&fixture, analog_white_volts);
    const struct scan_line line = fixture_line(&fixture, "rout gout bout");

    for (int gun = 0; gun < GUNS; gun++) {
        const char *pin = cxa1464as_output_pins[gun];

        sheet_report(sheet, 91, pin, to_db(white.step[gun] / analog_white_volts));
        sheet_report(sheet, 92, pin, 100.0 * whole.step[gun] / (2.0 * half.step[gun]));
        sheet_report(sheet, 94, pin,
                     trace_mean(line.traces[gun], span_after(line.start, 2e-6, 6e-6)));
        if (gun != GUN_RED) {
            sheet_report(sheet, 93, pin, to_db(white.step[gun] / white.step[GUN_RED]));
        }
    }
    measure_controls(&fixture, sheet, &white);
}

/* A pulse with the fastest edges that its source can make, where the bar is. */
static void pulse(const struct fixture *fixture, const char *source, struct rgb volts)
{
    fixture_signal(fixture, source)->raster.luma_rise_seconds = 0.0;
    fixture_bar(fixture, source, rgb_scaled(volts, 1.0 / logic_volts));
}

/* From the middle of a switch's rising edge to the middle of what it does to each output. */
static void report_delays(const struct fixture *fixture, struct sheet *sheet, int item,
                          const char *outputs_and_switch)
{
    const struct scan_line line = fixture_line(fixture, outputs_and_switch);
    const struct trace control = line.traces[GUNS];
    const double cause = trace_edge(control, EDGE_RISING, trace_middle(control), line.dark.start);

    for (int gun = 0; gun < GUNS; gun++) {
        const double before = trace_mean(line.traces[gun], line.dark);
        const double after = trace_mean(line.traces[gun], line.bar);
        const double effect =
            trace_edge(line.traces[gun], after > before ? EDGE_RISING : EDGE_FALLING,
                       0.5 * (before + after), line.dark.start);

        sheet_report(sheet, item, cxa1464as_output_pins[gun], effect - cause);
    }
}

static void report_steps(const struct fixture *fixture, struct sheet *sheet, int item, double sign)
{
    const struct levels levels = fixture_levels(fixture);

    for (int gun = 0; gun < GUNS; gun++) {
        sheet_report(sheet, item, cxa1464as_output_pins[gun], sign * levels.step[gun]);
    }
}

static void fill(const struct fixture *fixture, const char *source, double level)
{
    video_flat(fixture_signal(fixture, source), video_grey(level));
}

static void measure_ym(const struct fixture *fixture, struct sheet *sheet)
{
    pulse(fixture, "xswitches", (struct rgb){.green = switch_on_volts});

    const struct levels black = fixture_levels(fixture);

    fill(fixture, "xvideo", 0.28);

    const struct levels grey = fixture_levels(fixture);

    report_delays(fixture, sheet, 102, "rout gout bout ym");
    fill(fixture, "xvideo", 0.0);
    for (int gun = 0; gun < GUNS; gun++) {
        const double whole = grey.black[gun] - black.black[gun];
        const double halved = whole + grey.step[gun] - black.step[gun];

        sheet_report(sheet, 103, cxa1464as_output_pins[gun], to_db(halved / whole));
        sheet_report(sheet, 104, cxa1464as_output_pins[gun], -black.step[gun]);
    }
}

/* The pulses of pins 15, 14 and 9 are the red, green and blue of one source. */
static void measure_pulses(const struct fixture *fixture, struct sheet *sheet)
{
    measure_ym(fixture, sheet);

    fill(fixture, "xanalog", analog_white_volts);
    pulse(fixture, "xswitches", (struct rgb){.red = switch_on_volts});
    report_delays(fixture, sheet, 101, "rout gout bout ys");

    bus_set(fixture->bus, "RGB", 2);
    pulse(fixture, "xswitches", (struct rgb){.blue = logic_volts});
    report_delays(fixture, sheet, 105, "rout gout bout osdblk");
    fill(fixture, "xanalog", 0.0);
    report_steps(fixture, sheet, 106, -1.0);
    fill(fixture, "xswitches", 0.0);

    pulse(fixture, "xdigital", rgb_grey(logic_volts));
    report_delays(fixture, sheet, 107, "rout gout bout drin");
    report_steps(fixture, sheet, 108, 1.0);
    bus_set(fixture->bus, "DRGBP", 1);
    report_steps(fixture, sheet, 109, 1.0);
    fill(fixture, "xdigital", 0.0);
    bus_set(fixture->bus, "RGB", 0);
}

struct path {
    const char *source;
    const char *outputs_and_input;
};

static const struct path y_path = {"xvideo", "rout gout bout yin"};
static const struct path analog_path = {"xanalog", "rout gout bout arin"};

/* Of each output, for a tone on one path, while YS selects the analog inputs or does not. */
static struct rgb tone_gains(const struct fixture *fixture, const struct path *path, double hz,
                             bool analog)
{
    fixture_bar(fixture, "xswitches", (struct rgb){.red = analog * switch_on_volts / logic_volts});
    video_tone(fixture_bar(fixture, path->source, video_grey(0.25)), hz, 0.14);

    const struct scan_line line = fixture_line(fixture, path->outputs_and_input);
    const double input = trace_tone(line.traces[GUNS], line.bar, hz).peak;

    fill(fixture, path->source, 0.0);
    return (struct rgb){trace_tone(line.traces[GUN_RED], line.bar, hz).peak / input,
                        trace_tone(line.traces[GUN_GREEN], line.bar, hz).peak / input,
                        trace_tone(line.traces[GUN_BLUE], line.bar, hz).peak / input};
}

static void report_ratios(struct sheet *sheet, int item, struct rgb gains, struct rgb references)
{
    for (enum gun gun = GUN_RED; gun < GUNS; gun++) {
        sheet_report(sheet, item, cxa1464as_output_pins[gun],
                     to_db(rgb_of(gains, gun) / rgb_of(references, gun)));
    }
}

void cxa1464as_switches(struct rig *rig, struct sheet *sheet)
{
    const struct fixture fixture = fixture_boot(rig);
    const double crosstalk_hz = 5e6;

    measure_pulses(&fixture, sheet);

    const struct rgb low = tone_gains(&fixture, &analog_path, 500e3, true);
    const struct rgb y = tone_gains(&fixture, &y_path, crosstalk_hz, false);
    const struct rgb analog = tone_gains(&fixture, &analog_path, crosstalk_hz, true);

    report_ratios(sheet, 110, tone_gains(&fixture, &analog_path, 20e6, true), low);
    report_ratios(sheet, 111, tone_gains(&fixture, &y_path, crosstalk_hz, true), y);
    report_ratios(sheet, 112, tone_gains(&fixture, &analog_path, crosstalk_hz, false), analog);
}
