/* CXA_TUBE: video amplifiers, guns, yoke and screen. */
#include "models/parts/part.h"
#include "models/parts/tube/devices.h"
#include "models/parts/tube/guns.h"
#include "models/parts/tube/yoke.h"

enum { YOKE = GUNS_PINS + 1, GROUND = YOKE + YOKE_PINS };

static const struct pin pins[] = {
    GUNS_PIN_ROWS(GROUND),
    [YOKE] = YOKE_PIN_ROWS(GROUND),
    [GROUND] = {"GND", PIN_GROUND},
};

static const struct parameter parameters[] = {GUNS_PARAMETER_ROWS(8e6), YOKE_PARAMETER_ROWS};

struct tube {
    struct core core;
    struct guns guns;
    struct yoke yoke;
};

static const char *start(struct core *core, const struct setup *setup)
{
    struct tube *tube = (struct tube *)core;
    struct phosphor *phosphor = (struct phosphor *)setup->annex;

    guns_start(&tube->guns, &phosphor->laws, setup);
    return yoke_start(&tube->yoke, phosphor, core, &setup->parameters[GUNS_PARAMETERS]);
}

static void rest(struct core *core, const double *volts, struct drive *drives)
{
    guns_rest(&((struct tube *)core)->guns, volts, drives);
}

INLINES_ITS_BLOCKS static void tick(struct core *core, const double *volts, struct drive *drives)
{
    struct tube *tube = (struct tube *)core;
    const struct rgb light = guns_tick(&tube->guns, volts, drives);

    yoke_tick(&tube->yoke, core, &tube->guns.beams, light, &volts[YOKE]);
}

static double leeway(const struct core *core, const double *volts)
{
    return leeway_if(guns_are_flat(&((const struct tube *)core)->guns, volts));
}

INLINES_ITS_BLOCKS static void leap(struct core *core, int ticks, const double *volts)
{
    struct tube *tube = (struct tube *)core;

    yoke_leap(&tube->yoke, core, guns_leap(&tube->guns, ticks), ticks, &volts[YOKE]);
}

const struct device cxa_tube_device = {
    .name = "cxa_tube",
    .title = "picture tube with its video amplifiers and yoke",
    .role = ROLE_SCREEN,
    .annex_bytes = sizeof(struct phosphor),
    USUAL_PART(struct tube),
    LEAPING,
};
