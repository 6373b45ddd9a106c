/* Items 70 to 90: the C system. Chroma is on only for the lines that are measured. */
#include "testbenches/cxa1464as/procedures.h"

static const double slow_beat_hz = 100e3;
static const double fast_beat_hz = 500e3;
static const double beat_level = 0.2 * burst_level;
static const double acc_seconds = 6e-3;

static struct video_colour *source_colour(const struct fixture *fixture)
{
    return &fixture_signal(fixture, "xvideo")->colour;
}

/* Blue's response to chroma along B-Y. */
static double blue_step(const struct fixture *fixture)
{
    fixture_bar(fixture, "xvideo", video_vector(0.0, beat_level, 0.0));

    const double step = fixture_levels(fixture).step[GUN_BLUE];

    video_clear(fixture_signal(fixture, "xvideo"));
    return step;
}

/* Whether colour is there, and stands still for longer than a beat that the killer would pass. */
static bool colour_holds(const struct fixture *fixture)
{
    const double least_volts = 0.2;
    const double first = blue_step(fixture);

    for (int look = 0; look < 2; look++) {
        rig_wait(fixture->rig, 1.2e-3);
        if (first < least_volts || fabs(blue_step(fixture) - first) > 0.02 * first) {
            return false;
        }
    }
    return true;
}

static bool colour_comes(const struct fixture *fixture, double hz, double most_seconds)
{
    const double deadline = rig_now(fixture->rig) + most_seconds;

    source_colour(fixture)->subcarrier_hz = NTSC_SUBCARRIER_HZ + hz;
    while (rig_now(fixture->rig) < deadline) {
        if (colour_holds(fixture)) {
            return true;
        }
    }
    return false;
}

/* From lock at the standard frequency, the subcarrier jumps. */
static bool colour_locks_at(struct pull_in *pull_in, double hz)
{
    const struct fixture *fixture = fixture_of(pull_in);

    return colour_comes(fixture, 0.0, 50e-3) && colour_comes(fixture, hz, 20e-3);
}

void cxa1464as_colour_pull_in(struct rig *rig, struct sheet *sheet)
{
    struct loop_search search = {
        {colour_locks_at, .needed_hz = 350.0, .beyond_hz = 750.0, .resolution_hz = 50.0},
        fixture_boot(rig),
    };
    const int side = sheet_variant(sheet);

    fixture_start_colour(&search.fixture);
    sheet_report(sheet, side == SIDE_BELOW ? 70 : 71, "24",
                 side * pull_in_edge(&search.pull_in, side));
}

/* What chroma that is off the subcarrier makes on each output, peak to peak. */
static struct rgb beats(const struct fixture *fixture, double offset_hz)
{
    source_colour(fixture)->chroma_offset_hz = offset_hz;
    fixture_bar(fixture, "xvideo", video_vector(0.0, beat_level, 0.0));

    const struct scan_line line = fixture_line(fixture, "rout gout bout");
    double volts[GUNS];

    for (int gun = 0; gun < GUNS; gun++) {
        volts[gun] = 2.0 * trace_tone(line.traces[gun], line.bar, fabs(offset_hz)).peak;
    }
    source_colour(fixture)->chroma_offset_hz = 0.0;
    video_clear(fixture_signal(fixture, "xvideo"));
    return (struct rgb){volts[GUN_RED], volts[GUN_GREEN], volts[GUN_BLUE]};
}

static double blue_beat_with(const struct fixture *fixture, const char *field, unsigned code)
{
    const unsigned was = bus_get(fixture->bus, field);

    bus_set(fixture->bus, field, code);

    const double volts = beats(fixture, slow_beat_hz).blue;

    bus_set(fixture->bus, field, was);
    return volts;
}

/* The subcarrier and its second harmonic on blue, peak to peak. */
static double carrier_volts(const struct fixture *fixture)
{
    const struct scan_line line = fixture_line(fixture, "bout");

    return 2.0 * (trace_tone(line.traces[0], line.bar, NTSC_SUBCARRIER_HZ).peak +
                  trace_tone(line.traces[0], line.bar, 2.0 * NTSC_SUBCARRIER_HZ).peak);
}

