/* The C block: items 17, 18 and 21 to 23, its fields, and the identification of the system. */
#include "testbenches/cxa2076q/procedures.h"

#include "models/cxa2076q/tables.h"

static const double chroma_level = 0.1425 / 0.7; /* COLOR: 0.285 Vp-p */
static const double colour_seconds = 40e-3;      /* more than any lock should take */

/* If no colour comes, the items say so. */
static void start_colour(const struct chassis *chassis, unsigned status)
{
    chassis_signal(chassis)->burst_off = false;
    bus_poll(chassis->bus, "COLOR SYS", status, colour_seconds);
    rig_wait(chassis->rig, 4e-3);
}

void cxa2076q_start_ntsc(const struct chassis *chassis)
{
    chassis_boot(chassis, "COLOR SW=2, XTAL=1");
    start_colour(chassis, COLOR_SYS_NTSC_358);
}

/* Chroma is on only for the line that is measured, because it needs the finest steps. */
static struct colour_difference demodulated(const struct chassis *chassis, struct rgb left,
                                            struct rgb right)
{
    chassis_bars(chassis_signal(chassis), left, right);

    const struct chassis_line line = chassis_line(chassis, "byout ryout");

    video_clear(chassis_signal(chassis));
    return (struct colour_difference){-chassis_step_of(&line, 0), -chassis_step_of(&line, 1)};
}

/* Between chroma of a given size at one angle and at its opposite. */
static struct colour_difference swing_for(const struct chassis *chassis, double volts,
                                          double degrees)
{
    const double peak = 0.5 * volts / chassis_white_volts;

    return demodulated(chassis, video_vector(0.0, peak, degrees + 180.0),
                       video_vector(0.0, peak, degrees));
}

static double sub_colour_db(const struct chassis *chassis)
{
    const double item_18_volts = 0.64;

    return to_db(swing_for(chassis, 0.45, 0.0).b_y / item_18_volts);
}

/* After time enough to identify the signal, had the forced system been the right one. */
static double system_found(const struct chassis *chassis)
{
    rig_wait(chassis->rig, 8e-3);
    return bus_status(chassis->bus, "COLOR SYS");
}

void cxa2076q_pal_levels(struct rig *rig, struct sheet *sheet)
{
    const struct chassis chassis = chassis_open(rig, sheet);

    change_source(chassis.rig, "xvideo")->stage.live =
        VIDEO_BIT(VIDEO_LUMA) | VIDEO_BIT(VIDEO_CHROMA);
    chassis_boot(&chassis, "CV/YC=1, COLOR SW=1, XTAL=2");
    start_colour(&chassis, COLOR_SYS_PAL_443);
    sheet_report(sheet, 17, "3", swing_for(&chassis, 0.64, 90.0).r_y);
    sheet_report(sheet, 18, "4", swing_for(&chassis, 0.45, 0.0).b_y);
    chassis_report_codes(&chassis, "SUB-COLOR", "0 7 15", "4", sub_colour_db);
    chassis_set(&chassis, "HUE=0");
    sheet_report_named(sheet, "HUE:PAL", "3, 4", cxa2076q_hue_degrees(&chassis));
    chassis_report_codes(&chassis, "COLOR-SW", "2", NULL, system_found);
}

/* Chroma along B-Y comes out turned the other way from the axes. */
double cxa2076q_hue_degrees(const struct chassis *chassis)
{
    const struct colour_difference out = swing_for(chassis, 0.3, 0.0);

    return -to_degrees(atan2(out.r_y * V_PER_R_Y, out.b_y * U_PER_B_Y));
}

double cxa2076q_blue_volts(const struct chassis *chassis)
{
    chassis_bar(chassis, video_vector(0.0, chroma_level, 0.0));

    const double volts = chassis_step(chassis, "bout");

    video_clear(chassis_signal(chassis));
    return volts;
}

static double colour_db(const struct chassis *chassis)
{
    const double centre_volts = 1.02; /* COLOR */

    return to_db(greater(fabs(cxa2076q_blue_volts(chassis)), 1e-5) / centre_volts);
}

