#include "testbenches/cxa2019aq/procedures.h"

#include "testbenches/cxa2019aq/bus_items.h"

static const struct procedure procedures[] = {
    {.items = "1 2 4-8 12-15", .run = cxa2019aq_free_running, .cost = 2},
    {.items = "3", .run = cxa2019aq_line_pull_in, .cost = 12},
    {.items = "9-11", .run = cxa2019aq_afc_gain, .cost = 4},
    {.items = "16-18 37-43", .run = cxa2019aq_colour, .cost = 4},
    {.items = "19-25", .run = cxa2019aq_inset, .cost = 1},
    {.items = "26-34", .run = cxa2019aq_luma, .cost = 3},
    {.items = "35 36", .run = cxa2019aq_traps, .cost = 6},
    {.items = "44", .run = cxa2019aq_killer, .cost = 4},
    {.items = "45", .run = cxa2019aq_subcarrier_pull_in, .cost = 14},
    {.items = "46-63", .run = cxa2019aq_bus_items, .cost = 3},
};

const struct bench cxa2019aq_bench = {
    .chip = "cxa2019aq",
    .circuit = "testbenches/cxa2019aq/circuit.cir",
    .limits = "testbenches/cxa2019aq/limits.csv",
    .procedures = procedures,
    .procedure_count = COUNT_OF(procedures),
};
