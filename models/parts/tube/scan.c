#include "models/parts/tube/scan.h"

#include "models/blocks/device/numeric.h"
#include "models/blocks/sync/crossing.h"
#include "models/parts/part.h"

static const double sync_threshold_volts = 2.0; /* within TTL's and the CXA2101Q's swings */
static const double window = 0.03;              /* of a line: where the next pulse is looked for */
static const double period_share_per_line = 0.1;
static const double longest_line_seconds = 100e-6;
static const double overdue_fields = 2.5; /* then V sync counts as lost */

enum {
    INTERVALS_TO_LOCK = 4,
    INTERVALS_TO_RELOCK = 24, /* more than the half lines around any vertical sync */
    MISSES_TO_REPHASE = 12,   /* more than the lines of any vertical sync */
    MISSES_TO_STOP = 200
};

/* Tri-level sync is taken to be sliced low, so that its pulse ends at the line's 0H. */
static struct scan_mode mode_of(enum video_standard standard)
{
    struct video_signal signal;

    video_set_standard(&signal, standard);

    const struct video_raster *raster = &signal.raster;
    const double origin = raster->tri_level ? raster->sync_seconds : 0.0;

    return (struct scan_mode){
        .line_seconds = 1.0 / raster->line_hz,
        .sync_end = (origin + raster->sync_seconds) * raster->line_hz,
        .picture_start = (origin + raster->picture_seconds) * raster->line_hz,
        .picture_end = 1.0 + (origin - raster->front_porch_seconds) * raster->line_hz,
        .field_lines = raster->field_lines,
        .sync_lines = raster->broad_lines,
        .top_line = raster->top_lines,
        .bottom_line = raster->field_lines - raster->bottom_lines,
        .line_step = raster->field_lines == floor(raster->field_lines) ? 1.0 : 0.5,
    };
}

void scan_start(struct scan *scan, double tick_seconds)
{
    static const enum video_standard standards[SCAN_MODES] = {
        VIDEO_480P, VIDEO_VGA, VIDEO_576P, VIDEO_480I, VIDEO_576I, VIDEO_720P, VIDEO_1080I};

    *scan = (struct scan){.tick_seconds = tick_seconds, .since_v = NAN, .line = NAN};
    for (int i = 0; i < SCAN_MODES; i++) {
        scan->modes[i] = mode_of(standards[i]);
    }
    scan->mode = scan->modes[0];
}

/* The line rate decides. Only the length of V sync tells 480p from VGA. */
static double mismatch(const struct scan *scan, const struct scan_mode *mode)
{
    const double per_sync_line = 1e-4;
    const double sync_lines = scan->v_sync_lines > 0.0 ? scan->v_sync_lines : mode->sync_lines;

    return fabs(log(scan->line_seconds / mode->line_seconds)) +
           per_sync_line * fabs(sync_lines - mode->sync_lines);
}

/* A field of another length than the standard's keeps the standard's proportions. */
SELDOM_CALLED static void choose_mode(struct scan *scan)
{
    struct scan_mode *mode = &scan->mode;

    *mode = scan->modes[0];
    for (int i = 1; i < SCAN_MODES; i++) {
        if (mismatch(scan, &scan->modes[i]) < mismatch(scan, mode) - 1e-6) {
            *mode = scan->modes[i];
        }
    }
    if (scan->field_lines > 0.0 && fabs(scan->field_lines - mode->field_lines) > 1.0) {
        const double ratio = scan->field_lines / mode->field_lines;

        mode->top_line = round(mode->top_line * ratio);
        mode->bottom_line = round(mode->bottom_line * ratio);
        mode->field_lines = scan->field_lines;
    }
}

/* V sync may be late by most of a line step, as a separator makes it, and count the same. */
static void begin_line(struct scan *scan, double seconds_ago)
{
    const double early_steps = 0.05;
    const double steps = (scan->since_v - seconds_ago) / scan->line_seconds / scan->mode.line_step;

    scan->since_line = seconds_ago;
    scan->line = ceil(steps - early_steps) * scan->mode.line_step;
    if (scan->line > overdue_fields * scan->mode.field_lines) {
        scan->since_v = NAN;
    }
}

/* Learns the line period from a run of equal intervals. True if it has just changed. */
static bool learn_period(struct scan *scan, double interval)
{
    const bool equal =
        interval < longest_line_seconds && fabs(interval - scan->last_interval) < window * interval;

    scan->last_interval = interval;
    scan->equal_intervals = equal ? scan->equal_intervals + 1 : 0;
    if (fabs(interval - scan->line_seconds) < window * scan->line_seconds) {
        scan->line_seconds = between(scan->line_seconds, interval, period_share_per_line);
        scan->equal_intervals = 0;
        return false;
    }
    if (scan->equal_intervals <
        (scan->line_seconds > 0.0 ? INTERVALS_TO_RELOCK : INTERVALS_TO_LOCK)) {
        return false;
    }
    scan->line_seconds = interval;
    scan->field_lines = 0.0;
    choose_mode(scan);
    return true;
}

static bool follow_h(struct scan *scan, struct crossing h)
{
    if (h.kind == CROSSING_UP) {
        const double ago = h.ticks_ago * scan->tick_seconds;
        const bool changed = learn_period(scan, scan->since_h - ago);
        const bool due = scan->since_line - ago > (1.0 - window) * scan->line_seconds;

        scan->since_h = ago;
        if (scan->line_seconds > 0.0 && (changed || due || scan->misses >= MISSES_TO_REPHASE)) {
            scan->misses = 0;
            begin_line(scan, ago);
            return true;
        }
    }
    if (scan->line_seconds == 0.0 || scan->since_line < (1.0 + window) * scan->line_seconds) {
        return false;
    }
    if (++scan->misses > MISSES_TO_STOP) {
        scan->line_seconds = 0.0;
        return false;
    }
    begin_line(scan, scan->since_line - scan->line_seconds);
    return true;
}

/* A field's length is believed once two in a row agree. */
static bool follow_v(struct scan *scan, struct crossing v)
{
    if (v.kind == CROSSING_NONE || scan->line_seconds == 0.0) {
        return false;
    }
    const double ago = v.ticks_ago * scan->tick_seconds;
    const double lines = (scan->since_v - ago) / scan->line_seconds;

    if (v.kind == CROSSING_DOWN) {
        scan->v_sync_lines = lines;
        choose_mode(scan);
        return false;
    }
    scan->field_lines = fabs(lines - scan->last_field_lines) < 1.0 ? lines : 0.0;
    scan->last_field_lines = lines;
    scan->since_v = ago;
    return true;
}

double scan_leeway(const struct scan *scan)
{
    return scan->line_seconds > 0.0 ? (1.0 + window) * scan->line_seconds - scan->since_line
                                    : INFINITY;
}

void scan_leap(struct scan *scan, int ticks)
{
    scan->since_h += ticks * scan->tick_seconds;
    scan->since_v += ticks * scan->tick_seconds;
    scan->since_line += ticks * scan->tick_seconds;
}

struct scan_events scan_tick(struct scan *scan, double h_volts, double v_volts)
{
    const struct crossing h = crossing_find(&scan->h_excess, h_volts - sync_threshold_volts);
    const struct crossing v = crossing_find(&scan->v_excess, v_volts - sync_threshold_volts);
    struct scan_events events;

    scan_leap(scan, 1);
    events.field_began = follow_v(scan, v);
    events.line_began = follow_h(scan, h);
    events.any = events.line_began || h.kind != CROSSING_NONE || v.kind != CROSSING_NONE;
    return events;
}
