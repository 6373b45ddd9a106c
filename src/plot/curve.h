/*
 * A chip's curves. Define `const struct curve_set NAME_curves` and add NAME to CURVE_SETS:
 *
 *     static void hue(struct rig *rig, struct figure *figure)
 *     {
 *         for (unsigned code = 0; code < 64; code += 3) {
 *             figure_point(figure, NULL, code, hue_degrees_at(rig, code));
 *         }
 *         figure_limit(figure, "41", 0);
 *     }
 *
 *     static const struct curve curves[] = {
 *         {.name = "hue", .title = "Hue control", .x = {"HUE"}, .y = {"Phase", "deg"}, .run = hue},
 *     };
 */
#ifndef CXA_CURVE_H
#define CXA_CURVE_H

#include "src/plot/figure.h"
#include "src/sim/rig.h"

enum { CURVE_MOST_VARIANTS = 8 };

/* A simulation of its own, drawn in the same figure. */
struct variant {
    const char *label;
    const char *params;
};

struct curve {
    const char *name;  /* in lower case with hyphens; the file is CHIP-NAME.png */
    const char *title; /* the chip's name is put before it */
    struct axis x, y;
    bool equal_aspect;
    void (*run)(struct rig *rig, struct figure *figure);
    const char *circuit; /* its path in the source tree; NULL for that of the chip's bench */
    const char *params;  /* "NAME=VALUE NAME=VALUE", after those of the bench; may be NULL */
    struct variant variants[CURVE_MOST_VARIANTS]; /* none for one simulation */
    double cost;                                  /* of each, roughly, in seconds */
};

struct curve_set {
    const char *chip; /* its bench gives the limits */
    const struct curve *curves;
    size_t curve_count;
};

/* Ends with NULL. */
extern const struct curve_set *const curve_catalogue[];

/* NULL if that chip has none. */
const struct curve_set *curve_set_find(const char *chip);

#endif
