#include "src/sim/meas.h"

#include "src/base/text.h"
#include "src/sim/cards.h"
#include "src/sim/formula.h"
#include "src/sim/load.h"
#include "src/sim/spice.h"

#include <errno.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { ANALYSIS_WORD = 1, NAME_WORD, FUNCTION_WORD };

struct wanted {
    const struct card *card;
    char *name;
    struct span window; /* its from= and to= */
    char *absent;       /* a signal that it names and that the circuit lacks; or NULL */
};

struct meas {
    struct watcher watcher;
    struct rig *rig;
    struct cards cards;
    struct wanted *wanted;
    size_t wanted_count;
    int *signals; /* time is the first */
    size_t signal_count;
    struct words formulas; /* commands */
    double start_seconds;
    FILE *raw;
    size_t points;
};

static void keep_signal(struct meas *meas, int signal)
{
    for (size_t i = 0; i < meas->signal_count; i++) {
        if (meas->signals[i] == signal) {
            return;
        }
    }
    if (signal >= 0) {
        meas->signals = reallocate(meas->signals, meas->signal_count + 1, sizeof *meas->signals);
        meas->signals[meas->signal_count++] = signal;
    }
}

/*
 * Any word that names a signal counts: to keep one too many does no harm. True if the word is the
 * argument of v() or i(), where a node may itself be called v, i, from or to.
 */
static bool take_word(struct meas *meas, struct wanted *wanted, const char *before,
                      const char *word)
{
    const bool current = strcasecmp(before, "i") == 0;
    const bool signal = current || strcasecmp(before, "v") == 0 || *word == '@';
    char *name = text_format("%s%s", word, current ? "#branch" : "");
    double seconds = 0.0;

    keep_signal(meas, spice_signal(name));
    if (signal && wanted->absent == NULL && !rig_has_signal(meas->rig, name)) {
        wanted->absent = text_format("%s", name);
    }
    if (strcasecmp(before, "from") == 0 && spice_figure(word, loaded_param, &seconds)) {
        wanted->window.start = seconds;
    }
    if (strcasecmp(before, "to") == 0 && spice_figure(word, loaded_param, &seconds)) {
        wanted->window.end = seconds;
    }
    free(name);
    return signal;
}

static void want(struct meas *meas, const struct card *card, const struct words *words)
{
    char *name = text_lower(text_format("%s", words->list[NAME_WORD]));
    struct wanted wanted = {card, name, {0.0, INFINITY}};
    const char *before = words->list[FUNCTION_WORD];

    for (size_t i = FUNCTION_WORD + 1; i < words->count; i++) {
        before = take_word(meas, &wanted, before, words->list[i]) ? "" : words->list[i];
    }
    meas->wanted = reallocate(meas->wanted, meas->wanted_count + 1, sizeof *meas->wanted);
    meas->wanted[meas->wanted_count++] = wanted;
}

static bool is_other_analysis(const char *word)
{
    return strcasecmp(word, "ac") == 0 || strcasecmp(word, "dc") == 0 ||
           strcasecmp(word, "sp") == 0;
}

static void take_card(struct meas *meas, const struct card *card)
{
    struct words words = {0};

    words_split(&words, card->text, " \t=(),");

    const char *analysis = words.count > FUNCTION_WORD + 1 ? words.list[ANALYSIS_WORD] : "";

    if (strcasecmp(analysis, "tran") == 0) {
        want(meas, card, &words);
    } else if (!is_other_analysis(analysis)) {
        fail_input("%s:%zu: write .meas tran NAME and then what to measure", card->path,
                   card->line);
    }
    words_free(&words);
}

static _Noreturn void fail_to_keep(void)
{
    fail_run("cannot keep the signals for .meas in a temporary file: %s", strerror(errno));
}

