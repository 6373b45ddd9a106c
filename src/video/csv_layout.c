#include "src/video/csv_layout.h"

#include "src/base/lines.h"
#include "src/base/text.h"
#include "src/video/csv_header.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum {
    OPENING_LINES = MOST_HEADER_LINES + 200,
    LEAST_RUN = 4,   /* of rows of numbers, which metadata does not make by chance */
    HEADING_ROWS = 2 /* names, and units under them */
};

struct opening {
    size_t count;
    char *lines[OPENING_LINES];
    char scratch[LINE_MOST_BYTES + sizeof "€"];
};

static bool read_opening(FILE *file, struct opening *opening, struct problem *problem)
{
    struct lines lines;
    struct problem cause;

    lines_start(&lines, file);
    while (opening->count < OPENING_LINES && lines_next(&lines, &cause) != NULL) {
        opening->lines[opening->count++] = text_format("%s", lines.text);
    }
    return !lines.failed || problem_say(problem, "line %zu: %s", lines.number, cause.text);
}

/* The row is good until the next call. */
static void split_line(struct opening *opening, size_t line, enum dialect dialect, struct row *row)
{
    (void)snprintf(opening->scratch, sizeof opening->scratch, "%s", opening->lines[line]);
    csv_split(opening->scratch, dialect, row);
}

/* How many cells are numbers, if all that are not empty are. */
static int count_numbers(const struct row *row)
{
    struct number number;
    int count = 0;

    for (int cell = 0; cell < row->count; cell++) {
        if (row->cells[cell][0] != '\0' && !csv_number(row->cells[cell], &number)) {
            return 0;
        }
        count += row->cells[cell][0] != '\0';
    }
    return count;
}

static size_t count_numeric_lines(struct opening *opening, enum dialect dialect)
{
    size_t count = 0;
    struct row row;

    for (size_t line = 0; line < opening->count; line++) {
        split_line(opening, line, dialect, &row);
        count += count_numbers(&row) > 0;
    }
    return count;
}

/* No whole number is written "05" or "-0", so such a cell is half of a decimal. */
static bool shows_decimal_comma(const struct row *row)
{
    for (int cell = 0; cell < row->count; cell++) {
        const char *text = row->cells[cell];

        if (strpbrk(text, ".,") == NULL &&
            (cell % 2 == 1 ? text[0] == '0' && isdigit((unsigned char)text[1])
                           : strcmp(text, "-0") == 0 && cell + 1 < row->count)) {
            return true;
        }
    }
    return false;
}

/* Lines that split at their commas might instead have them as the decimal mark. */
static enum dialect among_commas(struct opening *opening)
{
    size_t decimal_commas = 0;
    size_t decimal_points = 0;
    struct row row;

    for (size_t line = 0; line < opening->count; line++) {
        split_line(opening, line, BY_COMMA, &row);
        if (count_numbers(&row) > 0) {
            decimal_commas += shows_decimal_comma(&row);
            decimal_points += strchr(opening->lines[line], '.') != NULL;
        }
    }
    return decimal_commas > decimal_points ? BY_SECOND_COMMA : BY_COMMA;
}

static enum dialect choose_dialect(struct opening *opening)
{
    enum dialect best = BY_COMMA;
    size_t most = 0;

    for (enum dialect dialect = BY_COMMA; dialect <= BY_SPACES; dialect++) {
        const size_t count = count_numeric_lines(opening, dialect);

        if (count > most) {
            best = dialect;
            most = count;
        }
    }
    return best == BY_COMMA ? among_commas(opening) : best;
}

/* Shows a line from the middle, which is likely to be meant as samples. */
static bool refuse_opening(const struct opening *opening, struct problem *problem)
{
    const size_t line = opening->count / 2;

    return problem_say(
        problem, "no table of plain numbers begins in its first %d lines (line %zu is: %.60s)",
        MOST_HEADER_LINES, line + 1, opening->count > 0 ? opening->lines[line] : "");
}

