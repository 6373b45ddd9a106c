/* What the commands share in reading their arguments. */
#ifndef CXA_OPTIONS_H
#define CXA_OPTIONS_H

#include <getopt.h>

/* getopt_long, ending the program at an unknown option or a missing value. */
int option_next(int argc, char **argv, const char *letters, const struct option *options);

#endif
