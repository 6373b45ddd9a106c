#include "src/sim/call.h"

#include "src/base/text.h"

#include <string.h>

/* To the next space or equals sign outside brackets and quotes. */
static size_t word_length(const char *text)
{
    size_t length = 0;
    int depth = 0;
    bool quoted = false;

    for (; text[length] != '\0' && (depth > 0 || quoted || !strchr(" \t,=", text[length]));
         length++) {
        depth += (strchr("{(", text[length]) != NULL) - (strchr("})", text[length]) != NULL);
        quoted = quoted != (text[length] == '\'');
    }
    return length;
}

struct call call_read(const char *text)
{
    struct call call = {0};

    while (*(text += strspn(text, " \t,=")) != '\0') {
        if (text_starts(text, "params:")) {
            text += strlen("params:");
            continue;
        }

        const size_t length = word_length(text);
        const char *next = text + length + strspn(text + length, " \t");

        if (*next == '=') {
            next += strspn(next, " \t=");
            words_add(&call.names, "%.*s", (int)length, text);
            words_add(&call.values, "%.*s", (int)word_length(next), next);
            next += word_length(next);
        } else if (call.names.count == 0) {
            words_add(&call.words, "%.*s", (int)length, text);
        }
        text = next;
    }
    return call;
}

void call_free(struct call *call)
{
    words_free(&call->words);
    words_free(&call->names);
    words_free(&call->values);
}
