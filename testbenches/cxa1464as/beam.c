/* Items 113 to 132: the beam limiter, auto cut-off and the DC levels of the outputs. */
#include "testbenches/cxa1464as/procedures.h"

static const double unlimited_volts = 8.0; /* on pin 27 */

static struct levels levels_with_filter_at(const struct fixture *fixture, double volts)
{
    fixture_force(fixture, "xablfil", volts);
    return fixture_levels(fixture);
}

/* The change of gain is one item, and the change of black the next. */
static void report_limiting(const struct fixture *fixture, struct sheet *sheet, int item,
                            double volts)
{
    const struct levels unlimited = levels_with_filter_at(fixture, unlimited_volts);
    const struct levels held = levels_with_filter_at(fixture, volts);

    sheet_report(sheet, item, "20", to_db(held.step[GUN_RED] / unlimited.step[GUN_RED]));
    sheet_report(sheet, item + 1, "20", held.black[GUN_RED] - unlimited.black[GUN_RED]);
}

/* The analog inputs come first, before DC transmission has any picture to remember. */
void cxa1464as_beam_limiter(struct rig *rig, struct sheet *sheet)
{
    const struct fixture fixture = fixture_boot(rig);

    bus_set(fixture.bus, "BRIGHTNESS", 0x7F);
    fixture_force(&fixture, "xblhold", 3.0);
    fixture_force(&fixture, "xys", 1.4);
    fixture_bar(&fixture, "xanalog", video_grey(0.7));
    report_limiting(&fixture, sheet, 119, 5.0);
    report_limiting(&fixture, sheet, 121, 2.0);

    fixture_force(&fixture, "xys", 0.0);
    fixture_bar(&fixture, "xvideo", video_grey(0.28));
    report_limiting(&fixture, sheet, 113, 5.0);
    report_limiting(&fixture, sheet, 115, 2.0);
    bus_set(fixture.bus, "BLM", 0);
    report_limiting(&fixture, sheet, 117, 5.0);
}

static struct rgb cathodes_with(const struct fixture *fixture, unsigned green, unsigned blue)
{
    bus_put(fixture->bus, "GCUTOFF", green);
    bus_put(fixture->bus, "BCUTOFF", blue);
    bus_flush(fixture->bus);
    return fixture_settled_cathodes(fixture);
}

void cxa1464as_cut_off_loop(struct rig *rig, struct sheet *sheet)
{
    const struct fixture fixture = fixture_boot(rig);
    const struct rgb pulses = cathodes_with(&fixture, 15, 0);
    const double sync = fixture_before_field(&fixture, 0.0);
    const struct trace cathodes = rig_record(rig, "ik", 15.0 * line_seconds).traces[0];

    sheet_report(sheet, 123, "25",
                 trace_mean(cathodes, span_after(sync, 13.0 * line_seconds, 14.0 * line_seconds)));
    sheet_report(sheet, 124, "25", pulses.red);

    const struct rgb swapped = cathodes_with(&fixture, 0, 15);

    sheet_report(sheet, 125, "25 G", pulses.green);
    sheet_report(sheet, 125, "25 B", swapped.blue);
    sheet_report(sheet, 126, "25 G", swapped.green);
    sheet_report(sheet, 126, "25 B", pulses.blue);
}

/* From each output's reference pulse to its black. */
static struct rgb black_over(const struct fixture *fixture, struct rgb references)
{
    const struct levels levels = fixture_levels(fixture);
    const struct rgb black = {levels.black[GUN_RED], levels.black[GUN_GREEN],
                              levels.black[GUN_BLUE]};

    return rgb_sum(black, rgb_scaled(references, -1.0));
}

static void report_outputs(struct sheet *sheet, int item, struct rgb volts)
{
    for (enum gun gun = GUN_RED; gun < GUNS; gun++) {
        sheet_report(sheet, item, cxa1464as_output_pins[gun], rgb_of(volts, gun));
    }
}

static double red_black_at(struct fixture *fixture, unsigned code)
{
    bus_set(fixture->bus, "BRIGHTNESS", code);
    return fixture_levels(fixture).black[GUN_RED];
}

static void report_offsets(struct fixture *fixture, struct sheet *sheet, int item,
                           struct rgb references)
{
    fixture_adjust(fixture, (struct knob){"BRIGHTNESS", red_black_at}, references.red);

    const struct rgb black = black_over(fixture, references);

    sheet_report(sheet, item, "22", black.green - black.red);
    sheet_report(sheet, item, "24", black.blue - black.red);
}

static struct rgb references_with_holds_at(const struct fixture *fixture, double volts)
{
    fixture_force(fixture, "xholds", volts);
    return fixture_reference_pulses(fixture, "rout gout bout");
}

void cxa1464as_output_levels(struct rig *rig, struct sheet *sheet)
{
    struct fixture fixture = fixture_boot(rig);

    fixture_force(&fixture, "xys", 1.4);
    report_outputs(sheet, 128, references_with_holds_at(&fixture, 8.0));

    const struct rgb references = references_with_holds_at(&fixture, 4.6);

    report_outputs(sheet, 127, references);
    bus_set(fixture.bus, "BRIGHTNESS", 0);
    report_outputs(sheet, 129, black_over(&fixture, references));
    bus_set(fixture.bus, "BRIGHTNESS", 0x7F);
    report_outputs(sheet, 130, black_over(&fixture, references));
    report_offsets(&fixture, sheet, 131, references);
    fixture_force(&fixture, "xys", 0.0);
    report_offsets(&fixture, sheet, 132, references);
}
