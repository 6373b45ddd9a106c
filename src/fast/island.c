#include "src/fast/island.h"

#include "src/base/text.h"
#include "src/fast/sparse.h"

#include <string.h>

static const double frozen_volts = 1e-13; /* in a block: rounding */
static const double chord_radians = 0.09; /* a straight line misses a sine by a thousandth */
static const double conducting_siemens = 1e-6;

enum {
    MOST_ROUNDS = 60,
    STEADY_STEPS = 16,
    JUNCTION_LEVEL = -3 /* for a step in which a diode's current changes by a factor of e */
};

/* One step, whole or part. The pins go `share` of the way from what they were to their drives. */
struct leg {
    int level;
    double end_ticks;
    double share;
};

static double ticks_of(int level)
{
    return (double)(1 << (level - FINEST_LEVEL)) / (1 << -FINEST_LEVEL);
}

static void draw_lines(struct island *island, const struct leg *leg)
{
    const double seconds = island->equations.tick_seconds * ticks_of(leg->level);

    for (int i = 0; i < island->equations.terminal_count; i++) {
        const struct terminal *terminal = &island->terminals[i];
        const struct norton was = island->now.terminals[i];
        struct norton norton = terminal_norton(terminal, seconds);

        if (terminal->element == NULL && leg->share < 1.0) {
            norton = (struct norton){between(was.amps, norton.amps, leg->share),
                                     between(was.siemens, norton.siemens, leg->share)};
        }
        island->next.terminals[i] = norton;
        island->enduring[i] = terminal_is(terminal, ELEMENT_SWITCH) ||
                              (terminal->element == NULL && norton.siemens == was.siemens &&
                               terminal->steady_steps >= STEADY_STEPS);
    }
}

/* In the step being attempted, and at a moment that its stores will show. */
static bool throws_a_switch(const struct island *island)
{
    bool thrown = false;

    for (int i = 0; i < island->equations.terminal_count; i++) {
        thrown |= island->terminals[i].closing != island->terminals[i].closed;
    }
    return thrown && island->equations.store_count > 0;
}

/* False if it has no solution, or if only the finest step can place what happens in it. */
__attribute__((flatten)) static bool attempt(struct island *island, const struct leg *leg)
{
    const struct equations *equations = &island->equations;
    const struct stride stride = {leg->level, &island->now, &island->next, island->enduring};
    bool moved = true;

    for (int i = 0; i < equations->wave_count; i++) {
        island->next.waves[i] =
            waveform_at(island->waves[i], leg->end_ticks * equations->tick_seconds);
    }
    for (int i = 0; i < equations->terminal_count; i++) {
        island->terminals[i].closing = island->terminals[i].closed;
        island->terminals[i].guess_volts = island->now.volts[i];
    }
    for (int round = 0; moved && round < MOST_ROUNDS; round++) {
        draw_lines(island, leg);
        if (!island->solver->attempt(island->solver, &stride)) {
            return false;
        }
        moved = false;
        /* Lines that will not settle together are moved one at a time. */
        for (int i = 0; i < equations->terminal_count && !(moved && round > MOST_ROUNDS / 2); i++) {
            if (leg->share > 0.0 || terminal_is(&island->terminals[i], ELEMENT_JUNCTION)) {
                moved |= terminal_follow(&island->terminals[i], island->next.volts, i);
            }
        }
        if (moved && leg->level > FINEST_LEVEL && throws_a_switch(island)) {
            return false;
        }
    }
    return !moved;
}

static void accept(struct island *island)
{
    const struct equations *equations = &island->equations;

    island->solver->accept(island->solver);
    memcpy(island->now.waves, island->next.waves, (size_t)equations->wave_count * sizeof(double));
    memcpy(island->now.volts, island->next.volts, (size_t)equations->pair_count * sizeof(double));
    for (int i = 0; i < equations->terminal_count; i++) {
        struct terminal *terminal = &island->terminals[i];

        if (island->next.terminals[i].siemens != island->now.terminals[i].siemens) {
            terminal->steady_steps = 0;
        } else if (terminal->steady_steps < STEADY_STEPS) {
            terminal->steady_steps++;
        }
        island->now.terminals[i] = island->next.terminals[i];
        if (terminal_is(terminal, ELEMENT_JUNCTION)) {
            terminal->coulombs =
                junction_coulombs(&terminal->element->junction, island->now.volts[i]);
        }
        terminal->closed = terminal->closing;
        terminal->resting = terminal->resting && island->now.volts[terminal->sense] ==
                                                     terminal->element->toggle.closes_above;
        terminal_publish(terminal, island->now.volts[i]);
    }
}