/* What chroma at 2 MHz leaves on pin 4. */
static double low_beat(const struct chassis *chassis)
{
    const double beat_hz = NTSC_SUBCARRIER_HZ - 2e6;

    video_tone(chassis_bar(chassis, video_grey(0.5)), 2e6, 0.4);

    const double volts = chassis_tone(chassis, "byout", beat_hz);

    video_clear(chassis_signal(chassis));
    return volts;
}

static void measure_low_trap(const struct chassis *chassis)
{
    const double without = low_beat(chassis);

    chassis_set(chassis, "TOT=1");
    sheet_report_named(chassis->sheet, "TOT:1", "4", to_db(low_beat(chassis) / without));
    chassis_set(chassis, "TOT=0");
}

/* In dB from 0.3 Vp-p. */
static void set_input_db(const struct chassis *chassis, double db, double seconds)
{
    chassis_signal(chassis)->colour.burst = 0.15 / chassis_white_volts * from_db(db);
    chassis_signal(chassis)->colour.chroma_gain = from_db(db);
    rig_wait(chassis->rig, seconds);
}

static bool has_colour(const struct chassis *chassis)
{
    const double least_volts = 5e-3;

    return swing_for(chassis, 0.3, 0.0).b_y > least_volts;
}

/* Halfway down the step of 1 dB at which the colour goes. */
static double killer_db(const struct chassis *chassis)
{
    const int first_db = -30;
    const int last_db = -45;

    set_input_db(chassis, 0.5 * first_db, 3e-3); /* gently, so that the ACC keeps up */
    set_input_db(chassis, first_db, 4e-3);
    for (int db = first_db; db > last_db && has_colour(chassis); db--) {
        set_input_db(chassis, db - 1, 2.5e-3);
        if (!has_colour(chassis)) {
            return db - 0.5;
        }
    }
    return NAN;
}

static double colour_passes(const struct chassis *chassis)
{
    return has_colour(chassis);
}

void cxa2076q_ntsc_controls(struct rig *rig, struct sheet *sheet)
{
    const struct chassis chassis = chassis_open(rig, sheet);

    cxa2076q_start_ntsc(&chassis);
    sheet_report(sheet, 21, "3, 4", cxa2076q_hue_degrees(&chassis));
    chassis_report_codes(&chassis, "HUE", "0 31 63", "3, 4", cxa2076q_hue_degrees);
    chassis_report_codes(&chassis, "COLOR", "31", "26", cxa2076q_blue_volts);
    chassis_report_codes(&chassis, "COLOR", "0 63", "26", colour_db);
    measure_low_trap(&chassis);
    chassis_report_codes(&chassis, "COLOR-SW", "1", NULL, system_found);
    start_colour(&chassis, COLOR_SYS_NTSC_358);
    if (sheet_wants(sheet, "22 KIL-OFF")) {
        sheet_report(sheet, 22, "4", killer_db(&chassis));
        chassis_report_codes(&chassis, "KIL-OFF", "0 1", "4", colour_passes);
    }
}

/* The killer would pass a slow beat, so the hue must stay true too. */
static bool colour_locks_at(struct pull_in *pull_in, double offset_hz)
{
    const struct chassis *chassis = ((struct chassis_search *)pull_in)->chassis;
    const double true_degrees = 8.0; /* item 21 */
    const int most_looks = 8;
    int good_looks = 0;

    chassis_signal(chassis)->colour.subcarrier_hz = NTSC_SUBCARRIER_HZ;
    rig_wait(chassis->rig, 3e-3);
    chassis_signal(chassis)->colour.subcarrier_hz = NTSC_SUBCARRIER_HZ + offset_hz;
    for (int look = 0; look < most_looks && good_looks < 3; look++) {
        rig_wait(chassis->rig, 1.7e-3);

        const bool good = has_colour(chassis) && fabs(cxa2076q_hue_degrees(chassis)) < true_degrees;

        good_looks = good ? good_looks + 1 : 0;
    }
    return good_looks == 3;
}

