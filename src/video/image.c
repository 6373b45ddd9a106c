#include "src/video/image.h"

#include "src/base/text.h"

#include <png.h>
#include <stdlib.h>

bool image_read(FILE *file, struct picture *picture, struct problem *problem)
{
    png_image png = {.version = PNG_IMAGE_VERSION};
    const png_color black = {0};

    *picture = (struct picture){0};
    if (!png_image_begin_read_from_stdio(&png, file)) {
        return problem_say(problem, "cannot read the image: %s", png.message);
    }
    if (png.width > IMAGE_MOST_SIDE || png.height > IMAGE_MOST_SIDE) {
        png_image_free(&png);
        return problem_say(problem, "the image is %u by %u pixels, and the most is %d each way",
                           png.width, png.height, IMAGE_MOST_SIDE);
    }
    png.format = PNG_FORMAT_RGB;
    png.flags |= PNG_IMAGE_FLAG_16BIT_sRGB; /* libpng would take 16 bits to mean linear light */
    *picture = (struct picture){(int)png.width, (int)png.height,
                                allocate((size_t)png.width * png.height, sizeof(struct pixel))};
    return png_image_finish_read(&png, &black, picture->pixels, 0, NULL) ||
           problem_say(problem, "cannot read the image: %s", png.message);
}

static struct pixel mean_of(const struct picture *picture, int left, int right, int top, int bottom)
{
    const size_t count = (size_t)(right - left) * (size_t)(bottom - top);
    size_t red = count / 2;
    size_t green = count / 2;
    size_t blue = count / 2;

    for (int y = top; y < bottom; y++) {
        for (int x = left; x < right; x++) {
            const struct pixel *pixel = &picture->pixels[(size_t)y * (size_t)picture->width + (size_t)x];

            red += pixel->red;
            green += pixel->green;
            blue += pixel->blue;
        }
    }
    return (struct pixel){(uint8_t)(red / count), (uint8_t)(green / count), (uint8_t)(blue / count)};
}

struct picture image_reduced(const struct picture *picture, int most_width, int most_height)
{
    const int width = picture->width < most_width ? picture->width : most_width;
    const int height = picture->height < most_height ? picture->height : most_height;
    struct pixel *pixels = allocate((size_t)width * (size_t)height, sizeof *pixels);
    struct pixel *next = pixels;

    for (int y = 0; y < height; y++) {
        for (int x = 0; x < width; x++) {
            *next++ = mean_of(picture, x * picture->width / width, (x + 1) * picture->width / width,
                              y * picture->height / height, (y + 1) * picture->height / height);
        }
    }
    return (struct picture){width, height, pixels};
}
