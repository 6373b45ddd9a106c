#include "models/continuous/stages.h"

/* Assumed: mid-supply. It cancels out, but gives a simulator's relative tolerance a scale. */
static const double line_bias_volts = 2.5;

/* Assumed: a stage clips at three times a standard input of 0.5 V, and is straight to twice. */
static const double clip_volts = 1.5;
static const double clip_corner_volts = 0.3;

struct quantity line_signal(const struct nodal *nodal, int line)
{
    return shifted(volts_at(nodal, line), -line_bias_volts);
}

static struct quantity line_amps(const struct nodal *nodal, int line, struct quantity signal)
{
    return scaled(difference(signal, line_signal(nodal, line)), 1.0 / LINE_OHMS);
}

void drive_line(struct nodal *nodal, int line, struct quantity signal)
{
    flow(nodal, nodal->ground, line, line_amps(nodal, line, signal));
}

static struct quantity clipped(struct quantity signal)
{
    return bounded(signal, -clip_volts, clip_volts, clip_corner_volts);
}

struct quantity bent(struct quantity signal, const struct bend *bend)
{
    const double x = signal.value;
    return mapped(signal, (struct tangent){x * (1.0 + bend->gain * x), 1.0 + 2.0 * bend->gain * x});
}

static struct quantity speed_at(struct quantity signal, const struct bend *bend)
{
    return shifted(scaled(signal, bend->speed), 1.0);
}

void drive_bent_line(struct nodal *nodal, int line, struct quantity signal, const struct bend *bend)
{
    const struct quantity in = clipped(signal);

    flow(nodal, nodal->ground, line,
         product(line_amps(nodal, line, bent(in, bend)), speed_at(in, bend)));
}

/* The upper transistor's share of a load current. The product of the two shares is constant. */
static struct quantity upper_amps(struct quantity load, double idle_amps)
{
    const double total = sqrt(load.value * load.value + 4.0 * idle_amps * idle_amps);
    return mapped(load,
                  (struct tangent){0.5 * (total + load.value), 0.5 * (1.0 + load.value / total)});
}

void drive_output(struct nodal *nodal, const struct output *output, struct quantity volts,
                  struct quantity on)
{
    const struct output_stage *stage = &output->stage;
    const double corner_amps = 0.25 * lesser(stage->sink_amps, stage->source_amps); /* assumed */
    const struct quantity wanted =
        scaled(difference(volts, volts_at(nodal, output->pin)), 1.0 / stage->ohms);
    const struct quantity load =
        bounded(wanted, -stage->sink_amps, stage->source_amps, corner_amps);
    const struct quantity upper = upper_amps(load, output->idle_amps);

    flow(nodal, output->rails.supply, output->pin, product(upper, on));
    flow(nodal, output->pin, output->rails.ground, product(difference(upper, load), on));
}

/* How far a voltage lies outside a stage's swing: positive above it, negative below. */
static struct quantity beyond_rails(const struct nodal *nodal, struct quantity volts,
                                    struct rails rails, const struct swing *swing)
{
    const struct quantity over =
        shifted(difference(volts, volts_at(nodal, rails.supply)), swing->headroom_volts);
    const struct quantity under =
        shifted(difference(volts_at(nodal, rails.ground), volts), swing->floor_volts);

    return difference(ramp(over, swing->corner_volts), ramp(under, swing->corner_volts));
}

struct quantity within_rails(const struct nodal *nodal, struct quantity volts, struct rails rails,
                             const struct swing *swing)
{
    return difference(volts, beyond_rails(nodal, volts, rails, swing));
}

/*
 * The input pair charges the pole. Saturation is a load on that node rather than a limit after
 * it, so the loop does not wind up and comes out of clipping at once.
 */
static void charge_pole(struct nodal *nodal, const struct driver *driver, struct quantity error,
                        struct quantity rest)
{
    const double saturation_gain = 10.0; /* assumed: a volt of error gives 0.1 V of overdrive */
    const struct quantity pole = volts_at(nodal, driver->pole);
    const struct quantity loss = scaled(difference(pole, rest), 1.0 / driver->open_gain);
    const struct quantity saturation =
        scaled(beyond_rails(nodal, pole, driver->output.rails, &driver->swing), saturation_gain);

    flow(nodal, nodal->ground, driver->pole, scaled(error, 1.0 / LINE_OHMS));
    flow(nodal, driver->pole, nodal->ground, scaled(plus(loss, saturation), 1.0 / LINE_OHMS));
}

void drive_loop(struct nodal *nodal, const struct driver *driver, struct quantity signal,
                struct quantity rest, struct quantity on)
{
    const struct quantity in = clipped(signal);
    const struct quantity fed_back = difference(volts_at(nodal, driver->feedback), rest);
    const struct quantity error = difference(bent(in, &driver->bend), fed_back);

    charge_pole(nodal, driver, product(product(error, speed_at(in, &driver->bend)), on), rest);
    drive_output(nodal, &driver->output, volts_at(nodal, driver->pole), on);
    resistor(nodal, driver->output.pin, driver->feedback, driver->feedback_ohms);
    flow(nodal, driver->feedback, driver->output.rails.ground,
         product(scaled(fed_back, 1.0 / driver->return_ohms), on));
}

struct quantity diode_amps(const struct diode *diode, struct quantity volts)
{
    const struct tangent excess = junction_at(volts.value - diode->volts, diode->knee_volts);
    return scaled(mapped(volts, excess), 1.0 / diode->ohms);
}

/* Assumed: a small silicon junction. It is off in normal use, so its tail is left out. */
static void protection_diode(struct nodal *nodal, int anode, int cathode)
{
    const double volts = 0.7;
    const double corner_volts = 0.1;
    const double siemens = 0.1;
    const struct tangent excess =
        ramp_at(nodal->volts[anode] - nodal->volts[cathode] - volts, corner_volts);

    branch(nodal, anode, cathode, (struct tangent){excess.value * siemens, excess.slope * siemens});
}

void protect_pins(struct nodal *nodal, const struct pin *pins, int pin_count)
{
    const double leak_ohms = 1e9; /* assumed: a few nanoamperes */

#pragma GCC unroll 32
    for (int pin = 1; pin <= pin_count; pin++) {
        if (pins[pin].ground != NO_PIN) {
            resistor(nodal, pin, pins[pin].ground, leak_ohms);
            protection_diode(nodal, pins[pin].ground, pin);
        }
        if (pins[pin].supply != NO_PIN) {
            protection_diode(nodal, pin, pins[pin].supply);
        }
    }
}