void cxa2076q_colour_pull_in(struct rig *rig, struct sheet *sheet)
{
    const struct chassis chassis = chassis_open(rig, sheet);
    struct chassis_search search = {{colour_locks_at, sheet_figures(sheet, 23).max, 880.0, 60.0},
                                    &chassis};

    cxa2076q_start_ntsc(&chassis);
    sheet_report(sheet, 23, NULL, pull_in_nearer_edge(&search.pull_in));
}

static void identify(const struct chassis *chassis, const char *item, unsigned status)
{
    const double two_searches_seconds = 0.13;

    bus_poll(chassis->bus, "COLOR SYS", status, two_searches_seconds);
    sheet_report_named(chassis->sheet, item, NULL, bus_status(chassis->bus, "COLOR SYS"));
}

static void send_colour(const struct chassis *chassis, enum video_encoding system, double hz)
{
    struct video_signal *signal = chassis_signal(chassis);

    signal->burst_off = false;
    signal->colour.system = system;
    signal->colour.subcarrier_hz = hz;
}

/* An outside decoder draws its current, and the chip lets go of pins 3 and 4. */
static void answer_as_secam(const struct chassis *chassis)
{
    chassis_signal(chassis)->burst_off = true;
    set_meter(chassis->rig, "xsecam", meter_amps(-150e-6));
    identify(chassis, "COLOR-SYS:3", COLOR_SYS_SECAM);
    sheet_report_named(chassis->sheet, "PIN:3:SECAM", "3", rig_read(chassis->rig, "ryout"));
    sheet_report_named(chassis->sheet, "PIN:4:SECAM", "4", rig_read(chassis->rig, "byout"));
    set_meter(chassis->rig, "xsecam", meter_amps(0.0));
    identify(chassis, "COLOR-SYS:2", COLOR_SYS_NONE);
}

/* The signals come in the order of the search, which saves time and proves no less. */
void cxa2076q_identification(struct rig *rig, struct sheet *sheet)
{
    const struct chassis chassis = chassis_open(rig, sheet);

    send_colour(&chassis, COLOUR_NTSC, PAL_SUBCARRIER_HZ);
    chassis_set(&chassis, "");
    identify(&chassis, "COLOR-SYS:5", COLOR_SYS_NTSC_443);
    send_colour(&chassis, COLOUR_PAL, PAL_SUBCARRIER_HZ);
    identify(&chassis, "COLOR-SYS:7", COLOR_SYS_PAL_443);
    send_colour(&chassis, COLOUR_NTSC, NTSC_SUBCARRIER_HZ);
    identify(&chassis, "COLOR-SYS:4", COLOR_SYS_NTSC_358);
    send_colour(&chassis, COLOUR_PAL, NTSC_SUBCARRIER_HZ);
    identify(&chassis, "COLOR-SYS:6", COLOR_SYS_PAL_358);
    answer_as_secam(&chassis);
}

static double subcarrier_hz(const struct chassis *chassis)
{
    const struct trace carrier = rig_record(chassis->rig, "fscout", 50e-6).traces[0];

    return trace_frequency(carrier, trace_middle(carrier));
}

static double reference_hz(const struct chassis *chassis)
{
    const struct trace reference = rig_record(chassis->rig, "secamref", 50e-6).traces[0];

    return trace_frequency(reference, trace_middle(reference));
}

void cxa2076q_carriers(struct rig *rig, struct sheet *sheet)
{
    const struct chassis chassis = chassis_open(rig, sheet);

    chassis_set(&chassis, "");
    chassis_report_codes(&chassis, "XTAL", "1 2", "64", subcarrier_hz);
    chassis_report_codes(&chassis, "COLOR-SW", "3", "1", reference_hz);

    const struct recording carrier = rig_record(rig, "fscout", 20e-6);

    sheet_report_named(sheet, "PIN:64", "64", trace_mean(carrier.traces[0], carrier.span));
    sheet_report_named(sheet, "PIN:64:swing", "64", trace_swing(carrier.traces[0], carrier.span));
}
