/* Items 22 to 34: the vertical oscillator and its pulses. */
#include "testbenches/cxa1464as/procedures.h"

enum { MOST_VFREQ = 0x1F };

void cxa1464as_field_oscillator(struct rig *rig, struct sheet *sheet)
{
    struct fixture fixture = fixture_boot(rig);

    fixture_signal(&fixture, "xvideo")->sync_off = true;
    sheet_report(sheet, 22, "29", fixture_free_field_hz(&fixture, MOST_VFREQ));
    sheet_report(sheet, 23, "29", fixture_free_field_hz(&fixture, 0));
    bus_put(fixture.bus, "VSMO", 1); /* goes out with VFREQ, whose byte it shares */
    sheet_report(sheet, 25, "29", fixture_free_field_hz(&fixture, MOST_VFREQ));
    sheet_report(sheet, 26, "29", fixture_free_field_hz(&fixture, 0));
}

/* Just after a vertical sync, so that the field in progress takes the new length. */
static void set_field_lines(const struct fixture *fixture, double lines)
{
    rig_wait(fixture->rig, 10.0 * line_seconds);
    fixture_signal(fixture, "xvideo")->raster.field_lines = lines;
}

/* Shortens the field by two lines at a time until pin 29 misses a sync. */
static double highest_followed_hz(const struct fixture *fixture, double lines)
{
    const double step_lines = 2.0;
    const int most_steps = 30;
    double followed_hz = NAN;

    set_field_lines(fixture, lines);
    if (!fixture_lock_field(fixture)) {
        return NAN;
    }
    for (int step = 0; step < most_steps; step++) {
        set_field_lines(fixture, lines - step * step_lines);
        if (!fixture_follows_field(fixture)) {
            break;
        }
        followed_hz = NOMINAL_LINE_HZ / (lines - step * step_lines);
    }
    return followed_hz;
}

void cxa1464as_field_pull_in(struct rig *rig, struct sheet *sheet)
{
    const struct fixture fixture = fixture_boot(rig);

    sheet_report(sheet, 24, "29", highest_followed_hz(&fixture, 250.0));
}

void cxa1464as_wide_field_pull_in(struct rig *rig, struct sheet *sheet)
{
    struct fixture fixture = fixture_boot(rig);

    fixture_signal(&fixture, "xvideo")->sync_off = true;
    bus_set(fixture.bus, "VSMO", 1);
    fixture_adjust(&fixture, (struct knob){"VFREQ", fixture_free_field_hz, true}, 45.0);
    fixture_signal(&fixture, "xvideo")->sync_off = false;
    sheet_report(sheet, 27, "29", highest_followed_hz(&fixture, 215.0));
}

static double delay_of(struct trace trace, enum edge edge, double sync)
{
    return trace_edge(trace, edge, trace_middle(trace), sync) - sync;
}

/* The analog inputs are selected so that the outputs show blanking, and not the sync itself. */
void cxa1464as_field_pulses(struct rig *rig, struct sheet *sheet)
{
    const struct fixture fixture = fixture_boot(rig);

    fixture_force(&fixture, "xys", 1.4);

    const double sync = fixture_before_field(&fixture, line_seconds);
    const struct recording edges = rig_record(rig, "rout gout bout vp vblk", 3.0 * line_seconds);
    const struct trace pulse = edges.traces[GUNS];
    const struct trace blanking = edges.traces[GUNS + 1];
    const struct span before = span_after(sync, -40e-6, -10e-6);
    const struct span after = span_after(sync, 60e-6, 90e-6);
    const double line_blanking_seconds = 10e-6;

    sheet_report(sheet, 28, "29", trace_mean(pulse, before));
    sheet_report(sheet, 29, "29", trace_mean(pulse, after));
    sheet_report(sheet, 30, "29", delay_of(pulse, EDGE_RISING, sync));
    sheet_report(sheet, 31, "28", trace_mean(blanking, after));
    sheet_report(sheet, 32, "28", trace_mean(blanking, before));
    sheet_report(sheet, 33, "28", delay_of(blanking, EDGE_FALLING, sync));
    for (int gun = 0; gun < GUNS; gun++) {
        sheet_report(sheet, 34, cxa1464as_output_pins[gun],
                     line_blanking_seconds +
                         delay_of(edges.traces[gun], EDGE_FALLING, sync + line_blanking_seconds));
    }
}
