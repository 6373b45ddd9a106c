/* A PNG file as the picture of a video source. */
#ifndef CXA_VIDEO_IMAGE_H
#define CXA_VIDEO_IMAGE_H

#include "src/plot/picture.h"

#include <stdio.h>

enum { IMAGE_MOST_SIDE = 8192 };

/* What is transparent comes out black. The caller frees the pixels of both. */
bool image_read(FILE *file, struct picture *picture, struct problem *problem);

/* Averages it down, where it is larger than that. A source would otherwise skip rows. */
struct picture image_reduced(const struct picture *picture, int most_width, int most_height);

#endif
