/* Measured tables, written for people and for programs. */
#ifndef CXA_FORMATS_H
#define CXA_FORMATS_H

#include "src/bench/table.h"

void write_tables_text(FILE *file, const struct table *tables, size_t count);
void write_tables_csv(FILE *file, const struct table *tables, size_t count);
void write_tables_json(FILE *file, const struct table *tables, size_t count);
void write_tables_junit(FILE *file, const struct table *tables, size_t count);

/* The items wanted and their limits, with nothing measured. */
void write_items_text(FILE *file, const struct table *table);

struct numeral {
    char text[32];
};

/* To that many significant digits, without an exponent at ordinary sizes; empty for NAN. */
struct numeral numeral_of(double value, int digits);

#endif
