#include "src/sim/proofread.h"

#include "src/base/text.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

static const char greek_mu[] = "\u03BC"; /* ngspice knows only the micro sign, which looks alike */

enum { VALUE_WORD = 3 }; /* of a resistor, capacitor or inductor */

static bool check_title(const struct deck *deck, struct problem *problem)
{
    const char *title = deck->lines[0];

    if (title[0] == '.' && isalpha((unsigned char)title[1]) && !card_is(title, ".title")) {
        return problem_say(problem,
                           "%s:1: a netlist's first line is its title, so put one above this card",
                           deck->path);
    }
    return true;
}

/* NULL for a file that ngspice can read. */
static const char *foreign_form(FILE *file)
{
    int byte = getc(file);

    if (byte == 0xEF || byte == 0xFE || byte == 0xFF) {
        return "a byte-order mark";
    }
    while (byte != EOF && byte != '\0' && byte != '\n' && byte != '\r') {
        byte = getc(file);
    }
    if (byte == '\0') {
        return "UTF-16";
    }
    while (byte == '\r') {
        byte = getc(file);
    }
    return byte != EOF && byte != '\n' ? "CR alone as a line end" : NULL;
}

/* ngspice opens an included file for itself. */
static bool check_included(const char *path, struct problem *problem)
{
    FILE *file = fopen(path, "re");

    if (file == NULL) {
        return true;
    }

    const char *form = foreign_form(file);

    fclose(file);
    if (form != NULL) {
        return problem_say(problem,
                           "%s: ngspice cannot include a file with %s; save it as plain UTF-8",
                           path, form);
    }
    return true;
}

/* NULL unless the word is a number that ngspice would cut short. */
static const char *better_spelling(const char *word)
{
    const char *rest = word + strspn(word, "0123456789.");

    if (rest == word) {
        return NULL;
    }
    if (text_starts(rest, greek_mu)) {
        return "write u for micro";
    }
    if (*rest == ',' && isdigit((unsigned char)rest[1])) {
        return "write a decimal point";
    }

    const char *after_prefix = rest + strspn(rest, "RrKkMmUuNnPpµ");

    return after_prefix > rest && isdigit((unsigned char)*after_prefix)
               ? "write a decimal point, as 4.7k for 4k7"
               : NULL;
}

static bool check_value(const struct card *card, const char *text, struct problem *problem)
{
    const char *word = text + strspn(text, " \t{'");
    const char *advice = better_spelling(word);

    if (advice != NULL) {
        return problem_say(problem, "%s:%zu: ngspice would misread %.*s; %s", card->path,
                           card->line, (int)strcspn(word, " \t}'"), word, advice);
    }
    return true;
}

/* The values of passive parts, of .params and of subcircuits' parameters. */
static bool check_values(const struct card *card, struct problem *problem)
{
    const int kind = tolower((unsigned char)*card->text);
    bool sound = true;

    if (kind == 'r' || kind == 'c' || kind == 'l') {
        struct words words = {0};

        words_split(&words, card->text, " \t");
        sound = words.count <= VALUE_WORD || check_value(card, words.list[VALUE_WORD], problem);
        words_free(&words);
    } else if (kind == 'x' || card_is(card->text, ".param")) {
        for (const char *at = strchr(card->text, '='); at != NULL; at = strchr(at + 1, '=')) {
            const bool compares = strchr("=<>!", at[-1]) != NULL;

            sound = sound && (compares || check_value(card, at + 1, problem));
        }
    }
    return sound;
}

static bool parts_values_by_commas(const char *text)
{
    const char *first = strchr(text, '=');
    int depth = 0;
    bool quoted = false;

    if (first == strrchr(text, '=')) {
        return false;
    }
    for (const char *at = first; *at != '\0'; at++) {
        depth += (*at == '(') - (*at == ')');
        quoted = quoted != (*at == '"');
        if (*at == ',' && depth == 0 && !quoted && !isspace((unsigned char)at[-1])) {
            return true;
        }
    }
    return false;
}

/* ngspice 39 loops for ever on "a=1, b=2". Its PSpice mode copes with that on a .subckt. */
static bool check_commas(const struct card *card, struct problem *problem)
{
    static const char advice[] = "part its values by spaces, not commas";

    if (card_is(card->text, ".param") && parts_values_by_commas(card->text)) {
        return problem_say(problem, "%s:%zu: ngspice would hang on this .param; %s", card->path,
                           card->line, advice);
    }
    if (card_is(card->text, ".subckt") && parts_values_by_commas(card->text)) {
        warn_user("%s:%zu: ngspice may hang on this .subckt; %s", card->path, card->line, advice);
    }
    return true;
}

bool proofread(const struct deck *deck, const struct cards *cards, struct problem *problem)
{
    bool sound = check_title(deck, problem);

    for (size_t i = 1; sound && i < cards->paths.count; i++) {
        sound = check_included(cards->paths.list[i], problem);
    }
    for (size_t i = 0; sound && i < cards->count; i++) {
        sound = check_values(&cards->list[i], problem) && check_commas(&cards->list[i], problem);
    }
    return sound;
}
