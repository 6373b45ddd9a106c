/* Any bytes as text that stays text in another language. */
#ifndef CXA_ESCAPE_H
#define CXA_ESCAPE_H

#include <jansson.h>
#include <stdio.h>

/* Valid UTF-8, with ? for each stray byte or control character. The caller frees it. */
char *escape_printable(const char *text);

/* For an element or a quoted attribute of XML or HTML. */
void escape_markup(FILE *file, const char *text);

/* One word for a POSIX shell. */
void escape_shell(FILE *file, const char *text);

/* Never NULL, where jansson's own would be. A number that is not finite is null. */
json_t *escape_json_text(const char *text);
json_t *escape_json_number(double value);

#endif
