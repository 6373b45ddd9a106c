#include "src/base/escape.h"

#include "src/base/text.h"

#include <math.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

/* The bytes of the character at `text`, or 0 if it is not one that XML and JSON both allow. */
static size_t character_length(const unsigned char *text)
{
    static const uint32_t least_of_length[] = {0, 0, 0x80, 0x800, 0x10000};

    if (*text < 0x80) {
        return *text >= ' ' || *text == '\t' || *text == '\n' ? 1 : 0;
    }
    if (*text < 0xC0 || *text > 0xF4) {
        return 0;
    }

    const size_t length = 2U + (*text >= 0xE0) + (*text >= 0xF0);
    uint32_t code = *text & (0x7FU >> length);

    for (size_t i = 1; i < length; i++) {
        if ((text[i] & 0xC0U) != 0x80) {
            return 0;
        }
        code = code << 6U | (text[i] & 0x3FU);
    }

    const bool reserved = (code >= 0xD800 && code <= 0xDFFF) || code == 0xFFFE || code == 0xFFFF;
    return code >= least_of_length[length] && code <= 0x10FFFF && !reserved ? length : 0;
}

char *escape_printable(const char *text)
{
    char *copy = text_format("%s", text);

    for (char *at = copy; *at != '\0';) {
        const size_t length = character_length((const unsigned char *)at);
        if (length == 0) {
            *at++ = '?';
        }
        at += length;
    }
    return copy;
}

void escape_markup(FILE *file, const char *text)
{
    char *printable = escape_printable(text);

    for (const char *at = printable; *at != '\0'; at++) {
        if (strchr("<>&\"'\n\t", *at) != NULL) {
            fprintf(file, "&#%d;", *at);
        } else {
            fputc(*at, file);
        }
    }
    free(printable);
}

void escape_shell(FILE *file, const char *text)
{
    static const char plain[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+=.,/:";

    if (*text != '\0' && text[strspn(text, plain)] == '\0') {
        fputs(text, file);
        return;
    }
    fputc('\'', file);
    for (; *text != '\0'; text++) {
        if (*text == '\'') {
            fputs("'\\'", file);
        }
        fputc(*text, file);
    }
    fputc('\'', file);
}

json_t *escape_json_text(const char *text)
{
    char *printable = escape_printable(text);
    json_t *json = json_string(printable);

    free(printable);
    return json;
}

json_t *escape_json_number(double value)
{
    return isfinite(value) ? json_real(value) : json_null();
}
