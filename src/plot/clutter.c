#include "src/plot/clutter.h"

static const double text_size = 11.5;
static const double gap = 3.0;

/* Covering a mark or another label is worse than crossing a line, and leaving the frame is worst.
 */
enum { LINE_WEIGHT = 1, BOX_WEIGHT = 4, OUTSIDE_WEIGHT = 1000000 };

struct cell {
    int row, column;
};

static int index_of(double place, double start, double end)
{
    return (int)limited((place - start) / (end - start) * CLUTTER_CELLS, 0.0, CLUTTER_CELLS - 1.0);
}

static struct cell cell_at(const struct clutter *clutter, double x, double y)
{
    return (struct cell){index_of(y, clutter->box.top, clutter->box.bottom),
                         index_of(x, clutter->box.left, clutter->box.right)};
}

void clutter_add_line(struct clutter *clutter, const struct point *points, size_t count)
{
    for (size_t i = 1; i < count; i++) {
        const struct point from = points[i - 1];
        const struct point to = points[i];
        const double length = hypot(to.x - from.x, to.y - from.y);
        const int steps = isfinite(length) ? 1 + (int)lesser(length, 4.0 * CLUTTER_CELLS) : 0;

        for (int step = 0; step < steps; step++) {
            const double share = (double)step / steps;
            const struct cell cell =
                cell_at(clutter, between(from.x, to.x, share), between(from.y, to.y, share));
            clutter->weights[cell.row][cell.column] |= LINE_WEIGHT;
        }
    }
}

/* Adds that weight to the cells of a box, and returns what they held. */
static int weigh(struct clutter *clutter, struct box box, uint8_t weight)
{
    const struct cell first = cell_at(clutter, box.left, box.top);
    const struct cell last = cell_at(clutter, box.right, box.bottom);
    int sum = 0;

    for (int row = first.row; row <= last.row; row++) {
        for (int column = first.column; column <= last.column; column++) {
            sum += clutter->weights[row][column];
            clutter->weights[row][column] |= weight;
        }
    }
    return sum;
}

void clutter_add_box(struct clutter *clutter, struct box box)
{
    weigh(clutter, box, BOX_WEIGHT);
}

static int cost_of(struct clutter *clutter, struct box box)
{
    const struct box frame = clutter->box;
    const bool inside = box.left >= frame.left && box.right <= frame.right &&
                        box.top >= frame.top && box.bottom <= frame.bottom;

    return inside ? weigh(clutter, box, 0) : OUTSIDE_WEIGHT;
}

void clutter_label(struct clutter *clutter, struct box thing, const char *text)
{
    const double width = canvas_text_width(text_size, text);
    const double right = thing.right + gap;
    const double left = thing.left - gap - width;
    const double centre = (thing.left + thing.right - width) / 2.0;
    const double above = thing.top - gap - text_size;
    const double below = thing.bottom + gap;
    const double high = thing.top - text_size / 2.0 - 2.0;
    const double low = thing.bottom - text_size / 2.0 + 2.0;
    const double middle = (thing.top + thing.bottom - text_size) / 2.0;
    const struct point corners[] = {{right, high},   {left, high},   {centre, above},
                                    {right, low},    {left, low},    {centre, below},
                                    {right, middle}, {left, middle}, {right, above},
                                    {left, above},   {right, below}, {left, below}};
    struct box best = {0};
    int least_cost = OUTSIDE_WEIGHT + 1;

    for (const struct point *at = corners; at < corners + COUNT_OF(corners); at++) {
        const struct box box = {at->x, at->y, at->x + width, at->y + text_size};
        const int cost = cost_of(clutter, box);

        if (cost < least_cost) {
            least_cost = cost;
            best = box;
        }
    }
    clutter_add_box(clutter, best);
    canvas_text((struct lettering){text_size, canvas_text_colour, ANCHOR_MIDDLE},
                (struct point){best.left + width / 2.0, best.top + text_size / 2.0}, text);
}
