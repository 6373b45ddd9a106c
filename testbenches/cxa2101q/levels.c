/* Supplies, gains and levels of the CXA2101Q, each from one line of flat steps. */
#include "testbenches/cxa2101q/procedures.h"

static const char *const output_pins[GUNS] = {"35", "37", "39"};
static const char *const output_nodes[GUNS] = {"rout", "gout", "bout"};

static const double switch_on_volts = 5.0;
static const double half_tone_volts = 1.3;

/* Pins that carry no signal here, so that any instant will do. */
static const struct bias {
    const char *item, *pin, *node;
} biases[] = {
    {"LEVEL:iref-sync", "27", "irefsync"}, {"LEVEL:iref-yc", "71", "irefyc"},
    {"LEVEL:selector", "3", "in21"},       {"LEVEL:selector", "23", "in53"},
    {"LEVEL:sync", "1", "in2h"},           {"LEVEL:sync", "20", "in5v"},
    {"LEVEL:sync", "26", "ygin"},          {"LEVEL:pedestal", "47", "lg1"},
    {"LEVEL:pedestal", "64", "ey"},        {"LEVEL:pedestal", "69", "y1"},
    {"LEVEL:pedestal", "75", "selyin"},    {"LEVEL:rgb2", "51", "lg2"},
};

void cxa2101q_supplies(struct rig *rig, struct sheet *sheet)
{
    struct stand stand = stand_open(rig);

    stand_boot(&stand);

    const struct recording line = stand_line(&stand, "vmat#branch vout#branch vsig#branch");

    sheet_report(sheet, 1, "6", -trace_mean(line.traces[0], line.span));
    sheet_report(sheet, 2, "30", -trace_mean(line.traces[1], line.span));
    sheet_report(sheet, 3, "72", -trace_mean(line.traces[2], line.span));
    for (const struct bias *bias = biases; bias < biases + COUNT_OF(biases); bias++) {
        sheet_report_named(sheet, bias->item, bias->pin,
                           stand_level(&stand, bias->node, PART_BLACK));
    }
}

static double switched_db(struct stand *stand, const char *meter, double volts, double white)
{
    stand_force(stand, meter, volts);

    const double swing = stand_swing(stand, "gout");

    stand_release(stand, meter);
    return to_db(swing / white);
}

void cxa2101q_input_gains(struct rig *rig, struct sheet *sheet)
{
    struct stand stand = stand_open(rig);

    stand_boot(&stand);
    stand_show_greys(&stand, 0.5, 0.0);

    const struct rgb grey = stand_swings(&stand, OUTPUTS);

    stand_show_greys(&stand, 1.0, 0.0);

    const struct rgb white = stand_swings(&stand, OUTPUTS);

    for (enum gun gun = GUN_RED; gun < GUNS; gun++) {
        sheet_report(sheet, 4, output_pins[gun], rgb_of(white, gun));
        sheet_report(sheet, 5, output_pins[gun], 50.0 * rgb_of(white, gun) / rgb_of(grey, gun));
    }

    const double insert2_db = switched_db(&stand, "xysym2", switch_on_volts, white.green);

    sheet_report(sheet, 6, "37", switched_db(&stand, "xycbcrsw", switch_on_volts, white.green));
    sheet_report(sheet, 7, "37", switched_db(&stand, "xysym1", switch_on_volts, white.green));
    sheet_report(sheet, 8, "37", insert2_db);
    sheet_report_named(sheet, "YM:gain", "45",
                       switched_db(&stand, "xysym1", half_tone_volts, white.green));
    sheet_report_named(sheet, "YM:gain", "49",
                       switched_db(&stand, "xysym2", half_tone_volts, white.green));
    bus_set(stand.bus, "LRGB2-LEVEL", 0);
    cxa2101q_report_code(sheet, "LRGB2-LEVEL", 0,
                         switched_db(&stand, "xysym2", switch_on_volts, white.green) - insert2_db);
}

static const struct gain_control {
    const char *field;
    unsigned centre, top;
    const char *node;
    struct channels signal;
} gain_controls[] = {
    {"PICTURE", 0x3F, 0x3F, "gout", {.y = 1.0}}, {"SUB-CON", 7, 15, "gout", {.y = 0.8}},
    {"COLOR", 0x1F, 0x3F, "bout", {.cb = 0.2}},  {"SUB-COL", 7, 15, "bout", {.cb = 0.2}},
    {"R-DRIVE", 0x29, 0x3F, "rout", {.y = 0.8}}, {"G-DRIVE", 0x29, 0x3F, "gout", {.y = 0.8}},
    {"B-DRIVE", 0x29, 0x3F, "bout", {.y = 0.8}},
};

static double swing_at(struct stand *stand, const struct gain_control *control, unsigned code)
{
    const double noise_floor_volts = 1e-5;

    bus_set(stand->bus, control->field, code);
    return greater(fabs(stand_swing(stand, control->node)), noise_floor_volts);
}

void cxa2101q_gain_controls(struct rig *rig, struct sheet *sheet)
{
    struct stand stand = stand_open(rig);

    stand_boot(&stand);
    for (size_t i = 0; i < COUNT_OF(gain_controls); i++) {
        const struct gain_control *control = &gain_controls[i];

        stand_show(&stand, control->signal, (struct channels){0});

        const double least = swing_at(&stand, control, 0);
        const double most = swing_at(&stand, control, control->top);
        const double centre = swing_at(&stand, control, control->centre);

        cxa2101q_report_code(sheet, control->field, 0, to_db(least / centre));
        if (control->top != control->centre) {
            cxa2101q_report_code(sheet, control->field, control->top, to_db(most / centre));
        }
    }
}

