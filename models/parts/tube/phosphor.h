/*
 * The light on a tube's face. Each scanned line is kept with its height, and a picture is drawn
 * by interpolating between neighbouring lines of the last two fields, wherever they fell. So
 * interlace, pairing and any line pitch come out right, and no line structure beats with the
 * pixels. With a spot of some size, each line is drawn by itself instead, as the slanting lines
 * of a vertical retrace always are. Positions are shares of the screen, from its top left corner.
 */
#ifndef CXA_TUBE_PHOSPHOR_H
#define CXA_TUBE_PHOSPHOR_H

#include "models/blocks/filter/filter.h"
#include "models/blocks/rgb/rgb.h"
#include "models/parts/screen/screen.h"
#include "models/parts/tube/beams.h"
#include "models/parts/tube/spot.h"

enum { PHOSPHOR_MOST_TICKS = 16384, PHOSPHOR_MOST_LINES = 1280, PHOSPHOR_SHADES = 4096 };

struct phosphor_field {
    int count;
    struct kept_line {
        double height, fall;
        bool streak; /* it lies across the raster, and is no part of it */
    } lines[PHOSPHOR_MOST_LINES];
    float light[PHOSPHOR_MOST_LINES * SCREEN_MOST_WIDTH * GUNS]; /* lines of the screen's width */
};

/* A struct rgb, in pairs that the processor works at once. */
struct light_sum {
    twin red_green, blue;
};

/* The annex of a tube. */
struct phosphor {
    struct screen screen;
    struct gun_laws laws;
    struct spot spot;
    uint8_t shades[PHOSPHOR_SHADES + 1]; /* a pixel's value, by the square root of its light */
    int ticks;
    struct light_sum sums[PHOSPHOR_MOST_TICKS + 1]; /* of the line's light before each tick */
    struct phosphor_field fields[2];
};

/* Where the beam went during one line. */
struct sweep {
    double left_ticks, right_ticks; /* when it was at the screen's edges, from the first tick */
    double height;                  /* in the middle */
    double fall;                    /* from the left edge to the right */
};

/* Those that the screen needs: the usual ones, or as many as fit if it is to show the spot. */
static inline int phosphor_rows(const struct phosphor *phosphor, int usual, double aspect)
{
    return phosphor->spot.size > 0.0 ? (int)lesser(SCREEN_MOST_HEIGHT, SCREEN_MOST_WIDTH / aspect)
                                     : usual;
}

static inline bool phosphor_is_seen(const struct phosphor *phosphor, const struct core *core)
{
    return screen_is_watched(&phosphor->screen, core) && !phosphor->screen.shuttered;
}

/* These do nothing in a rehearsal, and only count fields while no host is looking. */
void phosphor_resize(struct phosphor *phosphor, const struct core *core, int width, int height);
void phosphor_begin_line(struct phosphor *phosphor, const struct core *core);
void phosphor_end_line(struct phosphor *phosphor, const struct core *core, struct sweep sweep);
void phosphor_end_field(struct phosphor *phosphor, const struct core *core);

/*
 * For a retrace, in place of phosphor_end_line. One gives its light to the line before, and the
 * other lays it across the raster. The exposure is its time on the screen, as a share of a line's.
 */
void phosphor_add_to_line(struct phosphor *phosphor, const struct core *core, struct sweep sweep,
                          double exposure);
void phosphor_end_streak(struct phosphor *phosphor, const struct core *core, struct sweep sweep,
                         double exposure);

/* Leaves the field before this one out of the next picture, where one field is a whole frame. */
void phosphor_fade(struct phosphor *phosphor, const struct core *core);

/* The light of so many ticks, with 1 for white. */
static inline void phosphor_excite(struct phosphor *phosphor, const struct core *core,
                                   struct rgb light, int ticks)
{
    if (phosphor_is_seen(phosphor, core)) {
        const int end = phosphor->ticks + ticks < PHOSPHOR_MOST_TICKS ? phosphor->ticks + ticks
                                                                      : PHOSPHOR_MOST_TICKS;
        struct light_sum sum = phosphor->sums[phosphor->ticks];

        for (int tick = phosphor->ticks + 1; tick <= end; tick++) {
            sum.red_green += (twin){light.red, light.green};
            sum.blue += (twin){light.blue, 0.0};
            phosphor->sums[tick] = sum;
        }
        phosphor->ticks = end;
    }
}

#endif
