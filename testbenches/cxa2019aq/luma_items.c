/* Items 19 to 36: the re-input path and the luminance path. */
#include "testbenches/cxa2019aq/procedures.h"

#include "testbenches/cxa2019aq/fixture.h"

/* A gain control, and where it is read. */
struct control {
    const char *field;
    unsigned most;
    const char *signal, *pin;
};

/* An item for the highest code, and the next for code 0, each against the preset. */
static void report_gains(const struct fixture *fixture, struct sheet *sheet, int item,
                         struct control control)
{
    const unsigned preset = bus_get(fixture->bus, control.field);
    const double reference = fixture_level(fixture, control.signal);
    const unsigned codes[] = {control.most, 0};

    for (int i = 0; i < 2; i++) {
        bus_set(fixture->bus, control.field, codes[i]);
        sheet_report(sheet, item + i, control.pin,
                     to_db(fixture_level(fixture, control.signal) / reference));
    }
    bus_set(fixture->bus, control.field, preset);
}

void cxa2019aq_inset(struct rig *rig, struct sheet *sheet)
{
    static const char *const pins[] = {"7", "6"};
    static const struct {
        int item;
        unsigned code;
    } offsets[] = {{20, 15}, {21, 0}};
    const struct fixture fixture = fixture_open(rig, FEED_INSET);

    for (size_t i = 0; i < COUNT_OF(offsets); i++) {
        bus_put(fixture.bus, "U2 PED", offsets[i].code);
        bus_set(fixture.bus, "V2 PED", offsets[i].code);

        const struct sweep sweep = fixture_sweep(&fixture, "u2 v2");

        for (int trace = 0; trace < 2; trace++) {
            sheet_report(sheet, offsets[i].item, pins[trace], sweep_level(&sweep, trace, 0.0, 1.0));
        }
    }
    bus_boot(fixture.bus, PRESET_MEASURING);

    const struct sweep sweep = fixture_sweep(&fixture, "u2 v2");

    for (int trace = 0; trace < 2; trace++) {
        sheet_report(sheet, 19, pins[trace], sweep_pedestal(&sweep, trace));
    }
    video_flat(fixture_signal(&fixture), video_grey(0.5));
    report_gains(&fixture, sheet, 22, (struct control){"Y2 DRIVE", 31, "y2", "8"});
    report_gains(&fixture, sheet, 24, (struct control){"U2 DRIVE", 31, "u2", "7"});
    report_gains(&fixture, sheet, 24, (struct control){"V2 DRIVE", 31, "v2", "6"});
}

void cxa2019aq_luma(struct rig *rig, struct sheet *sheet)
{
    static const struct {
        int item;
        unsigned sharpness;
        double hz;
    } responses[] = {{29, 7, 3e6}, {34, 7, 8e6}, {30, 15, 3e6}, {31, 0, 3e6}};
    const struct fixture fixture = fixture_open_locked(rig, FEED_Y);

    video_flat(fixture_signal(&fixture), video_grey(1.0));
    sheet_report(sheet, 26, "18", fixture_level(&fixture, "y"));
    report_gains(&fixture, sheet, 27, (struct control){"Y DRIVE", 31, "y", "18"});
    report_gains(&fixture, sheet, 32, (struct control){"SUB CONT", 15, "y", "18"});
    for (size_t i = 0; i < COUNT_OF(responses); i++) {
        if (sheet_wants_item(sheet, responses[i].item)) {
            bus_set(fixture.bus, "SHARPNESS", responses[i].sharpness);
            sheet_report(sheet, responses[i].item, "18", fixture_response_db(&fixture, responses[i].hz));
        }
    }
}

/* CTRAP ADJ is swept, as the datasheet asks, and the deepest notch counts. */
static double trap_depth_db(const struct fixture *fixture, enum video_standard standard,
                            unsigned crystal)
{
    enum { CODES = 16 };
    double least_db = INFINITY;

    video_set_standard(fixture_signal(fixture), standard);
    video_clear(fixture_signal(fixture));
    bus_set(fixture->bus, "X'TAL PIN", crystal);
    bus_set(fixture->bus, "TRAP ON", 0);
    fixture_await_colour(fixture);

    const double hz = fixture_signal(fixture)->colour.subcarrier_hz;
    const double open_db = fixture_response_db(fixture, hz);

    bus_put(fixture->bus, "TRAP ON", 1);
    for (unsigned code = 0; code < CODES; code++) {
        bus_set(fixture->bus, "CTRAP ADJ", code);
        least_db = lesser(least_db, fixture_response_db(fixture, hz));
    }
    return least_db - open_db;
}

void cxa2019aq_traps(struct rig *rig, struct sheet *sheet)
{
    const struct fixture fixture = fixture_open_locked(rig, FEED_Y_AND_C);

    if (sheet_wants_item(sheet, 35)) {
        sheet_report(sheet, 35, "18", trap_depth_db(&fixture, VIDEO_NTSC, 0));
    }
    if (sheet_wants_item(sheet, 36)) {
        sheet_report(sheet, 36, "18", trap_depth_db(&fixture, VIDEO_NTSC_443, 2));
    }
}