/* Green's black and the size of one IRE, under the table's settings. */
struct scale {
    double black_volts, ire_volts;
};

/* The first part of the line with a field at a code, in IRE. The field is then put back. */
static void report_ire(struct stand *stand, struct sheet *sheet, struct scale scale,
                       const char *field, unsigned code, double less_ire)
{
    const unsigned before = bus_get(stand->bus, field);

    bus_set(stand->bus, field, code);

    const double volts = stand_level(stand, "gout", PART_FIRST);

    cxa2101q_report_code(sheet, field, code,
                         (volts - scale.black_volts) / scale.ire_volts - less_ire);
    bus_set(stand->bus, field, before);
}

void cxa2101q_tone_controls(struct rig *rig, struct sheet *sheet)
{
    static const char *const dynamic_colour_items[GUNS] = {"D-COL:R", "D-COL:G", "D-COL:B"};
    struct stand stand = stand_open(rig);

    stand_boot(&stand);
    stand_show_greys(&stand, 1.0, 0.0);

    const struct rgb white = stand_swings(&stand, OUTPUTS);
    const struct scale scale = {stand_level(&stand, "gout", PART_BLACK), white.green / 100.0};

    report_ire(&stand, sheet, scale, "AGING1", 1, 0.0);
    report_ire(&stand, sheet, scale, "AGING2", 1, 0.0);
    stand_show_greys(&stand, 0.4, 0.0);
    report_ire(&stand, sheet, scale, "GAMMA", 0, 40.0);
    report_ire(&stand, sheet, scale, "GAMMA", 15, 40.0);
    stand_show_greys(&stand, 0.0, 0.0);
    for (unsigned code = 0; code <= 0x3F; code += 0x3F) {
        report_ire(&stand, sheet, scale, "BRIGHT", code, 0.0);
        report_ire(&stand, sheet, scale, "SUB-BRIGHT", code, 0.0);
    }
    stand_show_greys(&stand, 1.35, 0.0);
    for (unsigned code = 1; code <= 3; code++) {
        report_ire(&stand, sheet, scale, "LIMIT-LEVEL", code, 0.0);
    }
    stand_show_greys(&stand, 1.0, 0.0);
    bus_set(stand.bus, "D-COL", 1);

    const struct rgb cooled = stand_swings(&stand, OUTPUTS);

    for (enum gun gun = GUN_RED; gun < GUNS; gun++) {
        sheet_report_named(sheet, dynamic_colour_items[gun], output_pins[gun],
                           100.0 * rgb_of(cooled, gun) / rgb_of(white, gun));
    }
}

void cxa2101q_blanking(struct rig *rig, struct sheet *sheet)
{
    static const char *const switches[GUNS] = {"RON", "GON", "BON"};
    struct stand stand = stand_open(rig);

    stand_boot(&stand);
    stand_show_greys(&stand, 1.0, 0.0);
    for (enum gun gun = GUN_RED; gun < GUNS; gun++) {
        bus_set(stand.bus, switches[gun], 0);
        cxa2101q_report_code(sheet, switches[gun], 0,
                             stand_level(&stand, output_nodes[gun], PART_FIRST));
        bus_set(stand.bus, switches[gun], 1);
    }
    bus_set(stand.bus, "CBLKOFF", 1);

    const struct trace green = stand_line(&stand, "gout").traces[0];
    const struct span back_porch = span_after(stand.line_start, 6e-6, 9e-6);

    cxa2101q_report_code(sheet, "CBLKOFF", 1,
                         trace_mean(green, back_porch) -
                             trace_mean(green, stand_part(&stand, PART_BLACK)));
    bus_set(stand.bus, "PICON", 0);

    const struct rgb muted = stand_levels(&stand, OUTPUTS, PART_FIRST);

    for (enum gun gun = GUN_RED; gun < GUNS; gun++) {
        sheet_report_named(sheet, "PICON:0", output_pins[gun], rgb_of(muted, gun));
    }
}

static double abl_filter_volts(struct stand *stand)
{
    return stand_level(stand, "ablfil", PART_SECOND);
}

/* The peak detector has next to no load here, so it holds the output at its very level. */
void cxa2101q_beam_limits(struct rig *rig, struct sheet *sheet)
{
    const double idle_input_volts = 8.0;
    const double first_movement_volts = 0.02;
    struct stand stand = stand_open(rig);

    stand_boot(&stand);

    const double idle_volts = abl_filter_volts(&stand);

    for (unsigned code = 0; code <= 3; code += 3) {
        bus_set(stand.bus, "ABL-TH", code);
        cxa2101q_report_code(sheet, "ABL-TH", code,
                             stand_search(&stand, "xabl", (struct volt_range){0.0, 5.0},
                                          abl_filter_volts, idle_volts - first_movement_volts));
    }
    stand_force(&stand, "xabl", idle_input_volts);
    stand_show_greys(&stand, 1.7, 0.0);
    for (int code = 15; code >= 0; code -= 15) {
        bus_set(stand.bus, "PABL-LEVEL", (unsigned)code);
        stand_wait_lines(&stand, 10.0);
        cxa2101q_report_code(sheet, "PABL-LEVEL", (unsigned)code,
                             rgb_highest(stand_levels(&stand, OUTPUTS, PART_FIRST)));
    }
}
