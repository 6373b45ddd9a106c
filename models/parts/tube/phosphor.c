#include "models/parts/tube/phosphor.h"

#include "models/parts/part.h"

#include <stdlib.h>
#include <string.h>

static const double picture_gamma = 2.2; /* of the displays that show a PNG */
static const double widest_gap = 0.02;   /* of the height; lines further apart leave darkness */

/* A kept line, and how far its light reaches up and down. All are in rows of pixels. */
struct stripe {
    double row, above, below;
    const float *light;
};

/* The lines of a picture. */
struct layout {
    int stripe_count, stroke_count;
    float pitch; /* the rows that a line's light would fill, in a raster of at least full height */
    struct stripe stripes[2 * PHOSPHOR_MOST_LINES];
    struct stroke strokes[2 * PHOSPHOR_MOST_LINES];
};

SELDOM_CALLED void phosphor_resize(struct phosphor *phosphor, const struct core *core, int width,
                                   int height)
{
    struct screen *screen = &phosphor->screen;

    if (!core->rehearsal && (width != screen->width || height != screen->height)) {
        screen->width = width;
        screen->height = height;
        phosphor->fields[0].count = 0;
        phosphor->fields[1].count = 0;
        for (int i = 0; i <= PHOSPHOR_SHADES; i++) {
            phosphor->shades[i] =
                (uint8_t)lround(UINT8_MAX * pow((double)i / PHOSPHOR_SHADES, 2.0 / picture_gamma));
        }
    }
}

void phosphor_begin_line(struct phosphor *phosphor, const struct core *core)
{
    if (!core->rehearsal) {
        phosphor->ticks = 0;
    }
}

static size_t line_floats(const struct screen *screen)
{
    return (size_t)screen->width * GUNS;
}

/* All the line's light up to an instant. Each tick's lasts half a tick either side of it. */
static inline struct light_sum light_until(const struct phosphor *phosphor, double last,
                                           double ticks)
{
    const double at = limited(ticks + 0.5, 0.0, last);
    const int whole = (int)at;
    const double share = at - whole;
    const struct light_sum *sum = &phosphor->sums[whole];

    return (struct light_sum){sum[0].red_green + (sum[1].red_green - sum[0].red_green) * share,
                              sum[0].blue + (sum[1].blue - sum[0].blue) * share};
}

static void add_light(float *restrict sums, const float *restrict light, float weight, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        sums[i] += weight * light[i];
    }
}

/* Shares out the light of the line that has just ended among a row of pixels. */
static void expose(const struct phosphor *phosphor, struct sweep sweep, double exposure, float *row)
{
    const struct screen *screen = &phosphor->screen;
    const double pixel_ticks = (sweep.right_ticks - sweep.left_ticks) / screen->width;
    const double per_tick = exposure / pixel_ticks;
    const double last = nextafter(phosphor->ticks, 0.0);
    struct light_sum before = light_until(phosphor, last, sweep.left_ticks);
    float *light = row;

    for (int x = 1; x <= screen->width; x++, light += GUNS) {
        const struct light_sum after =
            light_until(phosphor, last, sweep.left_ticks + x * pixel_ticks);
        const twin red_green = (after.red_green - before.red_green) * per_tick;

        light[GUN_RED] = (float)red_green[0];
        light[GUN_GREEN] = (float)red_green[1];
        light[GUN_BLUE] = (float)((after.blue[0] - before.blue[0]) * per_tick);
        before = after;
    }
    if (phosphor->spot.size > 0.0) {
        spot_smear(phosphor->spot, screen->width, screen->height, row);
    }
}

/* NULL if the line that has just ended is not to be kept. */
static struct phosphor_field *open_field(struct phosphor *phosphor, const struct core *core)
{
    struct phosphor_field *field = &phosphor->fields[phosphor->screen.fields % 2];

    return phosphor_is_seen(phosphor, core) && phosphor->ticks > 0 &&
                   field->count < PHOSPHOR_MOST_LINES
               ? field
               : NULL;
}

static void keep_line(struct phosphor *phosphor, const struct core *core, struct sweep sweep,
                      double exposure, bool streak)
{
    struct phosphor_field *field = open_field(phosphor, core);

    if (field != NULL) {
        expose(phosphor, sweep, exposure,
               &field->light[(size_t)field->count * line_floats(&phosphor->screen)]);
        field->lines[field->count++] = (struct kept_line){sweep.height, sweep.fall, streak};
    }
}

SELDOM_CALLED void phosphor_end_line(struct phosphor *phosphor, const struct core *core,
                                     struct sweep sweep)
{
    keep_line(phosphor, core, sweep, 1.0, false);
}

SELDOM_CALLED void phosphor_end_streak(struct phosphor *phosphor, const struct core *core,
                                       struct sweep sweep, double exposure)
{
    keep_line(phosphor, core, sweep, exposure, true);
}

SELDOM_CALLED void phosphor_add_to_line(struct phosphor *phosphor, const struct core *core,
                                        struct sweep sweep, double exposure)
{
    struct phosphor_field *field = open_field(phosphor, core);
    const size_t floats = line_floats(&phosphor->screen);
    float light[SCREEN_MOST_WIDTH * GUNS] = {0};