/* Of one length whatever the count of points, so that it can be written again at the end. */
static void write_header(const struct meas *meas)
{
    fprintf(meas->raw,
            "Title: cxasim\nPlotname: Transient Analysis\nFlags: real\n"
            "No. Variables: %zu\nNo. Points: %-20zu\nVariables:\n",
            meas->signal_count, meas->points);
    for (size_t i = 0; i < meas->signal_count; i++) {
        const char *name = spice_signal_name(meas->signals[i]);
        const char *kind = text_ends(name, "#branch") ? "current" : "voltage";

        fprintf(meas->raw, "\t%zu\t%s\t%s\n", i, name, i == 0 ? "time" : kind);
    }
    fputs("Binary:\n", meas->raw);
}

/* Whether every signal lies on the line from its first point to its last, within a millionth. */
static bool are_straight(const struct points *points, size_t signal_count)
{
    const double share = 1e-6;
    const double *seconds = points->seconds;
    const size_t last = points->count - 1;

    for (size_t i = 0; i < signal_count; i++) {
        const double *column = points->values[i];
        const double slope = (column[last] - column[0]) / (seconds[last] - seconds[0]);

        for (size_t point = 1; point < last; point++) {
            const double straight = column[0] + slope * (seconds[point] - seconds[0]);

            if (fabs(column[point] - straight) > share * fabs(column[0])) {
                return false;
            }
        }
    }
    return true;
}

/* The fast engine may make a point on every tick, and those inside a straight run are not kept. */
static void write_points(struct watcher *watcher, const struct points *points)
{
    struct meas *meas = (struct meas *)watcher;
    const bool straight = meas->formulas.count == 0 && points->count > 2 &&
                          points->seconds[0] >= meas->start_seconds &&
                          are_straight(points, meas->signal_count - 1);

    for (size_t point = 0; point < points->count; point += straight ? points->count - 1 : 1) {
        if (points->seconds[point] < meas->start_seconds) {
            continue;
        }
        for (size_t i = 0; i < meas->signal_count; i++) {
            const double *column = i == 0 ? points->seconds : points->values[i - 1];

            if (fwrite_unlocked(&column[point], sizeof *column, 1, meas->raw) != 1) {
                fail_to_keep();
            }
        }
        meas->points++;
    }
}

/* Under ngspice each is a signal. Under the fast engine it is made from the signals in it. */
static void keep_formulas(struct meas *meas)
{
    const bool made = strcmp(rig_engine(meas->rig), "fast") == 0;
    struct words cards = made ? spice_listing("listing expand") : (struct words){0};
    struct words signals = {0};
    const char *name = NULL;

    for (size_t i = 0; i < cards.count; i++) {
        char *command = formula_command(cards.list[i], &signals);

        if (command != NULL) {
            words_add(&meas->formulas, "%s", command);
        }
        free(command);
    }
    for (size_t i = 0; i < signals.count; i++) {
        keep_signal(meas, spice_signal(signals.list[i]));
    }
    for (int signal = 0; !made && (name = spice_signal_name(signal)) != NULL; signal++) {
        keep_signal(meas, text_starts(name, FORMULA_NODE) ? signal : -1);
    }
    words_free(&signals);
    words_free(&cards);
}

static void watch_signals(struct meas *meas)
{
    char *names = NULL;
    size_t size = 0;
    FILE *list = open_memstream(&names, &size);

    for (size_t i = 1; i < meas->signal_count; i++) {
        fprintf(list, "%s ", spice_signal_name(meas->signals[i]));
    }
    fclose(list);
    meas->watcher.see_all = write_points;
    rig_watch(meas->rig, &meas->watcher, names);
    free(names);
}

struct meas *meas_open(struct rig *rig, const struct deck *deck)
{
    struct meas *meas = allocate(1, sizeof *meas);

    meas->rig = rig;
    meas->cards = cards_read(deck);
    keep_signal(meas, spice_signal("time"));
    for (size_t i = 0; i < meas->cards.count; i++) {
        if (text_starts(meas->cards.list[i].text, ".meas")) {
            take_card(meas, &meas->cards.list[i]);
        }
    }
    if (meas->wanted_count == 0) {
        cards_free(&meas->cards);
        free(meas->signals);
        free(meas);
        return NULL;
    }
    keep_formulas(meas);
    meas->start_seconds = rig_own_start_seconds(rig);
    meas->raw = tmpfile();
    if (meas->raw == NULL) {
        fail_to_keep();
    }
    write_header(meas);
    watch_signals(meas);
    return meas;
}

