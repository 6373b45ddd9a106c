/* The procedures of the CXA1464AS's table, by the file that holds them. */
#ifndef CXA_CXA1464AS_PROCEDURES_H
#define CXA_CXA1464AS_PROCEDURES_H

#include "testbenches/cxa1464as/fixture.h"

/* The variant of a procedure that searches one side of a pull-in range. */
enum { SIDE_BELOW = -1, SIDE_ABOVE = +1 };

/* adjustment.c */
void cxa1464as_adjust(struct rig *rig, struct sheet *sheet);

/* line.c */
void cxa1464as_supply(struct rig *rig, struct sheet *sheet);
void cxa1464as_line_oscillator(struct rig *rig, struct sheet *sheet);
void cxa1464as_line_pull_in(struct rig *rig, struct sheet *sheet);
void cxa1464as_line_phase(struct rig *rig, struct sheet *sheet);

/* field.c */
void cxa1464as_field_oscillator(struct rig *rig, struct sheet *sheet);
void cxa1464as_field_pull_in(struct rig *rig, struct sheet *sheet);
void cxa1464as_wide_field_pull_in(struct rig *rig, struct sheet *sheet);
void cxa1464as_field_pulses(struct rig *rig, struct sheet *sheet);

/* geometry.c */
void cxa1464as_geometry(struct rig *rig, struct sheet *sheet);

/* luminance.c */
void cxa1464as_luma_response(struct rig *rig, struct sheet *sheet);
void cxa1464as_luma_clamp(struct rig *rig, struct sheet *sheet);
void cxa1464as_luma_black(struct rig *rig, struct sheet *sheet);

/* colour.c */
void cxa1464as_colour_pull_in(struct rig *rig, struct sheet *sheet);
void cxa1464as_colour(struct rig *rig, struct sheet *sheet);

/* interface.c */
void cxa1464as_analog_inputs(struct rig *rig, struct sheet *sheet);
void cxa1464as_switches(struct rig *rig, struct sheet *sheet);

/* beam.c */
void cxa1464as_beam_limiter(struct rig *rig, struct sheet *sheet);
void cxa1464as_cut_off_loop(struct rig *rig, struct sheet *sheet);
void cxa1464as_output_levels(struct rig *rig, struct sheet *sheet);

#endif