static _Noreturn void give_up(const struct island *island, double ticks)
{
    fail_run("the fast engine finds no solution around node %s at %.6g ms; try --engine ngspice",
             island->name, 1e3 * ticks * island->equations.tick_seconds);
}

/* The coarsest level that follows the diodes through the step just attempted. */
static int level_in_hindsight(const struct island *island)
{
    int level = 0;

    for (int i = 0; island->equations.store_count > 0 && i < island->equations.terminal_count;
         i++) {
        const struct terminal *terminal = &island->terminals[i];

        if (terminal_is(terminal, ELEMENT_JUNCTION) &&
            fabs(island->next.volts[i] - island->now.volts[i]) >
                terminal->element->junction.thermal_volts &&
            greater(island->next.terminals[i].siemens, island->now.terminals[i].siemens) >
                conducting_siemens) {
            level = JUNCTION_LEVEL;
        }
    }
    return level;
}

/* Halves a step that has no solution or that is too coarse, and grows again when it can. */
static void step_in_parts(struct island *island, int64_t tick, int coarsest)
{
    int level = coarsest > FINEST_LEVEL ? coarsest : FINEST_LEVEL;

    for (int left = 1 << -FINEST_LEVEL; left > 0;) {
        const int length = 1 << (level - FINEST_LEVEL);
        const struct leg leg = {level, (double)tick - (left - length) * ticks_of(FINEST_LEVEL),
                                (double)length / left};

        if (attempt(island, &leg) && level <= level_in_hindsight(island)) {
            accept(island);
            left -= length;
            level += level < coarsest && left % (2 * length) == 0;
        } else if (level <= FINEST_LEVEL) {
            give_up(island, leg.end_ticks);
        } else {
            level--;
        }
    }
}

/* The coarsest level that follows the waves on from a tick, and the last tick for which it holds.
 */
static int level_of_waves(const struct island *island, int64_t from, int64_t *until)
{
    const double tick_seconds = island->equations.tick_seconds;
    const double seconds = (double)from * tick_seconds;
    const double far_ticks = 1e15;
    double corner = far_ticks;
    double rate = 0.0;
    int level = BLOCK_LEVEL;

    for (int i = 0; i < island->equations.wave_count; i++) {
        /* A little early, so that rounding hides no corner between two ticks. */
        const double early = seconds - 1e-3 * tick_seconds;

        corner = lesser(corner, waveform_next_corner(island->waves[i], early) / tick_seconds);
        rate = greater(rate, waveform_rate(island->waves[i], seconds));
    }
    *until = (int64_t)floor(corner - 1e-3);
    while (level > FINEST_LEVEL &&
           (*until <= from || rate * tick_seconds * ticks_of(level) > chord_radians)) {
        level--;
    }
    return level;
}

void island_step(struct island *island, int64_t tick)
{
    const int own = island->solver->level != NULL ? island->solver->level(island->solver) : 0;
    int64_t smooth_until = INT64_MAX;
    const int level =
        island->equations.wave_count > 0 ? level_of_waves(island, tick - 1, &smooth_until) : 0;

    step_in_parts(island, tick, level < own ? level : own);

    const bool repeatable = island->dense != NULL && island->dense->repeatable;

    island->repeatable_until = repeatable && !island->has_junction ? smooth_until : 0;
}

void island_catch_up(struct island *island, int64_t tick)
{
    for (int level = BLOCK_LEVEL; !island->frozen && island->tick < tick; level--) {
        const int64_t end = island->tick + (1 << level);
        const struct leg leg = {level, (double)end, 0.0};

        if (end <= tick) {
            if (!attempt(island, &leg)) {
                give_up(island, leg.end_ticks);
            }
            accept(island);
            island->tick = end;
            island->repeatable_until = 0;
        }
    }
    island->tick = tick;
}

void island_check_bounded(const struct island *island, double value)
{
    if (!isfinite(value)) {
        fail_run("the circuit is unstable: it has grown without bound around node %s",
                 island->name);
    }
}

/* The most that its pairs, stores and waves have moved since the last call. */
static double movement(const struct island *island)
{
    const struct equations *equations = &island->equations;
    double most = 0.0;

    for (int i = 0; i < equations->pair_count + equations->store_count + equations->wave_count;
         i++) {
        const int store = i - equations->pair_count;
        const int wave = store - equations->store_count;
        double now = 0.0;

        if (store < 0) {
            now = island->now.volts[i];
        } else if (wave < 0) {
            now = island->dense->stores[store] * volts_in_store(&equations->stores[store]);
        } else {
            now = island->now.waves[wave];
        }
        island_check_bounded(island, now);
        most = greater(most, fabs(now - island->marks[i]));
        island->marks[i] = now;
    }
    return most;
}