static void measure_gains(const struct fixture *fixture, struct sheet *sheet, struct rgb full)
{
    fixture_bar(fixture, "xvideo", video_grey(0.28));

    const struct levels grey = fixture_levels(fixture);
    const double blue = full.blue / grey.step[GUN_BLUE];

    sheet_report(sheet, 73, "24", full.blue);
    sheet_report(sheet, 74, "24", to_db(blue_beat_with(fixture, "SATURATION", 0x3F) / full.blue));
    sheet_report(sheet, 75, "24", to_db(blue_beat_with(fixture, "SATURATION", 0) / full.blue));
    sheet_report(sheet, 76, "24", to_db(blue_beat_with(fixture, "PICTURE", 0) / full.blue));
    sheet_report(sheet, 79, "20", full.red / grey.step[GUN_RED] / blue);
    sheet_report(sheet, 80, "22", full.green / grey.step[GUN_GREEN] / blue);
}

static void measure_axes(const struct fixture *fixture, struct sheet *sheet)
{
    static const unsigned hues[] = {0, 0x3F, 0x7F};
    const unsigned adjusted_hue = bus_get(fixture->bus, "HUE");

    fixture_bar(fixture, "xvideo", video_vector(0.0, burst_level, 90.0));
    sheet_report(sheet, 84, "24", carrier_volts(fixture));

    bus_set(fixture->bus, "PICTURE", 0x1F);

    struct axis_response response = fixture_axes(fixture);

    sheet_report(sheet, 77, "20", axis_degrees(&response, GUN_RED));
    sheet_report(sheet, 78, "22", axis_degrees(&response, GUN_GREEN));
    for (size_t i = 0; i < COUNT_OF(hues); i++) {
        bus_set(fixture->bus, "HUE", hues[i]);
        response = fixture_axes(fixture);
        sheet_report(sheet, 81 + (int)i, "24", axis_degrees(&response, GUN_BLUE));
    }
    bus_put(fixture->bus, "HUE", adjusted_hue);
    bus_put(fixture->bus, "PICTURE", 0x7F);
    bus_flush(fixture->bus);
}

/* Burst and chroma together, from the standard level. */
static void set_input_db(const struct fixture *fixture, double db, double seconds)
{
    struct video_colour *colour = source_colour(fixture);

    colour->burst = burst_level * from_db(db);
    colour->chroma_gain = from_db(db);
    rig_wait(fixture->rig, seconds);
}

static void measure_bandwidth(const struct fixture *fixture, struct sheet *sheet, double full)
{
    const double bypassed_input_db = to_db(200.0 / 500.0); /* pin 5 */

    sheet_report(sheet, 85, "24", to_db(beats(fixture, -fast_beat_hz).blue / full));
    sheet_report(sheet, 86, "24", to_db(beats(fixture, +fast_beat_hz).blue / full));
    bus_set(fixture->bus, "OFFTOT", 1);
    set_input_db(fixture, bypassed_input_db, acc_seconds);

    const double bypassed = beats(fixture, slow_beat_hz).blue;

    sheet_report(sheet, 87, "24", to_db(beats(fixture, -fast_beat_hz).blue / bypassed));
    bus_set(fixture->bus, "OFFTOT", 0);
}

/* The first level, in steps of 1 dB down from where colour must be on, at which it is off. */
static double killer_db(const struct fixture *fixture, double full)
{
    const int on_db = -24;
    const int least_db = -45;

    for (int db = on_db; db >= least_db; db--) {
        set_input_db(fixture, db, 2.5e-3);
        if (beats(fixture, slow_beat_hz).blue < 0.01 * full) {
            return db == on_db ? NAN : (double)db;
        }
    }
    return NAN;
}

static void measure_acc(const struct fixture *fixture, struct sheet *sheet, double full)
{
    set_input_db(fixture, +6.0, acc_seconds);
    sheet_report(sheet, 88, "24", to_db(beats(fixture, slow_beat_hz).blue / full));
    set_input_db(fixture, -20.0, acc_seconds);
    sheet_report(sheet, 89, "24", to_db(beats(fixture, slow_beat_hz).blue / full));
    sheet_report(sheet, 90, "24", killer_db(fixture, full));
}

void cxa1464as_colour(struct rig *rig, struct sheet *sheet)
{
    const struct fixture fixture = fixture_boot(rig);

    sheet_report(sheet, 72, "24", carrier_volts(&fixture));
    fixture_start_colour(&fixture);

    const struct rgb full = beats(&fixture, slow_beat_hz);

    measure_gains(&fixture, sheet, full);
    measure_axes(&fixture, sheet);
    if (sheet_wants(sheet, "85-90")) {
        measure_bandwidth(&fixture, sheet, full.blue);
        measure_acc(&fixture, sheet, full.blue);
    }
}
