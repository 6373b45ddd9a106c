/* Fits an image to a raster. */
#ifndef CXA_VIDEO_IMAGE_H
#define CXA_VIDEO_IMAGE_H

#include "src/plot/picture.h"

/* Averages it down where it is larger, or a source would skip rows. The caller frees the pixels. */
struct picture image_reduced(const struct picture *picture, int most_width, int most_height);

#endif
