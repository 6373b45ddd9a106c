#include "src/bus/timing.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

struct time_limit {
    const char *name;
    double least, most;
};

/* CXA2019AQ items 53 to 63, but with the rise time of CXA1464AS item 148 and the standard. */
static const struct time_limit table[BUS_TIMES] = {
    [TIME_PERIOD] = {"clock period", 10e-6, INFINITY},
    [TIME_BUS_FREE] = {"bus free time", 4.7e-6, INFINITY},
    [TIME_START_HOLD] = {"start hold time", 4.0e-6, INFINITY},
    [TIME_CLOCK_LOW] = {"SCL low time", 4.7e-6, INFINITY},
    [TIME_CLOCK_HIGH] = {"SCL high time", 4.0e-6, INFINITY},
    [TIME_START_SETUP] = {"start set-up time", 4.7e-6, INFINITY},
    [TIME_DATA_HOLD] = {"data hold time", 0.0, INFINITY},
    [TIME_DATA_SETUP] = {"data set-up time", 250e-9, INFINITY},
    [TIME_RISE] = {"rise time", 0.0, 1e-6},
    [TIME_FALL] = {"fall time", 0.0, 300e-9},
    [TIME_STOP_SETUP] = {"stop set-up time", 4.7e-6, INFINITY},
};

struct bus_times bus_times_none(void)
{
    struct bus_times times;

    for (int i = 0; i < BUS_TIMES; i++) {
        times.of[i] = (struct time_range){NAN, NAN, NAN, NAN};
    }
    return times;
}

void stopwatch_init(struct stopwatch *stopwatch)
{
    *stopwatch = (struct stopwatch){bus_times_none(), false, NAN, NAN, NAN, NAN, NAN, NAN};
}

static void note(struct stopwatch *stopwatch, enum bus_time which, double from, double to)
{
    struct time_range *range = &stopwatch->times.of[which];
    const double seconds = to - from;

    if (isnan(seconds)) {
        return;
    }
    if (!(seconds >= range->least)) {
        range->least = seconds;
        range->least_at = to;
    }
    if (!(seconds <= range->most)) {
        range->most = seconds;
        range->most_at = to;
    }
}

static void see_clock(struct stopwatch *stopwatch, struct bus_edge edge)
{
    if (edge.rising) {
        note(stopwatch, TIME_CLOCK_LOW, stopwatch->clock_fell, edge.begin);
        note(stopwatch, TIME_DATA_SETUP, stopwatch->data_changed, edge.begin);
        note(stopwatch, TIME_PERIOD, stopwatch->period_began, edge.end);
        stopwatch->clock_rose = stopwatch->period_began = edge.end;
        stopwatch->clock_fell = stopwatch->data_changed = NAN;
    } else {
        note(stopwatch, TIME_CLOCK_HIGH, stopwatch->clock_rose, edge.begin);
        note(stopwatch, TIME_START_HOLD, stopwatch->started, edge.begin);
        stopwatch->clock_fell = edge.end;
        stopwatch->clock_rose = stopwatch->started = NAN;
    }
}

static void see_condition(struct stopwatch *stopwatch, struct bus_edge edge)
{
    if (edge.rising) {
        note(stopwatch, TIME_STOP_SETUP, stopwatch->clock_rose, edge.begin);
        stopwatch->stopped = stopwatch->busy ? edge.end : NAN;
        stopwatch->clock_rose = stopwatch->period_began = NAN;
    } else {
        note(stopwatch, TIME_BUS_FREE, stopwatch->stopped, edge.begin);
        note(stopwatch, TIME_START_SETUP, stopwatch->clock_rose, edge.begin);
        stopwatch->started = edge.end;
        stopwatch->stopped = NAN;
    }
    stopwatch->busy = !edge.rising;
}

void stopwatch_see(struct stopwatch *stopwatch, struct bus_edge edge, bool clock_high)
{
    const bool was_busy = stopwatch->busy;

    if (edge.line == LINE_SDA && clock_high && !(stopwatch->clock_rose > edge.begin)) {
        see_condition(stopwatch, edge);
    } else if (was_busy && edge.line == LINE_SCL) {
        see_clock(stopwatch, edge);
    } else if (was_busy) {
        note(stopwatch, TIME_DATA_HOLD, stopwatch->clock_fell, edge.begin);
        stopwatch->data_changed = edge.end;
        if (clock_high) { /* it was still on its way when the clock rose */
            note(stopwatch, TIME_DATA_SETUP, edge.end, stopwatch->clock_rose);
        }
    }
    if (was_busy || stopwatch->busy) {
        note(stopwatch, edge.rising ? TIME_RISE : TIME_FALL, edge.begin, edge.end);
    }
}

static void add_breach(struct problem *problem, const char *name, double seconds, double at,
                       double limit)
{
    const size_t length = strlen(problem->text);

    (void)snprintf(problem->text + length, sizeof problem->text - length,
                   "%s %s %.3g us at %.3f ms (at %s %g us)",
                   length > 0 ? ";" : "bus timing is outside the datasheet's table:", name,
                   seconds * 1e6, at * 1e3, seconds < limit ? "least" : "most", limit * 1e6);
}

bool bus_times_hold(const struct bus_times *times, double rise_seconds, double resolution_seconds,
                    struct problem *problem)
{
    problem->text[0] = '\0';
    for (int i = 0; i < BUS_TIMES; i++) {
        const struct time_range *range = &times->of[i];
        const double most = i == TIME_RISE && rise_seconds > 0.0 ? rise_seconds : table[i].most;

        if (range->least < table[i].least - resolution_seconds) {
            add_breach(problem, table[i].name, range->least, range->least_at, table[i].least);
        } else if (range->most > most + resolution_seconds) {
            add_breach(problem, table[i].name, range->most, range->most_at, most);
        }
    }
    return problem->text[0] == '\0';
}
