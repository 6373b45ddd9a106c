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

void bus_timer_init(struct bus_timer *timer)
{
    *timer = (struct bus_timer){bus_times_none(), false, NAN, NAN, NAN, NAN, NAN, NAN};
}

static void note(struct bus_timer *timer, enum bus_time which, double from, double to)
{
    struct time_range *range = &timer->times.of[which];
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

static void see_clock(struct bus_timer *timer, struct bus_edge edge)
{
    if (edge.rising) {
        note(timer, TIME_CLOCK_LOW, timer->clock_fell, edge.begin);
        note(timer, TIME_DATA_SETUP, timer->data_changed, edge.begin);
        note(timer, TIME_PERIOD, timer->period_began, edge.end);
        timer->clock_rose = timer->period_began = edge.end;
        timer->clock_fell = timer->data_changed = NAN;
    } else {
        note(timer, TIME_CLOCK_HIGH, timer->clock_rose, edge.begin);
        note(timer, TIME_START_HOLD, timer->started, edge.begin);
        timer->clock_fell = edge.end;
        timer->clock_rose = timer->started = NAN;
    }
}

static void see_condition(struct bus_timer *timer, struct bus_edge edge)
{
    if (edge.rising) {
        note(timer, TIME_STOP_SETUP, timer->clock_rose, edge.begin);
        timer->stopped = timer->busy ? edge.end : NAN;
        timer->clock_rose = timer->period_began = NAN;
    } else {
        note(timer, TIME_BUS_FREE, timer->stopped, edge.begin);
        note(timer, TIME_START_SETUP, timer->clock_rose, edge.begin);
        timer->started = edge.end;
        timer->stopped = NAN;
    }
    timer->busy = !edge.rising;
}

void bus_timer_see(struct bus_timer *timer, struct bus_edge edge, bool clock_high)
{
    const bool was_busy = timer->busy;

    if (edge.line == LINE_SDA && clock_high && !(timer->clock_rose > edge.begin)) {
        see_condition(timer, edge);
    } else if (was_busy && edge.line == LINE_SCL) {
        see_clock(timer, edge);
    } else if (was_busy) {
        note(timer, TIME_DATA_HOLD, timer->clock_fell, edge.begin);
        timer->data_changed = edge.end;
        if (clock_high) { /* it was still on its way when the clock rose */
            note(timer, TIME_DATA_SETUP, edge.end, timer->clock_rose);
        }
    }
    if (was_busy || timer->busy) {
        note(timer, edge.rising ? TIME_RISE : TIME_FALL, edge.begin, edge.end);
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
