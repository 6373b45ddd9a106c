/* cxasim list */
#include "src/cli/commands.h"

#include "models/catalogue.h"
#include "src/plot/curve.h"
#include "src/run/circuits.h"
#include "src/video/input.h"

#include <string.h>

static const char usage[] = "usage: cxasim list [chips|parts|circuits|patterns|curves]\n"
                            "\n"
                            "Names what there is, or one kind of it.\n"
                            "\n"
                            "Example:\n"
                            "  cxasim list circuits\n";

static void list_devices(FILE *out, bool chips)
{
    for (const struct device *const *each = device_catalogue; *each != NULL; each++) {
        if (((*each)->role == ROLE_CHIP) == chips) {
            fprintf(out, "  %-22s %s (%d pins)\n", (*each)->name, (*each)->title,
                    (*each)->pin_count);
        }
    }
}

static void list_chips(FILE *out)
{
    list_devices(out, true);
}

static void list_parts(FILE *out)
{
    list_devices(out, false);
}

static void list_curves(FILE *out)
{
    for (const struct curve_set *const *set = curve_catalogue; *set != NULL; set++) {
        for (size_t i = 0; i < (*set)->curve_count; i++) {
            const struct curve *curve = &(*set)->curves[i];
            fprintf(out, "  %-10s %-22s %s\n", (*set)->chip, curve->name, curve->title);
        }
    }
}

enum exit_status command_list(int argc, char **argv)
{
    static const struct {
        const char *name;
        void (*list)(FILE *out);
    } kinds[] = {{"chips", list_chips},
                 {"parts", list_parts},
                 {"circuits", circuits_list},
                 {"patterns", video_list_patterns},
                 {"curves", list_curves}};
    int listed = 0;

    if (argc == 2 && strcmp(argv[1], "--help") == 0) {
        fputs(usage, stdout);
        return EXIT_DONE;
    }
    for (size_t i = 0; i < COUNT_OF(kinds) && argc <= 2; i++) {
        if (argc == 1 || strcmp(argv[1], kinds[i].name) == 0) {
            printf("%s%s:\n", listed++ > 0 ? "\n" : "", kinds[i].name);
            kinds[i].list(stdout);
        }
    }
    if (listed == 0) {
        fail_input("list takes one of chips, parts, circuits, patterns and curves, or nothing");
    }
    return EXIT_DONE;
}
