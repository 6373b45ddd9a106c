/* Items 46 to 63: the I2C bus. */
#ifndef CXA2019AQ_BUS_ITEMS_H
#define CXA2019AQ_BUS_ITEMS_H

#include "src/bench/bench.h"

void cxa2019aq_bus_items(struct rig *rig, struct sheet *sheet);

#endif
