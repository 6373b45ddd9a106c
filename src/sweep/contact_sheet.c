#include "src/sweep/drawings.h"

#include "src/base/text.h"
#include "src/plot/canvas.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { THUMB_WIDTH = 256, THUMB_HEIGHT = 192, GAP = 12, HEAD_HEIGHT = 44, CAPTION_HEIGHT = 26 };
enum { MOST_THUMBS = 144 };

struct layout {
    size_t count, columns;
    size_t runs;
};

struct corner {
    int x, y;
};

/* Of too many runs, an even choice is shown. */
static size_t run_at(const struct layout *layout, size_t place)
{
    return layout->count > 1 ? place * (layout->runs - 1) / (layout->count - 1) : 0;
}

static struct corner corner_of(const struct layout *layout, size_t place)
{
    return (struct corner){GAP + (int)(place % layout->columns) * (THUMB_WIDTH + GAP),
                           HEAD_HEIGHT + (int)(place / layout->columns) *
                                             (THUMB_HEIGHT + CAPTION_HEIGHT + GAP)};
}

/* NULL if the run has no picture. The caller frees it. */
static char *picture_path(const struct summary_row *row)
{
    char *path = text_format("%s/picture.png", row->record.path);

    if (!row->record.has_results || access(path, F_OK) != 0) {
        free(path);
        return NULL;
    }
    return path;
}

static void draw_caption(const struct summary_row *row, struct corner corner)
{
    const double usual_size = 12.5;
    const struct box box = {corner.x - 0.5, corner.y - 0.5, corner.x + THUMB_WIDTH + 0.5,
                            corner.y + THUMB_HEIGHT + 0.5};
    const double middle = corner.x + THUMB_WIDTH / 2.0;
    char caption[128] = "";

    for (size_t i = 0; i < row->point.labels.count; i++) {
        snprintf(caption + strlen(caption), sizeof caption - strlen(caption), "%s%s",
                 i > 0 ? ", " : "", row->point.labels.list[i]);
    }

    const char *text = *caption != '\0' ? caption : "nominal";
    const double size = usual_size * lesser(1.0, THUMB_WIDTH / canvas_text_width(usual_size, text));
    const bool done = row->record.state == RUN_DONE;

    canvas_outline((struct pen){canvas_faint_colour, 1.0}, box);
    canvas_text((struct lettering){usual_size, canvas_faint_colour, ANCHOR_MIDDLE},
                (struct point){middle, corner.y + THUMB_HEIGHT / 2.0},
                run_state_name(row->record.state));
    canvas_text(
        (struct lettering){size, done ? canvas_text_colour : ink_colour(INK_RED, 0), ANCHOR_MIDDLE},
        (struct point){middle, box.bottom + CAPTION_HEIGHT / 2.0}, text);
}

/* The mean of the picture's pixels that fall in one of the thumbnail's. */
static struct pixel shrunk(const struct picture *picture, int x, int y)
{
    const int left = x * picture->width / THUMB_WIDTH;
    const int top = y * picture->height / THUMB_HEIGHT;
    const int right = (int)greater(left + 1, floor((x + 1.0) * picture->width / THUMB_WIDTH));
    const int bottom = (int)greater(top + 1, floor((y + 1.0) * picture->height / THUMB_HEIGHT));
    const int count = (right - left) * (bottom - top);
    int sums[3] = {0};

    for (int row = top; row < bottom; row++) {
        for (int column = left; column < right; column++) {
            const struct pixel pixel = picture->pixels[row * picture->width + column];
            sums[0] += pixel.red;
            sums[1] += pixel.green;
            sums[2] += pixel.blue;
        }
    }
    return (struct pixel){(uint8_t)(sums[0] / count), (uint8_t)(sums[1] / count),
                          (uint8_t)(sums[2] / count)};
}

static void paste(const struct picture *sheet, const char *path, struct corner corner)
{
    struct picture picture;
    struct problem problem;

    if (!picture_read(path, &picture, &problem)) {
        warn_user("%s", problem.text);
        return;
    }
    for (int y = 0; y < THUMB_HEIGHT; y++) {
        for (int x = 0; x < THUMB_WIDTH; x++) {
            sheet->pixels[(corner.y + y) * sheet->width + corner.x + x] = shrunk(&picture, x, y);
        }
    }
    free(picture.pixels);
}

static struct picture draw_blank_sheet(const struct summary *summary, const struct layout *layout)
{
    const char *circuit = summary->sweep->common.circuit;
    char *title = layout->count < layout->runs ? text_format("Sweep of %s: %zu of its %zu runs",
                                                             circuit, layout->count, layout->runs)
                                               : text_format("Sweep of %s", circuit);

    canvas_open(IMAGE_PNG, GAP + (int)layout->columns * (THUMB_WIDTH + GAP),
                corner_of(layout, layout->count - 1 + layout->columns).y);
    canvas_text((struct lettering){15.5, canvas_text_colour, ANCHOR_START, true},
                (struct point){GAP, HEAD_HEIGHT / 2.0}, title);
    for (size_t i = 0; i < layout->count; i++) {
        draw_caption(&summary->rows[run_at(layout, i)], corner_of(layout, i));
    }
    free(title);
    return canvas_finish_picture();
}

bool draw_contact_sheet(const struct summary *summary, const char *path)
{
    struct layout layout = {.runs = summary->row_count};
    struct problem problem;

    if (!words_hold(&summary->columns, "picture.luma")) {
        return false;
    }
    layout.count = layout.runs < MOST_THUMBS ? layout.runs : MOST_THUMBS;
    layout.columns =
        (size_t)greater(ceil(sqrt((double)layout.count)), lesser((double)layout.count, 4.0));

    const struct picture sheet = draw_blank_sheet(summary, &layout);
    for (size_t i = 0; i < layout.count; i++) {
        char *source = picture_path(&summary->rows[run_at(&layout, i)]);
        if (source != NULL) {
            paste(&sheet, source, corner_of(&layout, i));
        }
        free(source);
    }
    if (!picture_write(path, &sheet, &problem)) {
        fail_run("%s", problem.text);
    }
    free(sheet.pixels);
    return true;
}
