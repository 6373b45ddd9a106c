/* Pictures as PNG files. */
#ifndef CXA_PICTURE_H
#define CXA_PICTURE_H

#include "models/parts/screen.h"
#include "src/base/problem.h"

struct picture {
    int width, height;
    struct pixel *pixels; /* rows from the top */
};

bool picture_write(const char *path, const struct picture *picture, struct problem *problem);
bool picture_write_screen(const char *path, const struct screen *screen, struct problem *problem);

/* The caller frees the pixels. */
bool picture_read(const char *path, struct picture *picture, struct problem *problem);

#endif
