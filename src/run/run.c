#include "src/run/run.h"

#include "src/base/jobs.h"
#include "src/base/output.h"
#include "src/base/text.h"
#include "src/base/words.h"
#include "src/plot/picture.h"
#include "src/run/firmware.h"
#include "src/run/movie.h"
#include "src/run/report.h"
#include "src/run/shutter.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const double usual_probe_hz = 13.5e6;

enum { MOST_UNASKED_PROBES = 8 };

struct run {
    struct jobs jobs;
    const struct run_request *request;
    struct output *output; /* NULL without a folder */
    enum reel_format movie_format;
    struct output *movie_folder; /* NULL unless the movie goes to a file */
    bool whole;                  /* the child has written every result */
};

static double end_seconds(const struct scene *scene)
{
    const struct run_request *request = scene->request;
    const double own_seconds = rig_own_seconds(scene->rig);
    size_t cursor = 0;

    if (request->seconds > 0.0) {
        return request->seconds;
    }
    if (request->fields > 0) {
        return request->fields * scene_field_seconds(scene);
    }
    const bool settles = deck_directive(&scene->deck, "settle", &cursor) != NULL;

    return own_seconds > 0.0 && !settles ? own_seconds : INFINITY;
}

/* Each word is NODE or v(NODE), or i(VSOURCE) for a current. */
static void name_probes(FILE *names, const char *text)
{
    struct words words = {0};

    words_split(&words, text, " \t");
    for (size_t i = 0; i < words.count; i++) {
        const char *probe = words.list[i];

        if ((text_starts(probe, "v(") || text_starts(probe, "i(")) && text_ends(probe, ")")) {
            fprintf(names, " %.*s%s", (int)(strlen(probe) - strlen("v()")), probe + strlen("v("),
                    text_starts(probe, "i") ? "#branch" : "");
        } else {
            fprintf(names, " %s", probe);
        }
    }
    words_free(&words);
}

static void name_video_outputs(FILE *names, const struct rig_device *chip)
{
    for (int pin = 1, count = 0; pin <= chip->device->pin_count && count < MOST_UNASKED_PROBES;
         pin++) {
        if (chip->device->pins[pin].kind == PIN_VIDEO_OUT) {
            name_probes(names, chip->nodes[pin]);
            count++;
        }
    }
}

/* The user's, or else the netlist's, or else the first chip's video outputs. */
static void open_probes(struct scene *scene, const struct output *output)
{
    const struct run_request *request = scene->request;
    const struct rig_device *chip = rig_find(scene->rig, ROLE_CHIP, NULL);
    const char *line = NULL;
    char *text = NULL;
    size_t size = 0;
    size_t cursor = 0;
    FILE *names = open_memstream(&text, &size);

    for (size_t i = 0; i < request->probes.count; i++) {
        name_probes(names, request->probes.list[i]);
    }
    while (request->probes.count == 0 && (line = deck_directive(&scene->deck, "probe", &cursor))) {
        name_probes(names, line);
    }
    if (ftell(names) == 0 && chip != NULL) {
        name_video_outputs(names, chip);
    }
    fclose(names);
    if (*text_trim(text) != '\0') {
        scene->probes =
            probes_open(scene->rig, text_trim(text),
                        request->probe_hz > 0.0 ? request->probe_hz : usual_probe_hz, output);
    }
    free(text);
}

static void write_picture(struct scene *scene, const struct rig_device *device,
                          const struct output *output)
{
    const unsigned fields_for_a_frame = 3; /* the first pulse only begins one */
    const struct screen *screen = (const struct screen *)device->annex;
    const bool first = device == rig_find(scene->rig, ROLE_SCREEN, NULL);
    char *name =
        first ? text_format("picture.png") : text_format("picture-%s.png", device->instance);
    struct problem problem;

    for (char *slash = strchr(name, '/'); slash != NULL; slash = strchr(slash, '/')) {
        *slash = '-';
    }

    char *path = output_path(output, name);

    if (screen->fields < fields_for_a_frame) {
        scene_warn(scene, "%s: the screen has not been scanned for a whole frame",
                   device->instance);
    }
    if (!picture_write_screen(path, screen, &problem)) {
        fail_run("%s", problem.text);
    }
    free(path);
    free(name);
}

static void take_measurements(struct scene *scene)
{
    scene->measurements = meas_finish(scene->meas);
    for (size_t i = 0; i < scene->measurements.count; i++) {
        if (scene->measurements.list[i].failure != NULL) {
            scene_warn(scene, "%s", scene->measurements.list[i].failure);
            scene->faulty = true;
        }
    }
}

static void warn_of_late_faults(struct scene *scene)
{
    const struct faults *faults = &scene->request->faults;

    for (size_t i = 0; i < faults->count; i++) {
        if (faults->list[i].seconds >= rig_now(scene->rig)) {
            scene_warn(scene, "the run ended after %.4g ms, before --fault %s happened",
                       1e3 * rig_now(scene->rig), faults->list[i].text);
        }
    }
}

