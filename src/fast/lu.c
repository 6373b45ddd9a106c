#include "src/fast/lu.h"

#include "src/base/text.h"
#include "src/fast/product.h"

#include <stdlib.h>
#include <string.h>

/* How small a pivot may be beside the largest in its column: when it is chosen, and later. */
static const double choosing_ratio = 1e-3;
static const double keeping_ratio = 1e-6;

/* Something in the pivot's column or row, and the place that holds it. */
struct neighbour {
    int index;
    int place;
};

struct pivot {
    int row, column, place;
    struct neighbour *below, *beside;
    int below_count, beside_count;
    int *targets; /* where each of those below meets each of those beside */
};

/* For to -= factor * from: where the factor comes from, and the earliest turn on which it need not
 * wait. */
struct plan {
    int to, from;
    int place, scale;
    int turn, number;
};

struct lu {
    int order;
    int *places; /* by row and column */
    int given_count, place_count;
    double *values;
    struct pivot *pivots;
    bool ordered;

    struct plan *plans; /* the forward ones, and then the backward ones */
    int forward_plans, backward_plans;
    struct entries forward, backward;
    double *inverses; /* by pivot, after a 1 */
    struct product scaling;
};

static int *place_at(const struct lu *lu, int row, int column)
{
    return &lu->places[(size_t)row * ((size_t)lu->order + 1) + (size_t)column];
}

struct lu *lu_open(int order)
{
    struct lu *lu = allocate(1, sizeof *lu);
    const size_t size = (size_t)order + 1;

    lu->order = order;
    lu->places = allocate(size * size, sizeof *lu->places);
    lu->pivots = allocate(size, sizeof *lu->pivots);
    lu->inverses = allocate(size, sizeof *lu->inverses);
    lu->scaling = product_open(order, order);
    lu->given_count = lu->place_count = 1;
    return lu;
}

int lu_place(struct lu *lu, int row, int column)
{
    if (row != 0 && column != 0 && *place_at(lu, row, column) == 0) {
        *place_at(lu, row, column) = lu->given_count++;
    }
    return *place_at(lu, row, column);
}

int lu_known_place(const struct lu *lu, int row, int column)
{
    return *place_at(lu, row, column);
}

int lu_place_count(const struct lu *lu)
{
    return lu->given_count;
}

static void load_values(struct lu *lu, const double *values)
{
    memcpy(lu->values, values, (size_t)lu->given_count * sizeof *values);
    memset(lu->values + lu->given_count, 0,
           (size_t)(lu->place_count - lu->given_count) * sizeof *values);
}

/* Leaves the multipliers in the pivot's column. False if it is too small to be trusted. */
static bool eliminate(double *values, const struct pivot *pivot)
{
    const double inverse = 1.0 / values[pivot->place];
    const int *target = pivot->targets;

    for (int i = 0; i < pivot->below_count; i++, target += pivot->beside_count) {
        const double factor = values[pivot->below[i].place] *= inverse;

        if (!(fabs(factor) * keeping_ratio <= 1.0)) {
            return false;
        }
        for (int j = 0; factor != 0.0 && j < pivot->beside_count; j++) {
            values[target[j]] -= factor * values[pivot->beside[j].place];
        }
    }
    return isfinite(inverse);
}

/* How many places each row and column still has. -1 once it has had its pivot. */
struct census {
    int *rows, *columns;
};

static double largest_in(const struct lu *lu, const struct census *census, int column)
{
    double most = 0.0;

    for (int row = 1; row <= lu->order; row++) {
        if (census->rows[row] >= 0 && *place_at(lu, row, column) != 0) {
            most = greater(most, fabs(lu->values[*place_at(lu, row, column)]));
        }
    }
    return most;
}

/* Markowitz's rule: of the pivots that are large enough, the one that can fill the fewest places.
 */
static struct pivot choose_pivot(const struct lu *lu, const struct census *census)
{
    struct pivot best = {0};
    double least_cost = INFINITY;

