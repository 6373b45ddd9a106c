#include "src/video/image.h"

#include "src/base/text.h"

static struct pixel mean_of(const struct picture *picture, int left, int right, int top, int bottom)
{
    const size_t count = (size_t)(right - left) * (size_t)(bottom - top);
    size_t red = count / 2;
    size_t green = count / 2;
    size_t blue = count / 2;

    for (int y = top; y < bottom; y++) {
        for (int x = left; x < right; x++) {
            const struct pixel *pixel =
                &picture->pixels[(size_t)y * (size_t)picture->width + (size_t)x];

            red += pixel->red;
            green += pixel->green;
            blue += pixel->blue;
        }
    }
    return (struct pixel){(uint8_t)(red / count), (uint8_t)(green / count),
                          (uint8_t)(blue / count)};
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
