#include "src/cli/options.h"

#include "src/base/text.h"

#include <stdlib.h>

int option_next(int argc, char **argv, const char *letters, const struct option *options)
{
    char *quiet_letters = text_format(":%s", letters);
    const int option = getopt_long(argc, argv, quiet_letters, options, NULL);

    free(quiet_letters);
    if (option == ':') {
        fail_input("%s needs a value", argv[optind - 1]);
    }
    if (option == '?' && optopt != 0 && !text_starts(argv[optind - 1], "--")) {
        fail_input("%s has no option -%c; cxasim %s --help lists them", argv[0], optopt, argv[0]);
    }
    if (option == '?') {
        fail_input("%s has no option %s; cxasim %s --help lists them", argv[0], argv[optind - 1],
                   argv[0]);
    }
    return option;
}
