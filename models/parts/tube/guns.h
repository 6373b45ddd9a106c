/* Three video amplifiers and the guns that they drive, with the set's two current senses. */
#ifndef CXA_TUBE_GUNS_H
#define CXA_TUBE_GUNS_H

#include "models/parts/tube/beams.h"

/* Every part with amplifiers begins its pins and its parameters with these. */
enum guns_pin { GUNS_RED = 1, GUNS_GREEN, GUNS_BLUE, GUNS_IK, GUNS_ABL, GUNS_PINS = GUNS_ABL };

#define GUNS_PIN_ROWS(ground)                                                                      \
    [GUNS_RED] = {"R", PIN_VIDEO_IN, ground, NO_PIN, "red drive"},                                 \
    [GUNS_GREEN] = {"G", PIN_VIDEO_IN, ground, NO_PIN, "green drive"},                             \
    [GUNS_BLUE] = {"B", PIN_VIDEO_IN, ground, NO_PIN, "blue drive"},                               \
    [GUNS_IK] = {"IK", PIN_VIDEO_OUT, ground, NO_PIN, "rises with the cathode current"},           \
    [GUNS_ABL] = BEAMS_ABL_ROW(ground)

enum guns_parameter {
    GUNS_BLACK = BEAMS_PARAMETERS,
    GUNS_SWING,
    GUNS_BANDWIDTH,
    GUNS_IK_OHMS,
    GUNS_OWN_CUTOFF,
    GUNS_OWN_GAIN = GUNS_OWN_CUTOFF + GUNS,
    GUNS_PARAMETERS = GUNS_OWN_GAIN + GUNS
};

/*
 * All assumed. 0.3 V over black, where the chips put their reference pulses, gives 6.6 uA and so
 * 1 V on IK.
 */
/* clang-format off */
#define GUNS_PARAMETER_ROWS(bandwidth_hz)                                                          \
    BEAMS_PARAMETER_ROWS, {"black", 2.2, 0.0, 12.0}, {"swing", 2.5, 0.1, 12.0},                    \
    {"bandwidth", bandwidth_hz, 1e5, 1e9}, {"ik_ohms", 150e3, 0.0, 10e6},                          \
    {"r_cutoff", 0.0, -5.0, 5.0}, {"g_cutoff", 0.0, -5.0, 5.0}, {"b_cutoff", 0.0, -5.0, 5.0},      \
    {"r_gain", 1.0, 0.0, 10.0}, {"g_gain", 1.0, 0.0, 10.0}, {"b_gain", 1.0, 0.0, 10.0}
/* clang-format on */

struct guns {
    struct beams beams;
    quad cutoff_volts;
    quad per_volt; /* from volts over cut-off to units of white */
    quad drive;    /* in whites, as far as the amplifiers have followed their inputs */
    double amplifier_rate;
    double ik_ohms;
};

void guns_start(struct guns *guns, struct gun_laws *laws, const struct setup *setup);
void guns_rest(struct guns *guns, const double *volts, struct drive *drives);

/* Returns each gun's light, with 1 for white. */
struct rgb guns_tick(struct guns *guns, const double *volts, struct drive *drives);

/* Whether the amplifiers have followed their inputs. */
bool guns_are_flat(const struct guns *guns, const double *volts);
struct rgb guns_leap(struct guns *guns, int ticks);

#endif
