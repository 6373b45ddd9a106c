/* fast_CIRCUIT: a whole run on ngspice against the same on the fast engine. */
#include "testbenches/benchmark/benchmark.h"

#include "src/base/text.h"

#include <string.h>

static const char fields[] = "20";

/* The engines take turns, so that a busy spell of the machine falls on both. */
enum { PASSES = 3, FAST_RUNS_A_PASS = 3, FAST_RUNS = PASSES * FAST_RUNS_A_PASS };

static json_t *json_of(struct summary seconds)
{
    return json_pack("{sf sf sf}", "median", seconds.median, "least", seconds.least, "most",
                     seconds.most);
}

void measure_engines(const char *key, json_t *results, json_t *details)
{
    const char *circuit = key + strlen(ENGINES_KEY);
    double slow[PASSES];
    double fast[FAST_RUNS];
    struct cost cost = {0};

    for (int i = 0; i < FAST_RUNS; i++) {
        if (i % FAST_RUNS_A_PASS == 1) {
            slow[i / FAST_RUNS_A_PASS] =
                COST_OF_RUN(circuit, "--fields", fields, "--engine", "ngspice").seconds;
        }
        cost = COST_OF_RUN(circuit, "--fields", fields, "--engine", "fast");
        fast[i] = cost.seconds;
    }

    const struct summary theirs = summary_of(slow, PASSES);
    const struct summary ours = summary_of(fast, FAST_RUNS);

    json_object_set_new(results, key, json_real(theirs.median / ours.median));
    json_object_set_new(details, key,
                        json_pack("{so so sf sf sf}", "ngspice_seconds", json_of(theirs),
                                  "fast_seconds", json_of(ours), "nanoseconds_per_tick",
                                  1e9 * ours.median / cost.points, "points", cost.points,
                                  "share_of_real_time", cost.simulated_seconds / ours.median));
}
