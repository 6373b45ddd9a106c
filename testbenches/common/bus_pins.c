#include "testbenches/common/bus_pins.h"

#include "src/bus/wiring.h"
#include "src/measure/measure.h"
#include "testbenches/common/instruments.h"

#include <string.h>

static const double settle_seconds = 5e-6; /* also half a clock, when the meters make the clock */
static const double source_ohms = 100.0;   /* 1 mV at the leakage limit */
static const double grain_amps = 1e-12;

enum { TOP_BIT = 0x80 };

/* The meter on one line, and how it stands as a pull-up. */
struct probe {
    struct rig *rig;
    const char *instance;
    const char *node;
    struct meter_setting pull_up;
};

static struct probe probe_on(struct bus *bus, enum bus_line line)
{
    struct rig *rig = bus_rig(bus);
    const struct rig_device *master = wiring_master(rig, bus_chip(bus), 0);
    const char *node = master->nodes[line == LINE_SCL ? MASTER_SCL : MASTER_SDA];
    const struct rig_device *found = NULL;

    for (size_t i = 0; (found = rig_device_at(rig, i)) != NULL; i++) {
        if (found->device->role == ROLE_METER && strcmp(found->nodes[1], node) == 0) {
            return (struct probe){rig, found->instance, node, meter_console(found->annex)->setting};
        }
    }
    fail_input("the bus items need a CXA_METER as the pull-up of node %s", node);
}

static const struct meter *force(const struct probe *probe, struct meter_setting setting)
{
    struct meter *meter = meter_console(rig_console(probe->rig, ROLE_METER, probe->instance));

    meter->setting = setting;
    rig_wait(probe->rig, settle_seconds);
    return meter;
}

static struct meter_setting source_of(double volts)
{
    return (struct meter_setting){.volts = volts, .ohms = source_ohms, .volts_per_second = 5e6};
}

static void set_level(const struct probe *probe, bool high)
{
    force(probe, high ? probe->pull_up : source_of(0.0));
}

double bus_pin_leakage_amps(struct bus *bus, enum bus_line line, double volts)
{
    const struct probe probe = probe_on(bus, line);

    force(&probe, source_of(volts));

    /* The drop over a known resistor, averaged, since the integration can ring on a capacitor. */
    const struct recording recording = rig_record(probe.rig, probe.node, 10.0 * settle_seconds);
    const double amps = (volts - trace_mean(recording.traces[0], recording.span)) / source_ohms;

    set_level(&probe, true);
    return round(fabs(amps) / grain_amps) * grain_amps;
}

/* The slope under a constant current, through the input levels. */
static double slope_with(const struct probe *probe, double from_volts, double amps)
{
    const enum edge edge = amps > 0.0 ? EDGE_RISING : EDGE_FALLING;

    force(probe, source_of(from_volts));
    set_meter(probe->rig, probe->instance, (struct meter_setting){.amps = amps});

    struct trace trace = rig_record(probe->rig, probe->node, 4.0 * settle_seconds).traces[0];

    return (bus_high_volts - bus_low_volts) / (trace_edge(trace, edge, bus_high_volts, 0.0) -
                                               trace_edge(trace, edge, bus_low_volts, 0.0));
}

/* Charging and then discharging cancels the leakage. The current spans 1 to 40 pF. */
double bus_pin_farads(struct bus *bus, enum bus_line line)
{
    const double amps = 4e-6;
    const double margin_volts = 0.5;
    const struct probe probe = probe_on(bus, line);
    const double rising = slope_with(&probe, bus_low_volts - margin_volts, amps);
    const double falling = slope_with(&probe, bus_high_volts + margin_volts, -amps);

    set_level(&probe, true);
    return 2.0 * amps / (rising - falling);
}

/* The meters clock the address in, so that the clock can stand still in the acknowledge. */
struct acknowledge_figures bus_pin_acknowledge(struct bus *bus, double amps, double volts)
{
    const struct probe scl = probe_on(bus, LINE_SCL);
    const struct probe sda = probe_on(bus, LINE_SDA);
    const unsigned address = bus_address(bus);
    struct acknowledge_figures figures = {NAN, NAN};

    set_level(&sda, false);
    for (unsigned bit = TOP_BIT; bit != 0; bit >>= 1U) {
        set_level(&scl, false);
        set_level(&sda, address & bit);
        set_level(&scl, true);
    }
    set_level(&scl, false);
    if (force(&sda, sda.pull_up)->volts < bus_low_volts) {
        figures.volts = force(&sda, meter_amps(amps))->volts;
        figures.amps = force(&sda, (struct meter_setting){.volts = volts, .ohms = 0.1})->amps;
    }
    set_level(&sda, false);
    set_level(&scl, true);
    set_level(&scl, false);
    set_level(&scl, true);
    set_level(&sda, true);
    return figures;
}
