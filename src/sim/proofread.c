#include "src/sim/proofread.h"

#include "src/base/text.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

static const char greek_mu[] = "\u03BC"; /* ngspice knows only the micro sign, which looks alike */

enum { VALUE_WORD = 3 }; /* of a resistor, capacitor or inductor */

static void check_title(const struct deck *deck)
{
    const char *title = deck->lines[0];

    if (title[0] == '.' && isalpha((unsigned char)title[1]) && !card_is(title, ".title")) {
        fail_input("%s:1: a netlist's first line is its title, so put one above this card",
                   deck->path);
    }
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
static void check_included(const char *path)
{
    FILE *file = fopen(path, "re");

    if (file == NULL) {
        return;
    }

    const char *form = foreign_form(file);

    fclose(file);
    if (form != NULL) {
        fail_input("%s: ngspice cannot include a file with %s; save it as plain UTF-8", path, form);
    }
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

static void check_value(const struct card *card, const char *text)
{
    const char *word = text + strspn(text, " \t{'");
    const char *advice = better_spelling(word);

    if (advice != NULL) {
        fail_input("%s:%zu: ngspice would misread %.*s; %s", card->path, card->line,
                   (int)strcspn(word, " \t}'"), word, advice);
    }
}

/* The values of passive parts, of .params and of subcircuits' parameters. */
static void check_values(const struct card *card)
{
    const int kind = tolower((unsigned char)*card->text);

    if (kind == 'r' || kind == 'c' || kind == 'l') {
        struct words words = {0};

        words_split(&words, card->text, " \t");
        if (words.count > VALUE_WORD) {
            check_value(card, words.list[VALUE_WORD]);
        }
        words_free(&words);
    } else if (kind == 'x' || card_is(card->text, ".param")) {
        for (const char *at = strchr(card->text, '='); at != NULL; at = strchr(at + 1, '=')) {
            if (strchr("=<>!", at[-1]) == NULL) { /* not a comparison */
                check_value(card, at + 1);
            }
        }
    }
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
static void check_commas(const struct card *card)
{
    static const char advice[] = "part its values by spaces, not commas";

    if (card_is(card->text, ".param") && parts_values_by_commas(card->text)) {
        fail_input("%s:%zu: ngspice would hang on this .param; %s", card->path, card->line, advice);
    }
    if (card_is(card->text, ".subckt") && parts_values_by_commas(card->text)) {
        warn_user("%s:%zu: ngspice may hang on this .subckt; %s", card->path, card->line, advice);
    }
}

void proofread(const struct deck *deck, const struct cards *cards)
{
    check_title(deck);
    for (size_t i = 1; i < cards->paths.count; i++) {
        check_included(cards->paths.list[i]);
    }
    for (size_t i = 0; i < cards->count; i++) {
        check_values(&cards->list[i]);
        check_commas(&cards->list[i]);
    }
}
