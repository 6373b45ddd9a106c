#include "src/bus/i2c_tools.h"

#include "src/base/text.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { WORD_MOST = 0xFFFF, BLOCK_MOST = 32, PROMPT_WORDS = 3 };

/* One command while it is being read. */
struct call {
    struct source *source;
    struct shell_state *state;
    char *rest;
    const char *adapter;
    struct bus_transfer transfer;
};

/* As the tools read numbers: decimal, 0x hexadecimal, or octal after a 0. */
static bool parse_number(struct call *call, const char *word, const char *what, unsigned most,
                         unsigned *value)
{
    char *end = NULL;

    if (word == NULL) {
        return problem_say(call->source->problem, "the %s is missing", what);
    }

    const unsigned long number = strtoul(word, &end, 0);

    if (!isdigit((unsigned char)word[0]) || *end != '\0' || number > most) {
        return problem_say(call->source->problem, "the %s must be from 0 to 0x%x, not \"%.60s\"",
                           what, most, word);
    }
    *value = (unsigned)number;
    return true;
}

static bool add_data(struct call *call, unsigned value)
{
    return transfer_add_data(&call->transfer, value) || source_overflows(call->source);
}

static bool add_blanks(struct call *call, unsigned count)
{
    for (unsigned i = 0; i < count; i++) {
        if (!add_data(call, 0)) {
            return false;
        }
    }
    return true;
}

static bool add_address(struct call *call, unsigned address, bool reading)
{
    unsigned byte = 0;

    if (!address_byte(address, false, reading, &byte, call->source->problem)) {
        return false;
    }

    char *first = call->state->adapters[byte >> 1U];
    const size_t room = sizeof call->state->adapters[0];

    if (first[0] == '\0') {
        (void)snprintf(first, room, "%s", call->adapter);
    }
    if (strncmp(first, call->adapter, room - 1) != 0 &&
        script_has_address(call->source->script, byte)) {
        return problem_say(
            call->source->problem,
            "address 0x%02x is used on bus %s and on bus %.20s: keep the lines of one", address,
            first, call->adapter);
    }
    return transfer_add_address(&call->transfer, byte) || source_overflows(call->source);
}

static bool take_options(struct call *call)
{
    while ((call->adapter = word_take(&call->rest)) != NULL && call->adapter[0] == '-') {
        const char *letters = call->adapter + 1;
        if (strchr(letters, 'm') != NULL) {
            return problem_say(call->source->problem,
                               "-m needs the register's old value, which these chips do not give "
                               "back: write the whole byte, or FIELD=VALUE");
        }
        if (letters[strspn(letters, "yfarvb")] != '\0') {
            return problem_say(call->source->problem, "unknown option %.60s", call->adapter);
        }
    }
    return call->adapter != NULL || problem_say(call->source->problem, "the bus number is missing");
}

static bool parse_mode(struct call *call, const char *word, char *mode)
{
    if (strlen(word) != 1 || strchr("bcwsi", word[0]) == NULL) {
        return problem_say(call->source->problem,
                           "the modes are b, c, w, s and i, without error checking, not \"%.60s\"",
                           word);
    }
    *mode = word[0];
    return true;
}

static bool add_values(struct call *call, char mode, const char *const *words, unsigned count)
{
    const unsigned most = mode == 's' || mode == 'i' ? BLOCK_MOST : mode != 'c';
    unsigned value = 0;

    if (count > most) {
        return problem_say(call->source->problem,
                           "too many values for mode %c: mode i takes up to %d", mode, BLOCK_MOST);
    }
    if (mode == 's') {
        add_data(call, count);
    }
    for (unsigned i = 0; i < count; i++) {
        if (!parse_number(call, words[i], "value", mode == 'w' ? WORD_MOST : BYTE_MOST, &value)) {
            return false;
        }
        add_data(call, value);
        if (mode == 'w') {
            add_data(call, value >> 8U);
        }
    }
    return true;
}

static bool parse_i2cset(struct call *call)
{
    const char *words[BLOCK_MOST + 2] = {0};
    unsigned count = 0;
    unsigned address = 0;
    unsigned sub_address = 0;
    char mode = 'b';

    if (!parse_number(call, word_take(&call->rest), "chip address", BYTE_MOST, &address) ||
        !parse_number(call, word_take(&call->rest), "data address", BYTE_MOST, &sub_address) ||
        !add_address(call, address, false) || !add_data(call, sub_address)) {
        return false;
    }
    while (count < COUNT_OF(words) && (words[count] = word_take(&call->rest)) != NULL) {
        count++;
    }
    if (count > 0 && isalpha((unsigned char)words[count - 1][0]) &&
        !parse_mode(call, words[--count], &mode)) {
        return false;
    }
    return add_values(call, mode, words, count);
}

static bool parse_i2cget(struct call *call)
{
    unsigned address = 0;
    unsigned sub_address = 0;
    char mode = 'b';

    if (!parse_number(call, word_take(&call->rest), "chip address", BYTE_MOST, &address)) {
        return false;
    }

    const char *word = word_take(&call->rest);

    if (word != NULL &&
        (!parse_number(call, word, "data address", BYTE_MOST, &sub_address) ||
         !add_address(call, address > SEVEN_BIT_MOST ? address & ~1U : address, false) ||
         !add_data(call, sub_address))) {
        return false;
    }
    if ((word = word_take(&call->rest)) != NULL && !parse_mode(call, word, &mode)) {
        return false;
    }

    unsigned count = mode == 'w' ? 2 : mode == 'i' || mode == 's' ? BLOCK_MOST : 1;

    if ((word = word_take(&call->rest)) != NULL &&
        !parse_number(call, word, "length", BLOCK_MOST, &count)) {
        return false;
    }
    return add_address(call, address, true) && add_blanks(call, count);
}

