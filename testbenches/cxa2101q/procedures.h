/* The procedures of the CXA2101Q's bench, by topic. */
#ifndef CXA_CXA2101Q_PROCEDURES_H
#define CXA_CXA2101Q_PROCEDURES_H

#include "src/bench/bench.h"
#include "testbenches/cxa2101q/stand.h"

/* Reports the item that is named after a field and a code. */
void cxa2101q_report_code(struct sheet *sheet, const char *field, unsigned code, double value);

/* levels.c */
void cxa2101q_supplies(struct rig *rig, struct sheet *sheet);
void cxa2101q_input_gains(struct rig *rig, struct sheet *sheet);
void cxa2101q_gain_controls(struct rig *rig, struct sheet *sheet);
void cxa2101q_tone_controls(struct rig *rig, struct sheet *sheet);
void cxa2101q_blanking(struct rig *rig, struct sheet *sheet);
void cxa2101q_beam_limits(struct rig *rig, struct sheet *sheet);

/* colour.c */
void cxa2101q_hue_and_axes(struct rig *rig, struct sheet *sheet);
void cxa2101q_offsets(struct rig *rig, struct sheet *sheet);

/* luma.c */
void cxa2101q_sharpness(struct rig *rig, struct sheet *sheet);
void cxa2101q_peaks(struct rig *rig, struct sheet *sheet); /* the variant is SYSTEM */
void cxa2101q_edges(struct rig *rig, struct sheet *sheet);
void cxa2101q_vm(struct rig *rig, struct sheet *sheet);
void cxa2101q_dc_transmission(struct rig *rig, struct sheet *sheet);
void cxa2101q_dynamic_picture(struct rig *rig, struct sheet *sheet);

/* cutoff.c */
void cxa2101q_reference_pulses(struct rig *rig, struct sheet *sheet);
void cxa2101q_cutoffs(struct rig *rig, struct sheet *sheet);

/* selector.c */
void cxa2101q_selection(struct rig *rig, struct sheet *sheet); /* the variant is INPUT-SEL */
void cxa2101q_matrices(struct rig *rig, struct sheet *sheet);

/* sync.c */
void cxa2101q_separate_sync(struct rig *rig, struct sheet *sheet); /* variants: level, polarity */
void cxa2101q_h_widths(struct rig *rig, struct sheet *sheet);
void cxa2101q_composite_sync(struct rig *rig, struct sheet *sheet);
void cxa2101q_sync_on_y(struct rig *rig, struct sheet *sheet);

/* thresholds.c */
void cxa2101q_switch_thresholds(struct rig *rig, struct sheet *sheet);
void cxa2101q_pulse_thresholds(struct rig *rig, struct sheet *sheet);
void cxa2101q_bus_pins(struct rig *rig, struct sheet *sheet);

/* Where a switch begins and ends its change, as two cases of an item. The meter is then open. */
void cxa2101q_report_threshold(struct stand *stand, struct sheet *sheet, const char *item,
                               const char *meter, struct volt_range range, reading read);

/* Makes the Y clamp's work visible on EY-IN, which falls whenever the clamp lets go. */
void cxa2101q_load_clamp(struct stand *stand);

#endif
