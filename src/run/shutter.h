/* Spares the screens the painting of fields that nobody will see, in a run whose end is known. */
#ifndef CXA_RUN_SHUTTER_H
#define CXA_RUN_SHUTTER_H

#include "src/sim/rig.h"

struct shutter {
    struct watcher watcher;
    const struct rig *rig;
    double opening_seconds; /* infinite once it is open */
};

void shutter_begin(struct shutter *shutter, struct rig *rig, double end_seconds);

#endif
