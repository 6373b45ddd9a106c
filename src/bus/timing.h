/* The times of the datasheets' bus tables, measured from the edges of SCL and SDA. */
#ifndef CXA_TIMING_H
#define CXA_TIMING_H

#include "src/base/problem.h"

enum bus_line { LINE_SCL, LINE_SDA, BUS_LINES };

enum bus_time {
    TIME_PERIOD,
    TIME_BUS_FREE,
    TIME_START_HOLD,
    TIME_CLOCK_LOW,
    TIME_CLOCK_HIGH,
    TIME_START_SETUP,
    TIME_DATA_HOLD,
    TIME_DATA_SETUP,
    TIME_RISE,
    TIME_FALL,
    TIME_STOP_SETUP,
    BUS_TIMES
};

/* In seconds. Each is NAN until the time has occurred. */
struct time_range {
    double least, most;
    double least_at, most_at;
};

struct bus_times {
    struct time_range of[BUS_TIMES];
};

/* It begins on leaving one input level, and ends on reaching the other. */
struct bus_edge {
    enum bus_line line;
    bool rising;
    double begin, end;
};

struct bus_timer {
    struct bus_times times;
    bool busy; /* between a start and a stop */
    /* When each last ended, or NAN once it has been timed. */
    double clock_rose, clock_fell, data_changed, started, stopped;
    double period_began;
};

void bus_timer_init(struct bus_timer *timer);
struct bus_times bus_times_none(void);

/* Give it each edge as it ends, saying whether SCL then stands at its high level. */
void bus_timer_see(struct bus_timer *timer, struct bus_edge edge, bool clock_high);

/*
 * Whether the times are within the table, give or take the resolution of their measurement.
 * `rise_seconds` is the chip's own limit, or 0 for that of the I2C standard.
 */
bool bus_times_hold(const struct bus_times *times, double rise_seconds, double resolution_seconds,
                    struct problem *problem);

#endif
