#include "src/sweep/digest.h"

#include "src/base/text.h"
#include "src/base/words.h"

#include <libgen.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

static uint64_t digest_bytes(uint64_t digest, const char *bytes, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        digest = (digest ^ (uint8_t)bytes[i]) * UINT64_C(0x100000001B3);
    }
    return digest;
}

uint64_t digest_text(uint64_t digest, const char *text)
{
    text = text != NULL ? text : "";
    return digest_bytes(digest, text, strlen(text) + 1);
}

static bool is_regular_file(const char *path)
{
    struct stat about;

    return path != NULL && stat(path, &about) == 0 && S_ISREG(about.st_mode);
}

uint64_t digest_file(uint64_t digest, const char *name)
{
    FILE *file = is_regular_file(name) ? fopen(name, "rbe") : NULL;
    char block[BUFSIZ];

    if (file == NULL) {
        return digest_text(digest, name);
    }
    for (size_t count = 0; (count = fread(block, 1, sizeof block, file)) > 0;) {
        digest = digest_bytes(digest, block, count);
    }
    fclose(file);
    return digest;
}

/* Adds the file that the line includes, unless it is listed already. */
static void note_include(struct words *files, const char *line, const char *folder)
{
    if (!text_starts(line, ".inc") && !text_starts(line, ".lib")) {
        return;
    }

    const char *name = line + strcspn(line, " \t");
    name += strspn(name, " \t");

    const bool quoted = *name == '"' || *name == '\'';
    name += quoted;

    char *path = text_format("%s/%.*s", *name == '/' ? "" : folder,
                             (int)strcspn(name, quoted ? "\"'" : " \t"), name);
    char *real = realpath(path, NULL);

    if (is_regular_file(real) && !text_ends(path, "/cxa.lib") && !words_hold(files, real)) {
        words_add(files, "%s", real);
    }
    free(real);
    free(path);
}

uint64_t digest_netlist(uint64_t digest, const char *path)
{
    struct words files = {0};

    words_add(&files, "%s", path);
    for (size_t i = 0; i < files.count; i++) {
        FILE *file = fopen(files.list[i], "re");
        char *copy = text_format("%s", files.list[i]);
        const char *folder = dirname(copy);
        char *line = NULL;
        size_t room = 0;

        digest = digest_file(digest, files.list[i]);
        while (file != NULL && getline(&line, &room, file) > 0) {
            note_include(&files, text_trim(line), folder);
        }
        if (file != NULL) {
            fclose(file);
        }
        free(line);
        free(copy);
    }
    words_free(&files);
    return digest;
}

/* The finaliser of SplitMix64. */
uint64_t digest_mixed(uint64_t digest)
{
    digest = (digest ^ digest >> 30U) * UINT64_C(0xBF58476D1CE4E5B9);
    digest = (digest ^ digest >> 27U) * UINT64_C(0x94D049BB133111EB);
    return digest ^ digest >> 31U;
}