/* A value that ends in =, + or - fills the rest of the message: the same, rising or falling. */
static bool add_message_data(struct call *call, unsigned length)
{
    unsigned value = 0;
    char fill = '\0';

    for (unsigned i = 0; i < length; i++) {
        if (fill != '\0') {
            value += (unsigned)((fill == '+') - (fill == '-'));
        } else {
            char *word = word_take(&call->rest);
            char *last = word != NULL ? word + strlen(word) - 1 : NULL;
            if (last != NULL && strchr("=+-", *last) != NULL) {
                fill = *last;
                *last = '\0';
            }
            if (!parse_number(call, word, "data byte", BYTE_MOST, &value)) {
                return false;
            }
        }
        if (!add_data(call, value)) {
            return false;
        }
    }
    return true;
}

static bool parse_i2ctransfer(struct call *call)
{
    const char *address_word = NULL;
    unsigned address = 0;
    unsigned length = 0;

    for (char *word = word_take(&call->rest); word != NULL; word = word_take(&call->rest)) {
        const bool reading = word[0] == 'r';
        char *at = strchr(word, '@');

        if (!reading && word[0] != 'w') {
            return problem_say(call->source->problem,
                               "expected a message such as w2@0x4f or r1, not \"%.60s\"", word);
        }
        if (at != NULL) {
            *at = '\0';
            address_word = at + 1;
        }
        if (!parse_number(call, word + 1, "length", WORD_MOST, &length) ||
            !parse_number(call, address_word, "chip address", BYTE_MOST, &address) ||
            !add_address(call, address, reading) ||
            !(reading ? add_blanks(call, length) : add_message_data(call, length))) {
            return false;
        }
    }
    return call->transfer.count > 0 || problem_say(call->source->problem, "the message is missing");
}

static bool parse_sleep(struct call *call, double unit_seconds)
{
    const char *word = text_trim(call->rest);
    char *end = NULL;
    const double number = strtod(word, &end);

    if (end == word || (*end != '\0' && strcmp(end, "s") != 0)) {
        return problem_say(call->source->problem, "expected a number to sleep for, not \"%.60s\"",
                           word);
    }
    return source_add_wait(call->source, number * unit_seconds);
}

enum program { I2CSET, I2CGET, I2CTRANSFER, SLEEP, USLEEP, ECHO, I2CDETECT, PROGRAMS };

/* Finds the program behind a prompt, sudo and a path, and where its arguments begin. */
static enum program find_program(const char *text, size_t *arguments_at)
{
    static const char *const names[PROGRAMS] = {"i2cset", "i2cget", "i2ctransfer", "sleep",
                                                "usleep", "echo",   "i2cdetect"};
    const char *word = text;
    bool may_begin = true;

    for (int i = 0; i <= PROMPT_WORDS && *word != '\0'; i++) {
        const size_t length = strcspn(word, " \t");
        const char *slash = memrchr(word, '/', length);
        const char *name = slash != NULL ? slash + 1 : word;

        *arguments_at = (size_t)(word - text) + length;
        for (enum program program = I2CSET; may_begin && program < PROGRAMS; program++) {
            if (name + strlen(names[program]) == word + length &&
                text_starts(name, names[program])) {
                return program;
            }
        }
        may_begin = length > 0 && (strchr("$#%>+", word[length - 1]) != NULL ||
                                   (may_begin && text_starts(word, "sudo")));
        word += length + strspn(word + length, " \t");
    }
    return PROGRAMS;
}

static bool is_idle_line(const struct shell_state *state, const char *text)
{
    const bool only_bytes = text[strspn(text, "0123456789abcdefx \t")] == '\0';

    return text_starts(text, "set -") ||
           (state->after_read && only_bytes && text_starts(text, "0x"));
}

bool shell_recognises(const struct shell_state *state, const char *text)
{
    size_t arguments_at = 0;

    return find_program(text, &arguments_at) != PROGRAMS || is_idle_line(state, text);
}

static bool parse_tool(struct call *call, enum program program)
{
    static bool (*const parsers[])(struct call * call) = {
        [I2CSET] = parse_i2cset, [I2CGET] = parse_i2cget, [I2CTRANSFER] = parse_i2ctransfer};
    char *redirection = strpbrk(call->rest, ">|");

    if (strpbrk(call->rest, "$`") != NULL) {
        return problem_say(
            call->source->problem,
            "shell variables are not expanded: write the numbers out, or replay what "
            "`sh -x` prints");
    }
    if (redirection != NULL) {
        const bool numbered =
            redirection - call->rest >= 2 && isspace((unsigned char)redirection[-2]);
        redirection[numbered && *redirection == '>' ? -1 : 0] = '\0';
    }
    return take_options(call) && parsers[program](call) &&
           source_add_transfer(call->source, (struct step){STEP_TRANSFER}, &call->transfer);
}

bool shell_parse(struct source *source, struct shell_state *state, char *text)
{
    size_t arguments_at = 0;
    const enum program program = find_program(text, &arguments_at);
    struct call call = {source, state, text + arguments_at};

    if (program == PROGRAMS) {
        return true;
    }
    state->after_read = program == I2CGET || program == I2CTRANSFER;
    if (program == SLEEP || program == USLEEP) {
        return parse_sleep(&call, program == SLEEP ? 1.0 : 1e-6);
    }
    return program > I2CTRANSFER || parse_tool(&call, program);
}
