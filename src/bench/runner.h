/* Runs the procedures of one table or several, sharing the cores between them all. */
#ifndef CXA_RUNNER_H
#define CXA_RUNNER_H

#include "src/bench/table.h"

/* Gives each table a line or more for every item wanted. They have one request. */
void tables_measure(struct table *tables, size_t count);

/* The preparations alone: the tables get adjustments or problems, and no lines. */
void tables_prepare(struct table *tables, size_t count);

/* Keeps a count of simulations on the terminal, if there is one, and wipes it at the last. */
void show_progress(size_t done, size_t count);

#endif
