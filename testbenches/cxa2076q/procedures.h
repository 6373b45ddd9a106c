/* The CXA2076Q's procedures, and the readings that its curves share with them. */
#ifndef CXA_CXA2076Q_PROCEDURES_H
#define CXA_CXA2076Q_PROCEDURES_H

#include "testbenches/cxa2076q/chassis.h"

/* line.c */
void cxa2076q_line_timing(struct rig *rig, struct sheet *sheet);
void cxa2076q_side_blanking(struct rig *rig, struct sheet *sheet);
void cxa2076q_line_pull_in(struct rig *rig, struct sheet *sheet);

/* field.c */
void cxa2076q_field_rates(struct rig *rig, struct sheet *sheet);
void cxa2076q_interlace(struct rig *rig, struct sheet *sheet);

/* geometry.c */
void cxa2076q_geometry(struct rig *rig, struct sheet *sheet);

/* luminance.c */
void cxa2076q_luminance(struct rig *rig, struct sheet *sheet);

/* The gain at pin 5 of a tone, against that of a bar, in dB. */
double cxa2076q_response_db(const struct chassis *chassis, double hz);

/* colour.c */
void cxa2076q_pal_levels(struct rig *rig, struct sheet *sheet);
void cxa2076q_ntsc_controls(struct rig *rig, struct sheet *sheet);
void cxa2076q_colour_pull_in(struct rig *rig, struct sheet *sheet);
void cxa2076q_identification(struct rig *rig, struct sheet *sheet);
void cxa2076q_carriers(struct rig *rig, struct sheet *sheet);

/* Boots for 3.58 MHz NTSC, and waits for colour. */
void cxa2076q_start_ntsc(const struct chassis *chassis);

/* The turn of the demodulator's axes, in degrees, and pin 26's response to 0.285 Vp-p of chroma. */
double cxa2076q_hue_degrees(const struct chassis *chassis);
double cxa2076q_blue_volts(const struct chassis *chassis);

/* outputs.c */
void cxa2076q_outputs(struct rig *rig, struct sheet *sheet);
void cxa2076q_cut_off(struct rig *rig, struct sheet *sheet);

/* For white: red against 2.5 V, and green and blue against red. */
double cxa2076q_picture_db(const struct chassis *chassis);
double cxa2076q_green_db(const struct chassis *chassis);
double cxa2076q_blue_db(const struct chassis *chassis);

/* The pulses on pin 27 once they have stopped moving; NAN if they do not. */
struct rgb cxa2076q_settled_cathodes(const struct chassis *chassis);

/* inputs.c */
void cxa2076q_inputs(struct rig *rig, struct sheet *sheet);

#endif
