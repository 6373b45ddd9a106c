#include "models/parts/tube/yoke.h"

#include "models/blocks/sync/crossing.h"

enum {
    ROWS = 576,
    LEAST_FIELD_LINES = 50 /* a retrace any sooner is the tail of the last one */
};

static const double flyback_volts = 2.5;          /* half of CXA_FLYBACK's pulse */
static const double swell_amps = 1.4e-3;          /* the beam current at which `swell` is stated */
static const double retrace_step = 0.04;          /* a line; five times a 525-line scan's pace */
static const double longest_field_seconds = 0.03; /* so that a dead scan still gives pictures */
static const double most_square = 2.0; /* well off the screen, where the laws below would fold */

const char *yoke_start(struct yoke *yoke, struct phosphor *phosphor, const struct core *core,
                       const double *values)
{
    const double aspect = values[YOKE_ASPECT];

    if (values[YOKE_V_SPAN] == 0.0) {
        return "v_span must not be 0";
    }
    *yoke = (struct yoke){
        .phosphor = phosphor,
        .v_centre = values[YOKE_V_CENTRE],
        .v_span = values[YOKE_V_SPAN],
        .ew_centre = values[YOKE_EW_CENTRE],
        .ew_gain = values[YOKE_EW_GAIN],
        .pincushion = values[YOKE_PINCUSHION],
        .s_error = values[YOKE_S_ERROR],
        .swell = values[YOKE_SWELL],
        .overscan = values[YOKE_OVERSCAN],
        .v_volts = values[YOKE_V_CENTRE],
    };
    phosphor->spot = spot_of(&values[YOKE_SPOT]);

    const int rows = phosphor_rows(phosphor, ROWS, aspect);

    phosphor_resize(phosphor, core, 2 * (int)lround(0.5 * rows * aspect), rows);
    return NULL;
}

static double deflection_at(const struct yoke *yoke, double v_volts)
{
    return 2.0 * (v_volts - yoke->v_centre) / yoke->v_span;
}

/* A sagging anode voltage makes the beam easier to bend. */
static double size_at(const struct yoke *yoke, const struct beams *beams)
{
    return (1.0 + yoke->overscan) * (1.0 + yoke->swell * beams->mean_amps / swell_amps);
}

static double height_at(const struct yoke *yoke, double size, double deflection)
{
    const double square = lesser(deflection * deflection, most_square);

    return 0.5 - 0.5 * size * deflection * (1.0 + yoke->s_error * square);
}

static double pass_deflection(const struct yoke *yoke)
{
    return deflection_at(yoke, yoke->v_sum / yoke->ticks);
}

static double pass_ticks(const struct yoke *yoke, double ticks_ago)
{
    return yoke->lead_ticks + yoke->ticks - ticks_ago;
}

/* The pass that has just ended, as a level line. A flat face stretches the corners. */
static struct sweep place(const struct yoke *yoke, double size, double ticks)
{
    const double least_width = 0.01;
    const double deflection = pass_deflection(yoke);
    const double square = lesser(deflection * deflection, most_square);
    const double drive = 1.0 + yoke->ew_gain * (yoke->ew_sum / yoke->ticks - yoke->ew_centre);
    const double width = greater(size * drive / (1.0 - yoke->pincushion * square), least_width);
    const double middle = 0.5 * ticks - yoke->lead_ticks;

    return (struct sweep){
        .left_ticks = middle - 0.5 * ticks / width,
        .right_ticks = middle + 0.5 * ticks / width,
        .height = height_at(yoke, size, deflection),
    };
}

static void end_field(struct yoke *yoke, const struct core *core, const struct beams *beams)
{
    phosphor_end_field(yoke->phosphor, core);
    yoke->field_lines = 0;
    yoke->field_began = beams->seconds;
}

/* Returns whether it was a line of the raster, and not of the vertical retrace. */
static bool end_trace(struct yoke *yoke, const struct core *core, const struct beams *beams,
                      double ticks)
{
    const double deflection = pass_deflection(yoke);
    const bool scanning = fabs(deflection - yoke->last_deflection) < retrace_step;

    if (scanning) {
        phosphor_end_line(yoke->phosphor, core, place(yoke, size_at(yoke, beams), ticks));
        yoke->field_lines++;
    } else if (yoke->field_lines >= LEAST_FIELD_LINES) {
        end_field(yoke, core, beams);
    }
    yoke->last_deflection = deflection;
    yoke->following = false;
    return scanning;
}

static void begin_pass(struct yoke *yoke, const struct core *core, double ticks_ago)
{
    phosphor_begin_line(yoke->phosphor, core);
    yoke->following = true;
    yoke->lead_ticks = ticks_ago;
    yoke->ticks = 0;
    yoke->v_sum = 0.0;
    yoke->ew_sum = 0.0;
}

