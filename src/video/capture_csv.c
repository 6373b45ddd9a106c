/* An oscilloscope's text export. Opening it reads it through, so every fault shows at once. */
#include "src/video/capture.h"

#include "src/base/lines.h"
#include "src/base/text.h"
#include "src/video/csv_axis.h"
#include "src/video/csv_layout.h"

#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

static const double overrange = 1e30;  /* instruments write 9.9e37 for a sample off the screen */
static const double most_doubt = 1e-3; /* of the rate; more, and lines would be visibly off */

struct csv_capture {
    struct capture capture;
    FILE *file;
    struct csv_layout layout;
    int channel_columns[MOST_CHANNELS];
    struct lines lines;
    size_t stray_line; /* the first that held no samples, which only a footer may follow */
    char stray_text[48];
};

enum row_outcome { GOT_ROW, NO_MORE_ROWS, BAD_ROW };

static bool rewind_frames(struct capture *capture, struct problem *problem)
{
    struct csv_capture *csv = (struct csv_capture *)capture;

    if (fseeko(csv->file, 0, SEEK_SET) != 0) {
        return problem_say(problem, "cannot go back to its start: %s", strerror(errno));
    }
    lines_start(&csv->lines, csv->file);
    csv->stray_line = 0;
    return true;
}

static bool check_row(const struct csv_capture *csv, const struct row *row,
                      const struct number *numbers, struct problem *problem)
{
    if (csv->stray_line != 0) {
        return problem_say(problem, "line %zu is not a row of %d numbers like those around it: %s",
                           csv->stray_line, csv->layout.column_count, csv->stray_text);
    }
    for (int i = 0; i < csv->layout.column_count; i++) {
        const int cell = csv->layout.columns[i].cell;

        if (!(fabs(numbers[i].value) < overrange)) {
            return problem_say(
                problem,
                "line %zu, column %d: %s is not a finite number; was the signal off the screen?",
                csv->lines.number, cell + 1, row->cells[cell]);
        }
    }
    return true;
}

static enum row_outcome next_row(struct csv_capture *csv, struct number *numbers,
                                 struct problem *problem)
{
    struct problem cause;
    struct row row;

    while (lines_next(&csv->lines, &cause) != NULL) {
        if (csv->lines.number < csv->layout.first_line || csv->lines.text[0] == '#') {
            continue;
        }
        if (csv->stray_line == 0) {
            *stpncpy(csv->stray_text, csv->lines.text, sizeof csv->stray_text - 1) = '\0';
        }
        csv_split(csv->lines.text, csv->layout.dialect, &row);
        if (csv_row_numbers(&csv->layout, &row, numbers)) {
            return check_row(csv, &row, numbers, problem) ? GOT_ROW : BAD_ROW;
        }
        if (row.count > 0 && csv->stray_line == 0) {
            csv->stray_line = csv->lines.number;
        }
    }
    if (csv->lines.failed) {
        problem_say(problem, "line %zu: %s", csv->lines.number, cause.text);
        return BAD_ROW;
    }
    return NO_MORE_ROWS;
}

/* A cell's own unit comes before its heading's. */
static double scale_of(const struct column *column, const struct number *number,
                       enum dimension dimension)
{
    return number->unit.dimension == NO_UNIT && column->unit.dimension == dimension
               ? column->unit.scale
               : 1.0;
}

static bool read_frames(struct capture *capture, float *frames, size_t *count,
                        struct problem *problem)
{
    struct csv_capture *csv = (struct csv_capture *)capture;
    struct number numbers[MOST_COLUMNS];

    for (size_t frame = 0; frame < *count; frame++) {
        const enum row_outcome outcome = next_row(csv, numbers, problem);

        if (outcome != GOT_ROW) {
            *count = frame;
            return outcome == NO_MORE_ROWS;
        }
        for (int channel = 0; channel < capture->channels; channel++) {
            const int i = csv->channel_columns[channel];

            *frames++ = (float)(numbers[i].value *
                                scale_of(&csv->layout.columns[i], &numbers[i], IN_VOLTS));
        }
    }
    return true;
}

