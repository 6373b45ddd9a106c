/*
 * The one interface that every chip and every part has.
 *
 * A core is plain caller-owned state that advances on a fixed clock. Each tick takes the pin
 * voltages of that instant and leaves the drives for the next one. The drives persist between
 * ticks, so a core writes only those that it changes, and can read what a pin is delivering.
 *
 * A core must survive being copied byte for byte: the simulator runs such a copy ahead, as a
 * rehearsal, to learn how long the outputs will stand still.
 */
#ifndef CXA_DEVICE_H
#define CXA_DEVICE_H

#include "models/blocks/bus/registers.h"
#include "models/blocks/device/findings.h"
#include "models/blocks/device/leeway.h"
#include "models/blocks/device/network.h"
#include "models/blocks/device/pin.h"
#include "models/blocks/device/spread.h"

#include <stdbool.h>
#include <stddef.h>

/* Twice the sampling rate of ITU-R BT.601: over three samples to a cycle at 8 MHz. */
#define STANDARD_CLOCK_HZ 27e6

/* The multiple of that which is nearest to what a parameter asks for. */
static inline double nearest_clock_hz(double hz)
{
    return STANDARD_CLOCK_HZ * round(hz / STANDARD_CLOCK_HZ);
}

/* For a chip's tick, which runs a fifth faster as one function. */
#define INLINES_ITS_BLOCKS __attribute__((flatten))

/* The first member of every core's state. */
struct core {
    bool rehearsal; /* set on a copy, which must not publish anything through its annex */
};

/*
 * The first member of storage that a core shares with its rehearsals instead of having it
 * copied: a delay line's samples, or the console through which a host works an instrument.
 */
struct annex {
    bool hosted;       /* a host has taken over the console */
    unsigned revision; /* the host raises it with each change, which voids past rehearsals */
};

/* A parameter of the device's subcircuit. */
struct parameter {
    const char *name;
    double usual;
    double least;
    double most;
};

/* A name that netlists can use for a parameter's value, such as cxa_pal. */
struct constant {
    const char *name;
    double value;
};

/* What a host may expect the annex to be. */
enum device_role {
    ROLE_CHIP,
    ROLE_PART,
    ROLE_VIDEO_SOURCE,
    ROLE_BUS_MASTER,
    ROLE_METER,
    ROLE_SCREEN
};

struct setup {
    double tick_seconds;
    const double *parameters; /* in the order of the device's table; any further values follow */
    size_t parameter_count;
    const struct network *const *networks; /* by pin: what hangs on each PIN_RESONATOR */
    struct annex *annex;                   /* annex_bytes of zeros */
    int64_t sample; /* which chip off the production line; 0 for the typical one */
};

struct continuous;

struct device {
    const char *name; /* of the subcircuit, in lower case */
    const char *title;
    enum device_role role;
    const struct pin *pins; /* indexed by pin number */
    int pin_count;
    const struct parameter *parameters;
    size_t parameter_count;
    const struct constant *constants;
    size_t constant_count;
    const struct chip_spread *spreads; /* how its samples differ */
    size_t spread_count;
    const struct register_map *registers; /* NULL without a bus */
    const struct continuous *continuous;  /* in place of a core and all that follows; or NULL */
    double clock_hz;
    size_t core_bytes;
    size_t annex_bytes;

    /* Overrides clock_hz where a parameter chooses the clock. May be NULL. */
    double (*clock_hz_for)(const double *parameters);
    /* Prepares core_bytes of zeros. Returns NULL, or what is wrong with the setup. */
    const char *(*start)(struct core *core, const struct setup *setup);
    /* The drives for an operating point: clamps conduct, and loops and holds are centred. */
    void (*rest)(struct core *core, const double *volts, struct drive *drives);
    void (*tick)(struct core *core, const double *volts, struct drive *drives);
    /*
     * For how many seconds after its last tick no drive would do more than creep, if no pin did.
     * Ticks that end a whole tick before then may be left out, if `leap` is told how many: it
     * moves the clocks and the slow averages on. Both are NULL for a core that needs every tick.
     */
    double (*leeway)(const struct core *core, const double *volts);
    void (*leap)(struct core *core, int ticks, const double *volts);
    /* Says what is amiss, for a host to pass on. May be NULL. */
    void (*examine)(const struct core *core, const struct examination *exam);
    /* Takes other networks while it runs. NULL if it has no resonator. */
    void (*retune)(struct core *core, const struct network *const *networks);
};

#endif