static void sweep_on(struct yoke *yoke, const struct core *core, struct rgb light, int ticks,
                     double v_volts, double ew_volts)
{
    if (yoke->following) {
        phosphor_excite(yoke->phosphor, core, light, ticks);
        yoke->v_sum += ticks * v_volts;
        yoke->ew_sum += ticks * ew_volts;
        yoke->ticks += ticks;
        yoke->following = yoke->ticks < PHOSPHOR_MOST_TICKS;
    }
}

static void follow(struct yoke *yoke, const struct core *core, const struct beams *beams,
                   struct rgb light, double v_volts, double ew_volts)
{
    sweep_on(yoke, core, light, 1, v_volts, ew_volts);
    if (beams->seconds - yoke->field_began > longest_field_seconds) {
        end_field(yoke, core, beams);
    }
}

static struct crossing flyback_edge(struct yoke *yoke, const double *volts)
{
    return crossing_find(&yoke->flyback_excess, volts[YOKE_FLYBACK] - flyback_volts);
}

void yoke_tick(struct yoke *yoke, const struct core *core, const struct beams *beams,
               struct rgb light, const double *volts)
{
    const struct crossing edge = flyback_edge(yoke, volts);

    if (edge.kind == CROSSING_DOWN) {
        begin_pass(yoke, core, edge.ticks_ago);
    } else if (edge.kind == CROSSING_UP && yoke->following) {
        end_trace(yoke, core, beams, pass_ticks(yoke, edge.ticks_ago));
    }
    follow(yoke, core, beams, light, volts[YOKE_VERTICAL], volts[YOKE_EAST_WEST]);
}

void yoke_leap(struct yoke *yoke, const struct core *core, struct rgb light, int ticks,
               const double *volts)
{
    sweep_on(yoke, core, light, ticks, volts[YOKE_VERTICAL], volts[YOKE_EAST_WEST]);
}

void yoke_time_retrace(struct yoke *yoke, double retrace_ticks)
{
    yoke->v_step_volts = fabs(yoke->v_span) / retrace_ticks;
}

/* The pass that has just ended, with the slope that it had. */
static struct sweep place_slanting(const struct yoke *yoke, double size, double ticks)
{
    const double fall = height_at(yoke, size, deflection_at(yoke, yoke->v_volts)) -
                        height_at(yoke, size, deflection_at(yoke, yoke->first_v_volts));
    struct sweep sweep = place(yoke, size, ticks);

    sweep.fall = fall * (sweep.right_ticks - sweep.left_ticks) / ticks;
    return sweep;
}

/* A quicker pass leaves less light. That of the flyback lies too near to its line to tell apart. */
static void end_return(struct yoke *yoke, const struct core *core, double size, double ticks)
{
    const struct sweep forwards = place_slanting(yoke, size, ticks);
    const struct sweep sweep = {forwards.right_ticks, forwards.left_ticks, forwards.height,
                                -forwards.fall};
    const double exposure = ticks / yoke->trace_ticks;

    if (yoke->line_kept) {
        phosphor_add_to_line(yoke->phosphor, core, sweep, exposure);
    } else {
        phosphor_end_streak(yoke->phosphor, core, sweep, exposure);
    }
}

static void end_pass(struct yoke *yoke, const struct core *core, const struct beams *beams,
                     struct crossing edge)
{
    const double ticks = pass_ticks(yoke, edge.ticks_ago);
    const double size = size_at(yoke, beams);

    if (edge.kind == CROSSING_UP) {
        yoke->trace_ticks = ticks;
        yoke->line_kept = end_trace(yoke, core, beams, ticks);
        if (!yoke->line_kept) {
            phosphor_end_streak(yoke->phosphor, core, place_slanting(yoke, size, ticks), 1.0);
        }
    } else if (yoke->trace_ticks > 0.0) {
        end_return(yoke, core, size, ticks);
    }
}

void yoke_tick_with_retrace(struct yoke *yoke, const struct core *core, const struct beams *beams,
                            struct rgb light, const double *volts)
{
    const struct crossing edge = flyback_edge(yoke, volts);

    yoke->v_volts = limited(volts[YOKE_VERTICAL], yoke->v_volts - yoke->v_step_volts,
                            yoke->v_volts + yoke->v_step_volts);
    if (edge.kind != CROSSING_NONE) {
        if (yoke->following) {
            end_pass(yoke, core, beams, edge);
        }
        begin_pass(yoke, core, edge.ticks_ago);
        yoke->first_v_volts = yoke->v_volts;
    }
    follow(yoke, core, beams, light, yoke->v_volts, volts[YOKE_EAST_WEST]);
}