bool island_is_content(const struct island *island)
{
    for (int i = 0; i < island->equations.terminal_count; i++) {
        const struct terminal *terminal = &island->terminals[i];

        if (terminal_is(terminal, ELEMENT_JUNCTION)) {
            continue;
        }

        const struct norton line = terminal_norton(terminal, 0.0);

        if (!terminal_holds(terminal, island->now.volts, i) ||
            line.siemens != island->now.terminals[i].siemens ||
            fabs(line.amps - island->now.terminals[i].amps) > port_margin_amps) {
            return false;
        }
    }
    return true;
}

/* A ringing that fits the block would otherwise seem to stand still. */
static bool is_ringing(const struct island *island)
{
    bool ringing = false;

    for (int i = 0; i < island->equations.store_count; i++) {
        ringing |= fabs(island->dense->result[i]) * BLOCK_TICKS *
                       volts_in_store(&island->equations.stores[i]) >
                   2.0 * drowsy_volts;
    }
    return ringing;
}

/* Whether its waves will stand all but still through the next block. */
static bool are_waves_still(const struct island *island, int64_t tick)
{
    const double share = 20e-6; /* drowsy_volts in 5 V, but of a current too */
    int64_t smooth_until = 0;
    bool still = level_of_waves(island, tick, &smooth_until) == BLOCK_LEVEL &&
                 smooth_until >= tick + BLOCK_TICKS;

    for (int i = 0; still && i < island->equations.wave_count; i++) {
        const double now = island->now.waves[i];

        for (int ahead = BLOCK_TICKS / 2; ahead <= BLOCK_TICKS; ahead += BLOCK_TICKS / 2) {
            const double then = waveform_at(island->waves[i], (double)(tick + ahead) *
                                                                  island->equations.tick_seconds);

            still = still && fabs(then - now) <= share * fabs(now);
        }
    }
    return still;
}

bool island_is_drowsy(struct island *island, int64_t tick)
{
    const struct equations *equations = &island->equations;
    const double moved = island->frozen ? 0.0 : movement(island);
    const bool drowsy = moved < drowsy_volts && island_is_content(island) &&
                        (island->asleep || !is_ringing(island)) &&
                        (equations->wave_count == 0 || are_waves_still(island, tick));

    island->frozen = drowsy && equations->wave_count == 0 &&
                     (equations->store_count == 0 || (island->asleep && moved < frozen_volts));
    return drowsy;
}

static struct moment new_moment(const struct equations *equations)
{
    return (struct moment){allocate((size_t)equations->terminal_count, sizeof(struct norton)),
                           allocate((size_t)equations->wave_count, sizeof(double)),
                           allocate((size_t)equations->pair_count, sizeof(double))};
}

static void start_terminal(struct island *island, int index)
{
    struct terminal *terminal = &island->terminals[index];
    const double volts = island->now.volts[index];

    terminal->steady_steps = STEADY_STEPS;
    terminal->guess_volts = volts;
    terminal_publish(terminal, volts);
    for (int i = 0; i < terminal->lead_count; i++) {
        lead_settle(&terminal->leads[i], volts);
    }
    if (terminal_is(terminal, ELEMENT_SWITCH)) {
        terminal->closing = terminal->element->toggle.starts_closed;
        terminal->resting = true;
        terminal->closed = terminal->closing = switch_closes(terminal, island->now.volts);
    } else if (terminal_is(terminal, ELEMENT_JUNCTION)) {
        terminal->coulombs = junction_coulombs(&terminal->element->junction, volts);
        island->has_junction = true;
    }
    island->now.terminals[index] = terminal_norton(terminal, island->equations.tick_seconds);
}

void island_start(struct island *island, int64_t tick)
{
    const struct equations *equations = &island->equations;
    const int marks = equations->pair_count + equations->store_count + equations->wave_count;

    island->now = new_moment(equations);
    island->next = new_moment(equations);
    island->enduring = allocate((size_t)equations->terminal_count, sizeof *island->enduring);
    island->marks = allocate((size_t)marks, sizeof *island->marks);
    for (int i = 0; i < equations->wave_count; i++) {
        island->now.waves[i] =
            waveform_at(island->waves[i], (double)tick * equations->tick_seconds);
    }
    for (int i = 0; i < equations->pair_count; i++) {
        island->now.volts[i] = pair_value(equations->pairs[i], equations->start);
    }
    for (int i = 0; i < equations->terminal_count; i++) {
        start_terminal(island, i);
    }
    if (equations->tenant_count == 0 && equations->terminal_count <= DENSE_MOST_TERMINALS &&
        equations->store_count <= DENSE_MOST_STORES) {
        island->dense = dense_open(equations);
        island->solver = &island->dense->solver;
    } else {
        island->solver = sparse_open(equations);
    }
}
