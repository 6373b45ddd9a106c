#include "src/run/shutter.h"

#include "models/parts/screen/screen.h"

/* A frame of a tube's longest fields, one more that the end cuts short, and a little. */
static const double open_seconds = 0.1;

static void set_shutters(const struct rig *rig, bool shut)
{
    const struct rig_device *device = NULL;

    for (size_t i = 0; (device = rig_device_at(rig, i)) != NULL; i++) {
        if (device->device->role == ROLE_SCREEN) {
            ((struct screen *)device->annex)->shuttered = shut;
        }
    }
}

static void see_all(struct watcher *watcher, const struct points *points)
{
    struct shutter *shutter = (struct shutter *)watcher;

    if (points->seconds[points->count - 1] >= shutter->opening_seconds) {
        shutter->opening_seconds = INFINITY;
        set_shutters(shutter->rig, false);
    }
}

void shutter_begin(struct shutter *shutter, struct rig *rig, double end_seconds)
{
    *shutter = (struct shutter){{.see_all = see_all}, rig, end_seconds - open_seconds};
    if (isfinite(end_seconds) && end_seconds > open_seconds) {
        set_shutters(rig, true);
        rig_watch(rig, &shutter->watcher, "");
    }
}
