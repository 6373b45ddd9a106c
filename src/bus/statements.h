/* The commands of cxasim's own script format. */
#ifndef CXA_STATEMENTS_H
#define CXA_STATEMENTS_H

#include "src/bus/steps.h"

/* Zeros at the top of a source. */
struct address_style {
    unsigned bits;     /* 7 or 8 once an `addresses` command has said so */
    bool saw_wide;     /* an address that can only have 8 bits */
    unsigned doubtful; /* an address that is a chip's with 7 bits and another device's with 8 */
};

/* Each may change the text. */
bool statement_parse(struct source *source, struct address_style *style, char *text);
bool fields_parse(struct source *source, char *text);

#endif
