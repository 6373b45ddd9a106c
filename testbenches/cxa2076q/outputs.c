/* The RGB block on the decoded picture: items 12, 13, 24, 25 and 36 to 38, and its fields. */
#include "testbenches/cxa2076q/procedures.h"

#include "src/base/text.h"

#include <stdlib.h>

static struct rgb grey_step(const struct chassis *chassis, double level)
{
    chassis_bar(chassis, video_grey(level));
    return chassis_rgb_step(chassis);
}

static void measure_amplitudes(const struct chassis *chassis)
{
    const struct rgb half = grey_step(chassis, 0.5);
    const struct rgb white = grey_step(chassis, 1.0);

    for (enum gun gun = GUN_RED; gun < GUNS; gun++) {
        sheet_report(chassis->sheet, 12, chassis_output_pins[gun], rgb_of(white, gun));
        sheet_report(chassis->sheet, 13, chassis_output_pins[gun],
                     100.0 * rgb_of(white, gun) / (2.0 * rgb_of(half, gun)));
    }
    chassis_set(chassis, "D-COL=1");

    const struct rgb cooled = grey_step(chassis, 1.0);

    sheet_report(chassis->sheet, 24, "22", 100.0 * cooled.red / white.red);
    sheet_report(chassis->sheet, 25, "26", 100.0 * cooled.blue / white.blue);
    chassis_set(chassis, "D-COL=0");
}

double cxa2076q_picture_db(const struct chassis *chassis)
{
    return to_db(grey_step(chassis, 1.0).red / chassis_output_volts);
}

double cxa2076q_green_db(const struct chassis *chassis)
{
    const struct rgb white = grey_step(chassis, 1.0);

    return to_db(white.green / white.red);
}

double cxa2076q_blue_db(const struct chassis *chassis)
{
    const struct rgb white = grey_step(chassis, 1.0);

    return to_db(white.blue / white.red);
}

static double gamma_lift(const struct chassis *chassis)
{
    const double peak = 0.4;

    return grey_step(chassis, peak).red - peak * grey_step(chassis, 1.0).red;
}

static double black_on(const struct chassis *chassis, const char *signal)
{
    const struct chassis_line line = chassis_line(chassis, signal);

    return trace_mean(line.recording.traces[0], line.left);
}

/* The centres against the reference pulse, and the ends against the centres. */
static void measure_brightness(const struct chassis *chassis)
{
    static const char *const fields[] = {"BRIGHT", "SUB-BRIGHT"};
    static const unsigned codes[] = {0, 63, 31};
    const double pulse = chassis_reference_pulses(chassis, "rout gout bout").red;
    const double centre = black_on(chassis, "rout");

    for (size_t field = 0; field < COUNT_OF(fields); field++) {
        for (size_t i = 0; i < COUNT_OF(codes); i++) {
            char *item = text_format("%s:%u", fields[field], codes[i]);

            bus_set(chassis->bus, fields[field], codes[i]);
            sheet_report_named(chassis->sheet, item, "22",
                               black_on(chassis, "rout") - (codes[i] == 31 ? pulse : centre));
            free(item);
        }
    }
}

/* What is left of white on a gun that is off, and on any gun with the picture off. */
static void measure_muting(const struct chassis *chassis)
{
    static const char *const items[GUNS] = {"RON:0", "GON:0", "BON:0"};
    static const char *const settings[GUNS] = {"RON=0", "RON=1, GON=0", "GON=1, BON=0"};

    for (enum gun gun = GUN_RED; gun < GUNS; gun++) {
        chassis_set(chassis, settings[gun]);
        sheet_report_named(chassis->sheet, items[gun], chassis_output_pins[gun],
                           rgb_of(grey_step(chassis, 1.0), gun));
    }
    chassis_set(chassis, "BON=1, PICON=0");
    sheet_report_named(chassis->sheet, "PICON:0", "picture", rgb_highest(grey_step(chassis, 1.0)));
    chassis_set(chassis, "PICON=1");
}

static double muted_aging_ire(const struct chassis *chassis)
{
    chassis_bar(chassis, video_grey(0.0));

    const double black = black_on(chassis, "rout");

    chassis_set(chassis, "RON=0, PICON=0, AGING=1");

    const double aged = black_on(chassis, "rout");

    chassis_set(chassis, "RON=1, PICON=1, AGING=0");
    return 100.0 * (aged - black) / chassis_output_volts;
}

/* Where pin 29 starts to fall, as pin 28 is lowered. */
static double abl_threshold(const struct chassis *chassis)
{
    const double first_volts = 1.5;
    const double step_volts = 0.02;
    const double idle = rig_read(chassis->rig, "ablfil");

    for (int step = 0; step * step_volts < first_volts; step++) {
        set_meter(chassis->rig, "xabl", meter_volts(first_volts - step * step_volts));
        rig_wait(chassis->rig, 0.2e-3);
        if (rig_read(chassis->rig, "ablfil") < idle - 0.01) {
            return first_volts - (step - 0.5) * step_volts;
        }
    }
    return NAN;
}

