#include "src/bus/sigrok.h"

#include "src/base/text.h"
#include "src/bus/tokens.h"

#include <ctype.h>
#include <string.h>

/* Past the sample numbers, if there are any: "120-200 i2c-1: Start". */
static const char *decoder_name(const char *text)
{
    const char *rest = text + strspn(text, "0123456789-");

    return isspace((unsigned char)*rest) ? rest + strspn(rest, " \t") : text;
}

static bool is_i2c(const char *name)
{
    return text_starts(name, "i2c-") || text_starts(name, "i2c:") || text_starts(name, "I²C");
}

bool sigrok_recognises(const struct sigrok_state *state, const char *text)
{
    const char *name = decoder_name(text);
    const size_t length = strcspn(name, ": \t");
    const bool numbered = length > 2 && name[length - 2] == '-';

    return name[length] == ':' && (is_i2c(name) || numbered || (state->active && name != text));
}

bool sigrok_break(struct source *source, struct sigrok_state *state)
{
    const bool added = source_add_captured(source, &state->transfer, state->too_long, NAN);

    state->transfer.count = 0;
    state->too_long = state->repeated_start = false;
    return added;
}

static void add_byte(struct sigrok_state *state, unsigned value, bool is_address)
{
    state->too_long =
        !transfer_add(&state->transfer, (struct bus_byte){(uint8_t)value, is_address, true});
}

/* The log has turned out to have 8-bit addresses, so those read so far had 8 bits too. */
static void unshift_addresses(struct bus_byte *bytes, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        bytes[i].value >>= bytes[i].is_address;
    }
}

static void note_wide_address(struct script *script, struct sigrok_state *state)
{
    for (size_t i = state->first_step; !state->saw_wide && i < script->step_count; i++) {
        if (script->steps[i].kind == STEP_CAPTURED) {
            unshift_addresses(script->bytes + script->steps[i].first, script->steps[i].count);
        }
    }
    unshift_addresses(state->transfer.bytes, state->saw_wide ? 0 : state->transfer.count);
    state->saw_wide = true;
}

/* Without Start annotations, as after -A i2c=address-write:data-write, an address is the start. */
static bool take_address(struct source *source, struct sigrok_state *state, unsigned address,
                         bool reading)
{
    unsigned byte = 0;

    if (!state->repeated_start && !sigrok_break(source, state)) {
        return false;
    }
    state->repeated_start = false;
    state->reading = reading;
    if (address > SEVEN_BIT_MOST) {
        note_wide_address(source->script, state);
    }
    state->saw_narrow |= address <= SEVEN_BIT_MOST && (address & BUS_READ_BIT) != reading;
    if (state->saw_wide && state->saw_narrow) {
        return problem_say(
            source->problem,
            "the log mixes 7-bit and 8-bit addresses: decode it with one address_format");
    }
    if (!address_byte(address, state->saw_wide, reading, &byte, source->problem)) {
        return false;
    }
    add_byte(state, byte, true);
    return true;
}

static bool take_data(struct source *source, struct sigrok_state *state, unsigned value,
                      bool reading)
{
    if (state->transfer.count == 0 && source->script->step_count == state->first_step) {
        problem_say(&source->script->warning,
                    "the log begins inside a transfer, which is left out for want of its address");
        return true;
    }
    if (state->transfer.count == 0 || reading != state->reading) {
        return problem_say(source->problem,
                           "data without its address: decode with -A i2c=addr-data");
    }
    add_byte(state, value, false);
    return true;
}

static bool take_byte(struct source *source, struct sigrok_state *state, const char *annotation,
                      bool is_address)
{
    const char *colon = strchr(annotation, ':');
    const bool reading = strcasestr(annotation, " read") != NULL;
    unsigned value = 0;

    if (colon == NULL || !word_byte(colon + 1 + strspn(colon + 1, " \t"), &value)) {
        return problem_say(source->problem, "expected a byte in hexadecimal in \"%.60s\"",
                           annotation);
    }
    return is_address ? take_address(source, state, value, reading)
                      : take_data(source, state, value, reading);
}

static bool take_annotation(struct source *source, struct sigrok_state *state,
                            const char *annotation)
{
    static const char *const idle[] = {"0", "1", "ACK", "Read", "Write"};

    if (text_starts(annotation, "Address ") || text_starts(annotation, "Data ")) {
        return take_byte(source, state, annotation, text_starts(annotation, "Address "));
    }
    if (word_is(annotation, "Start") || word_is(annotation, "Stop")) {
        return sigrok_break(source, state);
    }
    if (word_is(annotation, "Start repeat")) {
        state->repeated_start = true;
        return true;
    }
    if (word_is(annotation, "NACK")) {
        state->transfer.bytes[state->transfer.count > 0 ? state->transfer.count - 1 : 0]
            .acknowledged = false;
        return true;
    }
    for (size_t i = 0; i < COUNT_OF(idle); i++) {
        if (word_is(annotation, idle[i])) {
            return true;
        }
    }
    return problem_say(source->problem, "\"%.60s\" is no annotation of sigrok's I2C decoder",
                       annotation);
}

/* Without the decoder's name, the row's that PulseView adds, and the quotes of a verbose log. */
static const char *annotation_of(char *text)
{
    static const char *const rows[] = {"Address/Data:", "Bits:"};
    char *rest = strchr(text, ':') + 1;

    rest += strspn(rest, " \t");
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        rest += text_starts(rest, rows[i]) ? strlen(rows[i]) : 0;
    }
    rest += strspn(rest, " \t\"");
    rest[strcspn(rest, "\"")] = '\0';
    return rest;
}

bool sigrok_parse(struct source *source, struct sigrok_state *state, char *text)
{
    const char *name = decoder_name(text);
    char decoder[sizeof state->decoder];

    if (!is_i2c(name)) {
        return true; /* a decoder stacked on it, or one for other signals */
    }
    (void)snprintf(decoder, sizeof decoder, "%.*s", (int)strcspn(name, ":"), name);
    if (!state->active) {
        state->active = true;
        state->first_step = source->script->step_count;
        memcpy(state->decoder, decoder, sizeof decoder);
    }
    if (!word_is(decoder, state->decoder)) {
        return problem_say(source->problem,
                           "the log holds two buses, %s and %s: keep the lines of one",
                           state->decoder, decoder);
    }
    return take_annotation(source, state, annotation_of(text));
}

bool sigrok_finish(struct source *source, struct sigrok_state *state)
{
    if (!state->active) {
        return true;
    }
    if (!sigrok_break(source, state)) {
        return false;
    }
    if (source->script->step_count == state->first_step) {
        return problem_say(
            source->problem,
            "the log holds no address that was answered: decode with -A i2c=addr-data");
    }
    return true;
}
