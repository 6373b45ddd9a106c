#include "src/plot/curve.h"

#include "catalogues.h"

#define DECLARE(name) extern const struct curve_set name##_curves;
#define ADDRESS(name) &name##_curves,

EACH_CURVE_SET(DECLARE)

const struct curve_set *const curve_catalogue[] = {EACH_CURVE_SET(ADDRESS) NULL};

const struct curve_set *curve_set_find(const char *chip)
{
    for (size_t i = 0; curve_catalogue[i] != NULL; i++) {
        if (names_match(curve_catalogue[i]->chip, chip)) {
            return curve_catalogue[i];
        }
    }
    return NULL;
}
