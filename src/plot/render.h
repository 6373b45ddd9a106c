/* Draws a figure. */
#ifndef CXA_RENDER_H
#define CXA_RENDER_H

#include "src/plot/canvas.h"

struct image figure_render(const struct figure *figure, enum image_format format);

#endif
