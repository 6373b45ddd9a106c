/*
 * The CXA1464AS's deflection: the second line loop from pin 39 to pin 37, the sawtooth of constant
 * height, and its shaping for pins 30 and 31.
 */
#ifndef CXA_CXA1464AS_DEFLECTION_H
#define CXA_CXA1464AS_DEFLECTION_H

#include "models/blocks/deflection/geometry.h"
#include "models/blocks/deflection/h_drive.h"
#include "models/blocks/deflection/v_sawtooth.h"
#include "models/blocks/device/findings.h"

struct cxa1464as_deflection {
    double flyback_seconds;       /* where its middle belongs */
    struct h_drive_figures pulse; /* with this sample's width and low level */
    struct v_shape v_shape;
    struct ew_shape ew_shape;

    struct h_drive h_drive;
    struct v_sawtooth sawtooth;
    double scan; /* from -1 at the top to +1 at the bottom */
};

void cxa1464as_deflection_program(struct cxa1464as_deflection *deflection, const unsigned *fields,
                                  const double *drawn);
void cxa1464as_deflection_rest(const struct cxa1464as_deflection *deflection, struct drive *drives);

/* The line side takes every tick, and the field side those that renew the field. */
void cxa1464as_line_tick(struct cxa1464as_deflection *deflection, struct line_clock *clock,
                         const double *volts, struct drive *drives);
void cxa1464as_field_tick(struct cxa1464as_deflection *deflection, bool retrace, double bias,
                          const double *volts, struct drive *drives);

double cxa1464as_line_leeway(const struct cxa1464as_deflection *deflection,
                             const struct line_clock *clock);
void cxa1464as_line_leap(struct cxa1464as_deflection *deflection, const struct line_clock *clock,
                         int ticks, const double *volts);

/* Needs a frame. */
void cxa1464as_deflection_examine(bool locked, const struct examination *exam);

#endif