/* ngspice prints "NAME = VALUE" for each, or "NAME = failed", or only an error. Counts them. */
static int read_printed(const char *printed, const char *name, double *value)
{
    int count = 0;

    for (const char *line = printed; *line != '\0'; line = strchr(line, '\n') + 1) {
        if (text_starts(line, name)) {
            const char *equals = line + strlen(name) + strspn(line + strlen(name), " ");
            char *end = NULL;

            if (*equals == '=') {
                const double number = strtod(equals + 1, &end);

                *value = end != equals + 1 && isfinite(number) ? number : NAN;
                count++;
            }
        }
    }
    return count;
}

/* ngspice repeats a card that has failed, on the line after its reason if it gives one. */
static int read_complaints(const char *name, const char **reason)
{
    char *mention = text_format(" tran %s ", name);
    const char *before = "";
    int count = 0;

    for (const char *line = spice_errors(); *line != '\0'; line = strchr(line, '\n') + 1) {
        const bool is_card = text_starts(line, ".meas");

        if (is_card && text_starts(line + strcspn(line, " "), mention)) {
            *reason = before;
            count++;
        }
        before = is_card || strstr(line, "simulation interrupted") != NULL ? "" : line;
    }
    free(mention);
    return count;
}

/* NULL for a good value. ngspice itself may give 0 for an empty window or an absent signal. */
static char *why_failed(const struct meas *meas, const struct wanted *wanted, int answers,
                        double value, const char *reason)
{
    if (meas->points == 0) {
        return text_format("the run ends before the start time of .tran");
    }
    if (answers > 1) {
        return text_format("another has the same name");
    }
    if (wanted->absent != NULL) {
        return text_format("the run has no signal %s", wanted->absent);
    }
    if (wanted->window.start >= rig_now(meas->rig) ||
        (wanted->window.end > 0.0 && wanted->window.end < meas->start_seconds)) {
        return text_format("its window lies outside the run, from %g to %g ms",
                           1e3 * meas->start_seconds, 1e3 * rig_now(meas->rig));
    }
    if (!isnan(value)) {
        return NULL;
    }
    reason = *reason != '\0' ? reason : "ngspice gives it no value";
    return text_format("%.*s", (int)strcspn(reason, "\n"), reason);
}

static bool has_result(const struct meas_results *results, const char *name)
{
    for (size_t i = 0; i < results->count; i++) {
        if (strcmp(results->list[i].name, name) == 0) {
            return true;
        }
    }
    return false;
}

static void add_result(const struct meas *meas, const struct wanted *wanted, const char *printed,
                       struct meas_results *results)
{
    struct meas_result result = {.name = wanted->name, .value = NAN};
    const char *reason = "";
    const int answers =
        read_printed(printed, wanted->name, &result.value) + read_complaints(wanted->name, &reason);
    const bool in_false_branch = wanted->card->conditional && meas->points > 0 && answers == 0;

    if (in_false_branch || has_result(results, wanted->name)) {
        return;
    }

    char *why = why_failed(meas, wanted, answers, result.value, reason);

    if (why != NULL) {
        result.value = NAN;
        result.failure = text_format("%s:%zu: .meas %s failed: %s", wanted->card->path,
                                     wanted->card->line, wanted->name, why);
    }
    results->list[results->count++] = result;
    free(why);
}

struct meas_results meas_finish(struct meas *meas)
{
    struct meas_results results = {.list = allocate(meas->wanted_count, sizeof *results.list)};

    rig_last_point(meas->rig);
    rig_unwatch(meas->rig, &meas->watcher);
    if (fseek(meas->raw, 0, SEEK_SET) != 0) {
        fail_to_keep();
    }
    write_header(meas);
    if (fflush(meas->raw) != 0) {
        fail_to_keep();
    }

    const char *printed = meas->points > 0 ? spice_measure(fileno(meas->raw), &meas->formulas) : "";

    for (size_t i = 0; i < meas->wanted_count; i++) {
        add_result(meas, &meas->wanted[i], printed, &results);
    }
    fclose(meas->raw);
    return results;
}