    for (int column = 1; column <= lu->order; column++) {
        const double most = census->columns[column] > 0 ? largest_in(lu, census, column) : 0.0;

        for (int row = 1; most > 0.0 && row <= lu->order; row++) {
            const int place = census->rows[row] >= 0 ? *place_at(lu, row, column) : 0;
            const double ratio = place != 0 ? fabs(lu->values[place]) / most : 0.0;
            const double cost =
                (census->rows[row] - 1.0) * (census->columns[column] - 1.0) - 0.5 * ratio;

            if (ratio >= choosing_ratio && cost < least_cost) {
                least_cost = cost;
                best = (struct pivot){row, column, place};
            }
        }
    }
    return best;
}

static void find_neighbours(const struct lu *lu, const struct census *census, struct pivot *pivot)
{
    pivot->below = allocate((size_t)census->columns[pivot->column], sizeof *pivot->below);
    pivot->beside = allocate((size_t)census->rows[pivot->row], sizeof *pivot->beside);
    census->rows[pivot->row] = census->columns[pivot->column] = -1;
    for (int i = 1; i <= lu->order; i++) {
        const int below = *place_at(lu, i, pivot->column);
        const int beside = *place_at(lu, pivot->row, i);

        if (census->rows[i] >= 0 && below != 0) {
            pivot->below[pivot->below_count++] = (struct neighbour){i, below};
            census->rows[i]--;
        }
        if (census->columns[i] >= 0 && beside != 0) {
            pivot->beside[pivot->beside_count++] = (struct neighbour){i, beside};
            census->columns[i]--;
        }
    }
}

static void find_targets(struct lu *lu, const struct census *census, struct pivot *pivot)
{
    const size_t count = (size_t)pivot->below_count * (size_t)pivot->beside_count;
    int *target = pivot->targets = allocate(count, sizeof *pivot->targets);

    lu->values = reallocate(lu->values, (size_t)lu->place_count + count, sizeof *lu->values);
    for (int i = 0; i < pivot->below_count; i++) {
        for (int j = 0; j < pivot->beside_count; j++) {
            int *place = place_at(lu, pivot->below[i].index, pivot->beside[j].index);

            if (*place == 0) {
                *place = lu->place_count++;
                lu->values[*place] = 0.0;
                census->rows[pivot->below[i].index]++;
                census->columns[pivot->beside[j].index]++;
            }
            *target++ = *place;
        }
    }
}

/* Forgets any earlier order, and the places that it filled. */
static struct census begin_order(struct lu *lu)
{
    const size_t size = (size_t)lu->order + 1;
    const struct census census = {allocate(size, sizeof(int)), allocate(size, sizeof(int))};

    for (int row = 1; row <= lu->order; row++) {
        free(lu->pivots[row].below);
        free(lu->pivots[row].beside);
        free(lu->pivots[row].targets);
        lu->pivots[row] = (struct pivot){0};
        for (int column = 1; column <= lu->order; column++) {
            int *place = place_at(lu, row, column);

            *place = *place < lu->given_count ? *place : 0;
            census.rows[row] += *place != 0;
            census.columns[column] += *place != 0;
        }
    }
    lu->place_count = lu->given_count;
    lu->values = reallocate(lu->values, (size_t)lu->place_count, sizeof *lu->values);
    return census;
}

static int by_turn(const void *a, const void *b)
{
    const struct plan *first = a;
    const struct plan *second = b;

    return first->turn != second->turn ? first->turn - second->turn
                                       : first->number - second->number;
}

/* Puts side by side the updates that do not wait for each other, which halves a solution's time. */
static void schedule(const struct lu *lu, struct plan *plans, int count)
{
    int *ready = allocate((size_t)lu->order + 1, sizeof *ready);

    for (int i = 0; i < count; i++) {
        struct plan *plan = &plans[i];

        plan->number = i;
        plan->turn = ready[plan->to] > ready[plan->from] ? ready[plan->to] : ready[plan->from];
        ready[plan->to] = plan->turn + 1;
    }
    qsort(plans, (size_t)count, sizeof *plans, by_turn);
    free(ready);
}