/* From the last row that has the commonest count of numbers. */
static bool choose_columns(struct opening *opening, struct csv_layout *layout,
                           struct problem *problem)
{
    size_t votes[MOST_CELLS + 1] = {0};
    int best = 0;
    size_t typical = 0;
    struct row row;

    for (size_t line = 0; line < opening->count; line++) {
        split_line(opening, line, layout->dialect, &row);

        const int count = count_numbers(&row);

        if (count > 0 && ++votes[count] >= votes[best]) {
            best = count;
            typical = line;
        }
    }
    if (best == 0) {
        return refuse_opening(opening, problem);
    }
    if (best > MOST_COLUMNS) {
        return problem_say(problem, "it has %d columns, and the most is %d", best, MOST_COLUMNS);
    }
    split_line(opening, typical, layout->dialect, &row);
    for (int cell = 0; cell < row.count; cell++) {
        if (row.cells[cell][0] != '\0') {
            layout->columns[layout->column_count++] = (struct column){cell, {NO_UNIT, 1.0}};
        }
    }
    return true;
}

bool csv_row_numbers(const struct csv_layout *layout, const struct row *row,
                     struct number numbers[MOST_COLUMNS])
{
    for (int column = 0; column < layout->column_count; column++) {
        if (!csv_number(csv_cell(row, layout->columns[column].cell), &numbers[column])) {
            return false;
        }
    }
    return row->count == layout->columns[layout->column_count - 1].cell + 1;
}

static bool find_first_line(struct opening *opening, struct csv_layout *layout,
                            struct problem *problem)
{
    struct number numbers[MOST_COLUMNS];
    struct row row;
    size_t run = 0;

    for (size_t line = 0; line < opening->count && run < LEAST_RUN; line++) {
        split_line(opening, line, layout->dialect, &row);
        if (csv_row_numbers(layout, &row, numbers)) {
            layout->first_line = run++ == 0 ? line + 1 : layout->first_line;
        } else if (row.count > 0) {
            run = 0;
        }
    }
    return run == LEAST_RUN || refuse_opening(opening, problem);
}

static void read_heading_row(const struct row *row, bool nearest, struct csv_layout *layout)
{
    for (int i = 0; i < layout->column_count; i++) {
        struct column *column = &layout->columns[i];
        const char *heading = csv_cell(row, column->cell);
        struct number number;

        if (column->unit.dimension == NO_UNIT && !csv_number(heading, &number)) {
            column->unit = csv_heading_unit(heading);
            column->headed_time =
                nearest && column->unit.dimension == IN_SECONDS && layout->column_count > 1;
        }
    }
}

/* Between them and the samples there may be rows that have a time and no value yet. */
static void read_headings(struct opening *opening, struct csv_layout *layout)
{
    const enum dialect dialect = layout->dialect == BY_SECOND_COMMA ? BY_COMMA : layout->dialect;
    struct number number;
    struct row row;
    int rows = 0;

    for (size_t line = layout->first_line - 1; line > 0 && rows < HEADING_ROWS; line--) {
        split_line(opening, line - 1, dialect, &row);
        if (row.count > 0 && !csv_number(csv_cell(&row, layout->columns[0].cell), &number)) {
            read_heading_row(&row, rows++ == 0, layout);
        }
    }
}

bool csv_find_layout(FILE *file, struct csv_layout *layout, struct problem *problem)
{
    struct opening *opening = allocate(1, sizeof *opening);
    bool found = read_opening(file, opening, problem);

    *layout = (struct csv_layout){.dialect = choose_dialect(opening)};
    found = found && choose_columns(opening, layout, problem) &&
            find_first_line(opening, layout, problem);
    if (found) {
        read_headings(opening, layout);
        layout->stated_rate =
            csv_stated_rate(opening->lines, layout->first_line - 1, layout->dialect);
    }
    for (size_t line = 0; line < opening->count; line++) {
        free(opening->lines[line]);
    }
    free(opening);
    return found;
}
