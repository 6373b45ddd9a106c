/* The voltages at which the CXA2101Q's control pins act, each found by halving. */
#include "testbenches/cxa2101q/procedures.h"

#include "testbenches/common/instruments.h"

#include <stdio.h>
#include <string.h>

/* The number of the chip's pin that a meter is wired to. */
static int pin_of(const struct stand *stand, const char *meter)
{
    const struct rig_device *chip = bus_chip(stand->bus);
    const char *node = rig_find(stand->rig, ROLE_METER, meter)->nodes[1];

    for (int pin = 1; pin <= chip->device->pin_count; pin++) {
        if (strcmp(chip->nodes[pin], node) == 0) {
            return pin;
        }
    }
    return NO_PIN;
}

void cxa2101q_report_threshold(struct stand *stand, struct sheet *sheet, const char *item,
                               const char *meter, struct volt_range range, reading read)
{
    static const struct {
        const char *name;
        double share;
    } edges[] = {{"begins", 0.05}, {"ends", 0.95}};
    const double least_change = 0.05; /* anything less is no switch at all */

    if (!sheet_wants(sheet, item)) {
        return;
    }
    stand_force(stand, meter, range.low);

    const double off = read(stand);

    stand_force(stand, meter, range.high);

    const double on = read(stand);

    for (size_t i = 0; i < COUNT_OF(edges); i++) {
        const double level = between(off, on, edges[i].share);
        char name[32];

        (void)snprintf(name, sizeof name, "%d %s", pin_of(stand, meter), edges[i].name);
        sheet_report_named(
            sheet, item, name,
            fabs(on - off) < least_change ? NAN : stand_search(stand, meter, range, read, level));
    }
    stand_release(stand, meter);
}

void cxa2101q_load_clamp(struct stand *stand)
{
    set_meter(stand->rig, "xey", (struct meter_setting){.volts = 4.0, .ohms = 1e3});
}

static double blue_level(struct stand *stand)
{
    return stand_level(stand, "bout", PART_FIRST);
}

static double edge_swing(struct stand *stand, const char *signal)
{
    const struct trace trace = stand_line(stand, signal).traces[0];

    return trace_swing(trace, stand_span(stand, 0.2, 0.8));
}

static double vm_swing(struct stand *stand)
{
    return edge_swing(stand, "vm");
}

static double peaked_swing(struct stand *stand)
{
    return edge_swing(stand, "gout");
}

/* The other inputs carry black, so that each switch takes the picture away. */
void cxa2101q_switch_thresholds(struct rig *rig, struct sheet *sheet)
{
    static const struct {
        const char *item, *meter;
        struct volt_range range;
        reading read;
    } switches[] = {
        {"THRESHOLD:YM", "xysym1", {0.0, 1.4}, blue_level},
        {"THRESHOLD:YM", "xysym2", {0.0, 1.4}, blue_level},
        {"THRESHOLD:YS", "xysym1", {1.2, 5.0}, blue_level},
        {"THRESHOLD:YS", "xysym2", {1.2, 5.0}, blue_level},
        {"THRESHOLD:YCBCR-SW", "xycbcrsw", {0.0, 5.0}, blue_level},
        {"THRESHOLD:SHP-OFF", "xoff", {0.0, 2.9}, peaked_swing},
        {"THRESHOLD:VM-OFF", "xoff", {0.0, 2.9}, vm_swing},
        {"THRESHOLD:COL-OFF", "xoff", {2.9, 5.0}, blue_level},
    };
    struct stand stand = stand_open(rig);

    bus_put(stand.bus, "SHARPNESS", 0x3F);
    stand_boot(&stand);
    stand_show(&stand, (struct channels){.y = 0.5, .cb = 0.2}, (struct channels){0});
    for (size_t i = 0; i < COUNT_OF(switches); i++) {
        cxa2101q_report_threshold(&stand, sheet, switches[i].item, switches[i].meter,
                                  switches[i].range, switches[i].read);
    }
}

/* Long enough after a change for any reference pulses to be over. */
static double later_level(struct stand *stand)
{
    stand_wait_lines(stand, 4.0);
    return blue_level(stand);
}

