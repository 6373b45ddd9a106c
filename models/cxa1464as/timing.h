/* The CXA1464AS's gates, and the count of lines that places V blanking and the reference pulses. */
#ifndef CXA_CXA1464AS_TIMING_H
#define CXA_CXA1464AS_TIMING_H

#include "models/blocks/sync/video_timing.h"
#include "models/cxa1464as/deflection.h"
#include "models/cxa1464as/sync.h"

struct cxa1464as_timing {
    int first_reference_line;
    double blanked_volts, unblanked_volts; /* of pin 28 */
    int line;
    struct video_timing gates;
};

void cxa1464as_timing_init(struct cxa1464as_timing *timing);
void cxa1464as_timing_program(struct cxa1464as_timing *timing, const unsigned *fields,
                              const double *drawn);
void cxa1464as_timing_rest(struct drive *drives);
struct video_timing *cxa1464as_timing_tick(struct cxa1464as_timing *timing,
                                           const struct line_clock *clock,
                                           const struct cxa1464as_place *place,
                                           const struct cxa1464as_deflection *deflection,
                                           struct drive *drives);

/* On the clock of `porch_seconds`. */
double cxa1464as_timing_leeway(double porch_seconds);

#endif
