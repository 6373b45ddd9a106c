#include "src/plot/page.h"

#include "models/catalogue.h"
#include "src/base/escape.h"
#include "src/bench/formats.h"
#include "src/plot/render.h"

#include <stdlib.h>

enum { LIMIT_DIGITS = 7, MEASURED_DIGITS = 4 };

/* Where a window lies in its gauge, in percent. */
static const double window_start = 20.0;
static const double window_end = 80.0;

static const char head[] =
    "<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n"
    "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
    "<meta name=\"generator\" content=\"" PACKAGE_STRING "\">\n"
    "<title>cxasim bench</title>\n<style>\n"
    "body{font:14px/1.45 system-ui,sans-serif;color:#22262b;background:#fff;max-width:1180px;"
    "margin:2em auto;padding:0 1em}\n"
    "h1,h2{margin-bottom:.2em}h2{margin-top:1.6em}p{margin:.4em 0}a{color:#1f63c6}\n"
    ".chip{text-transform:uppercase}small,.soft{color:#666d75;font-weight:400}\n"
    ".scroll{overflow-x:auto}table{border-collapse:collapse;width:100%;margin:.8em 0}\n"
    "th{text-align:left;border-bottom:2px solid #22262b}th,td{padding:3px 8px}\n"
    "tbody{border-bottom:1px solid #e2e5e9;break-inside:avoid}td{vertical-align:top}\n"
    ".n{text-align:right;font-variant-numeric:tabular-nums;white-space:nowrap}\n"
    ".pass{color:#17753b}.fail{color:#c02722;font-weight:700}.no-limit{color:#666d75}\n"
    "td.pass,td.no-limit{white-space:nowrap}.bad{background:#fdeeed}\n"
    ".gauge{position:relative;width:150px;height:20px;print-color-adjust:exact}\n"
    ".gauge>*{position:absolute}.gauge i{top:6px;height:8px;background:#c5e5d0}\n"
    ".gauge u{top:3px;height:14px;border-left:1px solid #666d75}\n"
    ".gauge b{top:5px;width:10px;height:10px;margin-left:-5px;border-radius:5px;"
    "background:currentColor}\n"
    ".curves{display:grid;grid-template-columns:repeat(auto-fill,minmax(min(100%,480px),1fr));"
    "gap:1em;align-items:start}\n.curves img{max-width:100%}\n"
    "</style>\n<h1>Electrical characteristics</h1>\n"
    "<p class=\"soft\">Measured at the pins of simulated chips by " PACKAGE_STRING ". The models "
    "are fitted to the datasheets and have not been compared with silicon. In each window the band "
    "is what passes, the tick is the typical value and the dot is the measurement.</p>\n";

/* `before` and `after` are markup. */
static void write_between(FILE *file, const char *before, const char *text, const char *after)
{
    fputs(before, file);
    escape_markup(file, text);
    fputs(after, file);
}

/* The values that pass, with NAN for an open side. */
static struct figures passing_values(const struct table_line *line)
{
    const struct figures window = limit_window(line->limit);

    if (line->limit->rule == RULE_COVERS) {
        return (struct figures){fmax(fabs(window.min), fabs(window.max)), NAN, NAN};
    }
    return window;
}

/* An open side has no natural scale, so it takes one from the typical or the measured value. */
static double gauge_place(struct figures window, double measured, double value)
{
    const double bound = isnan(window.min) ? window.max : window.min;
    const double inside = isnan(window.typ) ? measured : window.typ;
    const double reach = fmax(2.0 * fabs(inside - bound), fmax(0.2 * fabs(bound), 1e-12));
    const double low = isnan(window.min) ? bound - reach : window.min;
    const double high = isnan(window.max) ? bound + reach : window.max;
    const double share = high > low ? (value - low) / (high - low) : 0.5;

    return limited(between(window_start, window_end, share), 3.0, 97.0);
}

static void write_gauge(FILE *file, const struct table_line *line)
{
    const struct figures window = passing_values(line);
    const double start = isnan(window.min) ? 0.0 : window_start;
    const double end = isnan(window.max) ? 100.0 : window_end;

    if (line->limit->rule == RULE_LOST) {
        return;
    }
    fprintf(file, "<div class=\"gauge %s\"><i style=\"left:%.0f%%;width:%.0f%%\"></i>",
            verdict_name(line->verdict), start, end - start);
    if (!isnan(window.typ)) {
        fprintf(file, "<u style=\"left:%.1f%%\"></u>",
                gauge_place(window, line->measured, window.typ));
    }
    if (!isnan(line->measured)) {
        fprintf(file, "<b style=\"left:%.1f%%\"></b>",
                gauge_place(window, line->measured, line->measured));
    }
    fputs("</div>", file);
}

static void write_rule(FILE *file, const struct limit *limit)
{
    static const char *const remarks[] = {[RULE_INFERRED] = "limits inferred",
                                          [RULE_LONE] = "lone figure",
                                          [RULE_COVERS] = "nearer edge",
                                          [RULE_ACCEPTS] = "driven at the limit",
                                          [RULE_LOST] = NULL};

    if (limit->rule == RULE_TYPICAL) {
        fprintf(file, " <small>(typ ±%s)</small>", numeral_of(limit->tolerance, 3).text);
    } else if (remarks[limit->rule] != NULL) {
        fprintf(file, " <small>(%s)</small>", remarks[limit->rule]);
    }
}

