/* Items 1 to 21: the supply and the line system. */
#include "testbenches/cxa1464as/procedures.h"

#include "testbenches/common/instruments.h"

enum { AFC_OPEN = 3, MOST_HFREQ = 0x7F };

/* Pin 26 falls slowly, with a small capacitor on pin 27, until that pin passes 6 V. */
static double abl_threshold_volts(const struct fixture *fixture)
{
    fixture_force(fixture, "xablin", 2.0);
    set_meter(fixture->rig, "xablin",
              (struct meter_setting){.volts = 0.0, .ohms = 10.0, .volts_per_second = 400.0});

    const struct recording ramp = rig_record(fixture->rig, "ablin ablfil", 5e-3);

    return trace_at(ramp.traces[0], trace_edge(ramp.traces[1], EDGE_FALLING, 6.0, 0.0));
}

void cxa1464as_supply(struct rig *rig, struct sheet *sheet)
{
    const struct fixture fixture = fixture_boot(rig);
    const struct recording lines = rig_record(rig, "reg vcc#branch vcc hd", 4.0 * line_seconds);
    const double pull_up_volts =
        trace_mean(lines.traces[2], lines.span) - trace_mean(lines.traces[3], lines.span);

    sheet_report(sheet, 1, "43", trace_mean(lines.traces[0], lines.span));
    sheet_report(sheet, 2, "2",
                 -trace_mean(lines.traces[1], lines.span) - pull_up_volts / rig_param(rig, "r_hd"));
    sheet_report(sheet, 3, "27", abl_threshold_volts(&fixture));
}

static double free_hz_at(const struct fixture *fixture, unsigned hfreq)
{
    bus_set(fixture->bus, "HFREQ", hfreq);
    return fixture_line_hz(fixture);
}

static double hz_where_hcent_falls(const struct fixture *fixture)
{
    bus_set(fixture->bus, "ALIGN", 1);
    for (unsigned code = 0; code <= MOST_HFREQ; code++) {
        bus_set(fixture->bus, "HFREQ", code);
        if (bus_status(fixture->bus, "HCENT") == 0) {
            return fixture_line_hz(fixture);
        }
    }
    return NAN;
}

/* The search comes first, and gives the open loop's filter the time to empty. */
void cxa1464as_line_oscillator(struct rig *rig, struct sheet *sheet)
{
    const struct fixture fixture = fixture_boot(rig);

    bus_set(fixture.bus, "AFC", AFC_OPEN);
    sheet_report(sheet, 6, "37", hz_where_hcent_falls(&fixture) - NOMINAL_LINE_HZ);

    fixture_signal(&fixture, "xvideo")->sync_off = true;
    bus_set(fixture.bus, "AFC", 0);
    sheet_report(sheet, 4, "37", free_hz_at(&fixture, MOST_HFREQ));
    sheet_report(sheet, 5, "37", free_hz_at(&fixture, 0));
}

static void offset_line_rate(const struct fixture *fixture, double hz)
{
    fixture_signal(fixture, "xvideo")->raster.line_hz = NOMINAL_LINE_HZ + hz;
}

/* From lock at the standard rate, the signal jumps. A slow beat can fake HLOCKN, but not HD's rate.
 */
static bool line_locks_at(struct pull_in *pull_in, double hz)
{
    const struct fixture *fixture = fixture_of(pull_in);
    const double same_hz = 5.0;

    offset_line_rate(fixture, 0.0);
    rig_wait(fixture->rig, 5e-3);
    bus_poll(fixture->bus, "HLOCKN", 1, 50e-3);
    offset_line_rate(fixture, hz);
    for (int look = 0; look < 3; look++) {
        rig_wait(fixture->rig, 8e-3);
        if (fabs(fixture_line_hz(fixture) - NOMINAL_LINE_HZ - hz) < same_hz &&
            bus_status(fixture->bus, "HLOCKN") == 1) {
            return true;
        }
    }
    return false;
}

void cxa1464as_line_pull_in(struct rig *rig, struct sheet *sheet)
{
    struct loop_search search = {
        {line_locks_at, .needed_hz = 700.0, .beyond_hz = 1300.0, .resolution_hz = 40.0},
        fixture_boot(rig),
    };
    const int side = sheet_variant(sheet);

    fixture_signal(&search.fixture, "xvideo")->raster.vertical = V_SYNC_OFF;
    sheet_report(sheet, side == SIDE_BELOW ? 7 : 8, "37",
                 side * pull_in_edge(&search.pull_in, side));
}

