#include "src/bus/script.h"

#include "src/base/lines.h"
#include "src/base/text.h"
#include "src/bus/i2c_tools.h"
#include "src/bus/sigrok.h"
#include "src/bus/statements.h"
#include "src/bus/vcd_traffic.h"

#include <ctype.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { SCRIPT_VERSION = 1, SCRIPT_MOST_LINES = 20000000 };

/* The formats that go line by line. They can be mixed in one file. */
struct parser {
    struct source source;
    struct address_style style;
    struct shell_state shell;
    struct sigrok_state sigrok;
};

struct script *script_new(const struct script_chip *chips, size_t count)
{
    struct script *script = allocate(1, sizeof *script);

    script->chips = allocate(count, sizeof *chips);
    for (; script->chip_count < count; script->chip_count++) {
        script->chips[script->chip_count] = chips[script->chip_count];
    }
    return script;
}

void script_free(struct script *script)
{
    for (size_t i = 0; i < script->source_count; i++) {
        free(script->sources[i]);
    }
    free(script->sources);
    free(script->bytes);
    free(script->steps);
    free(script->chips);
    free(script);
}

static struct source new_source(struct script *script, const char *name, struct problem *problem)
{
    script->sources = reallocate(script->sources, script->source_count + 1, sizeof(char *));
    script->sources[script->source_count] = text_format("%s", name);
    script->warning.text[0] = '\0';
    return (struct source){script, script->sources[script->source_count++], 0, problem};
}

/* Puts the place before the problem. Always false. */
static bool locate(const struct source *source)
{
    const struct problem cause = *source->problem;

    return source->line == 0 ? problem_say(source->problem, "%s: %s", source->name, cause.text)
                             : problem_say(source->problem, "%s, line %zu: %s", source->name,
                                           source->line, cause.text);
}

static bool check_version(struct source *source, const char *line)
{
    static const char opening[] = "# cxasim bus ";
    unsigned version = 0;

    if (text_starts(line, opening) && text_unsigned(line + strlen(opening), &version) &&
        version != SCRIPT_VERSION) {
        return problem_say(source->problem,
                           "this is a version %u script, and only version %d is known", version,
                           SCRIPT_VERSION);
    }
    return true;
}

/* A terminal's transcript holds the control sequences that colour its prompt. */
static void drop_colours(char *line)
{
    char *kept = line;

    while (*line != '\0') {
        if (line[0] == '\033' && line[1] == '[') {
            line += 2 + strspn(line + 2, "0123456789;?");
            line += *line != '\0';
        } else {
            *kept++ = *line++;
        }
    }
    *kept = '\0';
}

/* A # inside a word is none: it ends the prompt of a root shell. */
static void cut_comment(char *line)
{
    for (char *at = line; *at != '\0'; at++) {
        if ((at[0] == '#' || (at[0] == '/' && at[1] == '/')) &&
            (at == line || isspace((unsigned char)at[-1]))) {
            *at = '\0';
            return;
        }
    }
}

static bool parse_statement(struct parser *parser, char *text)
{
    if (*text == '\0') {
        return true;
    }
    if (shell_recognises(&parser->shell, text)) {
        return shell_parse(&parser->source, &parser->shell, text);
    }
    return statement_parse(&parser->source, &parser->style, text);
}

/* Ends the first statement at a ; or an &&, and returns the rest or NULL. */
static char *split_statement(char *line)
{
    for (char *at = line; *at != '\0'; at++) {
        const size_t length = *at == ';' ? 1 : at[0] == '&' && at[1] == '&' ? 2 : 0;
        if (length > 0) {
            *at = '\0';
            return at + length;
        }
    }
    return NULL;
}

static bool parse_line(struct parser *parser, char *line)
{
    drop_colours(line);
    line = text_trim(line);
    if (!check_version(&parser->source, line)) {
        return false;
    }
    cut_comment(line);
    if (sigrok_recognises(&parser->sigrok, line)) {
        return sigrok_parse(&parser->source, &parser->sigrok, text_trim(line));
    }
    if (*line != '\0' && !sigrok_break(&parser->source, &parser->sigrok)) {
        return false;
    }
    while (line != NULL) {
        char *rest = split_statement(line);
        if (!parse_statement(parser, text_trim(line))) {
            return false;
        }
        line = rest;
    }
    return true;
}

