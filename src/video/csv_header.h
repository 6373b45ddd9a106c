/* The sample rate in the metadata that oscilloscopes put above their samples. */
#ifndef CXA_VIDEO_CSV_HEADER_H
#define CXA_VIDEO_CSV_HEADER_H

#include "src/video/csv_cells.h"

/* 0 if there is none. The lines are cut up. */
double csv_stated_rate(char *const *lines, size_t count, enum dialect dialect);

#endif
