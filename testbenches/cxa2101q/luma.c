/* Sharpness, edge improvement, VM, DC transmission and the dynamic picture of the CXA2101Q. */
#include "testbenches/cxa2101q/procedures.h"

#include <stdio.h>

/* Where the response with SHARPNESS at its top stands highest over that at its centre. */
static double peak_hz(struct stand *stand, double lowest_hz, double highest_hz)
{
    const double step_hz = (highest_hz - lowest_hz) / (MOST_TONES - 1);
    double hz[MOST_TONES];
    double flat[MOST_TONES];
    double lift[MOST_TONES];
    int best = 0;

    for (int i = 0; i < MOST_TONES; i++) {
        hz[i] = lowest_hz + i * step_hz;
    }
    bus_set(stand->bus, "SHARPNESS", 0x3F);
    stand_response(stand, "gout", hz, MOST_TONES, lift);
    bus_set(stand->bus, "SHARPNESS", 0x1F);
    stand_response(stand, "gout", hz, MOST_TONES, flat);
    for (int i = 0; i < MOST_TONES; i++) {
        lift[i] /= flat[i];
        best = lift[i] > lift[best] ? i : best;
    }
    if (best == 0 || best == MOST_TONES - 1) {
        return NAN;
    }
    const double curvature = 2.0 * lift[best] - lift[best - 1] - lift[best + 1];

    return hz[best] + 0.5 * step_hz * (lift[best + 1] - lift[best - 1]) / curvature;
}

void cxa2101q_peaks(struct rig *rig, struct sheet *sheet)
{
    static const struct {
        const char *name;
        double lowest_hz, highest_hz;
    } systems[] = {
        {"normal", 2e6, 6e6}, {"ff", 4e6, 11e6}, {"hd", 6e6, 18e6}, {"fix-hd", 6e6, 18e6}};
    const int system = sheet_variant(sheet);
    struct stand stand = stand_open(rig);

    bus_put(stand.bus, "SYSTEM", (unsigned)system);
    stand_boot(&stand);
    for (unsigned code = 0; code <= 3; code += 3) {
        char item[32];

        (void)snprintf(item, sizeof item, "SHP-F0:%u-%s", code, systems[system].name);
        bus_set(stand.bus, "SHP-F0", code);
        sheet_report_named(sheet, item, "37",
                           peak_hz(&stand, systems[system].lowest_hz, systems[system].highest_hz));
    }
}

static void report_lift(struct stand *stand, struct sheet *sheet, const char *field, unsigned code,
                        double peak)
{
    const double hz[] = {100e3, peak};
    double gains[COUNT_OF(hz)];

    bus_set(stand->bus, field, code);
    stand_response(stand, "gout", hz, COUNT_OF(hz), gains);
    cxa2101q_report_code(sheet, field, code, to_db(gains[1] / gains[0]));
}

/* About the rise from the first part of the line to the second. */
static struct span middle_edge(const struct stand *stand)
{
    return (struct span){stand_part(stand, PART_FIRST).end, stand_part(stand, PART_SECOND).start};
}

static double preshoot_ratio(struct stand *stand)
{
    stand_show_greys(stand, 0.3, 0.7);

    const struct trace green = stand_line(stand, "gout").traces[0];
    const struct span edge = middle_edge(stand);

    return (trace_at(green, edge.start) - trace_least(green, edge)) /
           (trace_most(green, edge) - trace_at(green, edge.end));
}

void cxa2101q_sharpness(struct rig *rig, struct sheet *sheet)
{
    struct stand stand = stand_open(rig);

    bus_put(stand.bus, "SHP-F0", 1);
    stand_boot(&stand);

    const double peak = peak_hz(&stand, 2e6, 6e6);

    report_lift(&stand, sheet, "SUB-SHP", 3, peak);
    report_lift(&stand, sheet, "SUB-SHP", 0, peak);
    report_lift(&stand, sheet, "SHARPNESS", 0, peak);
    report_lift(&stand, sheet, "SHARPNESS", 0x1F, peak);
    report_lift(&stand, sheet, "SHARPNESS", 0x3F, peak);

    /* Only an edge shorter than the shoots lets them reach their full height. */
    bus_set(stand.bus, "SHP-F0", 0);
    stand_video(&stand)->signal.raster.luma_rise_seconds = 80e-9;
    for (unsigned code = 0; code <= 3; code += 3) {
        bus_set(stand.bus, "PRE/OVER", code);
        cxa2101q_report_code(sheet, "PRE/OVER", code, preshoot_ratio(&stand));
    }
}

static double rise_seconds(struct stand *stand)
{
    const struct trace blue = stand_line(stand, "bout").traces[0];
    const struct span edge = middle_edge(stand);
    const double low = trace_at(blue, edge.start);
    const double high = trace_at(blue, edge.end);

    return trace_edge(blue, EDGE_RISING, between(low, high, 0.9), edge.start) -
           trace_edge(blue, EDGE_RISING, between(low, high, 0.1), edge.start);
}

static void report_steepening(struct stand *stand, struct sheet *sheet, const char *field)
{
    double before = rise_seconds(stand);

    for (unsigned code = 1; code <= 3; code++) {
        bus_set(stand->bus, field, code);

        const double rise = rise_seconds(stand);

        cxa2101q_report_code(sheet, field, code, rise / before);
        before = rise;
    }
}

