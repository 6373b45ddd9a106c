/*
 * The timebases of a multiscan set. They follow positive H and V sync at any rate, ride over
 * equalising and missing pulses, and take the picture's place from the nearest standard raster.
 */
#ifndef CXA_TUBE_SCAN_H
#define CXA_TUBE_SCAN_H

#include "models/parts/source/signal.h"

enum { SCAN_MODES = 7 };

/* Times are shares of a line from the rise of H sync; lines count from the start of V sync. */
struct scan_mode {
    double line_seconds;
    double sync_end, picture_start, picture_end;
    double field_lines, sync_lines, top_line, bottom_line;
    double line_step; /* between the lines of a frame: 0.5 if it interlaces */
};

struct scan {
    double tick_seconds;
    struct scan_mode modes[SCAN_MODES];
    double h_excess, v_excess;

    double since_h, last_interval; /* of the pin's own pulses */
    int equal_intervals;
    int misses;
    double since_v, v_sync_lines, last_field_lines, field_lines;

    /* For the user to read. */
    double line_seconds; /* 0 until H sync has been found */
    double since_line;   /* seconds */
    double line;         /* the present one's number; NAN until V sync has been found */
    struct scan_mode mode;
};

struct scan_events {
    bool line_began, field_began;
    bool any; /* one of those, or an edge of either sync: the mode may have changed */
};

void scan_start(struct scan *scan, double tick_seconds);
struct scan_events scan_tick(struct scan *scan, double h_volts, double v_volts);

/* Until it would begin a line for want of a pulse. */
double scan_leeway(const struct scan *scan);
void scan_leap(struct scan *scan, int ticks);

#endif
