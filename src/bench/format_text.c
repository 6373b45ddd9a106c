/* Tables for a terminal. */
#include "src/bench/formats.h"

#include <string.h>

enum { MOST_TITLE_WIDTH = 44, LIMIT_DIGITS = 7, MEASURED_DIGITS = 5 };

struct widths {
    int item, symbol, title, pin, unit;
};

struct numeral numeral_of(double value, int digits)
{
    struct numeral numeral = {""};

    if (isfinite(value)) {
        const bool whole = fabs(value) >= pow(10.0, digits - 1) && fabs(value) < 1e12;
        snprintf(numeral.text, sizeof numeral.text, whole ? "%.*f" : "%.*g", whole ? 0 : digits,
                 value + 0.0);
    }
    return numeral;
}

static void widen(int *width, const char *text)
{
    *width = (int)greater(*width, (double)strlen(text));
}

static struct widths widths_of(const struct table *table)
{
    struct widths widths = {4, 6, 5, 3, 4};

    for (size_t i = 0; i < table->limits.count; i++) {
        const struct limit *limit = &table->limits.rows[i];
        if (table_wants(table, limit->item)) {
            widen(&widths.item, limit->item);
            widen(&widths.symbol, limit->symbol);
            widen(&widths.title, limit->title);
            widen(&widths.unit, limit->unit);
        }
    }
    for (size_t i = 0; i < table->line_count; i++) {
        widen(&widths.pin, table->lines[i].pin);
    }
    return widths;
}

static void write_names(FILE *file, struct widths widths, const char *item, const char *symbol,
                        const char *title)
{
    fprintf(file, "%-*s  %-*s  %-*.*s  ", widths.item, item, widths.symbol, symbol, widths.title,
            widths.title, title);
}

static void write_figures(FILE *file, struct figures figures)
{
    fprintf(file, "%8s %8s %8s ", numeral_of(figures.min, LIMIT_DIGITS).text,
            numeral_of(figures.typ, LIMIT_DIGITS).text, numeral_of(figures.max, LIMIT_DIGITS).text);
}

static void write_line(FILE *file, struct widths widths, const struct table_line *line, bool first)
{
    const struct limit *limit = line->limit;

    write_names(file, widths, limit->item, first ? limit->symbol : "", first ? limit->title : "");
    fprintf(file, "%-*s ", widths.pin, line->pin);
    write_figures(file, limit->figures);
    fprintf(file, "%11s %-*s  %s", numeral_of(line->measured, MEASURED_DIGITS).text, widths.unit,
            limit->unit, line->verdict == VERDICT_FAIL ? "FAIL" : verdict_name(line->verdict));
    if (*line->reason != '\0') {
        fprintf(file, ": %.*s", (int)strcspn(line->reason, "\n"), line->reason);
    }
    fputc('\n', file);
}

static void write_table(FILE *file, const struct table *table)
{
    const struct tally tally = table_tally(table);
    struct widths widths = widths_of(table);

    widths.title = (int)lesser(widths.title, MOST_TITLE_WIDTH);
    write_names(file, widths, "item", "symbol", "title");
    fprintf(file, "%-*s %8s %8s %8s %11s %-*s  status\n", widths.pin, "pin", "min", "typ", "max",
            "measured", widths.unit, "unit");
    for (size_t i = 0; i < table->line_count; i++) {
        write_line(file, widths, &table->lines[i],
                   i == 0 || table->lines[i].limit != table->lines[i - 1].limit);
    }
    fprintf(file, "%s: %zu pass, %zu fail", table->bench->chip, tally.passed, tally.failed);
    if (tally.unlimited > 0) {
        fprintf(file, ", %zu without a limit", tally.unlimited);
    }
    fputc('\n', file);
}

void write_tables_text(FILE *file, const struct table *tables, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        fputs(i > 0 ? "\n" : "", file);
        write_table(file, &tables[i]);
    }
}

void write_items_text(FILE *file, const struct table *table)
{
    const struct widths widths = widths_of(table);

    fprintf(file, "%s\n", table->bench->chip);
    write_names(file, widths, "item", "symbol", "title");
    fprintf(file, "%8s %8s %8s %-*s  rule\n", "min", "typ", "max", widths.unit, "unit");
    for (size_t i = 0; i < table->limits.count; i++) {
        const struct limit *limit = &table->limits.rows[i];
        if (table_wants(table, limit->item)) {
            write_names(file, widths, limit->item, limit->symbol, limit->title);
            write_figures(file, limit_window(limit));
            fprintf(file, "%-*s  %s\n", widths.unit, limit->unit, rule_name(limit->rule));
        }
    }
}
