/* Hue, detection axes and the Cb and Cr offsets of the CXA2101Q. */
#include "testbenches/cxa2101q/procedures.h"

/* The colours turn one way as the blue axis turns the other. */
static void report_turns(struct stand *stand, struct sheet *sheet, const char *field,
                         unsigned centre, unsigned top)
{
    bus_set(stand->bus, field, centre);

    const double centre_degrees = stand_axis(stand, "bout").degrees;

    for (unsigned code = 0; code <= top; code += top) {
        bus_set(stand->bus, field, code);
        cxa2101q_report_code(sheet, field, code,
                             centre_degrees - stand_axis(stand, "bout").degrees);
    }
    bus_set(stand->bus, field, centre);
}

static const struct axis_control {
    const char *field, *node;
    bool of_r_y;
    double sign; /* of the component that the field sets */
    unsigned pal_code;
} axis_controls[] = {{"R-Y/R", "rout", true, +1.0, 0xD},
                     {"R-Y/B", "rout", false, -1.0, 0xF},
                     {"G-Y/R", "gout", true, -1.0, 0x8},
                     {"G-Y/B", "gout", false, -1.0, 0x4}};

static double component_at(struct stand *stand, const struct axis_control *control, unsigned code)
{
    bus_set(stand->bus, control->field, code);

    const struct axis_reading axis = stand_axis(stand, control->node);

    return control->sign * (control->of_r_y ? axis.per_v : axis.per_u);
}

void cxa2101q_hue_and_axes(struct rig *rig, struct sheet *sheet)
{
    struct stand stand = stand_open(rig);

    stand_boot(&stand);
    sheet_report(sheet, 11, "39", stand_axis(&stand, "bout").degrees);
    report_turns(&stand, sheet, "HUE", 0x1F, 0x3F);
    report_turns(&stand, sheet, "SUB-HUE", 8, 15);

    const struct axis_reading blue = stand_axis(&stand, "bout");

    for (size_t i = 0; i < COUNT_OF(axis_controls); i++) {
        const struct axis_control *control = &axis_controls[i];
        const double most = component_at(&stand, control, 0);
        const double least = component_at(&stand, control, 15);

        cxa2101q_report_code(sheet, control->field, 0, (most - least) / blue.volts);
        bus_set(stand.bus, control->field, control->pal_code);
    }
    sheet_report_named(sheet, "AXES:pal-red", "35",
                       stand_axis(&stand, "rout").degrees - blue.degrees);
    sheet_report_named(sheet, "AXES:pal-green", "37",
                       stand_axis(&stand, "gout").degrees - blue.degrees);
}

/* The four fields take different codes at each step, which would show any two crossed over. */
void cxa2101q_offsets(struct rig *rig, struct sheet *sheet)
{
    static const char *const fields[] = {"CR-OFFSET1", "CB-OFFSET1", "CR-OFFSET2", "CB-OFFSET2"};
    static const unsigned codes[][COUNT_OF(fields)] = {
        {0, 7, 15, 0}, {7, 15, 0, 15}, {15, 0, 7, 7}};
    struct stand stand = stand_open(rig);

    stand_boot(&stand);
    for (size_t step = 0; step < COUNT_OF(codes); step++) {
        for (size_t i = 0; i < COUNT_OF(fields); i++) {
            bus_put(stand.bus, fields[i], codes[step][i]);
        }
        bus_flush(stand.bus);
        stand_wait_lines(&stand, 25.0);

        const struct recording line = stand_line(&stand, "cr1 cb1 ecr ecb y1");
        const struct span black = stand_part(&stand, PART_BLACK);
        const double pedestal = trace_mean(line.traces[COUNT_OF(fields)], black);

        for (size_t i = 0; i < COUNT_OF(fields); i++) {
            cxa2101q_report_code(sheet, fields[i], codes[step][i],
                                 trace_mean(line.traces[i], black) - pedestal);
        }
    }
}
