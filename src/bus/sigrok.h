/* The annotations of sigrok's I2C decoder, as sigrok-cli prints them and PulseView exports them. */
#ifndef CXA_SIGROK_H
#define CXA_SIGROK_H

#include "src/bus/steps.h"

/* Zeros at the top of a source. */
struct sigrok_state {
    bool active;
    char decoder[16]; /* "i2c-1" */
    size_t first_step;
    struct bus_transfer transfer;
    bool too_long;
    bool repeated_start;
    bool reading;
    bool saw_wide, saw_narrow; /* an address that can only have 8 bits, or only 7 */
};

bool sigrok_recognises(const struct sigrok_state *state, const char *text);

/* May change the text. */
bool sigrok_parse(struct source *source, struct sigrok_state *state, char *text);

/* Ends the transfer under way, if there is one, as a Stop does. */
bool sigrok_break(struct source *source, struct sigrok_state *state);

/* The same at the end of the source, where annotations that gave no transfer are refused. */
bool sigrok_finish(struct source *source, struct sigrok_state *state);

#endif
