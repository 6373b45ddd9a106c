/* core_realtime: the CXA2019AQ's core without ngspice, on the pin voltages of a run with it. */
#include "testbenches/benchmark/benchmark.h"

#include "models/catalogue.h"
#include "models/cxa2019aq/tables.h"
#include "src/base/clock.h"
#include "src/base/text.h"
#include "src/run/circuits.h"
#include "src/sim/rig.h"

#include <stdlib.h>
#include <string.h>

static const double most_error_volts = 2e-3; /* half a step of 8-bit video */

/* A block of ticks fits the processor's cache, as an emulator's line of video would. */
enum { SLOTS = CXA2019AQ_PINS + 1, BLOCK_TICKS = 256, CHECKED = 3, REST_ROUNDS = 4, PASSES = 50 };

static const int checked_pins[CHECKED] = {P_Y_OUT, P_U_OUT, P_V_OUT};

struct tape {
    struct watcher watcher;
    double (*volts)[SLOTS]; /* at each tick */
    size_t ticks, room;
    double last[SLOTS], last_seconds;
};

static void record(struct watcher *watcher, double seconds, const double *values)
{
    struct tape *tape = (struct tape *)watcher;

    for (; tape->ticks < tape->room && (double)tape->ticks <= seconds * STANDARD_CLOCK_HZ + 1e-4;
         tape->ticks++) {
        const double since = (double)tape->ticks / STANDARD_CLOCK_HZ - tape->last_seconds;
        const double share = seconds > 0.0 ? since / (seconds - tape->last_seconds) : 1.0;

        for (int pin = 1; pin < SLOTS; pin++) {
            tape->volts[tape->ticks][pin] = between(tape->last[pin], values[pin - 1], share);
        }
    }
    memcpy(&tape->last[1], values, CXA2019AQ_PINS * sizeof *values);
    tape->last_seconds = seconds;
}

static void record_circuit(struct tape *tape, double seconds)
{
    struct rig *rig = rig_open(&(struct rig_plan){.netlist_path = circuit_path("cxa2019aq")});
    const struct rig_device *chip = rig_find(rig, ROLE_CHIP, NULL);
    char *nodes = NULL;
    size_t size = 0;
    FILE *list = open_memstream(&nodes, &size);

    for (int pin = 1; pin < SLOTS; pin++) {
        fprintf(list, "%s ", chip->nodes[pin]);
    }
    fclose(list);
    *tape = (struct tape){.watcher.see = record, .room = (size_t)(seconds * STANDARD_CLOCK_HZ)};
    tape->volts = allocate(tape->room, sizeof *tape->volts);
    rig_watch(rig, &tape->watcher, nodes);
    rig_wait(rig, seconds);
    free(nodes);
}

/* As netlists/parts/resonators.lib draws one, with a capacitor from its far end to ground. */
static struct network resonator(double series_hz, double c1, double c0, double r1, double load)
{
    enum { LOSS_END = NETWORK_PIN + 1, MOTION, FAR_END, NODES };
    const double omega = 2.0 * PI * series_hz;

    return (struct network){
        .branches = {{BRANCH_RESISTOR, NETWORK_PIN, LOSS_END, r1},
                     {BRANCH_INDUCTOR, LOSS_END, MOTION, 1.0 / (omega * omega * c1)},
                     {BRANCH_CAPACITOR, MOTION, FAR_END, c1},
                     {BRANCH_CAPACITOR, NETWORK_PIN, FAR_END, c0},
                     {BRANCH_CAPACITOR, FAR_END, NETWORK_GROUND, load}},
        .branch_count = 5,
        .node_count = NODES,
    };
}

static struct network crystal(double marked_hz)
{
    return resonator(marked_hz / sqrt(1.0 + 18e-15 / 23e-12), 18e-15, 5e-12, 60.0, 18e-12);
}

static struct core *start_core(const struct device *device)
{
    const double short_farads = 1.0;
    const struct network ceramic = resonator(500e3, 17e-12, 270e-12, 10.0, short_farads);
    const struct network crystals[] = {crystal(3.579545e6), crystal(3.575612e6),
                                       crystal(4.433619e6)};
    const struct network *networks[PIN_SLOTS] = {[P_CERA] = &ceramic,
                                                 [P_X_NTSC] = &crystals[0],
                                                 [P_X_358] = &crystals[1],
                                                 [P_X_443] = &crystals[2]};
    const double parameters[] = {0.0};
    struct core *core = allocate(1, device->core_bytes);

    device->start(core, &(struct setup){1.0 / STANDARD_CLOCK_HZ, parameters, 1, networks});
    return core;
}

/* Returns the seconds that a tick took. */
static double play(const struct tape *tape, double *worst_volts)
{
    static double block[BLOCK_TICKS + 1][SLOTS];
    static double given[BLOCK_TICKS][CHECKED];
    const struct device *device = device_find("cxa2019aq");
    struct core *core = start_core(device);
    struct drive drives[PIN_SLOTS] = {0};
    double spent = 0.0;
    size_t first = 0;

    for (int round = 0; round < REST_ROUNDS; round++) {
        device->rest(core, tape->volts[0], drives);
    }
    for (; first + BLOCK_TICKS < tape->ticks; first += BLOCK_TICKS) {
        memcpy(block, tape->volts[first], sizeof block);
        spent -= wall_clock();
        for (int tick = 0; tick < BLOCK_TICKS; tick++) {
            device->tick(core, block[tick], drives);
            for (int i = 0; i < CHECKED; i++) {
                given[tick][i] = drives[checked_pins[i]].volts;
            }
        }
        spent += wall_clock();
        for (int tick = 0; tick < BLOCK_TICKS; tick++) {
            for (int i = 0; i < CHECKED; i++) {
                *worst_volts =
                    greater(*worst_volts, fabs(given[tick][i] - block[tick + 1][checked_pins[i]]));
            }
        }
    }
    free(core);
    return spent / (double)first;
}

/* A pass lasts only some 50 ms, so the quickest is the one that nothing else disturbed. */
static json_t *replay(double seconds)
{
    struct tape tape;
    double worst_volts = 0.0;
    double quickest = INFINITY;
    double slowest = 0.0;

    record_circuit(&tape, seconds);
    for (int pass = 0; pass < PASSES; pass++) {
        const double tick_seconds = play(&tape, &worst_volts);

        quickest = lesser(quickest, tick_seconds);
        slowest = greater(slowest, tick_seconds);
    }
    if (worst_volts > most_error_volts) {
        fail_run("the core alone differs from the circuit by %g V", worst_volts);
    }
    free(tape.volts);
    return json_pack("{sf sf sf}", "nanoseconds_per_tick", 1e9 * quickest, "slowest_nanoseconds",
                     1e9 * slowest, "worst_error_volts", worst_volts);
}

void measure_core_realtime(json_t *results, json_t *details)
{
    json_t *replayed = apart(replay, 50e-3);
    const double nanoseconds = json_number_value(json_object_get(replayed, "nanoseconds_per_tick"));

    json_object_set_new(results, "core_realtime",
                        json_real(1e9 / (nanoseconds * STANDARD_CLOCK_HZ)));
    json_object_set_new(details, "core_realtime", replayed);
}
