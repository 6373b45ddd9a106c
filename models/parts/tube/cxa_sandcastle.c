/* CXA_SANDCASTLE: the pulses that a multiscan set's deflection chip gives its video processor. */
#include "models/blocks/device/numeric.h"
#include "models/parts/part.h"
#include "models/parts/tube/devices.h"
#include "models/parts/tube/scan.h"

enum { H_SYNC = 1, V_SYNC, SCP, HP, VTIM, GROUND };
enum { CLAMP_DUTY, LETTERBOX, DELAY };

static const struct pin pins[] = {
    [H_SYNC] = {"HS", PIN_SYNC_IN, GROUND, NO_PIN, "positive H sync"},
    [V_SYNC] = {"VS", PIN_SYNC_IN, GROUND, NO_PIN, "positive V sync"},
    [SCP] = {"SCP", PIN_PULSE_OUT, GROUND, NO_PIN, "blanking, with the clamp pulse on top"},
    [HP] = {"HP", PIN_PULSE_OUT, GROUND, NO_PIN, "H blanking"},
    [VTIM] = {"VTIM", PIN_PULSE_OUT, GROUND, NO_PIN, "V blanking"},
    [GROUND] = {"GND", PIN_GROUND},
};

static const struct parameter parameters[] = {
    [CLAMP_DUTY] = {"clamp_duty", 0.04, 0.0, 0.1}, /* the CXA2101Q's DC-TRAN */
    [LETTERBOX] = {"letterbox", 0.0, 0.0, 0.4},    /* of the height, blanked above and below */
    [DELAY] = {"delay", 0.0, -1e-6, 1e-6},         /* by which the picture is later than its sync */
};

static const double clamp_start = 0.2;     /* assumed: of the back porch, clear of a delayed sync */
static const double reference_lines = 4.0; /* left between V blanking and the picture, for AKB */
static const double pulse_volts = 5.0;
static const double source_ohms = 100.0;
static const double blanking_volts = 2.5; /* the CXA2101Q's pin 31 wants from 2 to 3 V */

struct sandcastle {
    struct core core;
    struct scan scan;
    double clamp_duty, letterbox, delay_seconds;
    double still_until; /* s into the line */
};

static const char *start(struct core *core, const struct setup *setup)
{
    struct sandcastle *sandcastle = (struct sandcastle *)core;

    scan_start(&sandcastle->scan, setup->tick_seconds);
    sandcastle->clamp_duty = setup->parameters[CLAMP_DUTY];
    sandcastle->letterbox = setup->parameters[LETTERBOX];
    sandcastle->delay_seconds = setup->parameters[DELAY];
    return NULL;
}

static void put_out(double h, double v, double blanking, double clamp, struct drive *drives)
{
    drives[SCP] =
        drive_resistor(between(blanking_volts * blanking, pulse_volts, clamp), source_ohms);
    drives[HP] = drive_resistor(pulse_volts * h, source_ohms);
    drives[VTIM] = drive_resistor(pulse_volts * v, source_ohms);
}

static void rest(struct core *core, const double *volts, struct drive *drives)
{
    (void)core;
    (void)volts;
    put_out(0.0, 0.0, 0.0, 0.0, drives);
}

/* The share of the next tick that lies between two points of the line. */
static double within(struct sandcastle *sandcastle, double from, double to)
{
    const struct scan *scan = &sandcastle->scan;
    const double edges[] = {from * scan->line_seconds, to * scan->line_seconds};
    const double start = greater(scan->since_line, edges[0]);
    const double end = lesser(scan->since_line + scan->tick_seconds, edges[1]);

    for (size_t i = 0; i < COUNT_OF(edges); i++) {
        if (scan->since_line < edges[i]) {
            sandcastle->still_until =
                lesser(sandcastle->still_until, edges[i] - scan->tick_seconds);
        }
    }
    return limited((end - start) / scan->tick_seconds, 0.0, 1.0);
}

/* The clamp stays away from the broad pulses. Without V sync no comparison of the line holds. */
INLINES_ITS_BLOCKS static void tick(struct core *core, const double *volts, struct drive *drives)
{
    struct sandcastle *sandcastle = (struct sandcastle *)core;
    const struct scan *scan = &sandcastle->scan;
    const struct scan_mode *mode = &scan->mode;
    const bool stirred = scan_tick(&sandcastle->scan, volts[H_SYNC], volts[V_SYNC]).any;

    if (scan->line_seconds == 0.0) {
        rest(core, volts, drives);
        return;
    }
    if (!stirred && scan->since_line < sandcastle->still_until) {
        return;
    }
    sandcastle->still_until = INFINITY;

    const double late = sandcastle->delay_seconds / scan->line_seconds;
    const double h = 1.0 - within(sandcastle, mode->picture_start + late, mode->picture_end + late);
    const double clamp_from = between(mode->sync_end, mode->picture_start, clamp_start);
    const double bars = sandcastle->letterbox * (mode->bottom_line - mode->top_line);
    const bool below = scan->line >= mode->bottom_line;
    const bool v = below || scan->line < mode->top_line - reference_lines;
    const bool barred = bars > 0.0 && (scan->line < mode->top_line + bars ||
                                       scan->line >= mode->bottom_line - bars);
    const bool broad = below || scan->line <= mode->sync_lines;

    put_out(h, v, v || barred ? 1.0 : h,
            broad ? 0.0 : within(sandcastle, clamp_from, clamp_from + sandcastle->clamp_duty),
            drives);
}

static double leeway(const struct core *core, const double *volts)
{
    const struct sandcastle *sandcastle = (const struct sandcastle *)core;
    const struct scan *scan = &sandcastle->scan;

    (void)volts;
    return scan->line_seconds > 0.0
               ? lesser(sandcastle->still_until - scan->since_line, scan_leeway(scan))
               : INFINITY;
}

static void leap(struct core *core, int ticks, const double *volts)
{
    (void)volts;
    scan_leap(&((struct sandcastle *)core)->scan, ticks);
}

const struct device cxa_sandcastle_device = {
    .name = "cxa_sandcastle",
    .title = "blanking and clamp pulses from H and V sync, at any line rate",
    .role = ROLE_PART,
    USUAL_PART(struct sandcastle),
    LEAPING,
};
