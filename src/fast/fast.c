#include "src/fast/fast.h"

#include "src/base/text.h"
#include "src/fast/signals.h"
#include "src/sim/spice.h"

#include <stdlib.h>

static const double usual_reltol = 1e-3;
static const double shown_radians = 0.25; /* of a source's sine in a tick: its peak is 1 % out */
static const double most_parts = 4096.0;  /* of a core's tick */
static const double rounding_ticks = 1e-4;

/* A prime, so that samples do not keep step with a line of 1716 or 1728 ticks. */
enum { SAMPLE_TICKS = 127 };

struct fast {
    struct engine engine;
    struct engine *reference;
    struct board board;
    struct gauge *signals; /* by ngspice's number */
    struct march *march;   /* NULL until ngspice has made the first point */
    double most_step_seconds;
    int64_t tick, sample_tick;
    bool stepped;
    struct gauge *sampled; /* as the audience lists them */
    double *samples;
};

/* The fastest core's, divided as far as the netlist's own analysis and sources call for. */
static double choose_tick(const struct board *board, double most_step_seconds)
{
    const double later_seconds = 1e6; /* than any delay */
    double core_seconds = 1.0 / STANDARD_CLOCK_HZ;
    double wanted = most_step_seconds;
    bool continuous = false;

    for (int i = 0; i < board->resident_count; i++) {
        const struct stepper *stepper = board->residents[i].stepper;

        core_seconds = stepper != NULL ? lesser(core_seconds, stepper->tick_seconds) : core_seconds;
        continuous = continuous || stepper == NULL;
    }
    if (continuous) { /* as the code model does */
        wanted =
            lesser(wanted, core_seconds * sqrt(board->netlist.relative_tolerance / usual_reltol));
    }
    for (int i = 0; i < board->netlist.element_count; i++) {
        const struct element *element = &board->netlist.elements[i];

        if (element_is_source(element) && element->waveform.shape == SHAPE_CARRIER) {
            wanted =
                lesser(wanted, shown_radians / waveform_rate(&element->waveform, later_seconds));
        }
    }
    return core_seconds / limited(ceil(core_seconds / wanted - 0.01), 1.0, most_parts);
}

static void admit_residents(struct board *board, const struct rig *rig)
{
    const struct rig_device *device = NULL;

    while (rig_device_at(rig, (size_t)board->resident_count) != NULL) {
        board->resident_count++;
    }
    board->residents = allocate((size_t)board->resident_count, sizeof *board->residents);
    for (size_t i = 0; (device = rig_device_at(rig, i)) != NULL; i++) {
        struct resident *resident = &board->residents[i];

        *resident = (struct resident){device->model, device->stepper, device->nodal};
        for (int node = 1; node <= device_node_count(device->model); node++) {
            resident->nodes[node] = netlist_node(&board->netlist, device->wired_nodes[node]);
        }
    }
}

/* ngspice makes the first point, and stays there until its .meas cards are wanted. */
static void take_over(struct fast *fast, struct audience *audience)
{
    struct board *board = &fast->board;
    const double until = audience->until;

    fast->reference->wind_up(fast->reference);
    audience->until = -INFINITY;
    fast->reference->run(fast->reference, audience);
    audience->until = until;
    fast->tick =
        (int64_t)(spice_value(spice_signal("time")) / board->tick_seconds + rounding_ticks);
    signals_read_point(board, fast->signals);
    for (size_t i = 0; i < audience->signal_count; i++) {
        const int signal = audience->signals[i];

        if (signal != GROUND_SIGNAL && fast->signals[signal].node != NO_NODE) {
            board->nodes[fast->signals[signal].node].shown = true;
        }
    }
    for (int i = 0; i < board->resident_count; i++) {
        if (board->residents[i].stepper != NULL) {
            resident_join(&board->residents[i], board->tick_seconds);
        }
    }
    board_divide(board);
    fast->march = march_open(board, fast->tick, fast->most_step_seconds);
}

static struct gauge gauge_of(const struct fast *fast, int signal)
{
    struct gauge gauge = signal != GROUND_SIGNAL ? fast->signals[signal] : (struct gauge){0};

    gauge.address = gauge.node != NO_NODE ? board_volts_address(&fast->board, gauge.node) : NULL;
    return gauge;
}

/* Each signal has a block of `values`. That of a rail is filled here, once. */
static struct gauges gauges_for(const struct fast *fast, const struct audience *audience,
                                double *values)
{
    struct gauges gauges = {allocate(audience->signal_count, sizeof *gauges.list)};

    for (size_t i = 0; i < audience->signal_count; i++) {
        struct gauge gauge = gauge_of(fast, audience->signals[i]);
        struct gauge *last = &gauges.list[gauges.kept_count + gauges.worked_out_count];

        gauge.column = &values[i * ENGINE_MOST_POINTS];
        if (gauge.address == NULL) {
            *last = gauge;
            gauges.worked_out_count++;
        } else if (!fast->board.nodes[gauge.node].is_rail) {
            *last = gauges.list[gauges.kept_count];
            gauges.list[gauges.kept_count++] = gauge;
        } else {
            for (int point = 0; point < ENGINE_MOST_POINTS; point++) {
                gauge.column[point] = *gauge.address;
            }
        }
    }
    return gauges;
}

