/*
 * A page to draw on, in pixels from its top left. The only code that calls PLplot, which has one
 * page at a time. Its text engine starts threads, so run any jobs before drawing.
 */
#ifndef CXA_CANVAS_H
#define CXA_CANVAS_H

#include "src/plot/figure.h"
#include "src/plot/picture.h"

enum image_format { IMAGE_PNG, IMAGE_SVG, IMAGE_PDF };

struct box {
    double left, top, right, bottom;
};

struct pen {
    struct pixel colour;
    double width;
    bool dashed;
};

enum anchor { ANCHOR_START, ANCHOR_MIDDLE, ANCHOR_END };

/* Text is centred on its point from top to bottom. */
struct lettering {
    double size;
    struct pixel colour;
    enum anchor anchor;
    bool bold;
    bool upwards;
};

static const struct pixel canvas_text_colour = {0x22, 0x26, 0x2B};
static const struct pixel canvas_faint_colour = {0x66, 0x6D, 0x75};
static const struct pixel canvas_grid_colour = {0xE2, 0xE5, 0xE9};

/* The format's name is its files' extension. */
const char *image_format_name(enum image_format format);
enum image_format image_format_option(const char *text);

/* INK_NEXT is chosen by `turn`. */
struct pixel ink_colour(enum ink ink, size_t turn);

void canvas_open(enum image_format format, int width, int height);
struct image canvas_finish(void);

/* Ends a PNG page as its pixels in full colour. */
struct picture canvas_finish_picture(void);

/* Nothing is drawn outside the box until canvas_unclip. */
void canvas_clip(struct box box);
void canvas_unclip(void);

/* A point that is not finite breaks the line. */
void canvas_line(struct pen pen, const struct point *points, size_t count);
void canvas_segment(struct pen pen, struct point from, struct point to);
void canvas_outline(struct pen pen, struct box box);
void canvas_circle(struct pen pen, struct point centre, double radius);
void canvas_fill(struct pixel colour, const struct point *corners, size_t count);
void canvas_dot(struct pixel colour, struct point centre, double radius);
void canvas_text(struct lettering lettering, struct point at, const char *text);

/* An estimate, on the generous side. */
double canvas_text_width(double size, const char *text);

#endif