static void write_line(FILE *file, const struct table_line *line, bool first)
{
    const struct limit *limit = line->limit;
    const double figures[] = {limit->figures.min, limit->figures.typ, limit->figures.max};

    fputs(first ? "<tbody>" : "", file);
    fputs(line->verdict == VERDICT_FAIL ? "<tr class=\"bad\">" : "<tr>", file);
    if (first) {
        write_between(file, "<td>", limit->item, "");
        write_between(file, "<td>", limit->title, "");
        write_rule(file, limit);
        write_between(file, "<td>", limit->symbol, "");
    } else {
        fputs("<td colspan=\"3\">", file);
    }
    write_between(file, "<td>", line->pin, "");
    for (size_t i = 0; i < COUNT_OF(figures); i++) {
        fprintf(file, "<td class=\"n\">%s", numeral_of(figures[i], LIMIT_DIGITS).text);
    }
    fprintf(file, "<td class=\"n\"><b>%s</b>", numeral_of(line->measured, MEASURED_DIGITS).text);
    write_between(file, "<td>", limit->unit, "<td>");
    write_gauge(file, line);
    fprintf(file, "<td class=\"%s\">%s", verdict_name(line->verdict), verdict_name(line->verdict));
    if (*line->reason != '\0') {
        write_between(file, " <small>", line->reason, "</small>");
    }
    fputc('\n', file);
}

static void write_base64(FILE *file, struct image image)
{
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

    for (size_t at = 0; at < image.size; at += 3) {
        uint32_t group = 0;
        for (size_t i = 0; i < 3; i++) {
            group = group << 8U | (at + i < image.size ? (uint8_t)image.bytes[at + i] : 0U);
        }
        for (size_t i = 0; i < 4; i++) {
            fputc(at + i <= image.size ? digits[group >> (18 - 6 * i) & 0x3FU] : '=', file);
        }
    }
}

static void write_plot(FILE *file, const struct plot *plot)
{
    if (plot->complaint != NULL) {
        write_between(file, "<p class=\"fail\">", plot->title, ": ");
        write_between(file, "", plot->complaint, "</p>\n");
        return;
    }

    const struct image image = figure_render(&plot->figure, IMAGE_PNG);

    write_between(file, "<img alt=\"", plot->title, "\" src=\"data:image/png;base64,");
    write_base64(file, image);
    fputs("\">\n", file);
    free(image.bytes);
}

static void write_tally(FILE *file, const struct table *table)
{
    const struct tally tally = table_tally(table);

    fprintf(file, "<span class=\"%s\">%zu pass, %zu fail</span>",
            table_status(table) == EXIT_DONE ? "pass" : "fail", tally.passed, tally.failed);
    if (tally.unlimited > 0) {
        fprintf(file, ", %zu without a limit", tally.unlimited);
    }
}

static void write_heading(FILE *file, const struct table *table)
{
    const char *chip = table->bench->chip;
    const struct device *device = device_find(chip);
    const char *circuit = table->request->circuit;
    const struct words *settings[] = {&table->adjustments, &table->request->params};

    fprintf(file, "<h2 id=\"%s\"><span class=\"chip\">%s</span>", chip, chip);
    write_between(file, " <small>", device != NULL ? device->title : "", "</small></h2>\n<p>");
    write_tally(file, table);
    write_between(file, ". Circuit: <code>", circuit != NULL ? circuit : table->bench->circuit, "");
    for (size_t i = 0; i < COUNT_OF(settings); i++) {
        for (size_t j = 0; j < settings[i]->count; j++) {
            write_between(file, " ", settings[i]->list[j], "");
        }
    }
    fputs("</code></p>\n", file);
    for (size_t i = 0; i < table->problems.count; i++) {
        write_between(file, "<p class=\"fail\">", table->problems.list[i], "</p>\n");
    }
}

static void write_table(FILE *file, const struct table *table, const struct plots *plots)
{
    write_heading(file, table);
    fputs("<div class=\"scroll\"><table>\n<thead><tr><th>No.<th>Item<th>Symbol<th>Pin"
          "<th class=\"n\">Min.<th class=\"n\">Typ.<th class=\"n\">Max.<th class=\"n\">Measured"
          "<th>Unit<th>Window<th>Status\n",
          file);
    for (size_t i = 0; i < table->line_count; i++) {
        write_line(file, &table->lines[i],
                   i == 0 || table->lines[i].limit != table->lines[i - 1].limit);
    }
    fputs("</table></div>\n<div class=\"curves\">\n", file);
    for (size_t i = 0; i < plots->count; i++) {
        if (plots->list[i].table == table) {
            write_plot(file, &plots->list[i]);
        }
    }
    fputs("</div>\n", file);
}

void write_tables_html(FILE *file, const struct table *tables, size_t count,
                       const struct plots *plots)
{
    fputs(head, file);
    for (size_t i = 0; count > 1 && i < count; i++) {
        const char *chip = tables[i].bench->chip;
        fprintf(file, "<p><a class=\"chip\" href=\"#%s\">%s</a>: ", chip, chip);
        write_tally(file, &tables[i]);
        fputs("</p>\n", file);
    }
    for (size_t i = 0; i < count; i++) {
        write_table(file, &tables[i], plots);
    }
    fputs("</html>\n", file);
}
