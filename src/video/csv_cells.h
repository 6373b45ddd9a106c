/* A line of an oscilloscope's text export as cells, and a cell as a number. */
#ifndef CXA_VIDEO_CSV_CELLS_H
#define CXA_VIDEO_CSV_CELLS_H

#include <stdbool.h>
#include <stddef.h>

enum { MOST_CELLS = 128 };

enum dialect {
    BY_COMMA,
    BY_SEMICOLON,
    BY_TAB,
    BY_SPACES,
    BY_SECOND_COMMA, /* "0,001,0,25": commas are the decimal mark too */
    DIALECTS
};

struct row {
    int count; /* up to the last that is not empty */
    const char *cells[MOST_CELLS];
};

/* Cuts the line up in place, and takes off spaces and quotes. The last cell takes any excess. */
void csv_split(char *line, enum dialect dialect, struct row *row);

/* "" beyond the row's end. */
const char *csv_cell(const struct row *row, int column);

enum dimension { NO_UNIT, IN_SECONDS, IN_VOLTS, IN_HERTZ };

struct unit {
    enum dimension dimension;
    double scale;
};

/* The unit of a heading: "Time (ms)", "time_us", "C1 in V", "[mV]", "second". */
struct unit csv_heading_unit(const char *heading);

struct number {
    double value; /* with its own unit applied; it may be NaN or infinite */
    struct unit unit;
    int digits;     /* significant, as written */
    int last_place; /* the power of ten of the last of them, before the unit */
};

/* The decimal mark may be a point or a comma. */
bool csv_number(const char *cell, struct number *number);

#endif
