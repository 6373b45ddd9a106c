/* cxasim path */
#include "src/cli/commands.h"

#include "src/base/paths.h"

#include <stdio.h>
#include <string.h>

static const char usage[] = "usage: cxasim path lib|codemodel\n"
                            "\n"
                            "Prints the absolute path of cxa.lib or of cxa.cm.\n"
                            "\n"
                            "Example:\n"
                            "  echo \".include $(cxasim path lib)\" >>board.cir\n";

enum exit_status command_path(int argc, char **argv)
{
    const char *what = argc == 2 ? argv[1] : "";

    if (strcmp(what, "lib") == 0) {
        puts(path_of_library());
    } else if (strcmp(what, "codemodel") == 0) {
        puts(path_of_code_model());
    } else if (strcmp(what, "--help") == 0) {
        fputs(usage, stdout);
    } else {
        fail_input("path takes one argument: lib or codemodel");
    }
    return EXIT_DONE;
}
