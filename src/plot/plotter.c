#include "src/plot/plotter.h"

#include "src/base/jobs.h"
#include "src/base/text.h"
#include "src/bench/runner.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

struct task {
    struct plot *plot;
    int variant;
    char *reply; /* a figure, and then the points of each of its series */
};

struct plotter {
    struct jobs jobs;
    struct task *tasks; /* the costliest first, and a curve's variants in order */
    size_t ended;
};

void plots_add(struct plots *plots, const struct table *table, const struct curve *curve)
{
    char *title = text_format("%s: %s", table->bench->chip, curve->title);

    for (char *letter = title; *letter != ':'; letter++) {
        *letter = (char)toupper((unsigned char)*letter);
    }
    plots->list = reallocate(plots->list, plots->count + 1, sizeof *plots->list);
    plots->list[plots->count++] = (struct plot){
        .table = table,
        .curve = curve,
        .title = title,
        .figure = {title, curve->x, curve->y, curve->equal_aspect, &table->limits,
                   table->bench->chip},
    };
}

static const char *or_empty(const char *text)
{
    return text != NULL ? text : "";
}

static bool has_a_point(const struct figure *figure)
{
    for (const struct series *series = figure->series;
         series < figure->series + figure->series_count; series++) {
        for (size_t i = 0; i < series->count; i++) {
            if (isfinite(series->points[i].x + series->points[i].y)) {
                return true;
            }
        }
    }
    return false;
}

static enum exit_status work(struct jobs *jobs, size_t index, FILE *reply)
{
    const struct task *task = &((struct plotter *)jobs)->tasks[index];
    const struct curve *curve = task->plot->curve;
    const struct variant *variant = &curve->variants[task->variant];
    struct figure *figure = &task->plot->figure;
    char *params = text_format("%s %s", or_empty(curve->params), or_empty(variant->params));

    figure->variant = task->variant;
    figure->variant_label = variant->label;
    curve->run(table_open_rig(task->plot->table, curve->circuit, params), figure);
    free(params);
    if (!has_a_point(figure)) {
        fail_run("no point could be measured");
    }
    fwrite(figure, sizeof *figure, 1, reply);
    for (size_t i = 0; i < figure->series_count; i++) {
        if (figure->series[i].count > 0) {
            fwrite(figure->series[i].points, sizeof(struct point), figure->series[i].count, reply);
        }
    }
    return EXIT_DONE;
}

static void done(struct jobs *jobs, size_t index, const struct job_end *end)
{
    struct plotter *plotter = (struct plotter *)jobs;
    struct task *task = &plotter->tasks[index];
    struct plot *plot = task->plot;

    show_progress(0, 0);
    if (end->status == EXIT_DONE) {
        task->reply = memcpy(allocate(end->reply_size, 1), end->reply, end->reply_size);
        fputs(end->messages, stderr);
    } else if (plot->complaint == NULL) {
        plot->complaint = job_complaint(end);
        warn_user("%s %s: %s", plot->figure.chip, plot->curve->name, plot->complaint);
    }
    if (plot->table->request->verbose) {
        fprintf(stderr, "%6.1f s  %s %s %s\n", end->seconds, plot->figure.chip, plot->curve->name,
                or_empty(plot->curve->variants[task->variant].label));
    }
    show_progress(++plotter->ended, jobs->count);
}

static void merge(struct figure *figure, const char *reply)
{
    const struct figure *part = (const struct figure *)reply;
    const struct point *point = (const struct point *)(part + 1);

    for (const struct series *series = part->series; series < part->series + part->series_count;
         series++) {
        figure_style(figure, series->label, series->stroke, series->ink);
        for (size_t i = 0; i < series->count; i++, point++) {
            figure_point(figure, series->label, point->x, point->y);
        }
    }
    for (size_t i = 0; i < part->mark_count; i++) {
        figure_add_mark(figure, &part->marks[i]);
    }
}

static void enqueue(struct plotter *plotter, struct task task)
{
    size_t at = plotter->jobs.count++;

    for (; at > 0 && plotter->tasks[at - 1].plot->curve->cost < task.plot->curve->cost; at--) {
        plotter->tasks[at] = plotter->tasks[at - 1];
    }
    plotter->tasks[at] = task;
}

enum exit_status plots_simulate(struct plots *plots)
{
    struct plotter plotter = {
        .jobs = {.keep_messages = true, .work = work, .done = done},
        .tasks = allocate(plots->count * CURVE_MOST_VARIANTS, sizeof *plotter.tasks),
    };

    for (struct plot *plot = plots->list; plot != NULL && plot < plots->list + plots->count;
         plot++) {
        plotter.jobs.at_once = plot->table->request->at_once;
        for (int i = 0; i < CURVE_MOST_VARIANTS; i++) {
            const struct variant *variant = &plot->curve->variants[i];
            if (i == 0 || variant->label != NULL || variant->params != NULL) {
                enqueue(&plotter, (struct task){plot, i});
            }
        }
    }
    show_progress(0, plotter.jobs.count);

    const enum exit_status status = jobs_run(&plotter.jobs);
    for (size_t i = 0; i < plotter.jobs.count; i++) {
        if (plotter.tasks[i].reply != NULL) {
            merge(&plotter.tasks[i].plot->figure, plotter.tasks[i].reply);
        }
        free(plotter.tasks[i].reply);
    }
    free(plotter.tasks);
    return status;
}

void plots_free(struct plots *plots)
{
    for (size_t i = 0; i < plots->count; i++) {
        figure_clear(&plots->list[i].figure);
        free(plots->list[i].title);
        free(plots->list[i].complaint);
    }
    free(plots->list);
    *plots = (struct plots){0};
}
