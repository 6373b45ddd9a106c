/* The CXA2101Q's four inputs and its matrices. */
#include "testbenches/cxa2101q/procedures.h"

#include <stdio.h>

static double selector_gain(struct stand *stand)
{
    const double in_volts = stand_swing(stand, "y");

    return stand_swing(stand, "sely") / in_volts;
}

void cxa2101q_selection(struct rig *rig, struct sheet *sheet)
{
    static const char *const pins[] = {"5", "11", "17", "23"};
    const double noise_floor = 1e-5;
    const unsigned fed = (unsigned)sheet_variant(sheet);
    struct stand stand = stand_open(rig);
    double stray = noise_floor;

    stand_boot(&stand);
    stand_show_greys(&stand, 1.0, 0.0);
    for (unsigned input = 0; input < COUNT_OF(pins); input++) {
        bus_set(stand.bus, "INPUT-SEL", input);

        const double gain = selector_gain(&stand);

        if (input != fed) {
            stray = greater(fabs(gain), stray);
            continue;
        }
        cxa2101q_report_code(sheet, "INPUT-SEL", input, to_db(gain));
        if (input == 0) {
            sheet_report(sheet, 9, "76", to_db(gain));
        }
    }
    sheet_report_named(sheet, "INPUT-SEL:others", pins[fed], to_db(stray));
}

enum { CHANNELS = 3, CONVERSIONS = 3 };

static const double test_level = 0.5;

/* `unit_volts` is what the test level gives when it passes straight through. */
static void report_weights(struct stand *stand, struct sheet *sheet, unsigned matrix,
                           double unit_volts)
{
    static const char *const inputs[CONVERSIONS][CHANNELS] = {
        {"y", "cb", "cr"}, {"y", "pb", "pr"}, {"g", "b", "r"}};
    const struct channels alone[CHANNELS] = {
        {.y = test_level}, {.cb = test_level}, {.cr = test_level}};
    static const char *const pins[CHANNELS] = {"76", "77", "78"};

    bus_set(stand->bus, "MAT-OUT", matrix);
    for (int in = 0; in < CHANNELS; in++) {
        stand_show(stand, alone[in], (struct channels){0});

        const struct rgb swings = stand_swings(stand, "sely selcb selcr");

        for (int out = 0; out < CHANNELS; out++) {
            char item[32];

            (void)snprintf(item, sizeof item, "MAT-OUT:%u-%s-%s", matrix, inputs[0][out],
                           inputs[matrix][in]);
            sheet_report_named(sheet, item, pins[out], rgb_of(swings, (enum gun)out) / unit_volts);
        }
    }
}

static void report_pure_rgb(struct stand *stand, struct sheet *sheet)
{
    static const char *const idle_pins[] = {"76", "77", "78"};
    static const char *const output_pins[] = {"35", "37", "39"};

    stand_show_greys(stand, test_level, 0.0);

    const struct rgb from_in1 = stand_swings(stand, OUTPUTS);

    bus_set(stand->bus, "MAT-OUT", 3);
    stand_show(stand, (struct channels){test_level, test_level, test_level}, (struct channels){0});

    const struct rgb idle = stand_levels(stand, "sely selcb selcr", PART_FIRST);
    const struct rgb pure = stand_swings(stand, OUTPUTS);

    for (enum gun gun = GUN_RED; gun < GUNS; gun++) {
        sheet_report_named(sheet, "MAT-OUT:3", idle_pins[gun], rgb_of(idle, gun));
        sheet_report_named(sheet, "MAT-OUT:3-gain", output_pins[gun],
                           to_db(rgb_of(pure, gun) / rgb_of(from_in1, gun)));
    }
}

void cxa2101q_matrices(struct rig *rig, struct sheet *sheet)
{
    struct stand stand = stand_open(rig);

    stand_boot(&stand);
    stand_show_greys(&stand, test_level, 0.0);

    const double in_volts = stand_swing(&stand, "y");
    const double through_volts = stand_swing(&stand, "sely");

    cxa2101q_report_code(sheet, "HYSW", 0, to_db(stand_swing(&stand, "ygout") / in_volts));
    for (unsigned matrix = 0; matrix < CONVERSIONS; matrix++) {
        report_weights(&stand, sheet, matrix, through_volts);
    }
    report_pure_rgb(&stand, sheet);
}