static double pin_now(struct stand *stand, const char *signal)
{
    rig_wait(stand->rig, 2e-6);
    return rig_read(stand->rig, signal);
}

static double clamped_pin(struct stand *stand)
{
    return pin_now(stand, "ey");
}

static double h_output(struct stand *stand)
{
    return pin_now(stand, "hs");
}

static double v_output(struct stand *stand)
{
    return pin_now(stand, "vs");
}

/* With AKB-T set and no reference pulses due, the picture follows each pin's level alone. */
void cxa2101q_pulse_thresholds(struct rig *rig, struct sheet *sheet)
{
    const struct volt_range logic = {0.0, 5.0};
    struct stand stand = stand_open(rig);

    bus_put(stand.bus, "AKB-T", 1);
    stand_boot(&stand);
    stand_show_greys(&stand, 1.0, 0.0);
    cxa2101q_report_threshold(&stand, sheet, "THRESHOLD:BLK", "xscp", (struct volt_range){0.0, 2.9},
                              blue_level);
    cxa2101q_report_threshold(&stand, sheet, "THRESHOLD:TIMING", "xhp", logic, blue_level);
    cxa2101q_report_threshold(&stand, sheet, "THRESHOLD:TIMING", "xvtim", logic, later_level);
    cxa2101q_load_clamp(&stand);
    cxa2101q_report_threshold(&stand, sheet, "THRESHOLD:CLP", "xscp", logic, clamped_pin);
    cxa2101q_report_threshold(&stand, sheet, "THRESHOLD:SYNC1", "xh1", logic, h_output);
    cxa2101q_report_threshold(&stand, sheet, "THRESHOLD:SYNC1", "xv1", logic, v_output);
}

static bool answers(struct stand *stand, unsigned address)
{
    struct bus_transfer transfer = {0};
    struct problem problem;

    transfer_add_address(&transfer, address);
    return bus_try_send(stand->bus, &transfer, &problem) == BUS_SENT;
}

/* From -1 where the chip answers 84h alone to +1 where it answers 86h alone. */
static double address_answered(struct stand *stand)
{
    const bool high = answers(stand, 0x86);
    const bool low = answers(stand, 0x84);

    return (double)high - (double)low;
}

struct lowest {
    struct watcher watcher;
    double volts;
};

static void see_lowest(struct watcher *watcher, double seconds, const double *values)
{
    struct lowest *lowest = (struct lowest *)watcher;

    (void)seconds;
    lowest->volts = lesser(lowest->volts, values[0]);
}

/* The master swings only between the two limits, so anything lower on SDA is the chip's doing. */
void cxa2101q_bus_pins(struct rig *rig, struct sheet *sheet)
{
    const double blanked_volts = 0.5;
    const uint8_t idle_status = 0xF8; /* no sync on IN2, and no reference pulse yet */
    uint8_t status[STATUS_SLOTS];
    struct stand stand = stand_open(rig);
    struct lowest sda = {{see_lowest}, INFINITY};

    stand_boot(&stand);
    cxa2101q_report_threshold(&stand, sheet, "THRESHOLD:ADDRESS", "xaddress",
                              (struct volt_range){0.0, 5.0}, address_answered);

    const bool was_lit = blue_level(&stand) > blanked_volts;

    bus_timing(stand.bus)->low_volts = bus_low_volts;
    bus_timing(stand.bus)->high_volts = bus_high_volts;
    rig_watch(rig, &sda.watcher, "sda");
    bus_set(stand.bus, "PICON", 0);
    rig_unwatch(rig, &sda.watcher);
    bus_read_status(stand.bus, status);

    const bool obeyed = was_lit && blue_level(&stand) < blanked_volts && status[0] == idle_status;

    sheet_report_named(sheet, "BUS:low", "55 56", obeyed ? bus_low_volts : NAN);
    sheet_report_named(sheet, "BUS:high", "55 56", obeyed ? bus_high_volts : NAN);
    sheet_report_named(sheet, "BUS:sda", "56", sda.volts);
}