/* Well under the threshold, against no limiting. */
static void measure_limiting(const struct chassis *chassis)
{
    const double settling_seconds = 1e-3;

    set_meter(chassis->rig, "xabl", meter_volts(8.0));
    rig_wait(chassis->rig, settling_seconds);

    const double white = grey_step(chassis, 1.0).red;
    const double black = black_on(chassis, "rout");

    set_meter(chassis->rig, "xabl", meter_volts(0.5));
    rig_wait(chassis->rig, settling_seconds);
    sheet_report_named(chassis->sheet, "PIN:28:picture", "22",
                       to_db(grey_step(chassis, 1.0).red / white));
    sheet_report_named(chassis->sheet, "PIN:28:bright", "22", black_on(chassis, "rout") - black);
}

void cxa2076q_outputs(struct rig *rig, struct sheet *sheet)
{
    const struct chassis chassis = chassis_open(rig, sheet);

    chassis_boot(&chassis, "");
    measure_amplitudes(&chassis);
    chassis_report_codes(&chassis, "PICTURE", "0 63", "22", cxa2076q_picture_db);
    chassis_report_codes(&chassis, "G-DRIVE", "0 42 63", "24", cxa2076q_green_db);
    chassis_report_codes(&chassis, "B-DRIVE", "0 42 63", "26", cxa2076q_blue_db);
    chassis_report_codes(&chassis, "GAMMA", "0 3", "22", gamma_lift);
    measure_muting(&chassis);
    measure_brightness(&chassis);
    sheet_report_named(sheet, "AGING:muted", "22", muted_aging_ire(&chassis));
    sheet_report_named(sheet, "PIN:28", "28", abl_threshold(&chassis));
    measure_limiting(&chassis);
}

struct rgb cxa2076q_settled_cathodes(const struct chassis *chassis)
{
    const double still = 0.01; /* of a pulse, each field: the smallest is then within 2 % */
    const int most_fields = 60;
    struct rgb last = chassis_cathode_pulses(chassis);

    for (int field = 0; field < most_fields; field++) {
        const struct rgb now = chassis_cathode_pulses(chassis);

        if (fabs(now.red - last.red) < still * now.red &&
            fabs(now.green - last.green) < still * now.green &&
            fabs(now.blue - last.blue) < still * now.blue) {
            return now;
        }
        last = now;
    }
    return rgb_grey(NAN);
}

static void report_cut_off(const struct chassis *chassis, const char *green, const char *blue)
{
    const struct rgb pulses = cxa2076q_settled_cathodes(chassis);

    sheet_report_named(chassis->sheet, green, "27", 100.0 * pulses.green / pulses.red);
    sheet_report_named(chassis->sheet, blue, "27", 100.0 * pulses.blue / pulses.red);
}

void cxa2076q_cut_off(struct rig *rig, struct sheet *sheet)
{
    const struct chassis chassis = chassis_open(rig, sheet);

    chassis_boot(&chassis,
                 sheet_wants(sheet, "G-CUTOFF B-CUTOFF") ? "G-CUTOFF=15, B-CUTOFF=7" : "");
    if (sheet_wants(sheet, "G-CUTOFF B-CUTOFF")) {
        report_cut_off(&chassis, "G-CUTOFF:15", "B-CUTOFF:7");
        chassis_set(&chassis, "G-CUTOFF=7, B-CUTOFF=15");
        report_cut_off(&chassis, "G-CUTOFF:7", "B-CUTOFF:15");
        chassis_set(&chassis, "G-CUTOFF=0, B-CUTOFF=0");
    }

    const struct rgb pulses = cxa2076q_settled_cathodes(&chassis);

    sheet_report(sheet, 36, "27", pulses.red);
    sheet_report(sheet, 37, "27", pulses.green);
    sheet_report(sheet, 38, "27", pulses.blue);
    sheet_report_named(sheet, "G-CUTOFF:0", "27", 100.0 * pulses.green / pulses.red);
    sheet_report_named(sheet, "B-CUTOFF:0", "27", 100.0 * pulses.blue / pulses.red);
    sheet_report_named(sheet, "IKR:1", NULL, bus_status(chassis.bus, "IKR"));
    chassis_set(&chassis, "AKBOFF=1");
    sheet_report_named(sheet, "AKBOFF:pulses", NULL,
                       rgb_highest(chassis_reference_pulses(&chassis, "rout gout bout")));
    sheet_report_named(sheet, "IKR:0", NULL, bus_status(chassis.bus, "IKR"));
}
