#include "src/sweep/runs.h"

#include "src/base/escape.h"
#include "src/base/jobs.h"
#include "src/base/output.h"
#include "src/base/text.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

enum { RECORD_FORMAT = 1 };

struct batch {
    struct jobs jobs;
    const struct sweep *sweep;
    const size_t *indices;
    size_t ended;
    struct words said;
};

const char *run_state_name(enum run_state state)
{
    static const char *const names[] = {
        [RUN_MISSING] = "missing", [RUN_FAILED] = "failed", [RUN_DONE] = "done"};

    return names[state];
}

/* Zero if there is no report. A new one is a new file, made while the old one still stands. */
static ino_t report_identity(const char *folder)
{
    char *path = text_format("%s/report.json", folder);
    struct stat about;
    const bool there = stat(path, &about) == 0;

    free(path);
    return there ? about.st_ino : 0;
}

static struct run_record read_record(const char *folder, const struct sweep_point *point)
{
    struct run_record record = {.path = text_format("%s/%s", folder, point->folder)};
    char *path = text_format("%s/job.json", record.path);
    json_t *json = json_load_file(path, 0, NULL);
    const char *message = "";
    int format = 0;
    int status = 0;
    int results = 0;

    if (json_unpack(json, "{si si sb ss}", "format", &format, "status", &status, "results",
                    &results, "message", &message) == 0 &&
        format == RECORD_FORMAT && (!results || report_identity(record.path) != 0)) {
        record.state = status == EXIT_DONE ? RUN_DONE : RUN_FAILED;
        record.has_results = results;
    }
    record.message = text_format("%s", message);
    json_decref(json);
    free(path);
    return record;
}

struct run_record run_record_find(const struct sweep *sweep, const struct sweep_point *point,
                                  const struct words *other_folders)
{
    struct run_record best = read_record(sweep->common.folder, point);

    for (size_t i = 0; i < other_folders->count; i++) {
        struct run_record other = read_record(other_folders->list[i], point);
        if (other.state > best.state) {
            run_record_free(&best);
            best = other;
        } else {
            run_record_free(&other);
        }
    }
    return best;
}

void run_record_free(struct run_record *record)
{
    free(record->path);
    free(record->message);
}

struct run_list runs_pending(const struct sweep *sweep, size_t first, size_t end, bool fresh)
{
    struct run_list list = {allocate(end - first, sizeof *list.indices)};

    for (size_t index = first; index < end; index++) {
        struct sweep_point point = sweep_point_at(sweep, index);
        struct run_record record = read_record(sweep->common.folder, &point);

        if (fresh || record.state != RUN_DONE) {
            list.indices[list.count++] = index;
        }
        run_record_free(&record);
        sweep_point_free(&point);
    }
    return list;
}

static struct texts as_texts(const struct words *words)
{
    return (struct texts){(const char **)words->list, words->count};
}

static enum exit_status work(struct jobs *jobs, size_t index, FILE *reply)
{
    const struct batch *batch = (const struct batch *)jobs;
    struct sweep_point point = sweep_point_at(batch->sweep, batch->indices[index]);
    struct run_request request = batch->sweep->common;
    char *folder = text_format("%s/%s", request.folder, point.folder);
    const ino_t earlier = report_identity(folder);

    request.folder = folder;
    request.params = as_texts(&point.params);
    request.sets = as_texts(&point.sets);
    request.quiet = true;

    const enum exit_status status = run_circuit(&request);
    if (status == EXIT_DONE || report_identity(folder) != earlier) {
        fputs("results", reply);
    }
    free(folder);
    sweep_point_free(&point);
    return status;
}

static void write_record(const struct sweep *sweep, const struct sweep_point *point,
                         const struct job_end *end, const char *message)
{
    char *folder = text_format("%s/%s", sweep->common.folder, point->folder);
    struct output *output = output_open(folder);
    FILE *file = output_create(output, "job.json");
    json_t *json = json_pack("{si si sb so}", "format", RECORD_FORMAT, "status", (int)end->status,
                             "results", end->reply_size > 0, "message", escape_json_text(message));

    json_dumpf(json, file, JSON_INDENT(2));
    fputc('\n', file);
    output_close(file, "job.json");
    output_commit(output);
    json_decref(json);
    free(folder);
}

static void tell_end(const struct batch *batch, const struct sweep_point *point,
                     const struct job_end *end)
{
    printf("[%zu/%zu]", batch->ended, batch->jobs.count);
    for (size_t i = 0; i < point->labels.count; i++) {
        printf(" %s", point->labels.list[i]);
    }
    printf("%s: %s in %.1f s\n", point->labels.count == 0 ? " nominal" : "",
           run_state_name(end->status == EXIT_DONE ? RUN_DONE : RUN_FAILED), end->seconds);
    fflush(stdout);
}

static void done(struct jobs *jobs, size_t index, const struct job_end *end)
{
    struct batch *batch = (struct batch *)jobs;
    struct sweep_point point = sweep_point_at(batch->sweep, batch->indices[index]);
    const bool silent = end->status == EXIT_DONE && *end->messages == '\0';
    char *message = silent ? text_format("%s", "") : job_complaint(end);

    write_record(batch->sweep, &point, end, message);
    batch->ended++;
    if (!batch->sweep->common.quiet) {
        tell_end(batch, &point, end);
    }
    if (!silent && !words_hold(&batch->said, message)) {
        words_add(&batch->said, "%s", message);
        warn_user("run %zu: %s", batch->indices[index] + 1, message);
    }
    free(message);
    sweep_point_free(&point);
}

enum exit_status runs_simulate(const struct sweep *sweep, struct run_list list, unsigned at_once)
{
    struct batch batch = {
        .jobs = {.count = list.count,
                 .at_once = at_once,
                 .keep_messages = true,
                 .own_outputs = true,
                 .work = work,
                 .done = done},
        .sweep = sweep,
        .indices = list.indices,
    };
    const enum exit_status status = jobs_run(&batch.jobs);

    words_free(&batch.said);
    return status;
}
