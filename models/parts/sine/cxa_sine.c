/*
 * CXA_SINE out in mhz peak gnd: a signal generator. It gives what is on `in`, plus a sine whose
 * frequency in MHz and whose peak are the voltages on two pins. The phase is counted from time 0.
 */
#include "models/parts/part.h"

enum { OUT = 1, IN, MHZ, PEAK, GROUND };
enum { OHMS, CLOCK };

static const struct pin pins[] = {
    [OUT] = {"out", PIN_VIDEO_OUT, GROUND, NO_PIN}, [IN] = {"in", PIN_VIDEO_IN, GROUND, NO_PIN},
    [MHZ] = {"mhz", PIN_VIDEO_IN, GROUND, NO_PIN},  [PEAK] = {"peak", PIN_VIDEO_IN, GROUND, NO_PIN},
    [GROUND] = {"gnd", PIN_GROUND, NO_PIN, NO_PIN},
};

static const struct parameter parameters[] = {
    [OHMS] = {"ohms", 50.0, 1e-3, 1e6},
    [CLOCK] = {"clock", STANDARD_CLOCK_HZ, STANDARD_CLOCK_HZ, 100.0 * STANDARD_CLOCK_HZ},
};

struct sine {
    struct core core;
    double ohms;
    double tick_seconds;
    int64_t tick;
};

static double clock_hz_for(const double *values)
{
    return values[CLOCK];
}

static const char *start(struct core *core, const struct setup *setup)
{
    struct sine *sine = (struct sine *)core;

    sine->ohms = setup->parameters[OHMS];
    sine->tick_seconds = setup->tick_seconds;
    return NULL;
}

static void rest(struct core *core, const double *volts, struct drive *drives)
{
    drives[OUT] = drive_resistor(volts[IN], ((const struct sine *)core)->ohms);
}

static void tick(struct core *core, const double *volts, struct drive *drives)
{
    struct sine *sine = (struct sine *)core;
    const double cycles = 1e6 * volts[MHZ] * sine->tick_seconds * (double)++sine->tick;

    drives[OUT] = drive_resistor(volts[IN] + volts[PEAK] * sin(2.0 * PI * cycles), sine->ohms);
}

static double leeway(const struct core *core, const double *volts)
{
    (void)core;
    return leeway_if(volts[PEAK] == 0.0);
}

static void leap(struct core *core, int ticks, const double *volts)
{
    (void)volts;
    ((struct sine *)core)->tick += ticks;
}

const struct device cxa_sine_device = {
    .name = "cxa_sine",
    .title = "signal generator: its input, plus a sine that two voltages set",
    .role = ROLE_PART,
    USUAL_PART(struct sine),
    .clock_hz_for = clock_hz_for,
    LEAPING,
};
