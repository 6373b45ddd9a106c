#include "src/plot/frame.h"

#include "src/base/text.h"
#include "src/bench/units.h"

#include <stdlib.h>

enum { MOST_TICKS = 128 };

static const double number_size = 12.0;
static const double label_size = 13.5;

struct tick {
    double value; /* in the axis's unit */
    bool numbered;
};

struct ticks {
    struct tick list[MOST_TICKS];
    size_t count;
};

void extent_add(struct extent *extent, const struct axis *axis, double value)
{
    if (isfinite(value) && (!axis->log || value > 0.0)) {
        extent->least = lesser(extent->least, value);
        extent->most = greater(extent->most, value);
    }
}

struct axis axis_fitted(struct axis axis, struct extent extent, double margin)
{
    if (axis.least != axis.most) {
        return axis;
    }

    const bool empty = extent.least > extent.most;
    double least = empty ? 1.0 : extent.least / unit_size(axis.unit);
    double most = empty ? 1.0 : extent.most / unit_size(axis.unit);

    if (axis.log) {
        least = log10(least);
        most = log10(most);
    }

    const double size = greater(fabs(least), fabs(most));
    const bool flat = most - least <= 1e-6 * size + 1e-12;
    const double room = flat ? greater(0.05 * size, size < 1e-9) : margin * (most - least);

    axis.least = axis.log ? pow(10.0, least - room) : least - room;
    axis.most = axis.log ? pow(10.0, most + room) : most + room;
    return axis;
}

/* `value` is in the axis's unit. */
static double share_along(const struct axis *axis, double value)
{
    if (axis->log) {
        return log(value / axis->least) / log(axis->most / axis->least);
    }
    return (value - axis->least) / (axis->most - axis->least);
}

static double across(const struct frame *frame, double value)
{
    return between(frame->box.left, frame->box.right, share_along(&frame->x, value));
}

static double down(const struct frame *frame, double value)
{
    return between(frame->box.bottom, frame->box.top, share_along(&frame->y, value));
}

struct point frame_place(const struct frame *frame, struct point point)
{
    return (struct point){across(frame, point.x / unit_size(frame->x.unit)),
                          down(frame, point.y / unit_size(frame->y.unit))};
}

static void add_tick(struct ticks *ticks, const struct axis *axis, double value, bool numbered)
{
    const double share = share_along(axis, value);

    if (share > -1e-6 && share < 1.0 + 1e-6 && ticks->count < MOST_TICKS) {
        ticks->list[ticks->count++] = (struct tick){value + 0.0, numbered};
    }
}

/* The least of 1, 2 and 5 times a power of ten that is no less. */
static double round_step(double step)
{
    const double power = pow(10.0, floor(log10(step)));

    if (step <= power) {
        return power;
    }
    if (step <= 2.0 * power) {
        return 2.0 * power;
    }
    return step <= 5.0 * power ? 5.0 * power : 10.0 * power;
}

static void add_even_ticks(struct ticks *ticks, const struct axis *axis, double most_ticks)
{
    const double length = fabs(axis->most - axis->least);
    double step = round_step(length / greater(most_ticks, 2.5));

    /* Codes and counts are whole. */
    if (axis->unit == NULL && length >= 1.0) {
        step = greater(step, 1.0);
    }

    const double first = floor(lesser(axis->least, axis->most) / step);
    for (int i = 0; i < MOST_TICKS; i++) {
        add_tick(ticks, axis, (first + i) * step, true);
    }
}

static struct ticks ticks_of(const struct axis *axis, double most_ticks)
{
    const double decades = axis->log ? log10(axis->most / axis->least) : 0.0;
    struct ticks ticks = {0};

