#include "src/sim/rig.h"

#include "src/base/text.h"
#include "src/sim/complaint.h"
#include "src/sim/instances.h"
#include "src/sim/load.h"
#include "src/sim/proofread.h"
#include "src/sim/spice.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { MOST_WATCHES = 32, MOST_SIGNALS = 64, GROUND_SIGNAL = -1 };

struct watch {
    struct watcher *watcher;
    int signals[MOST_SIGNALS];
    size_t count;
};

struct recorder {
    struct watcher watcher;
    double *seconds;
    double *values[RIG_MOST_TRACES];
    size_t trace_count, count, room;
};

struct rig {
    struct spice_listener listener;
    struct transient transient;
    bool running;
    double now;
    double until;
    const bool *flag; /* also ends the wait; may be NULL */
    struct watch watches[MOST_WATCHES];
    size_t watch_count;
    struct recorder recorder;
};

static double value_of(int signal)
{
    return signal == GROUND_SIGNAL ? 0.0 : spice_value(signal);
}

static void show(const struct watch *watch, double seconds)
{
    double values[MOST_SIGNALS];

    for (size_t i = 0; i < watch->count; i++) {
        values[i] = value_of(watch->signals[i]);
    }
    watch->watcher->see(watch->watcher, seconds, values);
}

static bool on_point(struct spice_listener *listener, double seconds)
{
    struct rig *rig = (struct rig *)listener;

    rig->now = seconds;
    for (size_t i = 0; i < rig->watch_count; i++) {
        show(&rig->watches[i], seconds);
    }
    return seconds >= rig->until || (rig->flag != NULL && *rig->flag);
}

struct rig *rig_open(const struct rig_plan *plan)
{
    struct rig *rig = allocate(1, sizeof *rig);
    struct deck deck = deck_read(plan->netlist_path);
    struct cards cards = cards_read(&deck);
    struct problem problem;

    if (!proofread(&deck, &cards, &problem)) {
        fail_input("%s", problem.text);
    }
    rig->listener.point = on_point;
    load_circuit(&deck, plan->params, plan->param_count, plan->optional_count);
    instances_check(&cards);
    rig->transient = transient_read(&cards, loaded_param);
    if (!spice_begin(&rig->transient, &rig->listener)) {
        fail_input("%s", complaint_about_netlist(&deck, spice_errors()));
    }
    cards_free(&cards);
    deck_free(&deck);
    return rig;
}

double rig_param(struct rig *rig, const char *name)
{
    double value = 0.0;

    (void)rig;
    if (!loaded_param(name, &value)) {
        fail_input("the circuit has no .param named %s", name);
    }
    return value;
}

double rig_own_seconds(const struct rig *rig)
{
    return rig->transient.stop_seconds;
}

double rig_own_start_seconds(const struct rig *rig)
{
    return rig->transient.start_seconds;
}

double rig_now(const struct rig *rig)
{
    return rig->now;
}

static void resume(struct rig *rig)
{
    rig->running = true;
    if (!spice_resume()) {
        fail_run("%s", complaint_about_analysis(spice_errors(), rig->now));
    }
}

bool rig_wait_for(struct rig *rig, const bool *flag, double most_seconds)
{
    const double rounding_seconds = 1e-12;

    rig->until = rig->now + most_seconds - rounding_seconds;
    rig->flag = flag;
    if (!rig->running || (rig->now < rig->until && (flag == NULL || !*flag))) {
        resume(rig);
    }
    return flag != NULL && *flag;
}

void rig_wait(struct rig *rig, double seconds)
{
    rig_wait_for(rig, NULL, seconds);
}

void rig_last_point(struct rig *rig)
{
    rig->until = rig->now;
    spice_stop_at_next_point();
    resume(rig);
}

static bool is_ground(const char *signal)
{
    return strcmp(signal, "0") == 0 || strcasecmp(signal, "gnd") == 0;
}

bool rig_has_signal(struct rig *rig, const char *signal)
{
    (void)rig;
    return is_ground(signal) || spice_signal(signal) >= 0;
}

static int find_signal(struct rig *rig, const char *signal)
{
    if (!rig_has_signal(rig, signal)) {
        fail_input("the circuit has no node named %s", signal);
    }
    return is_ground(signal) ? GROUND_SIGNAL : spice_signal(signal);
}

double rig_read(struct rig *rig, const char *signal)
{
    rig_wait(rig, 0.0);
    return value_of(find_signal(rig, signal));
}

void rig_watch(struct rig *rig, struct watcher *watcher, const char *signals)
{
    struct watch watch = {.watcher = watcher};
    char *names = text_format("%s", signals);
    char *rest = NULL;

    for (char *name = strtok_r(names, " ", &rest); name; name = strtok_r(NULL, " ", &rest)) {
        if (watch.count == MOST_SIGNALS) {
            fail_input("no more than %d signals can be watched together", MOST_SIGNALS);
        }
        watch.signals[watch.count++] = find_signal(rig, name);
    }
    if (rig->watch_count == MOST_WATCHES) {
        fail_input("no more than %d sets of signals can be watched at once", MOST_WATCHES);
    }
    rig->watches[rig->watch_count++] = watch;
    free(names);
}

void rig_unwatch(struct rig *rig, const struct watcher *watcher)
{
    size_t kept = 0;

    for (size_t i = 0; i < rig->watch_count; i++) {
        if (rig->watches[i].watcher != watcher) {
            rig->watches[kept++] = rig->watches[i];
        }
    }
    rig->watch_count = kept;
}

static void record_point(struct watcher *watcher, double seconds, const double *values)
{
    const size_t first_room = 4096;
    struct recorder *recorder = (struct recorder *)watcher;

    if (recorder->count == recorder->room) {
        recorder->room = recorder->room > 0 ? 2 * recorder->room : first_room;
        recorder->seconds = reallocate(recorder->seconds, recorder->room, sizeof(double));
        for (size_t i = 0; i < recorder->trace_count; i++) {
            recorder->values[i] = reallocate(recorder->values[i], recorder->room, sizeof(double));
        }
    }
    recorder->seconds[recorder->count] = seconds;
    for (size_t i = 0; i < recorder->trace_count; i++) {
        recorder->values[i][recorder->count] = values[i];
    }
    recorder->count++;
}

struct recording rig_record(struct rig *rig, const char *signals, double seconds)
{
    struct recorder *recorder = &rig->recorder;
    struct recording recording = {.span.start = rig->now};

    rig_wait(rig, 0.0);
    rig_watch(rig, &recorder->watcher, signals);

    const struct watch *watch = &rig->watches[rig->watch_count - 1];

    if (watch->count > RIG_MOST_TRACES) {
        fail_input("no more than %d signals can be recorded together", RIG_MOST_TRACES);
    }
    recorder->watcher.see = record_point;
    recorder->trace_count = watch->count;
    recorder->count = recorder->room = 0;
    show(watch, rig->now);
    rig_wait(rig, seconds);
    rig_unwatch(rig, &recorder->watcher);

    recording.span.end = rig->now;
    for (size_t i = 0; i < recorder->trace_count; i++) {
        recording.traces[i] =
            (struct trace){recorder->seconds, recorder->values[i], recorder->count};
    }
    return recording;
}
