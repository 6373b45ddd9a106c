#include "src/bench/runner.h"

#include "src/base/jobs.h"
#include "src/base/text.h"
#include "src/bench/sheet.h"
#include "src/sim/load.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

struct task {
    struct table *table;
    const struct procedure *procedure;
    struct entry *entries;
    size_t entry_count;
    char *complaint; /* NULL if it ended well */
};

struct runner {
    struct jobs jobs;
    struct task *tasks; /* in the order of the tables and their procedures */
    size_t task_count;
    size_t *queue; /* the tasks of the present jobs */
    size_t ended;
    struct words said;
};

void show_progress(size_t done, size_t count)
{
    if (!isatty(STDERR_FILENO)) {
        return;
    }
    fputs("\033[K", stderr);
    if (done < count) {
        fprintf(stderr, "%zu of %zu simulations done\r", done, count);
    }
}

static struct sheet sheet_of(const struct task *task, FILE *reply)
{
    return (struct sheet){task->table, task->procedure, reply};
}

static bool user_gave_all(const struct words *params, const char *names)
{
    struct words wanted = {0};
    bool all = true;

    words_split(&wanted, names, " ");
    for (size_t i = 0; i < wanted.count && all; i++) {
        all = false;
        for (size_t j = 0; j < params->count && !all; j++) {
            all = text_starts(params->list[j], wanted.list[i]) &&
                  params->list[j][strlen(wanted.list[i])] == '=';
        }
    }
    words_free(&wanted);
    return all;
}

static bool is_needed(const struct task *task, bool measuring)
{
    const struct sheet sheet = sheet_of(task, NULL);

    return (measuring && sheet_wants(&sheet, task->procedure->items)) ||
           !user_gave_all(&task->table->request->params, task->procedure->adjusts);
}

static enum exit_status work(struct jobs *jobs, size_t index, FILE *reply)
{
    const struct runner *runner = (const struct runner *)jobs;
    const struct task *task = &runner->tasks[runner->queue[index]];
    const struct procedure *procedure = task->procedure;
    struct sheet sheet = sheet_of(task, reply);
    struct rig *rig = table_open_rig(task->table, procedure->circuit, procedure->params);
    double sample = 0.0;

    sheet.of_a_sample = loaded_param(SAMPLE_PARAM, &sample) && sample != 0.0;
    procedure->run(rig, &sheet);
    return EXIT_DONE;
}

static void take_entries(struct task *task, const struct job_end *end)
{
    task->entry_count = end->reply_size / sizeof *task->entries;
    task->entries = allocate(task->entry_count, sizeof *task->entries);
    memcpy(task->entries, end->reply, task->entry_count * sizeof *task->entries);
}

static void tell_time(const struct task *task, double seconds)
{
    const struct procedure *procedure = task->procedure;

    fprintf(stderr, "%6.1f s  %s %s\n", seconds, task->table->bench->chip,
            procedure->items != NULL ? procedure->items : procedure->adjusts);
    for (size_t i = 0; i < task->entry_count; i++) {
        if (task->entries[i].is_adjustment) {
            fprintf(stderr, "%10s%s=%.12g\n", "", task->entries[i].text, task->entries[i].value);
        }
    }
}

static void done(struct jobs *jobs, size_t index, const struct job_end *end)
{
    struct runner *runner = (struct runner *)jobs;
    struct task *task = &runner->tasks[runner->queue[index]];

    show_progress(0, 0);
    take_entries(task, end);
    if (end->status != EXIT_DONE) {
        task->complaint = job_complaint(end);
        table_add_problem(task->table, end->status, task->complaint);
    } else if (!words_hold(&runner->said, end->messages)) {
        words_add(&runner->said, "%s", end->messages);
        fputs(end->messages, stderr);
    }
    if (task->table->request->verbose) {
        tell_time(task, end->seconds);
    }
    show_progress(++runner->ended, jobs->count);
}

