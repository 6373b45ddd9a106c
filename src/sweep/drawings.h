/* A sweep's results as pictures. Each function is false if there is nothing to draw. */
#ifndef CXA_DRAWINGS_H
#define CXA_DRAWINGS_H

#include "src/sweep/summary.h"

/* Those columns against the first variable; with none, the probe's figure that moves the most. */
bool draw_sweep_curve(const struct summary *summary, const struct words *columns, const char *path);

bool draw_contact_sheet(const struct summary *summary, const char *path);

#endif
