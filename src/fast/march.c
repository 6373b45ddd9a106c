#include "src/fast/march.h"

#include "src/base/text.h"
#include "src/fast/sleep.h"
#include "src/sim/engine.h"

enum {
    LEAST_LEAP_TICKS = 4, /* a shorter one costs more than its ticks */
    MOST_LEAP_TICKS = 256,
    REFUSALS_TO_A_TICK = 4, /* the longer that one has refused, the less often it is asked */
    MOST_REFUSALS = 3 * REFUSALS_TO_A_TICK
};

struct core_call {
    void (*tick)(struct core *core, const double *volts, struct drive *drives);
    struct core *core;
    const double *volts;
    struct drive *drives;
};

struct march {
    struct board *board;
    int64_t tick;
    bool ticked; /* the cores have seen the present tick, as they have seen ngspice's point */
    struct core_call *calls;
    int call_count;
    struct resident **tended; /* those that are slower, or whose supplies are no rails */
    int tended_count;
    struct crew crew;

    int most_leap_ticks;
    int64_t next_try;
    int refuser;  /* the resident that last stood in a leap's way, and is asked first */
    int refusals; /* of its, in a row */
};

static inline void run_cores(struct march *march)
{
    const double tick_seconds = march->board->tick_seconds;
    const struct core_call *end = march->calls + march->call_count;

    for (int i = 0; i < march->tended_count; i++) {
        struct resident *resident = march->tended[i];

        if (resident->charges_count) {
            resident_charge_supplies(resident);
        }
        if (resident->slower && (resident->moving || march->tick >= resident->due_tick)) {
            resident_catch_tick(resident, march->tick, tick_seconds);
        }
    }
    for (const struct core_call *call = march->ticked ? end : march->calls; call < end; call++) {
        call->tick(call->core, call->volts, call->drives);
    }
    march->ticked = false;
}

/* How many ticks all can pass over, or 0. */
static int find_leeway(struct march *march, int64_t most)
{
    const struct board *board = march->board;
    double ticks = lesser((double)most, march->most_leap_ticks);

    for (int asked = 0; asked < board->resident_count; asked++) {
        const int i = march->refuser + asked -
                      (march->refuser + asked < board->resident_count ? 0 : board->resident_count);

        ticks =
            lesser(ticks, resident_leeway(&board->residents[i], march->tick, board->tick_seconds));
        if (ticks < LEAST_LEAP_TICKS) {
            march->refusals = asked == 0 ? march->refusals + (march->refusals < MOST_REFUSALS) : 0;
            march->refuser = i;
            return 0;
        }
    }
    march->refusals = 0;
    ticks = lesser(ticks, crew_leeway(&march->crew, march->tick));
    return ticks >= LEAST_LEAP_TICKS ? (int)ticks : 0;
}

/* Returns whether it has. A tick always follows, and leaves the drives up to date. */
__attribute__((noinline)) static bool try_to_leap(struct march *march, int64_t last_tick)
{
    const struct board *board = march->board;
    const int ticks = find_leeway(march, last_tick - march->tick - 1);

    if (ticks == 0) {
        march->next_try = march->tick + 1 + march->refusals / REFUSALS_TO_A_TICK;
        return false;
    }
    for (int i = 0; i < board->resident_count; i++) {
        resident_leap(&board->residents[i], march->tick, ticks, board->tick_seconds);
    }
    crew_leap(&march->crew, ticks);
    march->tick += ticks;
    march->next_try = march->tick + 1;
    return true;
}

static inline void write_down(struct march *march, const struct gauges *gauges, int point)
{
    const struct gauge *worked_out = gauges->list + gauges->kept_count;
    const struct gauge *end = worked_out + gauges->worked_out_count;

    gauges->seconds[point] = (double)march->tick * march->board->tick_seconds;
#pragma GCC unroll 4
    for (const struct gauge *gauge = gauges->list; gauge < worked_out; gauge++) {
        gauge->column[point] = *gauge->address;
    }
    if (worked_out < end) {
        crew_unload(&march->crew);
    }
    for (const struct gauge *gauge = worked_out; gauge < end; gauge++) {
        gauge->column[point] = gauge_read(gauge, march->board);
    }
}

USES_LANES static int make_points(struct march *march, const struct bounds *bounds,
                                  const struct gauges *gauges)
{
    int made = 0;

    do {
        if (march->tick < march->next_try || !try_to_leap(march, bounds->last_tick)) {
            run_cores(march);
            crew_tick(&march->crew, ++march->tick);
        }
        if (march->tick >= march->crew.review_tick) {
            crew_review(&march->crew, march->tick);
        }
        write_down(march, gauges, made);
    } while (++made < ENGINE_MOST_POINTS && march->tick < bounds->pause_tick && !*bounds->flag);
    return made;
}

int march_on(struct march *march, struct bounds bounds, const struct gauges *gauges)
{
    static const bool never = false;

    bounds.flag = bounds.flag != NULL ? bounds.flag : &never;
    bounds.pause_tick = bounds.pause_tick < bounds.last_tick ? bounds.pause_tick : bounds.last_tick;
    crew_let_coast(&march->crew, gauges->worked_out_count == 0, march->tick);
    return make_points(march, &bounds, gauges);
}

int64_t march_tick(const struct march *march)
{
    return march->tick;
}

void march_pause(struct march *march)
{
    const struct board *board = march->board;

    crew_catch_up(&march->crew, march->tick);
    for (int i = 0; i < board->resident_count; i++) {
        if (board->residents[i].stepper != NULL) {
            resident_pause(&board->residents[i]);
        }
    }
}

static void enlist(struct march *march, struct resident *resident)
{
    resident_begin(resident);
    if (resident->slower || resident->charges_count) {
        march->tended[march->tended_count++] = resident;
    }
    if (!resident->slower) {
        march->calls[march->call_count++] = (struct core_call){
            resident->model->tick, resident->stepper->core, resident->volts, resident->drives};
    }
}

struct march *march_open(struct board *board, int64_t tick, double most_step_seconds)
{
    struct march *march = allocate(1, sizeof *march);
    const size_t residents = (size_t)board->resident_count;

    *march = (struct march){
        .board = board,
        .tick = tick,
        .ticked = true,
        .calls = allocate(residents, sizeof *march->calls),
        .tended = allocate(residents, sizeof(struct resident *)),
        .most_leap_ticks = (int)lesser(most_step_seconds / board->tick_seconds, MOST_LEAP_TICKS),
        .next_try = tick + 1,
    };
    for (int i = 0; i < board->resident_count; i++) {
        if (board->residents[i].model->leeway == NULL) {
            march->next_try = INT64_MAX;
        }
        if (board->residents[i].stepper != NULL) {
            resident_charge_supplies(&board->residents[i]);
        }
    }
    crew_open(&march->crew, board, tick);
    for (int i = 0; i < board->resident_count; i++) {
        if (board->residents[i].stepper != NULL) {
            enlist(march, &board->residents[i]);
        }
    }
    return march;
}
