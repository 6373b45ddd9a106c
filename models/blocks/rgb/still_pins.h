/* Whether a run of pins has moved. What depends on those alone can be kept while it has not. */
#ifndef CXA_STILL_PINS_H
#define CXA_STILL_PINS_H

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

enum { MOST_STILL_PINS = 10 };

typedef uint64_t pin_pair __attribute__((vector_size(2 * sizeof(uint64_t))));

struct still_pins {
    pin_pair seen[MOST_STILL_PINS / 2];
};

/* They will count as having moved, for no voltage has these bits. */
static inline void still_pins_forget(struct still_pins *pins)
{
    pins->seen[0][0] = UINT64_MAX;
}

/* Since the last call. Pins are taken in pairs, so an odd run takes in the pin after `last`. */
static inline bool still_pins_moved(struct still_pins *pins, const double *volts, int first,
                                    int last)
{
    pin_pair changes = {0};

#pragma GCC unroll 5
    for (int pin = first; pin <= last; pin += 2) {
        pin_pair now;

        memcpy(&now, &volts[pin], sizeof now);
        changes |= now ^ pins->seen[(pin - first) / 2];
        pins->seen[(pin - first) / 2] = now;
    }
    return (changes[0] | changes[1]) != 0;
}

static inline bool still_pins_are_forgotten(const struct still_pins *pins)
{
    return pins->seen[0][0] == UINT64_MAX;
}

#endif
