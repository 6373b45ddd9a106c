/* The circuits that come with cxasim. */
#ifndef CXA_CIRCUITS_H
#define CXA_CIRCUITS_H

#include <stdio.h>

/* The path of a netlist, or else of the shipped circuit of that name. The caller frees it. */
char *circuit_path(const char *path_or_name);

/* Names and titles, for `cxasim list`. */
void circuits_list(FILE *out);

#endif
