#include "testbenches/cxa1812q/fixture.h"

#include "src/measure/measure.h"
#include "testbenches/common/instruments.h"

#include <stdio.h>

enum { NAME_BYTES = 64, MOST_POINTS = 4096 };

static const int control_pins[] = {P_CMUTE, P_SEL2, P_SEL1, P_PSAVE, P_VOB,
                                   P_VOW,   P_VOW1, P_VOB1, P_INSEL, P_YVSEL};

static const double control_low_volts = 0.8;
static const double control_high_volts = 2.0;

/* Long enough for a transient to fall well below crosstalk of -80 dB. */
static const double control_settling_seconds = 0.5e-6;
static const double generator_settling_seconds = 7e-6;

static void set_volts(struct rig *rig, const char *name, double volts)
{
    set_meter(rig, name, meter_volts(volts));
}

static void set_controls(struct fixture *fixture, unsigned controls)
{
    for (size_t i = 0; i < COUNT_OF(control_pins); i++) {
        char name[NAME_BYTES];

        snprintf(name, sizeof name, "xe%d", control_pins[i]);
        set_volts(fixture->rig, name,
                  controls & HIGH(control_pins[i]) ? control_high_volts : control_low_volts);
    }
    fixture->controls = controls;
    fixture->unsettled_seconds = greater(fixture->unsettled_seconds, control_settling_seconds);
}

struct fixture fixture_open(struct rig *rig)
{
    struct fixture fixture = {.rig = rig};

    set_controls(&fixture, 0);
    return fixture;
}

void fixture_control(struct fixture *fixture, unsigned controls)
{
    if (controls != fixture->controls) {
        set_controls(fixture, controls);
    }
}

void fixture_feed(struct fixture *fixture, int input, double hz, double volts)
{
    if (input == fixture->input && hz == fixture->hz && volts == fixture->volts) {
        return;
    }
    set_volts(fixture->rig, "xroute", input);
    set_volts(fixture->rig, "xmhz", hz / 1e6);
    set_volts(fixture->rig, "xpeak", volts / 2.0);
    fixture->input = input;
    fixture->hz = hz;
    fixture->volts = volts;
    fixture->unsettled_seconds = generator_settling_seconds;
}

static void settle(struct fixture *fixture)
{
    if (fixture->unsettled_seconds > 0.0) {
        rig_wait(fixture->rig, fixture->unsettled_seconds);
        fixture->unsettled_seconds = 0.0;
    }
}

/* The fundamental comes out first, or a part of a cycle of it would swamp the harmonic. */
static double second_harmonic(struct trace trace, struct span span, double hz, struct tone first)
{
    double rest[MOST_POINTS];
    const struct trace residue = {trace.seconds, rest, trace.count};

    if (trace.count > MOST_POINTS) {
        return NAN;
    }
    for (size_t i = 0; i < trace.count; i++) {
        const double radians = 2.0 * PI * hz * trace.seconds[i] + to_radians(first.degrees);
        rest[i] = trace.values[i] - first.peak * sin(radians);
    }
    return trace_tone(residue, span, 2.0 * hz).peak;
}

struct response fixture_response(struct fixture *fixture, const char *point)
{
    const double cycles = 4.0;
    char signals[NAME_BYTES];

    settle(fixture);
    snprintf(signals, sizeof signals, "p%d %s", fixture->input, point);

    const struct recording taken = rig_record(fixture->rig, signals, cycles / fixture->hz);
    const struct tone in = trace_tone(taken.traces[0], taken.span, fixture->hz);
    const struct tone out = trace_tone(taken.traces[1], taken.span, fixture->hz);

    return (struct response){
        to_db(out.peak / in.peak),
        to_db(second_harmonic(taken.traces[1], taken.span, fixture->hz, out) / out.peak),
    };
}

double fixture_level(struct fixture *fixture, const char *signal)
{
    settle(fixture);
    return rig_read(fixture->rig, signal);
}

unsigned controls_selecting(int input)
{
    switch (input) {
    case P_YIN2:
        return HIGH(P_INSEL);
    case P_EVFYIN:
        return HIGH(P_SEL1);
    case P_CIN1:
        return HIGH(P_SEL2);
    case P_CIN2:
        return HIGH(P_SEL2) | HIGH(P_INSEL);
    default:
        return 0;
    }
}
