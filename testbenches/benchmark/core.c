/* core_realtime, and every device's time for a tick: each core alone, on the pins of a real run. */
#include "testbenches/benchmark/benchmark.h"

#include "models/stepper/stepper.h"
#include "src/base/text.h"
#include "src/run/circuits.h"
#include "src/sim/rig.h"

#include <stdlib.h>
#include <string.h>

static const double settling_seconds = 70e-3;
static const double most_error_volts = 2e-3; /* half a step of 8-bit video */

static const char *const circuits[] = {"cxa2019aq", "cxa2076q", "cxa1465as", "cxa2101q",
                                       "cxa1812q"};

/* A block of ticks fits the processor's cache, as an emulator's line of video would. */
enum { BLOCK_TICKS = 256, TAPE_TICKS = 1760 * BLOCK_TICKS, PASSES = 11 };

struct tape {
    struct watcher watcher;
    const struct stepper *stepper;
    size_t slots;
    double *volts; /* the pins at each tick */
    size_t ticks;
    double seconds;    /* of the last of those */
    struct core *core; /* as it was before the first */
    struct drive drives[PIN_SLOTS];
};

/* The fast engine has a point at each tick, but for those that it leaps in a straight line. */
static void record(struct watcher *watcher, const struct points *points)
{
    struct tape *tape = (struct tape *)watcher;

    for (size_t i = 0; i < points->count; i++) {
        const long ticks =
            lround((points->seconds[i] - tape->seconds) / tape->stepper->tick_seconds);

        for (long left = ticks; left > 0 && tape->ticks < TAPE_TICKS; left--, tape->ticks++) {
            double *volts = &tape->volts[tape->ticks * tape->slots];
            const double *before = volts - tape->slots;

            for (size_t pin = 1; pin < tape->slots; pin++) {
                const double to = points->values[pin - 1][i];

                volts[pin] = left > 1 ? between(before[pin], to, 1.0 / (double)left) : to;
            }
        }
        tape->seconds = points->seconds[i];
    }
}

static void record_device(struct tape *tape, struct rig *rig, const struct rig_device *device)
{
    const struct stepper *stepper = device->stepper;
    char *nodes = NULL;
    size_t size = 0;
    FILE *list = open_memstream(&nodes, &size);

    *tape = (struct tape){{.see_all = record}, stepper, (size_t)device->model->pin_count + 1};
    for (size_t pin = 1; pin < tape->slots; pin++) {
        fprintf(list, "%s ", device->nodes[pin]);
    }
    fclose(list);
    tape->core =
        memcpy(allocate(1, device->model->core_bytes), stepper->core, device->model->core_bytes);
    tape->volts = allocate(TAPE_TICKS * tape->slots, sizeof *tape->volts);
    memcpy(tape->drives, stepper->next, sizeof tape->drives);
    memcpy(tape->volts, stepper->volts, tape->slots * sizeof *tape->volts);
    tape->ticks = 1;
    tape->seconds = rig_now(rig);
    rig_watch(rig, &tape->watcher, nodes);
    rig_wait(rig, TAPE_TICKS * stepper->tick_seconds);
    rig_unwatch(rig, &tape->watcher);
    free(nodes);
}

/* Returns the nanoseconds that a tick took. A chip must end where it did in the circuit. */
static double play(const struct tape *tape)
{
    static double block[BLOCK_TICKS * PIN_SLOTS];
    const struct device *model = tape->stepper->device;
    struct core *core = memcpy(allocate(1, model->core_bytes), tape->core, model->core_bytes);
    struct drive drives[PIN_SLOTS];
    double spent = 0.0;

    memcpy(drives, tape->drives, sizeof drives);
    for (size_t first = 0; first < TAPE_TICKS; first += BLOCK_TICKS) {
        memcpy(block, &tape->volts[first * tape->slots], BLOCK_TICKS * tape->slots * sizeof *block);
        spent -= processor_seconds();
        for (size_t tick = 0; tick < BLOCK_TICKS; tick++) {
            model->tick(core, &block[tick * tape->slots], drives);
        }
        spent += 2.0 * processor_seconds(); /* and the next reading takes off the clock's cost */
        spent -= processor_seconds();
    }
    for (int pin = 1; model->role == ROLE_CHIP && pin <= model->pin_count; pin++) {
        if (fabs(drives[pin].volts - tape->stepper->next[pin].volts) > most_error_volts) {
            fail_run("pin %d of the %s alone differs from the circuit's", pin, model->name);
        }
    }
    free(core);
    return 1e9 * spent / TAPE_TICKS;
}

static json_t *replay(struct rig *rig, const struct rig_device *device)
{
    struct tape tape;
    double nanoseconds[PASSES];

    record_device(&tape, rig, device);
    for (int pass = 0; pass < PASSES; pass++) {
        nanoseconds[pass] = play(&tape);
    }
    free(tape.volts);
    free(tape.core);

    const struct summary tick = summary_of(nanoseconds, PASSES);

    return json_pack("{sf sf sf sf}", "nanoseconds_per_tick", tick.median, "quickest_nanoseconds",
                     tick.least, "slowest_nanoseconds", tick.most, "real_time",
                     1e9 * device->stepper->tick_seconds / tick.median);
}

/* Of the devices that tick with the engine. */
static json_t *replay_circuit(double index)
{
    struct rig *rig =
        rig_open(&(struct rig_plan){circuit_path(circuits[(size_t)index]), .engine = ENGINE_FAST});
    const struct rig_device *device = NULL;
    json_t *each = json_object();
    double tick_seconds = INFINITY;

    rig_console(rig, ROLE_SCREEN, NULL);
    rig_wait(rig, settling_seconds);
    for (size_t i = 0; (device = rig_device_at(rig, i)) != NULL; i++) {
        tick_seconds = lesser(tick_seconds, device->stepper ? device->stepper->tick_seconds : 1.0);
    }
    for (size_t i = 0; (device = rig_device_at(rig, i)) != NULL; i++) {
        if (device->stepper != NULL && device->stepper->tick_seconds == tick_seconds) {
            json_object_set_new(each, device->model->name, replay(rig, device));
        }
    }
    return each;
}

void measure_core_realtime(const char *key, json_t *results, json_t *details)
{
    json_t *each = json_object();

    for (size_t i = 0; i < COUNT_OF(circuits); i++) {
        json_object_set_new(each, circuits[i], apart(replay_circuit, (double)i));
    }

    json_t *decoder = json_object_get(json_object_get(each, "cxa2019aq"), "cxa2019aq");

    json_object_set(results, key, json_object_get(decoder, "real_time"));
    json_object_set(details, key, decoder);
    json_object_set_new(details, "devices", each);
}
