/* The transfers in a logic analyser's capture. */
#ifndef CXA_VCD_TRAFFIC_H
#define CXA_VCD_TRAFFIC_H

#include "src/bus/steps.h"
#include "src/bus/vcd_reader.h"

/* Finds which of the candidates are the bus, adds its traffic, and warns of its timing. */
bool vcd_traffic_add(struct source *source, const struct vcd_dump *dump);

#endif
