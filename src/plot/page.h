/* Measured tables and their curves as one HTML page that needs no other file. */
#ifndef CXA_PAGE_H
#define CXA_PAGE_H

#include "src/plot/plotter.h"

void write_tables_html(FILE *file, const struct table *tables, size_t count,
                       const struct plots *plots);

#endif