/* In steps small enough for the loop to follow without slipping. */
static void glide_line_rate(const struct fixture *fixture, double from_hz, double to_hz)
{
    const int steps = 10;

    for (int step = 1; step <= steps; step++) {
        offset_line_rate(fixture, between(from_hz, to_hz, (double)step / steps));
        rig_wait(fixture->rig, 0.6e-3);
    }
}

/* From the fall of sync to the rise of the flyback pulse. */
static double flyback_lag(const struct fixture *fixture, unsigned afc)
{
    bus_set(fixture->bus, "AFC", afc);
    rig_wait(fixture->rig, 6e-3);

    const struct scan_line line = fixture_line(fixture, "video hp");
    const double fall = trace_edge(line.traces[0], EDGE_FALLING, trace_middle(line.traces[0]), 0.0);

    return trace_edge(line.traces[1], EDGE_RISING, trace_middle(line.traces[1]), 0.0) - fall;
}

static void measure_afc_gains(const struct fixture *fixture, struct sheet *sheet)
{
    const double offset_hz = 200.0;
    double slow[AFC_OPEN];

    fixture_signal(fixture, "xvideo")->raster.vertical = V_SYNC_OFF;
    glide_line_rate(fixture, 0.0, -offset_hz);
    for (unsigned afc = 0; afc < AFC_OPEN; afc++) {
        slow[afc] = flyback_lag(fixture, afc);
    }
    glide_line_rate(fixture, -offset_hz, offset_hz);
    for (unsigned afc = 0; afc < AFC_OPEN; afc++) {
        sheet_report(sheet, 9 + (int)afc, "39", flyback_lag(fixture, afc) - slow[afc]);
    }
}

static void measure_drive(const struct fixture *fixture, struct sheet *sheet)
{
    const struct trace drive = rig_record(fixture->rig, "hd", 3.0 * line_seconds).traces[0];
    const struct span high = trace_pulse(drive, EDGE_RISING, trace_middle(drive), 0.0);

    sheet_report(sheet, 12, "37", high.end - high.start);
    sheet_report(sheet, 13, "37", trace_mean(drive, span_after(high.start, 5e-6, 15e-6)));
    sheet_report(sheet, 14, "37", trace_mean(drive, span_after(high.end, 5e-6, 15e-6)));
}

struct line_edges {
    struct span flyback, blanking;
    double video_middle; /* half a line before the bar, which is in the middle of the picture */
};

static struct line_edges edges_at(const struct fixture *fixture, unsigned hphase)
{
    bus_set(fixture->bus, "HPHASE", hphase);
    rig_wait(fixture->rig, 2e-3);

    const struct scan_line line = fixture_line(fixture, "hp bout");
    const struct trace blue = line.traces[1];
    const double black = trace_mean(blue, line.dark);
    const double half_bar = 0.5 * (black + trace_mean(blue, line.bar));
    const double half_blank = 0.5 * (black + trace_least(blue, trace_span(blue)));

    return (struct line_edges){
        trace_pulse(line.traces[0], EDGE_RISING, trace_middle(line.traces[0]), 0.0),
        trace_pulse(blue, EDGE_FALLING, half_blank, 0.0),
        span_middle(trace_pulse(blue, EDGE_RISING, half_bar, line.dark.start)) - 0.5 * line_seconds,
    };
}

static double picture_lag(struct line_edges edges)
{
    return edges.video_middle - span_middle(edges.flyback);
}

static void measure_picture_phase(const struct fixture *fixture, struct sheet *sheet)
{
    fixture_bar(fixture, "xvideo", video_grey(0.5));

    const struct line_edges edges = edges_at(fixture, 7);

    sheet_report(sheet, 15, "24", picture_lag(edges));
    sheet_report(sheet, 18, "24", edges.blanking.end - edges.blanking.start);
    sheet_report(sheet, 19, "24", edges.video_middle - span_middle(edges.blanking));
    sheet_report(sheet, 20, "24", edges.blanking.start - edges.flyback.start);
    sheet_report(sheet, 21, "24", edges.blanking.end - edges.flyback.end);
    sheet_report(sheet, 16, "24", picture_lag(edges_at(fixture, 0)));
    sheet_report(sheet, 17, "24", picture_lag(edges_at(fixture, 15)));
    bus_set(fixture->bus, "HPHASE", 7);
    video_clear(fixture_signal(fixture, "xvideo"));
}

void cxa1464as_line_phase(struct rig *rig, struct sheet *sheet)
{
    const struct fixture fixture = fixture_boot(rig);

    measure_drive(&fixture, sheet);
    measure_picture_phase(&fixture, sheet);
    if (sheet_wants(sheet, "9-11")) {
        measure_afc_gains(&fixture, sheet);
    }
}
