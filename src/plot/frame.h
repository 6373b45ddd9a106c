/* A pair of axes on the canvas: their ranges, ticks, grid and labels. */
#ifndef CXA_FRAME_H
#define CXA_FRAME_H

#include "src/plot/canvas.h"

/* The values that an axis must show, in the units of a figure's points. */
struct extent {
    double least, most;
};

static const struct extent empty_extent = {INFINITY, -INFINITY};

struct frame {
    struct box box;
    struct axis x, y; /* with their ranges filled in */
};

/* Leaves out what the axis cannot show. */
void extent_add(struct extent *extent, const struct axis *axis, double value);

/* The axis with a range: its own if it has one, else the extent and that share more each way. */
struct axis axis_fitted(struct axis axis, struct extent extent, double margin);

/* Where a point of the data lies on the canvas. */
struct point frame_place(const struct frame *frame, struct point point);

/* An axis whose label is NULL has no numbers either. */
void frame_draw(const struct frame *frame);

#endif
