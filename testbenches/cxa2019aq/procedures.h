/* The CXA2019AQ's procedures, by the file that holds them. */
#ifndef CXA_CXA2019AQ_PROCEDURES_H
#define CXA_CXA2019AQ_PROCEDURES_H

#include "src/bench/bench.h"

/* sync_items.c */
void cxa2019aq_free_running(struct rig *rig, struct sheet *sheet);
void cxa2019aq_line_pull_in(struct rig *rig, struct sheet *sheet);
void cxa2019aq_afc_gain(struct rig *rig, struct sheet *sheet);

/* luma_items.c */
void cxa2019aq_luma(struct rig *rig, struct sheet *sheet);
void cxa2019aq_traps(struct rig *rig, struct sheet *sheet);
void cxa2019aq_inset(struct rig *rig, struct sheet *sheet);

/* chroma_items.c */
void cxa2019aq_colour(struct rig *rig, struct sheet *sheet);
void cxa2019aq_killer(struct rig *rig, struct sheet *sheet);
void cxa2019aq_subcarrier_pull_in(struct rig *rig, struct sheet *sheet);

#endif
