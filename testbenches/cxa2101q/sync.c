/* The CXA2101Q's sync inputs, separators and outputs. */
#include "testbenches/cxa2101q/procedures.h"

#include <stdio.h>

static double first_width(struct trace trace, enum edge edge)
{
    const struct span pulse =
        trace_pulse(trace, edge, trace_middle(trace), trace_span(trace).start);

    return pulse.end - pulse.start;
}

/* Short fields save time where nothing depends on their length. */
static void use_short_fields(struct stand *stand)
{
    stand_use_fields(stand);
    stand_video(stand)->signal.raster.field_lines = 60.0;
}

static struct recording record_v_sync(struct stand *stand, const char *signals)
{
    const struct video_raster *raster = &stand_video(stand)->signal.raster;

    stand_wait_for_field(stand);
    stand_wait_lines(stand, raster->field_lines - 1.0);
    return rig_record(stand->rig, signals, 6.0 / raster->line_hz);
}

static void report_pulse_levels(struct sheet *sheet, const struct recording *pulses)
{
    static const struct {
        const char *high, *low, *pin;
    } outputs[] = {{"LEVEL:out-high", "LEVEL:out-low", "28"},
                   {"LEVEL:out-high", "LEVEL:out-low", "29"},
                   {"LEVEL:sel-high", "LEVEL:sel-low", "79"},
                   {"LEVEL:sel-high", "LEVEL:sel-low", "80"}};

    for (size_t i = 0; i < COUNT_OF(outputs); i++) {
        sheet_report_named(sheet, outputs[i].high, outputs[i].pin,
                           trace_most(pulses->traces[i], pulses->span));
        sheet_report_named(sheet, outputs[i].low, outputs[i].pin,
                           trace_least(pulses->traces[i], pulses->span));
    }
}

void cxa2101q_separate_sync(struct rig *rig, struct sheet *sheet)
{
    static const struct {
        const char *name;
        double volts;
        bool positive;
    } cases[] = {
        {"+5 V", 5.0, true}, {"-5 V", 5.0, false}, {"+0.5 V", 0.5, true}, {"-0.5 V", 0.5, false}};
    const int which = sheet_variant(sheet);
    struct stand stand = stand_open(rig);

    use_short_fields(&stand);

    struct video_console *video = stand_video(&stand);

    video->signal.raster.sync_seconds = 3e-6;
    video->stage.logic_volts = cases[which].volts;
    video->stage.h_positive = cases[which].positive;
    video->stage.v_positive = cases[which].positive;
    bus_put(stand.bus, "YCbCr/MAT", 1);
    stand_boot(&stand);
    rig_wait(rig, 8e-3);

    const struct recording pulses = record_v_sync(&stand, "vs hs selh selv");

    sheet_report_named(sheet, "SYNC:v-width", cases[which].name,
                       first_width(pulses.traces[0], EDGE_RISING));
    if (which == 0) {
        report_pulse_levels(sheet, &pulses);
    }
    sheet_report_named(sheet, "SYNC:h-width", cases[which].name,
                       first_width(stand_line(&stand, "hs").traces[0], EDGE_RISING));
}

static void report_rate(struct stand *stand, struct sheet *sheet, const char *item, double hz)
{
    struct video_raster *raster = &stand_video(stand)->signal.raster;

    raster->line_hz = hz;
    raster->picture_seconds = 3e-6;
    raster->front_porch_seconds = 0.5e-6;
    stand_wait_lines(stand, 5.0);

    const struct trace out = rig_record(stand->rig, "selh", 10.0 / hz).traces[0];

    sheet_report_named(sheet, item, "79", trace_frequency(out, trace_middle(out)));
}

/* With SCP-IN held at the clamp level, the clamp is off only while CLP-MSK keeps it so. */
void cxa2101q_h_widths(struct rig *rig, struct sheet *sheet)
{
    struct stand stand = stand_open(rig);

    stand_video(&stand)->signal.raster.sync_seconds = 1e-6;
    bus_put(stand.bus, "CLP-MSK", 2);
    stand_boot(&stand);
    stand_force(&stand, "xscp", 5.0);
    cxa2101q_load_clamp(&stand);
    for (unsigned code = 0; code <= 3; code++) {
        char item[32];

        bus_set(stand.bus, "H-WIDTH", code);

        const struct recording line = stand_line(&stand, "selh ey");

        cxa2101q_report_code(sheet, "H-WIDTH", code, first_width(line.traces[0], EDGE_RISING));
        (void)snprintf(item, sizeof item, "H-WIDTH:gate%u", code);
        sheet_report_named(sheet, item, NULL, first_width(line.traces[1], EDGE_FALLING));
    }
    report_rate(&stand, sheet, "SYNC:15kHz", 15e3);
    report_rate(&stand, sheet, "SYNC:60kHz", 60e3);
}

void cxa2101q_composite_sync(struct rig *rig, struct sheet *sheet)
{
    struct stand stand = stand_open(rig);

    use_short_fields(&stand);
    stand_video(&stand)->stage.logic_volts = 1.0;
    bus_put(stand.bus, "HYSW", 1);
    stand_boot(&stand);
    for (unsigned code = 0; code <= 3; code++) {
        bus_set(stand.bus, "V-TC", code);

        const struct recording sync = record_v_sync(&stand, "v selv");
        const struct trace in = sync.traces[0];
        const struct trace out = sync.traces[1];

        cxa2101q_report_code(sheet, "V-TC", code,
                             trace_edge(out, EDGE_RISING, trace_middle(out), sync.span.start) -
                                 trace_edge(in, EDGE_FALLING, trace_middle(in), sync.span.start));
    }
    stand_wait_lines(&stand, 10.0);

    const struct recording line = stand_line(&stand, "cs ygout");

    cxa2101q_report_code(
        sheet, "HYSW", 1,
        to_db(trace_swing(line.traces[1], line.span) / trace_swing(line.traces[0], line.span)));
}

/* A slow dive under black in the picture meets the slice, and SELH-OUT rises as it does. */
void cxa2101q_sync_on_y(struct rig *rig, struct sheet *sheet)
{
    struct stand stand = stand_open(rig);

    bus_put(stand.bus, "HD-TC", 0);
    stand_boot(&stand);
    stand_wait_lines(&stand, 30.0);

    struct video_line *line = video_clear(&stand_video(&stand)->signal);

    video_add_ramp(line, 0.9, video_grey(-0.15), video_grey(-0.35));

    const struct recording seen = stand_line(&stand, "ygin selh");
    const double tip = trace_mean(seen.traces[0], span_after(stand.line_start, 3e-6, 4e-6));
    const double sliced = trace_edge(seen.traces[1], EDGE_RISING, trace_middle(seen.traces[1]),
                                     stand_span(&stand, 0.0, 1.0).start);

    sheet_report_named(sheet, "HSEP-SEL:0", "26", trace_at(seen.traces[0], sliced) - tip);
}
