#include "src/fast/sparse.h"

#include "models/blocks/filter/filter.h"
#include "models/continuous/damper.h"
#include "src/base/text.h"
#include "src/fast/matrix.h"

#include <stdlib.h>
#include <string.h>

/* A correction this small leaves a twentieth of itself, with slopes that are 5 % out. */
static const double settled_volts = 2e-3;
static const double stale_share = 0.2;     /* of a step: a greater correction asks for new slopes */
static const double still_volts = 0.3e-3;  /* a device that has moved less need not be asked */
static const double error_volts = 0.25e-3; /* in a store, in a tick */
static const double error_memory = 0.9; /* keeps the level even where a sine crosses its centre */

/*
 * Beside a tenant a store may also err by about the share of its voltage that ngspice allows.
 * Sampled video has corners on its ticks, so its gain through the tenant's fast poles depends on
 * the step: a stricter rule would take some percent off the chroma after each edge of luma.
 */
static const double tenant_error_share = 6e-3;

enum { STALE_ROUNDS = 2, MOST_ROUNDS = 100, HISTORY = 3 };

/* After an upheaval the slopes are renewed this soon, and then four times later each time. */
enum { LEAST_SLOPE_STEPS = 8, MOST_SLOPE_STEPS = 2048 };

struct point {
    double *unknowns;
    double *flow;  /* by row: what goes into the stores */
    double *drawn; /* by row: what the conductances and the devices take */
};

struct sparse {
    struct solver solver;
    const struct equations *equations;
    size_t size; /* of a vector, with the ground, in whole lanes */
    struct point now, next;
    double *right, *change, *fed;
    double *asked_at;
    int *switch_controls; /* the unknowns of the tenants' logic inputs */
    int switch_control_count;
    struct damper *dampers;

    struct matrix matrix;
    int steps_on_slopes, slope_steps;

    double (*history)[HISTORY]; /* by store, at the last ticks */
    double error;
};

/* to = a + sign * b */
static inline void combine(const struct sparse *sparse, double *to, const double *a, double sign,
                           const double *b)
{
    const size_t groups = sparse->size / LANES;

#pragma GCC unroll 4
    for (size_t i = 0; i < groups; i++) {
        ((lanes *)to)[i] = ((const lanes *)a)[i] + sign * ((const lanes *)b)[i];
    }
}

/* The square of a vector's length. */
static double energy(const struct sparse *sparse, const double *vector)
{
    lanes sum = {0};

#pragma GCC unroll 4
    for (size_t i = 0; i < sparse->size / LANES; i++) {
        sum += ((const lanes *)vector)[i] * ((const lanes *)vector)[i];
    }
    return sum[0] + sum[1] + sum[2] + sum[3];
}

static void feed_sources(const struct sparse *sparse, const double *waves)
{
    const struct entries *sources = &sparse->equations->sources;

    for (size_t row = 0; row < sparse->size; row++) {
        sparse->fed[row] = above_subnormal;
    }
    for (const struct entry *each = sources->list; each < sources->list + sources->count; each++) {
        sparse->fed[each->row] +=
            each->value * (each->column == CONSTANT_SOURCE ? 1.0 : waves[each->column - 1]);
    }
}

/* What the sources and terminals feed into each row at the next point, and the stores leave. */
static void find_left(const struct sparse *sparse, const struct moment *moment, double *left)
{
    const struct equations *equations = sparse->equations;

    combine(sparse, left, sparse->fed, -1.0, sparse->next.flow);
    for (int i = 0; i < equations->terminal_count; i++) {
        const struct pair pair = equations->pairs[i];
        const struct norton *norton = &moment->terminals[i];
        const double amps =
            norton->amps - norton->siemens * pair_value(pair, sparse->next.unknowns);

        left[pair.plus] += amps;
        left[pair.minus] -= amps;
    }
}