static void plan_solution(struct lu *lu)
{
    struct plan *plan = lu->plans = reallocate(lu->plans, (size_t)lu->place_count, sizeof *plan);

    for (const struct pivot *pivot = lu->pivots + 1; pivot <= lu->pivots + lu->order; pivot++) {
        for (int n = 0; n < pivot->below_count; n++) {
            *plan++ = (struct plan){pivot->below[n].index, pivot->row, pivot->below[n].place};
        }
    }
    lu->forward_plans = (int)(plan - lu->plans);
    for (int i = lu->order; i >= 1; i--) {
        const struct pivot *pivot = &lu->pivots[i];

        for (int n = 0; n < pivot->beside_count; n++) {
            *plan++ =
                (struct plan){pivot->column, pivot->beside[n].index, pivot->beside[n].place, i};
        }
    }
    lu->backward_plans = (int)(plan - lu->plans) - lu->forward_plans;
    schedule(lu, lu->plans, lu->forward_plans);
    schedule(lu, lu->plans + lu->forward_plans, lu->backward_plans);
    lu->forward.list = reallocate(lu->forward.list, (size_t)lu->place_count, sizeof(struct entry));
    lu->backward.list =
        reallocate(lu->backward.list, (size_t)lu->place_count, sizeof(struct entry));
}

static bool order_and_factor(struct lu *lu, const double *values)
{
    const struct census census = begin_order(lu);
    bool regular = true;

    load_values(lu, values);
    for (int i = 1; regular && i <= lu->order; i++) {
        struct pivot *pivot = &lu->pivots[i];

        *pivot = choose_pivot(lu, &census);
        regular = pivot->place != 0;
        if (regular) {
            find_neighbours(lu, &census, pivot);
            find_targets(lu, &census, pivot);
            regular = eliminate(lu->values, pivot);
        }
    }
    plan_solution(lu);
    free(census.rows);
    free(census.columns);
    return regular;
}

/* Leaves out the factors that are zero just now. */
static int list_updates(const struct lu *lu, const struct plan *plan, int count,
                        struct entry *updates)
{
    int kept = 0;

    for (const struct plan *each = plan; each < plan + count; each++) {
        const double factor = lu->values[each->place] * lu->inverses[each->scale];

        updates[kept] = (struct entry){each->to, each->from, -factor};
        kept += factor != 0.0;
    }
    return kept;
}

static void prepare_solution(struct lu *lu)
{
    product_clear(&lu->scaling);
    lu->inverses[0] = 1.0;
    for (int i = 1; i <= lu->order; i++) {
        const struct pivot *pivot = &lu->pivots[i];

        lu->inverses[i] = 1.0 / lu->values[pivot->place];
        product_enter(&lu->scaling, pivot->column, pivot->row, lu->inverses[i]);
    }
    lu->forward.count = list_updates(lu, lu->plans, lu->forward_plans, lu->forward.list);
    lu->backward.count =
        list_updates(lu, lu->plans + lu->forward_plans, lu->backward_plans, lu->backward.list);
}

bool lu_factor(struct lu *lu, const double *values)
{
    if (lu->ordered) {
        load_values(lu, values);
    }
    for (int i = 1; lu->ordered && i <= lu->order; i++) {
        lu->ordered = eliminate(lu->values, &lu->pivots[i]);
    }
    lu->ordered = lu->ordered || order_and_factor(lu, values);
    if (lu->ordered) {
        prepare_solution(lu);
    }
    return lu->ordered;
}

USES_LANES void lu_solve(const struct lu *lu, double *restrict right, double *restrict solution)
{
    entries_apply(&lu->forward, right, right);
    product_make(&lu->scaling, right, solution);
    entries_apply(&lu->backward, solution, solution);
}
