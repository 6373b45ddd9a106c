#include "src/sweep/values.h"

#include "src/base/text.h"
#include "src/sim/deck.h"
#include "src/sim/rig.h"
#include "src/sweep/digest.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

/* Of a .param's range that names no step. */
static const double usual_steps = 10.0;

struct range {
    double first, last, step;
    bool by_ratio;
};

bool setting_number(enum setting_kind kind, const char *text, double *value)
{
    unsigned code = 0;

    if (kind != SETTING_FIELD) {
        return text_quantity(text, NULL, value) || spice_number(text, value);
    }

    const bool read = text_unsigned(text, &code);
    *value = code;
    return read;
}

bool variable_is_sample(const struct variable *variable)
{
    return variable->kind == SETTING_PARAM && strcasecmp(variable->name, SAMPLE_PARAM) == 0;
}

/* Returns the text after the first such mark, which it cuts off; NULL if there is none. */
static char *cut_at(char *text, const char *mark)
{
    char *place = strstr(text, mark);

    if (place == NULL) {
        return NULL;
    }
    *place = '\0';
    return text_trim(place + strlen(mark));
}

static bool read_range(const struct variable *variable, char *first, char *last,
                       struct range *range)
{
    const enum setting_kind kind = variable->kind;
    const char *step = cut_at(last, ":");

    if (*last == '.' || !setting_number(kind, text_trim(first), &range->first) ||
        !setting_number(kind, text_trim(last), &range->last)) {
        return false;
    }
    if (step == NULL) {
        const bool even =
            kind != SETTING_FIELD && !variable_is_sample(variable) && range->first != range->last;
        range->step = even ? fabs(range->last - range->first) / usual_steps : 1.0;
        return true;
    }
    range->by_ratio = *step == 'x';
    if (!setting_number(kind, step + range->by_ratio, &range->step)) {
        return false;
    }
    return range->by_ratio ? range->step > 1.0 && range->first > 0.0 && range->last > 0.0
                           : range->step > 0.0;
}

static void add_step(struct variable *variable, struct range range, double steps)
{
    double value = range.first + steps * range.step;

    if (range.by_ratio) {
        value = range.first * pow(range.step, steps);
    } else if (fabs(value) < 1e-9 * range.step) {
        value = 0.0;
    }
    words_add(&variable->values, variable_is_sample(variable) ? "%.15g" : "%.10g",
              variable->kind == SETTING_FIELD ? round(value) : value);
}

static bool add_part(struct variable *variable, char *part, struct problem *problem)
{
    char *last = cut_at(part, "..");
    struct range range = {0};

    if (last == NULL) {
        words_add(&variable->values, "%s", part);
        return *part != '\0' || problem_say(problem, "a value is empty");
    }
    if (!read_range(variable, part, last, &range)) {
        return problem_say(problem, "a range is LO..HI, LO..HI:STEP or LO..HI:xRATIO, with a step "
                                    "above 0 or a ratio above 1");
    }

    const double steps = range.by_ratio ? log(range.last / range.first) / log(range.step)
                                        : (range.last - range.first) / range.step;
    if (!(fabs(steps) + (double)variable->values.count < SWEEP_MOST_RUNS)) {
        return problem_say(problem, "that is more than %d values", SWEEP_MOST_RUNS);
    }
    for (int i = 0; i <= (int)(fabs(steps) + 1e-6); i++) {
        add_step(variable, range, copysign(i, steps));
    }
    return true;
}

bool variable_parse(enum setting_kind kind, const char *text, struct variable *variable,
                    struct problem *problem)
{
    char *copy = text_format("%s", text);
    char *list = cut_at(copy, "=");
    bool good = (list != NULL && *text_trim(copy) != '\0' && strchr(list, '=') == NULL) ||
                problem_say(problem, "write NAME=VALUES, with one name to an option");

    *variable = (struct variable){kind, text_format("%s", text_trim(copy))};
    while (good && list != NULL) {
        char *rest = cut_at(list, ",");
        good = add_part(variable, text_trim(list), problem);
        list = rest;
    }
    free(copy);
    if (!good) {
        variable_free(variable);
    }
    return good;
}

void variable_free(struct variable *variable)
{
    free(variable->name);
    variable->name = NULL;
    words_free(&variable->values);
}

bool tolerance_parse(const char *text, struct tolerance *tolerance, struct problem *problem)
{
    char *copy = text_format("%s", text);
    char *spread = cut_at(copy, "=");
    double scale = 1.0;

    *tolerance = (struct tolerance){0};
    if (spread != NULL && (text_ends(spread, "%") || text_ends(spread, "ppm"))) {
        const bool percent = text_ends(spread, "%");
        tolerance->is_share = true;
        scale = percent ? 1e-2 : 1e-6;
        spread[strlen(spread) - strlen(percent ? "%" : "ppm")] = '\0';
    }

    const bool good = spread != NULL && *text_trim(copy) != '\0' &&
                      setting_number(SETTING_PARAM, text_trim(spread), &tolerance->spread) &&
                      tolerance->spread > 0.0 &&
                      (!tolerance->is_share || tolerance->spread * scale < 1.0);
    if (good) {
        tolerance->spread *= scale;
        tolerance->name = text_format("%s", text_trim(copy));
    }
    free(copy);
    return good || problem_say(problem, "write NAME=5%%, NAME=30ppm or NAME=0.25, above 0 and "
                                        "below 100%%");
}

double tolerance_draw(const struct tolerance *tolerance, double nominal, unsigned seed,
                      unsigned trial)
{
    char *key = text_lower(text_format("%u %u %s", seed, trial, tolerance->name));
    const double draw = ldexp((double)digest_mixed(digest_text(DIGEST_START, key)), -63) - 1.0;
    const double spread = tolerance->spread * (tolerance->is_share ? fabs(nominal) : 1.0);

    free(key);
    return trial == 0 ? nominal : nominal + draw * spread;
}