static void find_drawn(struct sparse *sparse, const struct point *point, bool with_slopes)
{
    product_make(&sparse->matrix.conductances, point->unknowns, point->drawn);
    for (int i = 0; i < sparse->equations->tenant_count; i++) {
        const struct tenant *tenant = &sparse->equations->tenants[i];
        struct nodal *nodal = tenant->nodal;
        const int ground = tenant->unknowns[nodal->ground];
        const double ground_volts = point->unknowns[ground];

#pragma GCC unroll 4
        for (int node = 1; node <= nodal->last_node; node++) {
            nodal->volts[node] = point->unknowns[tenant->unknowns[node]] - ground_volts;
        }
        if (with_slopes) {
            continuous_evaluate(tenant->device, nodal);
        } else {
            continuous_currents(tenant->device, nodal);
        }
#pragma GCC unroll 4
        for (int node = 1; node <= nodal->last_node; node++) {
            point->drawn[tenant->unknowns[node]] += nodal->amps[node];
        }
        for (int node = 1; ground != 0 && node <= nodal->last_node; node++) {
            point->drawn[ground] -= nodal->amps[node];
        }
    }
    memcpy(sparse->asked_at, point->unknowns, sparse->size * sizeof *point->unknowns);
}

/* The change that would balance every row, if the slopes held. */
static void find_change(const struct sparse *sparse, const struct stride *stride,
                        const double *drawn)
{
    find_left(sparse, stride->after, sparse->right);
    combine(sparse, sparse->right, sparse->right, -1.0, drawn);
    lu_solve(sparse->matrix.lu, sparse->right, sparse->change);
}

static void make_change(const struct sparse *sparse)
{
    combine(sparse, sparse->next.unknowns, sparse->next.unknowns, 1.0, sparse->change);
    product_add(&sparse->matrix.storage, sparse->change, sparse->next.flow);
}

static void damp_change(const struct sparse *sparse, bool afresh)
{
    for (size_t i = 1; i < sparse->size; i++) {
        double moved = 0.0;

        sparse->dampers[i] = afresh ? damper_fresh() : sparse->dampers[i];
        damper_move(&sparse->dampers[i], &moved, sparse->change[i]);
        sparse->change[i] = moved;
    }
}

static bool is_still(const struct sparse *sparse)
{
    combine(sparse, sparse->right, sparse->next.unknowns, -1.0, sparse->asked_at);
    return energy(sparse, sparse->right) < still_volts * still_volts;
}

static void plan_slopes(struct sparse *sparse, bool upheaval)
{
    sparse->steps_on_slopes = 0;
    if (upheaval) {
        sparse->slope_steps = LEAST_SLOPE_STEPS;
    } else if (sparse->slope_steps < MOST_SLOPE_STEPS) {
        sparse->slope_steps *= 4;
    }
}

/* Newton's method, on the old slopes at first. The change so far is their forecast. */
static bool correct(struct sparse *sparse, const struct stride *stride)
{
    const bool due = sparse->steps_on_slopes++ >= sparse->slope_steps;
    const double stale_energy =
        stale_share * stale_share * energy(sparse, sparse->change) + still_volts * still_volts;
    bool upheaval = false;

    if (!due && is_still(sparse)) {
        return true;
    }
    for (int round = 0; round < MOST_ROUNDS; round++) {
        const bool with_slopes = due || upheaval;

        find_drawn(sparse, &sparse->next, with_slopes);
        if (with_slopes && !matrix_factor(&sparse->matrix, stride)) {
            return false;
        }
        find_change(sparse, stride, sparse->next.drawn);

        const double correction = energy(sparse, sparse->change);

        upheaval = upheaval || correction > stale_energy;
        if (correction < settled_volts * settled_volts && (with_slopes || !upheaval)) {
            make_change(sparse);
            if (with_slopes) {
                plan_slopes(sparse, upheaval);
            }
            return true;
        }
        upheaval = upheaval || round + 1 >= STALE_ROUNDS;
        damp_change(sparse, round == 0);
        make_change(sparse);
    }
    return false;
}

/* By the forecast, whether a logic input moves too far in this step. */
static bool is_switching(const struct sparse *sparse)
{
    for (int i = 0; i < sparse->switch_control_count; i++) {
        if (fabs(sparse->change[sparse->switch_controls[i]]) > switching_volts) {
            return true;
        }
    }
    return false;
}

