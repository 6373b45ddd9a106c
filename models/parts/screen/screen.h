/* What every screen shows to a host: the annex of a device in ROLE_SCREEN begins with this. */
#ifndef CXA_SCREEN_H
#define CXA_SCREEN_H

#include "models/blocks/chroma/colour.h"
#include "models/blocks/device/device.h"

enum { SCREEN_MOST_WIDTH = 1920, SCREEN_MOST_HEIGHT = 1080 };

/* A screen paints only while it is hosted, and never in a rehearsal. */
struct screen {
    struct annex annex;
    int width, height; /* set from the start, and free to change with the raster */
    unsigned fields;   /* scanned so far; the pixels are a whole frame each time that it rises */
    bool shuttered;    /* its host wants no picture yet, so it need only count fields */
    struct pixel pixels[SCREEN_MOST_WIDTH * SCREEN_MOST_HEIGHT]; /* rows of `width`, from the top */
};

static inline bool screen_is_watched(const struct screen *screen, const struct core *core)
{
    return !core->rehearsal && screen->annex.hosted;
}

#endif
