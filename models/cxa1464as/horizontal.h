/*
 * The CXA1464AS's line timing: sync separation, the oscillator that HFREQ tunes and the AFC steers,
 * the frequency comparator behind HCENT, and the second loop from pin 39 to pin 37.
 */
#ifndef CXA_CXA1464AS_HORIZONTAL_H
#define CXA_CXA1464AS_HORIZONTAL_H

#include "models/blocks/afc.h"
#include "models/blocks/h_drive.h"

#include <stdint.h>

struct cxa1464as_line_timing {
    double flyback; /* the share of this tick that pin 39 was high */
    double
        porch_seconds; /* since the end of sync, from which the clamp and burst gates are timed */
    bool after_line_sync; /* that sync was neither an equalising nor a broad pulse */
};

struct cxa1464as_horizontal {
    struct tip_slicer slicer;
    double sync_seconds;   /* the width of the last pulse, or of this one so far */
    double porch_seconds;  /* since its end */
    double period_seconds; /* of line sync, averaged; 0 until there has been any */
    bool in_sync;

    struct line_clock clock;
    struct afc afc;
    struct h_drive drive;

    double free_hz; /* with the nominal reference current */
    double pump_amps;
    double flyback_seconds; /* where its middle belongs */
};

void cxa1464as_horizontal_init(struct cxa1464as_horizontal *horizontal, double tick_seconds);
void cxa1464as_horizontal_program(struct cxa1464as_horizontal *horizontal,
                                  const uint8_t *registers);
void cxa1464as_horizontal_rest(struct drive *drives);

/* bias is pin 42's current as a share of the nominal one. */
struct cxa1464as_line_timing cxa1464as_horizontal_tick(struct cxa1464as_horizontal *horizontal,
                                                       double bias, const double *volts,
                                                       struct drive *drives);

/* Whether the oscillator, left to itself, would be faster than the signal. */
static inline bool cxa1464as_horizontal_is_fast(const struct cxa1464as_horizontal *horizontal,
                                                double bias)
{
    return horizontal->free_hz * bias * horizontal->period_seconds > 1.0;
}

#endif