    if (decades < 0.8) {
        add_even_ticks(&ticks, axis, most_ticks);
        return ticks;
    }
    for (int decade = 0; decade <= decades + 1.0 && decade < MOST_TICKS; decade++) {
        const double power = pow(10.0, floor(log10(axis->least)) + decade);
        for (int digit = 1; digit <= (decades < most_ticks ? 9 : 1); digit++) {
            const bool roomy = 3.0 * decades <= most_ticks && (digit == 2 || digit == 5);
            add_tick(&ticks, axis, digit * power, digit == 1 || roomy);
        }
    }
    return ticks;
}

/* Returns its width. */
static double draw_number(struct point at, enum anchor anchor, double value)
{
    char *text = text_format("%s%.9g", value < 0.0 ? "−" : "", fabs(value));
    const double width = canvas_text_width(number_size, text + (value < 0.0 ? 2 : 0));

    canvas_text((struct lettering){number_size, canvas_faint_colour, anchor}, at, text);
    free(text);
    return width;
}

static void draw_label(const struct axis *axis, struct point at, bool upwards)
{
    const bool has_unit = axis->unit != NULL && *axis->unit != '\0';
    const bool micro = has_unit && *axis->unit == 'u' && unit_size(axis->unit) != 1.0;
    char *text = has_unit
                     ? text_format("%s (%s%s)", axis->label, micro ? "µ" : "", axis->unit + micro)
                     : text_format("%s", axis->label);

    canvas_text((struct lettering){label_size, canvas_text_colour, ANCHOR_MIDDLE, false, upwards},
                at, text);
    free(text);
}

/* On the middle of a pixel, where a thin line is sharp. */
static double sharp(double place)
{
    return floor(place) + 0.5;
}

static struct pen grid_pen(struct tick tick)
{
    static const struct pixel zero_colour = {0xB4, 0xBA, 0xC2};
    static const struct pixel minor_colour = {0xF0, 0xF2, 0xF4};

    if (tick.value == 0.0) {
        return (struct pen){zero_colour, 1.0};
    }
    return (struct pen){tick.numbered ? canvas_grid_colour : minor_colour, 1.0};
}

static void draw_x(const struct frame *frame)
{
    const struct box box = frame->box;
    const struct ticks ticks = ticks_of(&frame->x, (box.right - box.left) / 56.0);

    for (const struct tick *tick = ticks.list; tick < ticks.list + ticks.count; tick++) {
        const double x = sharp(across(frame, tick->value));
        canvas_segment(grid_pen(*tick), (struct point){x, box.top}, (struct point){x, box.bottom});
        if (tick->numbered && frame->x.label != NULL) {
            draw_number((struct point){x, box.bottom + 13.0}, ANCHOR_MIDDLE, tick->value);
        }
    }
    if (frame->x.label != NULL) {
        draw_label(&frame->x, (struct point){(box.left + box.right) / 2.0, box.bottom + 35.0},
                   false);
    }
}

static void draw_y(const struct frame *frame)
{
    const struct box box = frame->box;
    const double height = box.bottom - box.top;
    const struct ticks ticks = ticks_of(&frame->y, greater(height / 36.0, 5.0));
    double widest = 0.0;

    for (const struct tick *tick = ticks.list; tick < ticks.list + ticks.count; tick++) {
        const double y = sharp(down(frame, tick->value));
        canvas_segment(grid_pen(*tick), (struct point){box.left, y}, (struct point){box.right, y});
        if (tick->numbered && frame->y.label != NULL) {
            widest = greater(
                widest, draw_number((struct point){box.left - 7.0, y}, ANCHOR_END, tick->value));
        }
    }
    if (frame->y.label != NULL && *frame->y.label != '\0') {
        const double x = greater(box.left - greater(widest, 24.0) - 24.0, 10.0);
        draw_label(&frame->y, (struct point){x, box.top + height / 2.0}, true);
    }
}

void frame_draw(const struct frame *frame)
{
    const struct box box = frame->box;

    draw_x(frame);
    draw_y(frame);
    canvas_outline(
        (struct pen){{0x9A, 0xA1, 0xA9}, 1.0},
        (struct box){sharp(box.left), sharp(box.top), sharp(box.right), sharp(box.bottom)});
}
