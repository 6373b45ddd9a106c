/* Remembers where a frame has been drawn on, so that labels can go where it has not. */
#ifndef CXA_CLUTTER_H
#define CXA_CLUTTER_H

#include "src/plot/canvas.h"

enum { CLUTTER_CELLS = 256 };

/* Starts as its box and zeros. */
struct clutter {
    struct box box;
    uint8_t weights[CLUTTER_CELLS][CLUTTER_CELLS];
};

/* A point that is not finite breaks the line. */
void clutter_add_line(struct clutter *clutter, const struct point *points, size_t count);
void clutter_add_box(struct clutter *clutter, struct box box);

/* Writes the text in the clearest place beside a thing of that outline. */
void clutter_label(struct clutter *clutter, struct box thing, const char *text);

#endif
