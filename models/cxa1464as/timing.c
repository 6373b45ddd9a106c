#include "models/cxa1464as/timing.h"

#include "models/blocks/device/pin_stages.h"
#include "models/cxa1464as/spreads.h"
#include "models/cxa1464as/tables.h"

/* From the end of filtered sync. All are assumed. */
static const struct window clamp_gate = {0.92e-6, 4.02e-6};     /* the delayed back porch */
static const struct window burst_gate = {0.42e-6, 4.02e-6};     /* about the delayed burst */
static const struct window rgb_clamp_gate = {0.12e-6, 3.02e-6}; /* to 1.4 us before the picture */
static const struct window back_porch = {0.12e-6, 4.02e-6};     /* holds those three */
static const struct window scene_across = {8e-6, 55e-6};        /* well inside the picture */

static const struct window scene_down = {-0.8, 0.85}; /* of the scan; assumed likewise */

/* In lines, from the table of reference pulses: the count stands at 3 when the retrace starts. */
enum {
    LINE_OF_RETRACE = 3,
    EARLIEST_REFERENCE_LINE = 18,
    LINES_PER_REF_CODE = 2,
    BLANKED_FROM_FIRST_REFERENCE = 5,
    LAST_COUNTED_LINE = 63
};

/* The order is the datasheet's. Assumed: the clamp takes lines that every REF leaves dark. */
static const struct akb_schedule schedule = {
    .clamp_line = -10,
    .clamp_lines = 8,
    .pulse_lines = {[GUN_BLUE] = 0, [GUN_GREEN] = 1, [GUN_RED] = 2},
};

static const double blanked_volts = 0.1;   /* item 31 */
static const double unblanked_volts = 4.6; /* item 32 */

void cxa1464as_timing_init(struct cxa1464as_timing *timing)
{
    *timing = (struct cxa1464as_timing){.line = LAST_COUNTED_LINE};
}

void cxa1464as_timing_program(struct cxa1464as_timing *timing, const unsigned *fields,
                              const double *drawn)
{
    timing->first_reference_line =
        EARLIEST_REFERENCE_LINE + LINES_PER_REF_CODE * (int)fields[F_REF];
    timing->blanked_volts = blanked_volts + drawn[D_V_BLK_LOW];
    timing->unblanked_volts = unblanked_volts + drawn[D_V_BLK_HIGH];
}

void cxa1464as_timing_rest(struct drive *drives)
{
    drives[P_V_BLK] = drive_stage(&pulse_stage, unblanked_volts);
}

static void decode(struct cxa1464as_timing *timing, const struct cxa1464as_place *place,
                   const struct cxa1464as_deflection *deflection, struct drive *drives)
{
    const double porch = place->porch_seconds;
    const double line_blanking = deflection->h_drive.blanking;
    const int reference_line = timing->line - timing->first_reference_line;
    const bool v_blanking = reference_line < BLANKED_FROM_FIRST_REFERENCE;
    struct video_timing *gates = &timing->gates;

    drives[P_V_BLK].volts = v_blanking ? timing->blanked_volts : timing->unblanked_volts;
    gates->scene = window_holds(scene_across, porch) && window_holds(scene_down, deflection->scan);
    gates->burst_gate = place->after_line_sync && window_holds(burst_gate, porch);
    gates->clamp_gate = window_holds(clamp_gate, porch);
    gates->rgb_clamp_gate = window_holds(rgb_clamp_gate, porch);
    gates->blanking = v_blanking ? 1.0 : line_blanking;
    gates->akb = akb_gates_at(&schedule, reference_line, line_blanking < 0.5);
}

struct video_timing *cxa1464as_timing_tick(struct cxa1464as_timing *timing,
                                           const struct line_clock *clock,
                                           const struct cxa1464as_place *place,
                                           const struct cxa1464as_deflection *deflection,
                                           struct drive *drives)
{
    const bool gate_is_near = window_holds(back_porch, place->porch_seconds) ||
                              timing->gates.clamp_gate || timing->gates.rgb_clamp_gate;

    if (!SELDOM(deflection->h_drive.blanking_moved || gate_is_near || place->renews_field)) {
        return &timing->gates;
    }
    if (place->field_began) {
        timing->line = LINE_OF_RETRACE;
    }
    if (clock->line_began && timing->line < LAST_COUNTED_LINE) {
        timing->line++;
    }
    decode(timing, place, deflection, drives);
    return &timing->gates;
}

double cxa1464as_timing_leeway(double porch_seconds)
{
    return lesser(
        window_leeway(rgb_clamp_gate, porch_seconds),
        lesser(window_leeway(clamp_gate, porch_seconds), window_leeway(burst_gate, porch_seconds)));
}