/* The edges are those of a decoded broadcast. */
void cxa2101q_edges(struct rig *rig, struct sheet *sheet)
{
    struct stand stand = stand_open(rig);
    struct video_raster *raster = &stand_video(&stand)->signal.raster;

    raster->luma_rise_seconds = 250e-9;
    raster->chroma_rise_seconds = 700e-9;
    stand_boot(&stand);
    stand_show_greys(&stand, 0.2, 0.8);
    report_steepening(&stand, sheet, "LTI-LEVEL");
    stand_show(&stand, (struct channels){0.5, -0.2, 0.0}, (struct channels){0.5, 0.2, 0.0});
    report_steepening(&stand, sheet, "CTI-LEVEL");
}

static const double vm_tone_hz =
    3.1e6; /* assumed: SHP-F0's peak, as item 10's drawing is not at hand */

/* VM is the slope of Y, so without any lead it would be a quarter cycle ahead of R-OUT. */
static double vm_lead_seconds(struct stand *stand)
{
    const struct recording line = stand_line(stand, "vm rout");
    const struct span span = stand_part(stand, PART_FIRST);
    const double degrees = trace_tone(line.traces[0], span, vm_tone_hz).degrees -
                           trace_tone(line.traces[1], span, vm_tone_hz).degrees - 90.0;

    return remainder(degrees, 360.0) / 360.0 / vm_tone_hz;
}

static double vm_swing(struct stand *stand, unsigned level)
{
    bus_set(stand->bus, "VM-LEV", level);

    const struct trace vm = stand_line(stand, "vm").traces[0];

    return 2.0 * trace_tone(vm, stand_part(stand, PART_FIRST), vm_tone_hz).peak;
}

void cxa2101q_vm(struct rig *rig, struct sheet *sheet)
{
    struct stand stand = stand_open(rig);
    double swings[4];

    stand_boot(&stand);
    video_tone(video_flat(&stand_video(&stand)->signal, video_grey(0.5)), vm_tone_hz, 0.5);
    for (unsigned code = 0; code < COUNT_OF(swings); code++) {
        swings[code] = vm_swing(&stand, code);
    }
    sheet_report(sheet, 10, "59", swings[3]);
    cxa2101q_report_code(sheet, "VM-LEV", 0, swings[0]);
    cxa2101q_report_code(sheet, "VM-LEV", 1, swings[1] / swings[2]);
    cxa2101q_report_code(sheet, "VM-LEV", 2, swings[2] / swings[3]);
    for (unsigned code = 0; code <= 3; code += 3) {
        bus_set(stand.bus, "VM-DEL", code);
        cxa2101q_report_code(sheet, "VM-DEL", code, vm_lead_seconds(&stand));
    }
}

/* How far a white field rises over a black one, against a white step within a line. */
void cxa2101q_dc_transmission(struct rig *rig, struct sheet *sheet)
{
    const double settling_seconds = 20e-3;
    struct stand stand = stand_open(rig);

    stand_boot(&stand);
    stand_show_greys(&stand, 1.0, 0.0);

    const double step = stand_swing(&stand, "gout");
    const double black = stand_level(&stand, "gout", PART_BLACK);

    video_flat(&stand_video(&stand)->signal, video_grey(1.0));
    for (unsigned code = 0; code <= 3; code += 3) {
        bus_set(stand.bus, "DC-TRAN", code);
        rig_wait(rig, settling_seconds);
        cxa2101q_report_code(sheet, "DC-TRAN", code,
                             100.0 * (stand_level(&stand, "gout", PART_FIRST) - black) / step);
    }
}

static const double dark_greys[PARTS] = {0.1, 0.2, 0.8}; /* two under any knee, one over */

struct dark_steps {
    double darker, lighter;
};

static struct dark_steps dark_steps_of(struct stand *stand)
{
    const struct trace green = stand_line(stand, "gout").traces[0];

    return (struct dark_steps){trace_mean(green, stand_part(stand, PART_BLACK)),
                               trace_mean(green, stand_part(stand, PART_FIRST))};
}

static double darkest_step(struct stand *stand)
{
    return stand_level(stand, "gout", PART_BLACK);
}

/* The two dark steps are pulled down along a line that meets the plain one at the knee. */
void cxa2101q_dynamic_picture(struct rig *rig, struct sheet *sheet)
{
    struct stand stand = stand_open(rig);
    struct video_line *line = video_clear(&stand_video(&stand)->signal);

    for (int part = 0; part < PARTS; part++) {
        video_add(line, (part + 1.0) / PARTS, video_grey(dark_greys[part]));
    }
    stand_boot(&stand);

    const struct dark_steps plain = dark_steps_of(&stand);

    for (unsigned code = 1; code <= 3; code++) {
        bus_set(stand.bus, "D-PIC", code);

        const struct dark_steps stretched = dark_steps_of(&stand);
        const double darker_pull = plain.darker - stretched.darker;
        const double lighter_pull = plain.lighter - stretched.lighter;

        cxa2101q_report_code(sheet, "D-PIC", code,
                             100.0 * between(dark_greys[0], dark_greys[1],
                                             darker_pull / (darker_pull - lighter_pull)));
    }
    cxa2101q_report_threshold(&stand, sheet, "THRESHOLD:DPIC-MUTE", "xmute",
                              (struct volt_range){0.0, 2.0}, darkest_step);
}