/* Keeps the costliest first. */
static void enqueue(struct runner *runner, size_t task)
{
    const double cost = runner->tasks[task].procedure->cost;
    size_t at = runner->jobs.count++;

    for (; at > 0 && runner->tasks[runner->queue[at - 1]].procedure->cost < cost; at--) {
        runner->queue[at] = runner->queue[at - 1];
    }
    runner->queue[at] = task;
}

/* Where a preparation fails, the rest still run, on the circuit's own values. */
static void run_stage(struct runner *runner, bool preparations)
{
    runner->jobs.count = 0;
    runner->ended = 0;
    for (size_t i = 0; i < runner->task_count; i++) {
        if ((runner->tasks[i].procedure->adjusts != NULL) == preparations) {
            enqueue(runner, i);
        }
    }
    show_progress(0, runner->jobs.count);
    jobs_run(&runner->jobs);
}

static void take_adjustments(const struct task *task)
{
    for (size_t i = 0; i < task->entry_count; i++) {
        const struct entry *entry = &task->entries[i];
        if (entry->is_adjustment) {
            words_add(&task->table->adjustments, "%s=%.12g", entry->text, entry->value);
        }
    }
}

static struct runner prepare(struct table *tables, size_t count, bool measuring)
{
    struct runner runner = {.jobs = {.keep_messages = true, .work = work, .done = done}};

    for (struct table *table = tables; table < tables + count; table++) {
        runner.jobs.at_once = table->request->at_once;
        for (size_t i = 0; i < table->bench->procedure_count; i++) {
            const struct task task = {table, &table->bench->procedures[i]};
            if (is_needed(&task, measuring)) {
                runner.tasks = reallocate(runner.tasks, runner.task_count + 1, sizeof task);
                runner.tasks[runner.task_count++] = task;
            }
        }
    }
    runner.queue = allocate(runner.task_count, sizeof *runner.queue);
    run_stage(&runner, true);
    for (size_t i = 0; i < runner.task_count; i++) {
        take_adjustments(&runner.tasks[i]);
    }
    return runner;
}

static void free_runner(struct runner *runner)
{
    for (size_t i = 0; i < runner->task_count; i++) {
        free(runner->tasks[i].entries);
        free(runner->tasks[i].complaint);
    }
    free(runner->tasks);
    free(runner->queue);
    words_free(&runner->said);
}

static void add_lines_of_task(const struct task *task, size_t row)
{
    struct table *table = task->table;
    const struct limit *limit = &table->limits.rows[row];
    const size_t before = table->line_count;

    for (size_t i = 0; i < task->entry_count; i++) {
        const struct entry *entry = &task->entries[i];
        if (!entry->is_adjustment && entry->row == row) {
            table->of_a_sample = entry->of_a_sample;
            table_add_line(table, limit, entry->text, entry->value, "it could not be measured");
        }
    }
    if (table->line_count == before) {
        table_add_line(table, limit, "", NAN,
                       task->complaint != NULL ? task->complaint : "it was not reported");
    }
}

static void add_lines(const struct runner *runner, struct table *table, size_t row)
{
    const struct limit *limit = &table->limits.rows[row];
    const size_t before = table->line_count;

    for (size_t i = 0; i < runner->task_count; i++) {
        const struct task *task = &runner->tasks[i];
        if (task->table == table && items_hold(task->procedure->items, limit->item)) {
            add_lines_of_task(task, row);
        }
    }
    if (table->line_count == before) {
        table_add_line(table, limit, "", NAN, "no procedure measures it");
    }
}

void tables_measure(struct table *tables, size_t count)
{
    struct runner runner = prepare(tables, count, true);

    run_stage(&runner, false);
    for (struct table *table = tables; table < tables + count; table++) {
        for (size_t row = 0; row < table->limits.count; row++) {
            if (table_wants(table, table->limits.rows[row].item)) {
                add_lines(&runner, table, row);
            }
        }
    }
    free_runner(&runner);
}

void tables_prepare(struct table *tables, size_t count)
{
    struct runner runner = prepare(tables, count, false);

    free_runner(&runner);
}
