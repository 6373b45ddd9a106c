/* Items 16 to 18 and 37 to 45: the colour path. */
#include "testbenches/cxa2019aq/procedures.h"

#include "testbenches/common/pull_in.h"
#include "testbenches/cxa2019aq/jig.h"

static const char *const pins[] = {"19", "20"};

/* With less, there is no hue to read and nothing for COLOR to shut off. */
static const double least_colour_volts = 0.1;

/* On a black picture. */
static void report_offsets(const struct jig *jig, struct sheet *sheet)
{
    static const struct {
        int item;
        unsigned code;
    } settings[] = {{17, 15}, {18, 0}, {16, 7}};

    for (size_t i = 0; i < COUNT_OF(settings); i++) {
        bus_put(jig->bus, "U PED", settings[i].code);
        bus_set(jig->bus, "V PED", settings[i].code);

        const struct shot shot = jig_shot(jig, "u v");

        for (int trace = 0; trace < 2; trace++) {
            sheet_report(sheet, settings[i].item, pins[trace],
                         settings[i].item == 16 ? shot_pedestal(&shot, trace)
                                                : shot_level(&shot, trace, 0.0, 1.0));
        }
    }
}

static struct colour_reading read_at(const struct jig *jig, const char *field, unsigned code)
{
    const unsigned preset = bus_get(jig->bus, field);

    bus_set(jig->bus, field, code);

    const struct colour_reading reading = jig_read_axes(jig);

    bus_set(jig->bus, field, preset);
    return reading;
}

static void report_gain(struct sheet *sheet, int item, struct colour_reading reading,
                        struct colour_reading reference)
{
    sheet_report(sheet, item, pins[0], to_db(reading.u_swing / reference.u_swing));
    sheet_report(sheet, item, pins[1], to_db(reading.v_swing / reference.v_swing));
}

void cxa2019aq_colour(struct rig *rig, struct sheet *sheet)
{
    const struct jig jig = jig_open_locked(rig, FEED_Y_AND_C);

    jig_await_colour(&jig);
    report_offsets(&jig, sheet);
    jig_show_axes(&jig);

    const struct colour_reading centre = jig_read_axes(&jig);
    const bool in_colour = centre.u_swing > least_colour_volts;

    sheet_report(sheet, 37, pins[0], centre.u_swing);
    sheet_report(sheet, 38, pins[1], centre.v_swing);
    sheet_report(sheet, 43, pins[0], in_colour ? centre.hue_degrees : NAN);
    report_gain(sheet, 39, read_at(&jig, "COLOR", 63), centre);

    const struct colour_reading closed = read_at(&jig, "COLOR", 0);

    sheet_report(sheet, 40, pins[0], in_colour ? fabs(closed.u_swing) : NAN);
    sheet_report(sheet, 40, pins[1], in_colour ? fabs(closed.v_swing) : NAN);
    report_gain(sheet, 41, read_at(&jig, "SUB COLOR", 15), centre);
    report_gain(sheet, 42, read_at(&jig, "SUB COLOR", 0), centre);
}

/* The burst on the composite input falls in strides, and in small steps near the limits. */
void cxa2019aq_killer(struct rig *rig, struct sheet *sheet)
{
    const double stride_db = 6.0;
    const double step_db = 0.5;
    const double fine_from_db = -30.0;
    const double least_db = -45.0;
    const struct jig jig = jig_open_locked(rig, FEED_Y);
    double db = 0.0;

    jig_signal(&jig)->burst_off = false;
    bus_set(jig.bus, "CV/YC", 0);
    jig_await_colour(&jig);
    while (db > least_db && bus_status(jig.bus, "KILLER") == 0) {
        db -= db > fine_from_db ? stride_db : step_db;
        jig_signal(&jig)->colour.burst = NTSC_BURST * from_db(db);
        rig_wait(rig, 4e-3);
    }
    sheet_report(sheet, 44, "KILLER", db);
}

struct subcarrier_trial {
    struct pull_in pull_in;
    struct jig jig;
};

/* Colour must come and stay: a slow beat would let it through for a while. */
static bool subcarrier_locks(struct pull_in *pull_in, double offset_hz)
{
    const struct jig *jig = &((struct subcarrier_trial *)pull_in)->jig;

    jig_signal(jig)->colour.subcarrier_hz = NTSC_SUBCARRIER_HZ;
    rig_wait(jig->rig, 6e-3);
    jig_signal(jig)->burst_off = true;
    bus_poll(jig->bus, "KILLER", 1, 10e-3);
    jig_signal(jig)->burst_off = false;
    jig_signal(jig)->colour.subcarrier_hz = NTSC_SUBCARRIER_HZ + offset_hz;
    return bus_poll(jig->bus, "KILLER", 0, 20e-3) && !bus_poll(jig->bus, "KILLER", 1, 12e-3);
}

void cxa2019aq_subcarrier_pull_in(struct rig *rig, struct sheet *sheet)
{
    struct subcarrier_trial trial = {
        .pull_in = {subcarrier_locks, sheet_figures(sheet, 45).max, .beyond_hz = 1040.0,
                    .resolution_hz = 20.0},
        .jig = jig_open_locked(rig, FEED_Y_AND_C),
    };

    sheet_report(sheet, 45, "KILLER", pull_in_nearer_edge(&trial.pull_in));
}
