/*
 * A yoke and the screen that it scans. The beam crosses the screen between two flyback pulses, at
 * the height that the V drive gives and over the width that the E/W drive gives.
 */
#ifndef CXA_TUBE_YOKE_H
#define CXA_TUBE_YOKE_H

#include "models/parts/tube/phosphor.h"

/* A part has these pins in a row, and these parameters. */
enum yoke_pin { YOKE_FLYBACK, YOKE_VERTICAL, YOKE_EAST_WEST, YOKE_PINS };

/* clang-format off */
#define YOKE_PIN_ROWS(ground)                                                                      \
    {"FBP", PIN_SYNC_IN, ground, NO_PIN, "flyback pulse: the beam returns above 2.5 V"},           \
    {"V", PIN_SYNC_IN, ground, NO_PIN, "vertical drive"},                                          \
    {"EW", PIN_SYNC_IN, ground, NO_PIN, "width"}

#define YOKE_PARAMETER_ROWS                                                                        \
    {"v_centre", 3.0, -20.0, 20.0},   /* the CXA2076Q's V-SIZE */                                  \
    {"v_span", 1.23, -20.0, 20.0},    /* likewise */                                               \
    {"ew_centre", 4.0, -20.0, 20.0},  /* its H-SIZE */                                             \
    {"ew_gain", 0.185, -2.0, 2.0},    /* its HSIZESW: 25 % for 1.35 V */                           \
    {"pincushion", 0.107, -0.3, 0.3}, /* assumed: what its centre PIN-COMP cures */                \
    {"s_error", 0.0, -0.3, 0.3},                                                                   \
    {"swell", 0.03, 0.0, 0.3},        /* assumed: within the range of its EHT-V */                 \
    {"overscan", 0.07, -0.5, 0.5},    /* assumed: a domestic set */                                \
    {"aspect", 4.0 / 3.0, 1.0, 2.5},                                                               \
    SPOT_PARAMETER_ROWS
/* clang-format on */

enum yoke_parameter {
    YOKE_V_CENTRE,
    YOKE_V_SPAN,
    YOKE_EW_CENTRE,
    YOKE_EW_GAIN,
    YOKE_PINCUSHION,
    YOKE_S_ERROR,
    YOKE_SWELL,
    YOKE_OVERSCAN,
    YOKE_ASPECT,
    YOKE_SPOT,
    YOKE_PARAMETERS = YOKE_SPOT + SPOT_PARAMETERS
};

/* Deflections run from -1 to +1 over the nominal scan, and upwards. */
struct yoke {
    struct phosphor *phosphor;
    double v_centre, v_span, ew_centre, ew_gain;
    double pincushion, s_error, swell, overscan;

    double flyback_excess;
    bool following;    /* the beam is on a pass across the screen, and its light is kept */
    double lead_ticks; /* from the flyback pulse's edge to the first tick of the pass */
    int ticks;
    double v_sum, ew_sum;

    double last_deflection;
    int field_lines;
    double field_began; /* on the beams' clock */

    /* For yoke_tick_with_retrace alone. */
    double v_volts, v_step_volts; /* how far the coil has followed its drive, and can in a tick */
    double first_v_volts;         /* of this pass */
    double trace_ticks;           /* of the last line */
    bool line_kept;
};

/* `values` are the yoke's parameters. Returns NULL, or what is wrong with them. */
const char *yoke_start(struct yoke *yoke, struct phosphor *phosphor, const struct core *core,
                       const double *values);

/* The beam is taken to be dark while it returns. `volts` are those of the yoke's pins. */
void yoke_tick(struct yoke *yoke, const struct core *core, const struct beams *beams,
               struct rgb light, const double *volts);

void yoke_leap(struct yoke *yoke, const struct core *core, struct rgb light, int ticks,
               const double *volts);

/* In place of yoke_tick: the beam takes time to return up the screen, and gives light on both
 * returns. */
void yoke_time_retrace(struct yoke *yoke, double retrace_ticks);
void yoke_tick_with_retrace(struct yoke *yoke, const struct core *core, const struct beams *beams,
                            struct rgb light, const double *volts);

#endif