static void conclude(struct scene *scene, const struct output *output)
{
    const struct rig_device *device = NULL;

    warn_of_late_faults(scene);
    scene_examine(scene, GRAVITY_MONOCHROME);
    for (size_t i = 0; (device = rig_device_at(scene->rig, i)) != NULL; i++) {
        struct problem findings[MONITOR_MOST_FINDINGS];
        const size_t count = device->device->registers != NULL
                                 ? monitor_findings(scene->monitor, device, findings)
                                 : 0;

        for (size_t n = 0; n < count; n++) {
            scene_warn(scene, "%s", findings[n].text);
        }
        if (device->device->role == ROLE_SCREEN && output != NULL) {
            write_picture(scene, device, output);
        }
    }
    if (scene->probes != NULL) {
        probes_finish(scene->probes, deck_title(&scene->deck), output);
    }
    if (scene->meas != NULL) {
        take_measurements(scene);
    }
    if (output != NULL) {
        report_write(scene, output);
    }
    progress_clear(&scene->progress);
}

static const char *name_in_folder(const char *path)
{
    return strrchr(path, '/') != NULL ? strrchr(path, '/') + 1 : path;
}

/* Whatever else would be printed, ngspice's words too, then goes to standard error. */
static FILE *take_standard_output(void)
{
    const int own = fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
    FILE *file = own >= 0 ? fdopen(own, "wb") : NULL;

    if (file == NULL || dup2(STDERR_FILENO, STDOUT_FILENO) < 0) {
        fail_run("cannot write the movie: %s", strerror(errno));
    }
    signal(SIGPIPE, SIG_IGN); /* a player that quits gives an error, and no crash */
    return file;
}

static FILE *create_movie_file(const struct run *run)
{
    if (run->movie_folder != NULL) {
        return output_create(run->movie_folder, name_in_folder(run->request->movie));
    }
    return run->request->movie != NULL ? take_standard_output() : NULL;
}

static enum exit_status simulate(struct jobs *jobs, size_t index, FILE *reply)
{
    const struct run *run = (const struct run *)jobs;
    struct scene scene = {.request = run->request};
    FILE *movie_file = create_movie_file(run);
    FILE *vcd = run->output != NULL ? output_create(run->output, "bus.vcd") : NULL;
    struct movie *movie = NULL;
    struct shutter shutter;

    (void)index;
    scene_open(&scene);
    scene.end_seconds = end_seconds(&scene);
    scene.monitor = monitor_open(scene.rig, vcd);
    if (!run->request->no_bus) {
        firmware_connect(&scene);
    }
    if (run->output != NULL && !run->request->no_probes) {
        open_probes(&scene, run->output);
    }
    scene.chart = chart_open(scene.rig, 2.0 * scene_field_seconds(&scene));
    scene.meas = meas_open(scene.rig, &scene.deck);
    if (movie_file != NULL) {
        movie = movie_open(scene.rig, run->movie_format, movie_file,
                           run->movie_folder != NULL ? run->request->movie : "the movie",
                           scene_field_seconds(&scene));
    } else {
        shutter_begin(&shutter, scene.rig, scene.end_seconds);
    }
    progress_begin(&scene.progress, scene.rig, scene.end_seconds, run->request->quiet);

    if (run->request->no_bus) {
        rig_wait(scene.rig, scene.end_seconds);
    } else {
        firmware_run(&scene);
    }

    if (movie != NULL) {
        movie_finish(movie);
    }
    if (run->output != NULL) {
        chart_write(scene.chart, run->output);
    }
    conclude(&scene, run->output);
    if (!run->request->quiet) {
        report_print(&scene);
    }
    monitor_close(scene.monitor);
    if (vcd != NULL) {
        output_close(vcd, "bus.vcd");
    }
    fputs("whole", reply);
    return scene.faulty ? EXIT_FAILED : EXIT_DONE;
}

static void take_reply(struct jobs *jobs, size_t index, const struct job_end *end)
{
    (void)index;
    ((struct run *)jobs)->whole = end->reply_size > 0;
    if (end->signal != 0) {
        char *complaint = job_complaint(end);

        warn_user("%s", complaint);
        free(complaint);
    }
}

static void open_outputs(struct run *run)
{
    static const char *const optional_files[] = {"picture.png", "probes.wav", "probes.png"};
    const char *movie = run->request->movie;

    if (movie != NULL) {
        run->movie_format = movie_format(movie);
    }
    if (run->request->folder != NULL) {
        run->output = output_open(run->request->folder);
        for (size_t i = 0; i < COUNT_OF(optional_files); i++) {
            output_supersede(run->output, optional_files[i]);
        }
    }
    if (movie != NULL && strcmp(movie, "-") != 0) {
        const int length = (int)(name_in_folder(movie) - movie);
        char *folder = length > 0 ? text_format("%.*s", length > 1 ? length - 1 : 1, movie) : NULL;

        run->movie_folder = output_open(folder != NULL ? folder : ".");
        free(folder);
    }
}

enum exit_status run_circuit(const struct run_request *request)
{
    struct run run = {
        .jobs = {.count = 1, .at_once = 1, .work = simulate, .done = take_reply},
        .request = request,
    };

    open_outputs(&run);

    const enum exit_status status = jobs_run(&run.jobs);
    struct output *const outputs[] = {run.movie_folder, run.output};

    for (size_t i = 0; i < COUNT_OF(outputs); i++) {
        if (outputs[i] != NULL) {
            (run.whole ? output_commit : output_abandon)(outputs[i]);
        }
    }
    return status;
}
