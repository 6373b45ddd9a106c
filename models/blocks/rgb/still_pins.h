/* Whether a run of pins has moved. What depends on those alone can be kept while it has not. */
#ifndef CXA_STILL_PINS_H
#define CXA_STILL_PINS_H

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

enum { MOST_STILL_PINS = 10 };

struct still_pins {
    uint64_t seen[MOST_STILL_PINS];
};

/* They will count as having moved, for no voltage has these bits. */
static inline void still_pins_forget(struct still_pins *pins)
{
    pins->seen[0] = UINT64_MAX;
}

/* Since the last call. They are read singly, since a simulator has just written them so. */
static inline bool still_pins_moved(struct still_pins *pins, const double *volts, int first,
                                    int last)
{
    uint64_t changes = 0;

#pragma GCC unroll 10
    for (int pin = first; pin <= last; pin++) {
        uint64_t now = 0;

        memcpy(&now, &volts[pin], sizeof now);
        changes |= now ^ pins->seen[pin - first];
    }
    if (changes != 0) {
        memcpy(pins->seen, &volts[first], (size_t)(last - first + 1) * sizeof *volts);
    }
    return changes != 0;
}

static inline bool still_pins_are_forgotten(const struct still_pins *pins)
{
    return pins->seen[0] == UINT64_MAX;
}

#endif
