/* The CXA2101Q's reference pulses and the AKB loop, over whole fields. */
#include "testbenches/cxa2101q/procedures.h"

static const double top_seconds = 1.4e-3; /* from V sync to the first lines of the picture */

/*
 * The end of a gun's reference pulse, which is the first thing on its output after V sync. The
 * hold capacitor is charged during the pulse, so only its end shows the level that then stands.
 */
static double pulse_end(struct trace output)
{
    const double above_blanking_volts = 2.2;
    const double before_edge_seconds = 0.5e-6;

    return trace_pulse(output, EDGE_RISING, above_blanking_volts, trace_span(output).start).end -
           before_edge_seconds;
}

static struct recording record_top(struct stand *stand)
{
    stand_wait_for_field(stand);
    stand_wait_lines(stand, 4.0);
    return rig_record(stand->rig, OUTPUTS " ikin", top_seconds);
}

void cxa2101q_reference_pulses(struct rig *rig, struct sheet *sheet)
{
    static const char *const pins[GUNS] = {"35", "37", "39"};
    struct stand stand = stand_open(rig);
    double references[GUNS];

    stand_boot(&stand);
    stand_use_fields(&stand);

    const struct recording top = record_top(&stand);

    for (int gun = 0; gun < GUNS; gun++) {
        references[gun] = trace_at(top.traces[gun], pulse_end(top.traces[gun]));
    }
    sheet_report_named(sheet, "LEVEL:ik", "41", trace_at(top.traces[GUNS], top.span.start));

    const struct rgb black = stand_levels(&stand, OUTPUTS, PART_BLACK);

    for (enum gun gun = GUN_RED; gun < GUNS; gun++) {
        sheet_report(sheet, 12 + (int)gun, pins[gun], rgb_of(black, gun) - references[gun]);
    }
    bus_set(stand.bus, "BLKSW", 1);
    for (unsigned code = 0; code <= 15; code += 15) {
        bus_set(stand.bus, "BLK-BOTTOM", code);

        const struct trace green = stand_line(&stand, "gout").traces[0];

        cxa2101q_report_code(sheet, "BLK-BOTTOM", code,
                             trace_mean(green, span_after(stand.line_start, 2e-6, 8e-6)) -
                                 references[GUN_GREEN]);
    }
}

/* The pulses on IK-IN, once a field changes none of them by a part in a hundred. */
static void settle_pulses(struct stand *stand, double pulses[GUNS])
{
    const int most_fields = 30;
    double change = INFINITY;

    for (int field = 0; field < most_fields && !(change < 0.01); field++) {
        const struct recording top = record_top(stand);
        const struct trace ik = top.traces[GUNS];

        change = 0.0;
        for (int gun = 0; gun < GUNS; gun++) {
            const double pulse =
                trace_at(ik, pulse_end(top.traces[gun])) - trace_at(ik, top.span.start);

            change = greater(change, fabs(pulses[gun] / pulse - 1.0));
            pulses[gun] = pulse;
        }
    }
}

/* Each gun takes the three codes in another order. */
void cxa2101q_cutoffs(struct rig *rig, struct sheet *sheet)
{
    enum { LEAST, CENTRE, MOST, CODES };
    static const char *const fields[GUNS] = {"R-CUTOFF", "G-CUTOFF", "B-CUTOFF"};
    static const unsigned codes[CODES] = {0, 0x1F, 0x3F};
    struct stand stand = stand_open(rig);
    double volts[GUNS][CODES];

    stand_boot(&stand);
    stand_use_fields(&stand);
    for (int step = 0; step < CODES; step++) {
        double pulses[GUNS] = {0};

        for (int gun = 0; gun < GUNS; gun++) {
            bus_put(stand.bus, fields[gun], codes[(step + gun) % CODES]);
        }
        bus_flush(stand.bus);
        settle_pulses(&stand, pulses);
        for (int gun = 0; gun < GUNS; gun++) {
            volts[gun][(step + gun) % CODES] = pulses[gun];
        }
    }
    for (int gun = 0; gun < GUNS; gun++) {
        for (int end = LEAST; end <= MOST; end += MOST) {
            cxa2101q_report_code(sheet, fields[gun], codes[end],
                                 to_db(volts[gun][end] / volts[gun][CENTRE]));
        }
    }
}
