/* Fields and their values as users write them: "SUB CONT=0x7". */
#ifndef CXA_ASSIGNMENT_H
#define CXA_ASSIGNMENT_H

#include "models/blocks/registers.h"
#include "src/base/problem.h"

enum field_kind { FIELD_CONTROL, FIELD_STATUS };

struct assignment {
    const struct field *field;
    unsigned value;
};

/* NULL if there is none, with the nearest name suggested in the problem. */
const struct field *field_named(const struct register_map *map, enum field_kind kind,
                                const char *name, struct problem *problem);

bool field_holds(const struct field *field, unsigned value, struct problem *problem);

bool assignment_parse(const struct register_map *map, enum field_kind kind, const char *text,
                      struct assignment *assignment, struct problem *problem);

#endif
