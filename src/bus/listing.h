/* What a script says to its one chip, in the datasheet's words or as i2c-tools commands. */
#ifndef CXA_LISTING_H
#define CXA_LISTING_H

#include "src/bus/script.h"

enum listing_format { LISTING_FIELDS, LISTING_I2CSET };

struct listing_style {
    enum listing_format format;
    enum register_preset preset; /* gives a field's neighbours in its byte, until they are set */
    unsigned address;            /* for writes by field */
    bool only_final;             /* the last value of each register, in place of every transfer */
};

/* Returns how many of the script's transfers and writes by field are for the chip. */
size_t script_list(const struct script *script, const struct listing_style *style, FILE *out);

#endif