static bool scan(struct csv_capture *csv, struct axis *axes, struct problem *problem)
{
    struct number numbers[MOST_COLUMNS];
    enum row_outcome outcome;

    while ((outcome = next_row(csv, numbers, problem)) == GOT_ROW) {
        for (int i = 0; i < csv->layout.column_count; i++) {
            axis_add(&axes[i], &numbers[i], csv->lines.number);
        }
        csv->capture.frames++;
    }
    csv->capture.unread_line = csv->stray_line;
    return outcome == NO_MORE_ROWS;
}

static bool rate_from_times(struct csv_capture *csv, const struct column *column,
                            const struct axis *axis, struct problem *problem)
{
    const double stated = csv->layout.stated_rate;
    const double rate = 1.0 / (axis_step(axis) * scale_of(column, &axis->last, IN_SECONDS));

    if (axis->falls > 0) {
        return problem_say(problem,
                           "line %zu: time goes back; export one segment, or give --rate to play "
                           "the rows as they come",
                           axis->first_fall_line);
    }
    if (axis->first_uneven_line != 0) {
        return problem_say(problem,
                           "line %zu: the times are not evenly spaced, as if rows were missing; "
                           "--rate plays the rows as they come",
                           axis->first_uneven_line);
    }
    if (stated > 0.0 && (axis->rises == 0 || fabs(stated / rate - 1.0) <= axis_doubt(axis))) {
        return true;
    }
    if (axis->rises == 0 || !(axis_doubt(axis) < most_doubt) || !isnormal(rate)) {
        return problem_say(problem,
                           "its times have too few digits to tell the sample rate; give --rate");
    }
    csv->capture.rate = rate;
    return true;
}

enum column_role { SAMPLES, TIMES, ROW_NUMBERS };

/* Row numbers under a heading such as "Time (ns)" are times, unless the header gives a step. */
static enum column_role role_of(const struct csv_layout *layout, const struct column *column,
                                const struct axis *axis)
{
    const bool in_seconds = column->headed_time || axis->last.unit.dimension == IN_SECONDS;

    if (axis->counts && (!in_seconds || layout->stated_rate > 0.0)) {
        return ROW_NUMBERS;
    }
    return in_seconds || (column->unit.dimension != IN_VOLTS && axis_advances(axis)) ? TIMES
                                                                                     : SAMPLES;
}

/* The first column of times gives the rate. */
static bool sort_columns(struct csv_capture *csv, const struct axis *axes, bool rate_is_known,
                         struct problem *problem)
{
    csv->capture.rate = csv->layout.stated_rate;
    for (int i = 0; i < csv->layout.column_count; i++) {
        const struct column *column = &csv->layout.columns[i];
        const enum column_role role = role_of(&csv->layout, column, &axes[i]);

        if (role == TIMES && !rate_is_known) {
            if (!rate_from_times(csv, column, &axes[i], problem)) {
                return false;
            }
            rate_is_known = true;
        } else if (role == SAMPLES) {
            if (csv->capture.channels == MOST_CHANNELS) {
                return problem_say(problem, "it has more than %d channels", MOST_CHANNELS);
            }
            csv->channel_columns[csv->capture.channels++] = i;
        }
    }
    return csv->capture.channels > 0 || problem_say(problem, "it has times and no samples");
}

static void close_capture(struct capture *capture)
{
    free(capture);
}

struct capture *capture_open_csv(FILE *file, bool rate_is_known, struct problem *problem)
{
    struct csv_capture *csv = allocate(1, sizeof *csv);
    struct axis axes[MOST_COLUMNS] = {0};

    csv->capture =
        (struct capture){.read = read_frames, .rewind = rewind_frames, .close = close_capture};
    csv->file = file;
    if (csv_find_layout(file, &csv->layout, problem) && rewind_frames(&csv->capture, problem) &&
        scan(csv, axes, problem) && sort_columns(csv, axes, rate_is_known, problem) &&
        rewind_frames(&csv->capture, problem)) {
        return &csv->capture;
    }
    free(csv);
    return NULL;
}
