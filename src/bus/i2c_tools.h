/* Lines of a shell script or a terminal that run i2cset, i2cget and i2ctransfer. None is run. */
#ifndef CXA_I2C_TOOLS_H
#define CXA_I2C_TOOLS_H

#include "src/bus/steps.h"
#include "src/bus/tokens.h"

/* Zeros at the top of a source. */
struct shell_state {
    char adapters[SEVEN_BIT_MOST + 1][16]; /* on which each chip's address was first used */
    bool after_read;                       /* what it printed may follow */
};

/* Whether a command is one of those, or a sleep or the like that goes with them. */
bool shell_recognises(const struct shell_state *state, const char *text);

/* May change the text. */
bool shell_parse(struct source *source, struct shell_state *state, char *text);

#endif