USES_LANES static bool attempt(struct solver *solver, const struct stride *stride)
{
    struct sparse *sparse = (struct sparse *)solver;
    const struct equations *equations = sparse->equations;
    const struct point *next = &sparse->next;

    if (!matrix_is_factored(&sparse->matrix, stride) && !matrix_factor(&sparse->matrix, stride)) {
        return false;
    }
    if (equations->wave_count > 0) {
        feed_sources(sparse, stride->after->waves);
    }
    memcpy(next->unknowns, sparse->now.unknowns, sparse->size * sizeof *next->unknowns);
    combine(sparse, next->flow, sparse->now.flow, -2.0, sparse->now.flow);
    find_change(sparse, stride, sparse->now.drawn);
    if (stride->level > -SWITCHING_HALVINGS && is_switching(sparse)) {
        return false;
    }
    make_change(sparse);
    if (equations->tenant_count > 0 && !correct(sparse, stride)) {
        return false;
    }
    find_left(sparse, stride->after, next->drawn);
    for (int i = 0; i < equations->pair_count; i++) {
        stride->after->volts[i] = pair_value(equations->pairs[i], next->unknowns);
    }
    return true;
}

static void accept(struct solver *solver)
{
    struct sparse *sparse = (struct sparse *)solver;
    const struct point was = sparse->now;

    sparse->now = sparse->next;
    sparse->next = was;
}

static double value(const struct solver *solver, int unknown)
{
    return ((const struct sparse *)solver)->now.unknowns[unknown];
}

static double store_volts(const struct store *store, const double *unknowns)
{
    return pair_value(store->across, unknowns) * volts_in_store(store);
}

/* The rule's error in a tick is a twelfth of the third difference, and a quarter at each level. */
static int choose_level(struct solver *solver)
{
    struct sparse *sparse = (struct sparse *)solver;
    const struct equations *equations = sparse->equations;
    const double allowed_share = equations->tenant_count > 0 ? tenant_error_share : 0.0;
    int level = 0;

    sparse->error *= error_memory;
    for (int i = 0; i < equations->store_count; i++) {
        const double now = store_volts(&equations->stores[i], sparse->now.unknowns);
        double *past = sparse->history[i];

        if (!equations->stores[i].stray) {
            const double error = fabs(now - 3.0 * (past[0] - past[1]) - past[2]) / 12.0;

            sparse->error = greater(sparse->error, error - allowed_share * fabs(now));
        }
        past[2] = past[1];
        past[1] = past[0];
        past[0] = now;
    }
    while (level > FINEST_LEVEL && sparse->error > error_volts * (1 << (-2 * level))) {
        level--;
    }
    return level;
}

static void list_switch_controls(struct sparse *sparse)
{
    const struct equations *equations = sparse->equations;

    sparse->switch_controls = allocate((size_t)equations->tenant_count * PIN_SLOTS, sizeof(int));
    for (int i = 0; i < equations->tenant_count; i++) {
        const struct tenant *tenant = &equations->tenants[i];

        for (int pin = 1; pin <= tenant->device->pin_count; pin++) {
            if (is_switch_control(tenant->device, pin) &&
                !equations->rails[tenant->unknowns[pin]]) {
                sparse->switch_controls[sparse->switch_control_count++] = tenant->unknowns[pin];
            }
        }
    }
}

struct solver *sparse_open(const struct equations *equations)
{
    struct sparse *sparse = allocate(1, sizeof *sparse);
    double **const vectors[] = {&sparse->now.unknowns,  &sparse->now.flow,  &sparse->now.drawn,
                                &sparse->next.unknowns, &sparse->next.flow, &sparse->next.drawn,
                                &sparse->right,         &sparse->change,    &sparse->fed,
                                &sparse->asked_at};

    sparse->solver = (struct solver){attempt, accept, value, choose_level};
    sparse->equations = equations;
    sparse->size = ((size_t)equations->unknowns / LANES + 1) * LANES;
    sparse->slope_steps = LEAST_SLOPE_STEPS;
    for (size_t i = 0; i < COUNT_OF(vectors); i++) {
        *vectors[i] = allocate_lanes(sparse->size, sizeof(double));
    }
    sparse->dampers = allocate(sparse->size, sizeof *sparse->dampers);
    sparse->history = allocate((size_t)equations->store_count, sizeof *sparse->history);
    matrix_open(&sparse->matrix, equations);
    list_switch_controls(sparse);
    if (equations->wave_count == 0) {
        feed_sources(sparse, NULL);
    }
    memcpy(sparse->now.unknowns, equations->start,
           ((size_t)equations->unknowns + 1) * sizeof(double));
    find_drawn(sparse, &sparse->now, true);
    for (int i = 0; i < equations->store_count * HISTORY; i++) {
        sparse->history[i / HISTORY][i % HISTORY] =
            store_volts(&equations->stores[i / HISTORY], equations->start);
    }
    return &sparse->solver;
}
