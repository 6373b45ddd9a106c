/* CXA_FLYBACK: the line output stage, seen from the chip. HD goes in and the flyback comes back. */
#include "models/blocks/sync/crossing.h"
#include "models/parts/part.h"
#include "models/parts/tube/devices.h"

enum { HD = 1, PULSE, GROUND };
enum { STORAGE, WIDTH, VOLTS, THRESHOLD };

static const struct pin pins[] = {
    [HD] = {"HD", PIN_SYNC_IN, GROUND, NO_PIN, "its rise turns the output transistor off"},
    [PULSE] = {"FBP", PIN_PULSE_OUT, GROUND, NO_PIN, "positive flyback pulse"},
    [GROUND] = {"GND", PIN_GROUND},
};

static const struct parameter parameters[] = {
    [STORAGE] = {"storage", 4e-6, 0.2e-6, 40e-6}, /* assumed: a bipolar output transistor */
    [WIDTH] = {"width", 12e-6, 1e-6, 30e-6},      /* the CXA2076Q's pin 38 */
    [VOLTS] = {"volts", 5.0, 0.0, 100.0},         /* likewise */
    [THRESHOLD] = {"threshold", 3.0, 0.1, 20.0},
};

static const double edge_seconds = 150e-9; /* assumed: the flank of a clipped half sine */
static const double source_ohms = 100.0;   /* assumed */

struct flyback {
    struct core core;
    double tick_seconds;
    double storage_seconds, width_seconds, volts, threshold_volts;
    double drive_excess;
    double since_drive; /* seconds */
};

static const char *start(struct core *core, const struct setup *setup)
{
    *(struct flyback *)core = (struct flyback){
        .tick_seconds = setup->tick_seconds,
        .storage_seconds = setup->parameters[STORAGE],
        .width_seconds = setup->parameters[WIDTH],
        .volts = setup->parameters[VOLTS],
        .threshold_volts = setup->parameters[THRESHOLD],
        .since_drive = 1.0,
    };
    return NULL;
}

static void rest(struct core *core, const double *volts, struct drive *drives)
{
    struct flyback *flyback = (struct flyback *)core;

    flyback->drive_excess = volts[HD] - flyback->threshold_volts;
    drives[PULSE] = drive_resistor(0.0, source_ohms);
}

static void tick(struct core *core, const double *volts, struct drive *drives)
{
    struct flyback *flyback = (struct flyback *)core;
    const struct crossing edge =
        crossing_find(&flyback->drive_excess, volts[HD] - flyback->threshold_volts);
    const bool ringing = flyback->since_drive < flyback->storage_seconds + flyback->width_seconds;

    if (edge.kind == CROSSING_UP && !ringing) {
        flyback->since_drive = edge.ticks_ago * flyback->tick_seconds;
    }
    flyback->since_drive += flyback->tick_seconds; /* the drive is for the next tick */

    const double into = flyback->since_drive - flyback->storage_seconds;

    if (into > flyback->width_seconds + edge_seconds + flyback->tick_seconds) {
        return;
    }

    const double height = 0.5 + lesser(into, flyback->width_seconds - into) * (1.0 / edge_seconds);

    drives[PULSE].volts = flyback->volts * limited(height, 0.0, 1.0);
}

static double leeway(const struct core *core, const double *volts)
{
    const struct flyback *flyback = (const struct flyback *)core;
    const double into = flyback->since_drive - flyback->storage_seconds;
    const double flank = into < 0.5 * flyback->width_seconds ? 0.0 : flyback->width_seconds;

    (void)volts;
    if (into < flank + 0.5 * edge_seconds) {
        return flank - 0.5 * edge_seconds - into;
    }
    return leeway_before(flyback->width_seconds - 0.5 * edge_seconds, into);
}

static void leap(struct core *core, int ticks, const double *volts)
{
    struct flyback *flyback = (struct flyback *)core;

    (void)volts;
    flyback->since_drive += ticks * flyback->tick_seconds;
}

const struct device cxa_flyback_device = {
    .name = "cxa_flyback",
    .title = "line output stage: a flyback pulse from HD, after a storage delay",
    .role = ROLE_PART,
    USUAL_PART(struct flyback),
    LEAPING,
};