static bool is_satisfied(const struct fast *fast, const struct audience *audience)
{
    return (double)fast->tick * fast->board.tick_seconds >= audience->until ||
           (audience->flag != NULL && *audience->flag);
}

/* One that fell due within a leap is taken at its end, where the pins are much the same. */
static void show_sample(struct fast *fast, struct audience *audience)
{
    bool paused = false;

    if (fast->sampled == NULL) {
        fast->sampled = allocate(audience->sampled_count, sizeof *fast->sampled);
        fast->sample_tick = fast->tick;
        fast->samples = allocate(audience->sampled_count, sizeof *fast->samples);
        for (size_t i = 0; i < audience->sampled_count; i++) {
            fast->sampled[i] = gauge_of(fast, audience->sampled[i]);
        }
    }
    for (size_t i = 0; i < audience->sampled_count; i++) {
        if (fast->sampled[i].address == NULL && !paused) {
            march_pause(fast->march);
            paused = true;
        }
        fast->samples[i] = gauge_read(&fast->sampled[i], &fast->board);
    }
    audience->see_sample(audience, (double)fast->sample_tick * fast->board.tick_seconds,
                         fast->samples);
    fast->sample_tick = fast->tick + SAMPLE_TICKS - fast->tick % SAMPLE_TICKS;
}

static void check_bounded(const struct audience *audience, const double *const *columns, int point,
                          double seconds)
{
    const double beyond_all_parts = 1e30;

    for (size_t i = 0; i < audience->signal_count; i++) {
        if (!(fabs(columns[i][point]) < beyond_all_parts)) {
            fail_run("the circuit is unstable: %s has grown without bound by %.6g ms",
                     spice_signal_name(audience->signals[i]), 1e3 * seconds);
        }
    }
}

static void run(struct engine *engine, struct audience *audience)
{
    struct fast *fast = (struct fast *)engine;
    const size_t count = audience->signal_count;
    const double tick_seconds = fast->board.tick_seconds;
    double seconds[ENGINE_MOST_POINTS];

    if (fast->march == NULL) {
        take_over(fast, audience);
        if (is_satisfied(fast, audience)) {
            return;
        }
    }

    const double **columns = allocate(count, sizeof *columns);
    double *values = allocate(count * ENGINE_MOST_POINTS, sizeof *values);
    struct gauges gauges = gauges_for(fast, audience, values);

    gauges.seconds = seconds;
    for (size_t i = 0; i < count; i++) {
        columns[i] = &values[i * ENGINE_MOST_POINTS];
    }
    do {
        const double far_ticks = 1e18;
        const double wanted = lesser(ceil(audience->until / tick_seconds), far_ticks);
        const bool samples = audience->sampled_count > 0;
        const struct bounds bounds = {wanted > (double)fast->tick ? (int64_t)wanted
                                                                  : fast->tick + 1,
                                      samples ? fast->sample_tick : INT64_MAX, audience->flag};
        const int made = march_on(fast->march, bounds, &gauges);

        fast->tick = march_tick(fast->march);
        check_bounded(audience, columns, made - 1, seconds[made - 1]);
        audience->see(audience, &(struct points){(size_t)made, seconds, columns});
        if (samples && fast->tick >= fast->sample_tick) {
            show_sample(fast, audience);
        }
    } while (!is_satisfied(fast, audience));
    march_pause(fast->march);
    fast->stepped = true;
    free(values);
    free(columns);
    free(gauges.list);
}

static double value(struct engine *engine, int signal)
{
    struct fast *fast = (struct fast *)engine;

    if (!fast->stepped) {
        return fast->reference->value(fast->reference, signal);
    }

    const struct gauge gauge = gauge_of(fast, signal);

    return gauge_read(&gauge, &fast->board);
}

static void wind_up(struct engine *engine)
{
    (void)engine;
}

struct engine *fast_engine_open(struct engine *reference, const struct rig *rig,
                                const struct transient *transient, struct problem *problem)
{
    struct fast *fast = allocate(1, sizeof *fast);
    struct board *board = &fast->board;
    const struct transient analysis = spice_analysis(transient);
    struct words cards = spice_listing("listing expand");
    const int release = spice_release();
    const struct dialect dialect = {release, analysis.step_seconds, analysis.stop_seconds,
                                    spice_ask("set")};
    bool fit = netlist_read(&board->netlist, &cards, &dialect, problem);

    fast->engine = (struct engine){"fast", run, value, wind_up};
    fast->reference = reference;
    fast->most_step_seconds = analysis.most_step_seconds;
    words_free(&cards);
    if (fit) {
        admit_residents(board, rig);
        board->tick_seconds = choose_tick(board, analysis.most_step_seconds);
        fast->signals = signals_match(&board->netlist, problem);
        fit = fast->signals != NULL;
    }
    if (!fit) {
        netlist_free(&board->netlist);
        free(board->residents);
        free(fast);
        return NULL;
    }
    return &fast->engine;
}
