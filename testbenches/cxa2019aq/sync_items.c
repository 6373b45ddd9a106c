/* Items 1 to 15: supply current, the line loop and the timing pulses. */
#include "testbenches/cxa2019aq/procedures.h"

#include "testbenches/common/instruments.h"
#include "testbenches/common/pull_in.h"
#include "testbenches/cxa2019aq/jig.h"

static const double nominal_line_hz = 15734.0; /* item 3 */
static const double pulse_volts = 2.5;
static const double blanking_slice_volts = 1.0;
static const double gate_slice_volts = 3.5;

/* Assumed: the datasheet's two signals are not at hand, and are taken to lie this far on either
 * side. */
static const double afc_step_hz = 200.0;

static double width_of(struct span span)
{
    return span.end - span.start;
}

/* High is read in the middle of the first pulse, and low as long again after its end. */
static void report_levels(struct sheet *sheet, int high_item, const char *pin, struct trace trace)
{
    const struct span pulse = trace_pulse(trace, EDGE_RISING, pulse_volts, -INFINITY);

    sheet_report(sheet, high_item, pin, trace_at(trace, 0.5 * (pulse.start + pulse.end)));
    sheet_report(sheet, high_item + 1, pin, trace_at(trace, pulse.end + width_of(pulse)));
}

static void measure_line_pulses(struct rig *rig, struct sheet *sheet)
{
    enum { HTIM, SCP, JVCC, SVCC };
    const struct recording lines = rig_record(rig, "htim scp vjvcc#branch vsvcc#branch", 1e-3);
    const struct trace *traces = lines.traces;

    sheet_report(sheet, 1, "3+25",
                 -trace_mean(traces[JVCC], lines.span) - trace_mean(traces[SVCC], lines.span));
    sheet_report(sheet, 2, "15", trace_frequency(traces[HTIM], pulse_volts));
    sheet_report(sheet, 4, "15", width_of(trace_pulse(traces[HTIM], EDGE_RISING, pulse_volts, 0)));
    report_levels(sheet, 5, "15", traces[HTIM]);
    sheet_report(sheet, 7, "16",
                 width_of(trace_pulse(traces[SCP], EDGE_RISING, blanking_slice_volts, 0)));
    sheet_report(sheet, 8, "16",
                 width_of(trace_pulse(traces[SCP], EDGE_RISING, gate_slice_volts, 0)));
}

void cxa2019aq_free_running(struct rig *rig, struct sheet *sheet)
{
    const double two_fields_seconds = 45e-3;
    const struct jig jig = jig_open(rig, FEED_NOTHING);

    measure_line_pulses(rig, sheet);
    if (sheet_wants(sheet, "12-14")) {
        const struct trace vtim = rig_record(rig, "vtim", two_fields_seconds).traces[0];

        sheet_report(sheet, 12, "14", trace_frequency(vtim, pulse_volts));
        report_levels(sheet, 13, "14", vtim);
    }
    if (sheet_wants(sheet, "15")) {
        bus_set(jig.bus, "V FREQ", 1);
        sheet_report(
            sheet, 15, "14",
            trace_frequency(rig_record(rig, "vtim", two_fields_seconds).traces[0], pulse_volts));
    }
}

struct line_trial {
    struct pull_in pull_in;
    struct jig jig;
};

/* HLOCK must come, and HTIM must then run at the signal's rate without slipping. */
static bool line_locks(struct pull_in *pull_in, double offset_hz)
{
    const double most_error_hz = 4.0;
    const struct jig *jig = &((struct line_trial *)pull_in)->jig;

    jig_signal(jig)->raster.line_hz = nominal_line_hz;
    rig_wait(jig->rig, 4e-3);
    bus_poll(jig->bus, "HLOCK", 1, 30e-3);
    jig_signal(jig)->sync_off = true;
    bus_poll(jig->bus, "HLOCK", 0, 10e-3);
    jig_signal(jig)->sync_off = false;
    jig_signal(jig)->raster.line_hz = nominal_line_hz + offset_hz;
    if (!bus_poll(jig->bus, "HLOCK", 1, 30e-3)) {
        return false;
    }
    rig_wait(jig->rig, 4e-3);

    const double hz = trace_frequency(rig_record(jig->rig, "htim", 6e-3).traces[0], pulse_volts);

    return fabs(hz - nominal_line_hz - offset_hz) < most_error_hz &&
           bus_status(jig->bus, "HLOCK") == 1;
}

void cxa2019aq_line_pull_in(struct rig *rig, struct sheet *sheet)
{
    struct line_trial trial = {
        .pull_in = {line_locks, sheet_figures(sheet, 3).max, .beyond_hz = 1040.0,
                    .resolution_hz = 20.0},
        .jig = jig_open(rig, FEED_Y),
    };

    bus_set(trial.jig.bus, "AFC", 0);
    sheet_report(sheet, 3, "15", pull_in_nearer_edge(&trial.pull_in));
}

/* Late in a field, when the loop has got over both the change and the vertical sync. */
static double settled_phase(const struct jig *jig)
{
    const double before_sync_seconds = 1.5e-3;
    const double settling_seconds = 12e-3;
    struct rig *rig = jig->rig;
    const struct video_console *video = change_source(rig, NULL);

    rig_wait(rig, settling_seconds);
    rig_wait(rig, video_next_field(video, rig_now(rig)) - before_sync_seconds - rig_now(rig));
    return jig_htim_phase(jig);
}

void cxa2019aq_afc_gain(struct rig *rig, struct sheet *sheet)
{
    enum { FIRST_ITEM = 9, GAINS = 3, SIDES = 2 };
    const struct jig jig = jig_open_locked(rig, FEED_Y);
    double phases[SIDES][GAINS];

    for (int side = 0; side < SIDES; side++) {
        jig_signal(&jig)->raster.line_hz = nominal_line_hz + (2 * side - 1) * afc_step_hz;
        for (unsigned gain = 0; gain < GAINS; gain++) {
            bus_set(jig.bus, "AFC", gain);
            phases[side][gain] = settled_phase(&jig);
        }
    }
    for (int gain = 0; gain < GAINS; gain++) {
        sheet_report(sheet, FIRST_ITEM + gain, "15", phases[1][gain] - phases[0][gain]);
    }
}
