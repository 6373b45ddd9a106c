#include "src/sweep/digest.h"

#include "src/base/text.h"
#include "src/sim/cards.h"

#include <stdio.h>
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

uint64_t digest_netlist(uint64_t digest, const char *path)
{
    struct words files = {0};

    words_add(&files, "%s", path);
    for (size_t i = 0; i < files.count; i++) {
        if (!is_regular_file(files.list[i])) { /* a .lib section may have a folder's name */
            continue;
        }

        struct deck deck = deck_read_included(files.list[i]);

        digest = digest_file(digest, deck.path);
        for (size_t n = 0; n < deck.count; n++) {
            const char *line = deck.lines[n];

            if ((text_starts(line, ".inc") || text_starts(line, ".lib")) &&
                !card_includes_library(line)) {
                card_note_include(&files, &deck, line);
            }
        }
        deck_free(&deck);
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
