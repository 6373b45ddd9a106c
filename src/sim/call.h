/* An instance or a .subckt card, taken apart: plain words, and then assignments. */
#ifndef CXA_CALL_H
#define CXA_CALL_H

#include "src/base/words.h"

struct call {
    struct words words;
    struct words names, values;
};

struct call call_read(const char *text);
void call_free(struct call *call);

#endif
