#include "src/run/circuits.h"

#include "src/base/paths.h"
#include "src/base/text.h"
#include "src/sim/deck.h"

#include <dirent.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

static const char folder[] = "netlists/circuits";
static const char extension[] = ".cir";

/* A folder of results may well have the name of its circuit. */
static bool is_file(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 && !S_ISDIR(status.st_mode);
}

static char *shipped_path(const char *name, const char *ending)
{
    char *relative = text_lower(text_format("%s/%s%s", folder, name, ending));
    char *path = path_of_data(relative);

    free(relative);
    return path;
}

char *circuit_path(const char *path_or_name)
{
    if (is_file(path_or_name)) {
        return text_format("%s", path_or_name);
    }

    char *path = shipped_path(path_or_name, extension);

    if (strchr(path_or_name, '/') != NULL || !is_file(path)) {
        fail_input("%s is neither a netlist's file nor a shipped circuit; cxasim list names those",
                   path_or_name);
    }
    return path;
}

static int is_circuit(const struct dirent *entry)
{
    return text_ends(entry->d_name, extension);
}

void circuits_list(FILE *out)
{
    char *folder_path = path_of_data(folder);
    struct dirent **entries = NULL;
    const int count = scandir(folder_path, &entries, is_circuit, alphasort);

    if (count < 0) {
        fail_run("cannot read %s", folder_path);
    }
    for (int i = 0; i < count; i++) {
        const char *file = entries[i]->d_name;
        char *path = shipped_path(file, "");
        struct deck deck = deck_read(path);

        fprintf(out, "  %-22.*s %s\n", (int)(strlen(file) - strlen(extension)), file,
                deck_title(&deck));
        deck_free(&deck);
        free(path);
        free(entries[i]);
    }
    free(entries);
    free(folder_path);
}