    if (field != NULL && field->count > 0) {
        expose(phosphor, sweep, exposure, light);
        add_light(&field->light[(size_t)(field->count - 1) * floats], light, 1.0F, floats);
    }
}

static int by_row(const void *a, const void *b)
{
    const double first = ((const struct stripe *)a)->row;
    const double second = ((const struct stripe *)b)->row;

    return (first > second) - (first < second);
}

/* Makes a stripe of each line that is interpolated, and a stroke of each that the spot draws. */
static void sort_lines(const struct phosphor *phosphor, struct layout *layout)
{
    const struct screen *screen = &phosphor->screen;
    double top = INFINITY;
    double bottom = -INFINITY;
    int raster_lines = 0;

    layout->stripe_count = 0;
    layout->stroke_count = 0;
    for (size_t i = 0; i < COUNT_OF(phosphor->fields); i++) {
        const struct phosphor_field *field = &phosphor->fields[i];

        for (int number = 0; number < field->count; number++) {
            const struct kept_line *line = &field->lines[number];
            const float *light = &field->light[(size_t)number * line_floats(screen)];
            const double row = line->height * screen->height;

            if (line->streak || phosphor->spot.size > 0.0) {
                layout->strokes[layout->stroke_count++] =
                    spot_stroke(phosphor->spot, screen->width, screen->height, light, row,
                                line->fall * screen->height);
            } else {
                layout->stripes[layout->stripe_count++] = (struct stripe){row, 1.0, 1.0, light};
            }
            if (!line->streak) {
                top = lesser(top, row);
                bottom = greater(bottom, row);
                raster_lines++;
            }
        }
    }
    layout->pitch = (float)(greater(bottom - top, screen->height) / greater(raster_lines, 1.0));
}

/* Each stripe reaches to its neighbours, and at least over a pixel. */
static void join_stripes(struct stripe *stripes, int count, double rows)
{
    qsort(stripes, (size_t)count, sizeof *stripes, by_row);
    for (int i = 1; i < count; i++) {
        const double gap = stripes[i].row - stripes[i - 1].row;

        if (gap > 1.0 && gap <= widest_gap * rows) {
            stripes[i].above = gap;
            stripes[i - 1].below = gap;
        }
    }
}

static void encode_row(struct phosphor *phosphor, int y, const float *sums, float scale)
{
    const size_t count = line_floats(&phosphor->screen);
    uint8_t *restrict row = (uint8_t *)phosphor->screen.pixels + (size_t)y * count;
    int32_t shades[SCREEN_MOST_WIDTH * GUNS];

    for (size_t i = 0; i < count; i++) {
        const float shade = PHOSPHOR_SHADES * sqrtf(fabsf(scale * sums[i])) + 0.5F;

        shades[i] = (int32_t)(shade < PHOSPHOR_SHADES ? shade : PHOSPHOR_SHADES);
    }
#pragma GCC unroll 6
    for (size_t i = 0; i < count; i++) {
        row[i] = phosphor->shades[shades[i]];
    }
}

/* The stripes are in order, and none before the first reaches this row. */
static void paint_row(struct phosphor *phosphor, int y, const struct layout *layout,
                      const struct stripe *stripe)
{
    const struct stripe *end = layout->stripes + layout->stripe_count;
    const double reach = greater(widest_gap * phosphor->screen.height, 1.0);
    float sums[SCREEN_MOST_WIDTH * GUNS];
    float weights = 0.0F;

    memset(sums, 0, line_floats(&phosphor->screen) * sizeof *sums);
    for (; stripe < end && stripe->row < y + 0.5 + reach; stripe++) {
        const double down = y + 0.5 - stripe->row;
        const float weight = (float)(1.0 - down / (down < 0.0 ? -stripe->above : stripe->below));

        if (weight > 0.0F) {
            weights += weight;
            add_light(sums, stripe->light, weight, line_floats(&phosphor->screen));
        }
    }
    weights = fmaxf(weights, 1.0F);
    for (int i = 0; i < layout->stroke_count; i++) {
        spot_draw(&layout->strokes[i], phosphor->screen.width, y + 0.5, layout->pitch * weights,
                  sums);
    }
    encode_row(phosphor, y, sums, 1.0F / weights);
}

static void paint(struct phosphor *phosphor)
{
    struct layout layout;

    sort_lines(phosphor, &layout);
    join_stripes(layout.stripes, layout.stripe_count, phosphor->screen.height);

    const struct stripe *first = layout.stripes;
    const struct stripe *end = first + layout.stripe_count;

    for (int y = 0; y < phosphor->screen.height; y++) {
        while (first < end && first->row + first->below <= y + 0.5) {
            first++;
        }
        paint_row(phosphor, y, &layout, first);
    }
}

SELDOM_CALLED void phosphor_end_field(struct phosphor *phosphor, const struct core *core)
{
    if (core->rehearsal) {
        return;
    }
    if (phosphor_is_seen(phosphor, core)) {
        paint(phosphor);
    }
    phosphor->screen.fields++;
    phosphor->fields[phosphor->screen.fields % 2].count = 0;
}

void phosphor_fade(struct phosphor *phosphor, const struct core *core)
{
    if (!core->rehearsal) {
        phosphor->fields[(phosphor->screen.fields + 1) % 2].count = 0;
    }
}
