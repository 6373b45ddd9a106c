/* The units of limits and of axes. */
#ifndef CXA_UNITS_H
#define CXA_UNITS_H

/* What one of the unit is without its prefixes: 1e-3 for "mV" and "mV/V". 1 for any other text. */
double unit_size(const char *unit);

#endif
