/* Items 54 to 69: the Y system. */
#include "testbenches/cxa1464as/procedures.h"

static const double small_volts = 0.4; /* item 56 */
static const double peak_hz = 3e6;
static const double high_hz = 6e6;

static const double stretch_off_volts = 3.0; /* on pin 8 */
static const double stretch_full_volts = 5.0;

/* Four time constants of DC transmission. */
static const double average_seconds = 85e-3;

static struct levels step_of(const struct fixture *fixture, double volts)
{
    fixture_bar(fixture, "xvideo", video_grey(volts / y_white_volts));
    return fixture_levels(fixture);
}

static double tone_gain(const struct fixture *fixture, const char *from_and_to, double hz)
{
    video_tone(fixture_bar(fixture, "xvideo", video_grey(0.25)), hz,
               0.5 * small_volts / y_white_volts);
    return fixture_tone_gain(fixture, from_and_to, hz);
}

static void measure_tones(const struct fixture *fixture, struct sheet *sheet,
                          const struct levels *small)
{
    static const char *const paths[GUNS] = {"yin rout", "yin gout", "yin bout"};
    const double red_gain = small->step[GUN_RED] / small_volts;

    for (int gun = 0; gun < GUNS; gun++) {
        sheet_report(
            sheet, 60, cxa1464as_output_pins[gun],
            to_db(tone_gain(fixture, paths[gun], peak_hz) * small_volts / small->step[gun]));
    }
    sheet_report(sheet, 63, "20", to_db(tone_gain(fixture, "yin rout", high_hz) / red_gain));
    bus_set(fixture->bus, "SHARPNESS", 0);
    sheet_report(sheet, 62, "20", to_db(tone_gain(fixture, "yin rout", peak_hz) / red_gain));
    bus_set(fixture->bus, "SHARPNESS", 15);
    sheet_report(sheet, 61, "20", to_db(tone_gain(fixture, "yin rout", peak_hz) / red_gain));

    const double untrapped = tone_gain(fixture, "yin rout", NTSC_SUBCARRIER_HZ);

    bus_set(fixture->bus, "OFFCT", 0);
    sheet_report(sheet, 54, "20",
                 to_db(tone_gain(fixture, "yin rout", NTSC_SUBCARRIER_HZ) / untrapped));
}

void cxa1464as_luma_response(struct rig *rig, struct sheet *sheet)
{
    const struct fixture fixture = fixture_boot(rig);
    const struct levels small = step_of(&fixture, small_volts);
    const double red = small.step[GUN_RED];
    const double white = step_of(&fixture, y_white_volts).step[GUN_RED];

    sheet_report(sheet, 56, "20", to_db(red / small_volts));
    sheet_report(sheet, 57, "22", to_db(small.step[GUN_GREEN] / red));
    sheet_report(sheet, 58, "24", to_db(small.step[GUN_BLUE] / red));
    sheet_report(sheet, 64, "20", to_db(white / y_white_volts) - to_db(red / small_volts));

    bus_set(fixture.bus, "PICTURE", 0);
    sheet_report(sheet, 59, "20", to_db(step_of(&fixture, small_volts).step[GUN_RED] / red));
    bus_set(fixture.bus, "PICTURE", 0x7F);
    measure_tones(&fixture, sheet, &small);
}

static double red_level(const struct fixture *fixture)
{
    return fixture_levels(fixture).black[GUN_RED];
}

/* The step comes in vertical blanking, where the slow detectors of the picture do not see it. */
static double black_with_input_at(const struct fixture *fixture, double volts)
{
    fixture_before_field(fixture, 0.5e-3);
    fixture_force(fixture, "xyin", volts);
    rig_wait(fixture->rig, 3e-3);
    return red_level(fixture);
}

void cxa1464as_luma_clamp(struct rig *rig, struct sheet *sheet)
{
    const struct fixture fixture = fixture_boot(rig);

    fixture_force(&fixture, "xblhold", stretch_off_volts);

    const double high = black_with_input_at(&fixture, 6.0);

    sheet_report(sheet, 55, "20", black_with_input_at(&fixture, 4.0) - high);
}

static double red_with_hold_at(const struct fixture *fixture, double volts)
{
    fixture_force(fixture, "xblhold", volts);
    return red_level(fixture);
}

static void show_flat(const struct fixture *fixture, double level, double seconds)
{
    video_flat(fixture_signal(fixture, "xvideo"), video_grey(level));
    rig_wait(fixture->rig, seconds);
}

/* How much of a white bar's height is left when the white fills the screen. */
static double dc_transmission_percent(const struct fixture *fixture, struct levels bar)
{
    bus_set(fixture->bus, "PICTURE", 0x3F);
    show_flat(fixture, 1.0, average_seconds);
    return 100.0 * (red_level(fixture) - bar.black[GUN_RED]) / bar.step[GUN_RED];
}

void cxa1464as_luma_black(struct rig *rig, struct sheet *sheet)
{
    const struct fixture fixture = fixture_boot(rig);
    const double closed_loop = red_level(&fixture);
    const double pulled = red_with_hold_at(&fixture, stretch_full_volts);
    const double unpulled = red_with_hold_at(&fixture, stretch_off_volts);

    sheet_report(sheet, 66, "20", unpulled - pulled);
    sheet_report(sheet, 68, "20", unpulled - closed_loop);

    bus_set(fixture.bus, "PICTURE", 0x3F);

    const struct levels bar = step_of(&fixture, y_white_volts);

    bus_set(fixture.bus, "PICTURE", 0x7F);
    fixture_force(&fixture, "xblhold", NAN);
    show_flat(&fixture, 0.11, average_seconds);
    sheet_report(sheet, 69, "20", unpulled - red_level(&fixture));

    /* There and back again, which cancels the drift of the average. */
    show_flat(&fixture, 0.5, 0.0);
    fixture_before_field(&fixture, 0.0);
    rig_wait(rig, 2e-3);

    const double first = red_with_hold_at(&fixture, stretch_off_volts);
    const double second = red_with_hold_at(&fixture, stretch_full_volts);
    const double third = red_with_hold_at(&fixture, stretch_off_volts);

    sheet_report(sheet, 67, "20", 0.5 * (first + third) - second);
    sheet_report(sheet, 65, "20", dc_transmission_percent(&fixture, bar));
}
