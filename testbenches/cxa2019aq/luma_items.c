/* Items 19 to 36: the re-input path and the luminance path. */
#include "testbenches/cxa2019aq/procedures.h"

#include "testbenches/cxa2019aq/jig.h"

/* A gain control, and where it is read. */
struct control {
    const char *field;
    unsigned most;
    const char *signal, *pin;
};

/* An item for the highest code, and the next for code 0, each against the preset. */
static void report_gains(const struct jig *jig, struct sheet *sheet, int item,
                         struct control control)
{
    const unsigned preset = bus_get(jig->bus, control.field);
    const double reference = jig_level(jig, control.signal);
    const unsigned codes[] = {control.most, 0};

    for (int i = 0; i < 2; i++) {
        bus_set(jig->bus, control.field, codes[i]);
        sheet_report(sheet, item + i, control.pin,
                     to_db(jig_level(jig, control.signal) / reference));
    }
    bus_set(jig->bus, control.field, preset);
}

void cxa2019aq_inset(struct rig *rig, struct sheet *sheet)
{
    static const char *const pins[] = {"7", "6"};
    static const struct {
        int item;
        unsigned code;
    } offsets[] = {{20, 15}, {21, 0}};
    const struct jig jig = jig_open(rig, FEED_INSET);

    for (size_t i = 0; i < COUNT_OF(offsets); i++) {
        bus_put(jig.bus, "U2 PED", offsets[i].code);
        bus_set(jig.bus, "V2 PED", offsets[i].code);

        const struct shot shot = jig_shot(&jig, "u2 v2");

        for (int trace = 0; trace < 2; trace++) {
            sheet_report(sheet, offsets[i].item, pins[trace], shot_level(&shot, trace, 0.0, 1.0));
        }
    }
    bus_boot(jig.bus, PRESET_MEASURING);

    const struct shot shot = jig_shot(&jig, "u2 v2");

    for (int trace = 0; trace < 2; trace++) {
        sheet_report(sheet, 19, pins[trace], shot_pedestal(&shot, trace));
    }
    video_flat(jig_signal(&jig), video_grey(0.5));
    report_gains(&jig, sheet, 22, (struct control){"Y2 DRIVE", 31, "y2", "8"});
    report_gains(&jig, sheet, 24, (struct control){"U2 DRIVE", 31, "u2", "7"});
    report_gains(&jig, sheet, 24, (struct control){"V2 DRIVE", 31, "v2", "6"});
}

void cxa2019aq_luma(struct rig *rig, struct sheet *sheet)
{
    static const struct {
        int item;
        unsigned sharpness;
        double hz;
    } responses[] = {{29, 7, 3e6}, {34, 7, 8e6}, {30, 15, 3e6}, {31, 0, 3e6}};
    const struct jig jig = jig_open_locked(rig, FEED_Y);

    video_flat(jig_signal(&jig), video_grey(1.0));
    sheet_report(sheet, 26, "18", jig_level(&jig, "y"));
    report_gains(&jig, sheet, 27, (struct control){"Y DRIVE", 31, "y", "18"});
    report_gains(&jig, sheet, 32, (struct control){"SUB CONT", 15, "y", "18"});
    for (size_t i = 0; i < COUNT_OF(responses); i++) {
        if (sheet_wants_item(sheet, responses[i].item)) {
            bus_set(jig.bus, "SHARPNESS", responses[i].sharpness);
            sheet_report(sheet, responses[i].item, "18", jig_response_db(&jig, responses[i].hz));
        }
    }
}

/* CTRAP ADJ is swept, as the datasheet asks, and the deepest notch counts. */
static double trap_depth_db(const struct jig *jig, enum video_standard standard, unsigned crystal)
{
    enum { CODES = 16 };
    double least_db = INFINITY;

    video_set_standard(jig_signal(jig), standard);
    video_clear(jig_signal(jig));
    bus_set(jig->bus, "X'TAL PIN", crystal);
    bus_set(jig->bus, "TRAP ON", 0);
    jig_await_colour(jig);

    const double hz = jig_signal(jig)->colour.subcarrier_hz;
    const double open_db = jig_response_db(jig, hz);

    bus_put(jig->bus, "TRAP ON", 1);
    for (unsigned code = 0; code < CODES; code++) {
        bus_set(jig->bus, "CTRAP ADJ", code);
        least_db = lesser(least_db, jig_response_db(jig, hz));
    }
    return least_db - open_db;
}

void cxa2019aq_traps(struct rig *rig, struct sheet *sheet)
{
    const struct jig jig = jig_open_locked(rig, FEED_Y_AND_C);

    if (sheet_wants_item(sheet, 35)) {
        sheet_report(sheet, 35, "18", trap_depth_db(&jig, VIDEO_NTSC, 0));
    }
    if (sheet_wants_item(sheet, 36)) {
        sheet_report(sheet, 36, "18", trap_depth_db(&jig, VIDEO_NTSC_443, 2));
    }
}