static bool parse_lines(struct source *source, struct lines *lines, char *line)
{
    struct parser parser = {*source};
    bool parsed = true;

    while (parsed && line != NULL) {
        parser.source.line = lines->number;
        parsed = lines->number <= SCRIPT_MOST_LINES
                     ? parse_line(&parser, line)
                     : problem_say(source->problem, "there are over %d lines", SCRIPT_MOST_LINES);
        line = parsed ? lines_next(lines, source->problem) : NULL;
    }
    source->line = lines->number;
    return parsed && !lines->failed && sigrok_finish(&parser.source, &parser.sigrok);
}

static bool parse_dump(struct source *source, struct lines *lines, char *line,
                       const char *const signals[BUS_LINES])
{
    struct vcd_dump dump;
    const bool read = vcd_read(&dump, lines, line, signals, source->problem);

    source->line = read ? 0 : lines->number;

    const bool added = read && vcd_traffic_add(source, &dump);

    free(dump.samples);
    return added;
}

static bool add_stream(struct source source, FILE *file, const char *const signals[BUS_LINES])
{
    struct lines lines;
    char *line = NULL;

    lines_start(&lines, file);
    do {
        line = lines_next(&lines, source.problem);
    } while (line != NULL && *(line = text_trim(line)) == '\0' && lines.number < SCRIPT_MOST_LINES);
    if (line == NULL && !lines.failed) {
        return problem_say(source.problem, "%s is empty", source.name);
    }
    if (line != NULL && vcd_recognises(line)) {
        return parse_dump(&source, &lines, line, signals) || locate(&source);
    }
    return parse_lines(&source, &lines, line) || locate(&source);
}

bool script_add_stream(struct script *script, FILE *file, const char *name, struct problem *problem)
{
    return add_stream(new_source(script, name, problem), file, (const char *[BUS_LINES]){NULL});
}

/* Cuts ":scl=NAME" and ":sda=NAME" off a path, unless a file is called so. */
static void take_signals(char *path, const char *signals[BUS_LINES])
{
    char *colon = NULL;

    while (access(path, F_OK) != 0 && (colon = strrchr(path, ':')) != NULL &&
           (text_starts(colon, ":scl=") || text_starts(colon, ":sda="))) {
        signals[text_starts(colon, ":scl=") ? LINE_SCL : LINE_SDA] = strchr(colon, '=') + 1;
        *colon = '\0';
    }
}

bool script_add_file(struct script *script, const char *path, struct problem *problem)
{
    const char *signals[BUS_LINES] = {NULL};
    char *bare = text_format("%s", path);

    take_signals(bare, signals);

    const bool piped = strcmp(bare, "-") == 0;
    const struct source source = new_source(script, piped ? "standard input" : bare, problem);
    const size_t steps_before = script->step_count;
    FILE *file = piped ? stdin : fopen(bare, "rb");
    const bool added = file != NULL
                           ? add_stream(source, file, signals)
                           : problem_say(problem, "cannot open %s: %s", bare, strerror(errno));

    if (added && script->step_count == steps_before) {
        warn_user("%s holds nothing to send", source.name);
    } else if (added && script->warning.text[0] != '\0') {
        warn_user("%s: %s", source.name, script->warning.text);
    }
    if (file != NULL && !piped) {
        (void)fclose(file);
    }
    free(bare);
    return added;
}

bool script_add_line(struct script *script, const char *line, const char *name,
                     struct problem *problem)
{
    struct parser parser = {new_source(script, name, problem)};
    char *copy = text_format("%s", line);
    const bool parsed = parse_line(&parser, copy) && sigrok_finish(&parser.source, &parser.sigrok);

    free(copy);
    return parsed || locate(&parser.source);
}

bool script_add_fields(struct script *script, const char *text, const char *name,
                       struct problem *problem)
{
    struct source source = new_source(script, name, problem);
    char *copy = text_format("%s", text);
    const bool parsed = fields_parse(&source, copy);

    free(copy);
    return parsed || locate(&source);
}
