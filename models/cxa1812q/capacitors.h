/* Every capacitance in the CXA1812Q: its bandwidths, its chroma coupling and its crosstalk. */
#ifndef CXA_CXA1812Q_CAPACITORS_H
#define CXA_CXA1812Q_CAPACITORS_H

#include "models/continuous/continuous.h"

extern const struct capacitor cxa1812q_capacitors[];

#endif
