#include "src/base/words.h"

#include "src/base/text.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void words_add(struct words *words, const char *format, ...)
{
    va_list arguments;
    char *word = NULL;

    va_start(arguments, format);
    const int length = vasprintf(&word, format, arguments);
    va_end(arguments);
    if (length < 0) {
        fail_run("out of memory");
    }
    words->list = reallocate(words->list, words->count + 2, sizeof *words->list);
    words->list[words->count++] = word;
    words->list[words->count] = NULL;
}

void words_add_all(struct words *words, const struct words *more)
{
    for (size_t i = 0; i < more->count; i++) {
        words_add(words, "%s", more->list[i]);
    }
}

void words_split(struct words *words, const char *text, const char *separators)
{
    while (text != NULL && *text != '\0') {
        const size_t length = strcspn(text, separators);
        if (length > 0) {
            words_add(words, "%.*s", (int)length, text);
        }
        text += length > 0 ? length : 1;
    }
}

bool words_hold(const struct words *words, const char *word)
{
    for (size_t i = 0; i < words->count; i++) {
        if (strcmp(words->list[i], word) == 0) {
            return true;
        }
    }
    return false;
}

void words_free(struct words *words)
{
    for (size_t i = 0; i < words->count; i++) {
        free(words->list[i]);
    }
    free(words->list);
    *words = (struct words){0};
}
