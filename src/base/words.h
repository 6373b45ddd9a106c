/* A growing list of strings, which it owns. It starts as zeros. */
#ifndef CXA_WORDS_H
#define CXA_WORDS_H

#include "src/base/problem.h"

#include <stddef.h>

struct words {
    char **list; /* once it has a word, it ends with NULL */
    size_t count;
};

void words_add(struct words *words, const char *format, ...) PRINTF_LIKE(2);
void words_add_all(struct words *words, const struct words *more);

/* Each stretch between separators that is not empty. `text` may be NULL. */
void words_split(struct words *words, const char *text, const char *separators);

bool words_hold(const struct words *words, const char *word);
void words_free(struct words *words);

#endif
