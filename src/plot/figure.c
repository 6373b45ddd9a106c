#include "src/plot/figure.h"

#include "src/base/text.h"
#include "src/bench/units.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* About two to a pixel. */
enum { TRACE_BINS = 1500 };

static struct series *series_of(struct figure *figure, const char *label)
{
    const char *own = label != NULL ? label : "";
    const char *variant = figure->variant_label != NULL ? figure->variant_label : "";
    struct series fresh = {0};

    snprintf(fresh.label, sizeof fresh.label, "%s%s%s", own,
             *own != '\0' && *variant != '\0' ? ", " : "", variant);
    for (size_t i = 0; i < figure->series_count; i++) {
        if (strcmp(figure->series[i].label, fresh.label) == 0) {
            return &figure->series[i];
        }
    }
    if (figure->series_count == FIGURE_MOST_SERIES) {
        fail_run("a figure holds at most %d series", FIGURE_MOST_SERIES);
    }
    figure->series[figure->series_count] = fresh;
    return &figure->series[figure->series_count++];
}

/* The room for points is the next power of two. */
static void add_point(struct series *series, double x, double y)
{
    if ((series->count & (series->count - 1)) == 0) {
        series->points = reallocate(series->points, 2 * series->count, sizeof *series->points);
    }
    series->points[series->count++] = (struct point){x, y};
}

void figure_point(struct figure *figure, const char *label, double x, double y)
{
    add_point(series_of(figure, label), x, y);
}

void figure_style(struct figure *figure, const char *label, enum stroke stroke, enum ink ink)
{
    struct series *series = series_of(figure, label);

    series->stroke = stroke;
    series->ink = ink;
}

static void add_edge(struct series *series, struct trace trace, size_t after, double seconds,
                     double origin)
{
    if (after > 0 && after < trace.count) {
        const double share = (seconds - trace.seconds[after - 1]) /
                             (trace.seconds[after] - trace.seconds[after - 1]);
        add_point(series, seconds - origin,
                  trace.values[after - 1] +
                      share * (trace.values[after] - trace.values[after - 1]));
    }
}

/* Keeps, in their order, the first and last points of a bin and its lowest and highest. */
static size_t add_bin(struct series *series, struct trace trace, size_t first, double end,
                      double origin)
{
    size_t lowest = first;
    size_t highest = first;
    size_t next = first + 1;

    for (; next < trace.count && trace.seconds[next] <= end; next++) {
        lowest = trace.values[next] < trace.values[lowest] ? next : lowest;
        highest = trace.values[next] > trace.values[highest] ? next : highest;
    }
    for (size_t i = first; i < next; i++) {
        if (i == first || i == lowest || i == highest || i == next - 1) {
            add_point(series, trace.seconds[i] - origin, trace.values[i]);
        }
    }
    return next;
}

void figure_trace(struct figure *figure, const char *label, struct trace trace, struct span span,
                  double origin)
{
    struct series *series = series_of(figure, label);
    const double bin_seconds = (span.end - span.start) / TRACE_BINS;
    size_t at = 0;

    if (series->stroke == STROKE_USUAL) {
        series->stroke = STROKE_LINE;
    }
    while (at < trace.count && trace.seconds[at] < span.start) {
        at++;
    }
    add_edge(series, trace, at, span.start, origin);
    while (at < trace.count && trace.seconds[at] <= span.end) {
        at = add_bin(series, trace, at, fmin(trace.seconds[at] + bin_seconds, span.end), origin);
    }
    add_edge(series, trace, at, span.end, origin);
}

void figure_add_mark(struct figure *figure, const struct mark *mark)
{
    for (const struct mark *other = figure->marks; other < figure->marks + figure->mark_count;
         other++) {
        if (other->kind == mark->kind && other->at.x == mark->at.x && other->at.y == mark->at.y &&
            strcmp(other->text, mark->text) == 0) {
            return;
        }
    }
    if (figure->mark_count == FIGURE_MOST_MARKS) {
        fail_run("a figure holds at most %d marks", FIGURE_MOST_MARKS);
    }
    figure->marks[figure->mark_count++] = *mark;
}

static void add_limit(struct figure *figure, struct mark mark, const char *item, double base)
{
    const struct limit *limit = figure->limits != NULL ? limits_find(figure->limits, item) : NULL;

    if (limit == NULL) {
        fail_run("there is no item '%s' to draw the limits of", item);
    }

    const struct figures window = limit_window(limit);
    const double size = unit_size(limit->unit);

    mark.window = (struct figures){base + window.min * size, base + window.typ * size,
                                   base + window.max * size};
    snprintf(mark.text, sizeof mark.text, "%s", limit->item);
    if (limit->rule != RULE_LOST) {
        figure_add_mark(figure, &mark);
    }
}

void figure_limit(struct figure *figure, const char *item, double x)
{
    figure_limit_from(figure, item, x, 0.0);
}

void figure_limit_from(struct figure *figure, const char *item, double x, double base)
{
    add_limit(figure, (struct mark){MARK_Y_LIMIT, {x, base}}, item, base);
}

void figure_x_limit(struct figure *figure, const char *item, double base, double y)
{
    add_limit(figure, (struct mark){MARK_X_LIMIT, {base, y}}, item, base);
}

void figure_note(struct figure *figure, const char *text, double x, double y)
{
    struct mark mark = {MARK_NOTE, {x, y}};

    snprintf(mark.text, sizeof mark.text, "%s", text);
    figure_add_mark(figure, &mark);
}

void figure_clear(struct figure *figure)
{
    for (size_t i = 0; i < figure->series_count; i++) {
        free(figure->series[i].points);
    }
    figure->series_count = 0;
    figure->mark_count = 0;
}
