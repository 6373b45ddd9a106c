/* The countdown: its rates, its identification and its interlace. */
#include "testbenches/cxa2076q/procedures.h"

static const double vtim_volts = 4.0; /* PIN-PHASE names this level */

/* Returns when VTIM rose, soon after it has; NAN if it does not. */
static double next_field(const struct chassis *chassis)
{
    const double glance_seconds = 200e-6;
    const int most_glances = 150;
    double rise = NAN;

    for (int glance = 0; glance < most_glances && isnan(rise); glance++) {
        rise = trace_edge(rig_record(chassis->rig, "vtim", glance_seconds).traces[0], EDGE_RISING,
                          vtim_volts, 0.0);
    }
    return rise;
}

/* Each setting is written as a field begins, and so governs that field. */
static void measure_free_running(const struct chassis *chassis)
{
    static const struct {
        const char *item, *settings;
    } modes[] = {
        {"V-FREQ:3", "V-FREQ=3"},
        {"V-FREQ:2", "V-FREQ=2"},
        {"V-FREQ:0", "V-FREQ=0"}, /* keeps the last standard */
        {"CD-MODE:1", "CD-MODE=1"},
    };
    double start = next_field(chassis);

    for (size_t i = 0; i < COUNT_OF(modes); i++) {
        chassis_set(chassis, modes[i].settings);

        const double end = next_field(chassis);

        sheet_report_named(chassis->sheet, modes[i].item, "30", 1.0 / (end - start));
        start = end;
    }
}

void cxa2076q_field_rates(struct rig *rig, struct sheet *sheet)
{
    const struct chassis chassis = chassis_open(rig, sheet);

    chassis_signal(&chassis)->sync_off = true;
    chassis_set(&chassis, "V-FREQ=2");
    measure_free_running(&chassis);
    sheet_report_named(sheet, "HLOCK:0", NULL, bus_status(chassis.bus, "HLOCK"));
}

/* In lines from VTIM to where the ramp passes a level just after its start. */
static double ramp_start(const struct chassis *chassis, bool *odd)
{
    const double sync = chassis_wait_for_line(chassis, 0.0);
    const double line =
        video_next_line(change_source(chassis->rig, "xvideo"), sync + 0.25 * chassis_line_seconds);
    const struct recording top =
        rig_record(chassis->rig, "vtim sawosc", 12.0 * chassis_line_seconds);
    const double edge = trace_edge(top.traces[0], EDGE_RISING, vtim_volts, 0.0);
    const double early_volts = trace_least(top.traces[1], top.span) + 0.04;

    *odd = line - sync > 0.75 * chassis_line_seconds;
    return (trace_edge(top.traces[1], EDGE_RISING, early_volts, edge) - edge) /
           chassis_line_seconds;
}

/* By how many lines an even field's scan is later than an odd one's. */
static double even_field_delay(const struct chassis *chassis)
{
    double delay = 0.0;

    for (int field = 0; field < 2; field++) {
        bool odd = false;
        const double lines = ramp_start(chassis, &odd);

        delay += odd ? -lines : lines;
    }
    return delay;
}

void cxa2076q_interlace(struct rig *rig, struct sheet *sheet)
{
    const struct chassis chassis = chassis_open(rig, sheet);

    chassis_boot(&chassis, "");
    sheet_report_named(sheet, "FV:0", NULL, bus_status(chassis.bus, "FV")); /* not yet identified */
    bus_poll(chassis.bus, "FV", 1, 0.1);
    sheet_report_named(sheet, "FV:1", NULL, bus_status(chassis.bus, "FV"));
    sheet_report_named(sheet, "HLOCK:1", NULL, bus_status(chassis.bus, "HLOCK"));
    chassis_wait_for_line(&chassis, 2.0);
    sheet_report_named(sheet, "PIN:58", "58", rig_read(rig, "test"));
    chassis_wait_for_line(&chassis, 10.25); /* in the scan, whichever field this is */
    sheet_report_named(sheet, "PIN:10:field", "10", rig_read(rig, "scp"));
    chassis_report_codes(&chassis, "INTERLACE", "0 1 2 3", "35", even_field_delay);
}
