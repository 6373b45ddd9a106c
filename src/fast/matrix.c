#include "src/fast/matrix.h"

#include "src/base/text.h"

#include <stdlib.h>

static struct stamp stamp_of(struct lu *lu, struct pair rows, struct pair columns)
{
    return (struct stamp){
        {lu_place(lu, rows.plus, columns.plus), lu_place(lu, rows.minus, columns.minus)},
        {lu_place(lu, rows.plus, columns.minus), lu_place(lu, rows.minus, columns.plus)}};
}

/* Nothing goes to the ground's place, where one addition would wait for another. */
static void add_stamp(double *values, const struct stamp *stamp, double siemens)
{
    for (int i = 0; i < 2 && siemens != 0.0; i++) {
        if (stamp->same[i] != 0) {
            values[stamp->same[i]] += siemens;
        }
        if (stamp->crossed[i] != 0) {
            values[stamp->crossed[i]] -= siemens;
        }
    }
}

static struct pair pair_of(const struct tenant *tenant, int node)
{
    return (struct pair){tenant->unknowns[node], tenant->unknowns[tenant->nodal->ground]};
}

bool matrix_factor(struct matrix *matrix, const struct stride *stride)
{
    const struct equations *equations = matrix->equations;
    const double steps = ldexp(1.0, -stride->level);

    product_scale(&matrix->storage, ldexp(1.0, matrix->factored_level - stride->level));
    for (int i = 0, count = lu_place_count(matrix->lu); i < count; i++) {
        matrix->values[i] = matrix->fixed_values[i] + steps * matrix->stored_values[i];
    }
    for (int i = 0; i < equations->terminal_count; i++) {
        matrix->factored_siemens[i] = stride->after->terminals[i].siemens;
        add_stamp(matrix->values, &matrix->terminals[i], matrix->factored_siemens[i]);
    }
    for (int i = 0; i < equations->tenant_count; i++) {
        const struct nodal *nodal = equations->tenants[i].nodal;

        for (int link = 1; link <= nodal->link_count; link++) {
            add_stamp(matrix->values, &matrix->links[i][link], nodal->links[link].siemens);
        }
    }
    matrix->factored_level = stride->level;
    matrix->factored = lu_factor(matrix->lu, matrix->values);
    return matrix->factored;
}

bool matrix_is_factored(const struct matrix *matrix, const struct stride *stride)
{
    bool same = matrix->factored && matrix->factored_level == stride->level;

    for (int i = 0; i < matrix->equations->terminal_count; i++) {
        same = same && matrix->factored_siemens[i] == stride->after->terminals[i].siemens;
    }
    return same;
}

static void find_places(struct lu *lu, const struct entries *entries)
{
    for (const struct entry *each = entries->list; each < entries->list + entries->count; each++) {
        if (each->value != 0.0) {
            lu_place(lu, each->row, each->column);
        }
    }
}

/* Once the matrix has all its places. */
static double *by_place(struct lu *lu, const struct entries *entries, double scale)
{
    double *values = allocate((size_t)lu_place_count(lu), sizeof *values);

    for (const struct entry *each = entries->list; each < entries->list + entries->count; each++) {
        if (each->value != 0.0) {
            values[lu_place(lu, each->row, each->column)] += scale * each->value;
        }
    }
    return values;
}

/* One diagonal after another, so that neighbours are in different rows and need not wait. */
static struct product product_of(const struct matrix *matrix, const double *values)
{
    const int order = matrix->equations->unknowns;
    struct product product = product_open(order, lu_place_count(matrix->lu));

    for (int offset = 0; offset < order; offset++) {
        for (int row = 1; row <= order; row++) {
            const int column = (row - 1 + offset) % order + 1;
            const int place = lu_known_place(matrix->lu, row, column);

            if (place != 0 && values[place] != 0.0) {
                product_enter(&product, row, column, values[place]);
            }
        }
    }
    return product;
}

/* A rail never moves, so a device's slopes against it count for nothing. */
static struct pair moving(const struct matrix *matrix, struct pair pair)
{
    const bool *rails = matrix->equations->rails;

    return (struct pair){rails[pair.plus] ? 0 : pair.plus, rails[pair.minus] ? 0 : pair.minus};
}

static void lay_out(struct matrix *matrix)
{
    const struct equations *equations = matrix->equations;
    struct entries storage = {0};

    for (int i = 0; i < equations->inductances.count; i++) {
        const struct entry *entry = &equations->inductances.list[i];

        entries_add(&storage, entry->row, entry->column, entry->value);
    }
    for (int i = 0; i < equations->store_count; i++) {
        const struct store *store = &equations->stores[i];

        entries_stamp(&storage, store->across, store->across, store->farads);
    }
    for (int i = 0; i < equations->terminal_count; i++) {
        matrix->terminals[i] = stamp_of(matrix->lu, equations->pairs[i], equations->pairs[i]);
    }
    for (int i = 0; i < equations->tenant_count; i++) {
        const struct tenant *tenant = &equations->tenants[i];

        for (int n = 1; n <= tenant->nodal->link_count; n++) {
            const struct link *link = &tenant->nodal->links[n];
            const struct pair rows = pair_of(tenant, link->row);
            const struct pair columns = moving(matrix, pair_of(tenant, link->column));

            matrix->links[i][n] = stamp_of(matrix->lu, rows, columns);
            entries_stamp(&storage, rows, columns, link->farads);
        }
    }
    find_places(matrix->lu, &equations->conductances);
    find_places(matrix->lu, &storage);
    matrix->fixed_values = by_place(matrix->lu, &equations->conductances, 1.0);
    matrix->stored_values = by_place(matrix->lu, &storage, 2.0 / equations->tick_seconds);
    matrix->conductances = product_of(matrix, matrix->fixed_values);
    matrix->storage = product_of(matrix, matrix->stored_values);
    matrix->values = allocate((size_t)lu_place_count(matrix->lu), sizeof *matrix->values);
    free(storage.list);
}

void matrix_open(struct matrix *matrix, const struct equations *equations)
{
    const size_t terminals = (size_t)equations->terminal_count;

    *matrix = (struct matrix){
        .equations = equations,
        .lu = lu_open(equations->unknowns),
        .terminals = allocate(terminals, sizeof *matrix->terminals),
        .links = allocate((size_t)equations->tenant_count, sizeof *matrix->links),
        .factored_siemens = allocate(terminals, sizeof(double)),
    };
    lay_out(matrix);
}
