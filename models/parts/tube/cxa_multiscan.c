/* CXA_MULTISCAN: guns and a screen whose own timebases follow H and V sync, with true geometry. */
#include "models/parts/part.h"
#include "models/parts/tube/devices.h"
#include "models/parts/tube/guns.h"
#include "models/parts/tube/phosphor.h"
#include "models/parts/tube/scan.h"

enum { H_SYNC = GUNS_PINS + 1, V_SYNC, GROUND };

static const struct pin pins[] = {
    GUNS_PIN_ROWS(GROUND),
    [H_SYNC] = {"HS", PIN_SYNC_IN, GROUND, NO_PIN, "positive H sync"},
    [V_SYNC] = {"VS", PIN_SYNC_IN, GROUND, NO_PIN, "positive V sync"},
    [GROUND] = {"GND", PIN_GROUND},
};

enum { CLOCK = GUNS_PARAMETERS, DELAY, OVERSCAN, SPOT };

static const struct parameter parameters[] = {
    GUNS_PARAMETER_ROWS(30e6),
    [CLOCK] = {"clock", 3.0 * STANDARD_CLOCK_HZ, STANDARD_CLOCK_HZ, 4.0 * STANDARD_CLOCK_HZ},
    [DELAY] = {"delay", 0.0, -10e-6, 10e-6}, /* by which the picture is later than its sync */
    [OVERSCAN] = {"overscan", 0.0, -0.5, 0.5},
    [SPOT] = SPOT_PARAMETER_ROWS,
};

enum { LEAST_ROWS = 480, LEAST_WIDE_ROWS = 720 };

static const double longest_field_seconds = 0.03; /* so that a dead scan still gives pictures */

struct multiscan {
    struct core core;
    struct phosphor *phosphor;
    struct guns guns;
    struct scan scan;
    double delay_seconds, size;
    double lead_seconds; /* from the line's start to its first tick */
    double line;
    double field_began; /* on the beams' clock */
};

/* A row for each line of the frame, and square pixels. */
static void fit_screen(struct multiscan *tube)
{
    const struct scan_mode *mode = &tube->scan.mode;
    const int lines = (int)limited(round((mode->bottom_line - mode->top_line) / mode->line_step),
                                   LEAST_ROWS, SCREEN_MOST_HEIGHT);
    const double aspect = lines < LEAST_WIDE_ROWS ? 4.0 / 3.0 : 16.0 / 9.0;
    const int rows = phosphor_rows(tube->phosphor, lines, aspect);

    phosphor_resize(tube->phosphor, &tube->core, (int)lround(rows * aspect), rows);
}

static double clock_hz_for(const double *values)
{
    return nearest_clock_hz(values[CLOCK]);
}

static const char *start(struct core *core, const struct setup *setup)
{
    struct multiscan *tube = (struct multiscan *)core;

    guns_start(&tube->guns, &((struct phosphor *)setup->annex)->laws, setup);
    scan_start(&tube->scan, setup->tick_seconds);
    tube->phosphor = (struct phosphor *)setup->annex;
    tube->phosphor->spot = spot_of(&setup->parameters[SPOT]);
    tube->delay_seconds = setup->parameters[DELAY];
    tube->size = 1.0 + setup->parameters[OVERSCAN];
    tube->line = NAN;
    fit_screen(tube);
    return NULL;
}

static void rest(struct core *core, const double *volts, struct drive *drives)
{
    guns_rest(&((struct multiscan *)core)->guns, volts, drives);
}

static struct sweep place(const struct multiscan *tube)
{
    const struct scan *scan = &tube->scan;
    const struct scan_mode *mode = &scan->mode;
    const double line_ticks = scan->line_seconds / scan->tick_seconds;
    const double middle = 0.5 * (mode->picture_start + mode->picture_end) * line_ticks +
                          (tube->delay_seconds - tube->lead_seconds) / scan->tick_seconds;
    const double half = 0.5 * (mode->picture_end - mode->picture_start) * line_ticks / tube->size;
    const double down = (tube->line + 0.5 * mode->line_step - mode->top_line) /
                        (mode->bottom_line - mode->top_line);

    return (struct sweep){middle - half, middle + half, 0.5 + (down - 0.5) * tube->size};
}

INLINES_ITS_BLOCKS static void tick(struct core *core, const double *volts, struct drive *drives)
{
    struct multiscan *tube = (struct multiscan *)core;
    const struct rgb light = guns_tick(&tube->guns, volts, drives);
    const struct scan_events events = scan_tick(&tube->scan, volts[H_SYNC], volts[V_SYNC]);

    if (events.line_began) {
        if (!isnan(tube->line)) {
            fit_screen(tube);
            phosphor_end_line(tube->phosphor, core, place(tube));
        }
        phosphor_begin_line(tube->phosphor, core);
        tube->lead_seconds = tube->scan.since_line;
        tube->line = tube->scan.line;
    }
    if (events.field_began ||
        tube->guns.beams.seconds - tube->field_began > longest_field_seconds) {
        if (tube->scan.mode.line_step == 1.0) {
            phosphor_fade(tube->phosphor, core);
        }
        phosphor_end_field(tube->phosphor, core);
        tube->field_began = tube->guns.beams.seconds;
    }
    phosphor_excite(tube->phosphor, core, light, 1);
}

static double leeway(const struct core *core, const double *volts)
{
    const struct multiscan *tube = (const struct multiscan *)core;

    return guns_are_flat(&tube->guns, volts) ? scan_leeway(&tube->scan) : 0.0;
}

INLINES_ITS_BLOCKS static void leap(struct core *core, int ticks, const double *volts)
{
    struct multiscan *tube = (struct multiscan *)core;

    (void)volts;
    scan_leap(&tube->scan, ticks);
    phosphor_excite(tube->phosphor, core, guns_leap(&tube->guns, ticks), ticks);
}

const struct device cxa_multiscan_device = {
    .name = "cxa_multiscan",
    .title = "picture tube with timebases that follow H and V sync",
    .role = ROLE_SCREEN,
    .parameters = parameters,
    .parameter_count = COUNT_OF(parameters),
    .annex_bytes = sizeof(struct phosphor),
    .clock_hz_for = clock_hz_for,
    PART_CORE(struct multiscan, 3.0 * STANDARD_CLOCK_HZ),
    LEAPING,
};
