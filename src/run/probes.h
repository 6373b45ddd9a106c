/* The probed signals of a run, streamed to probes.wav and summed up, in constant memory. */
#ifndef CXA_PROBES_H
#define CXA_PROBES_H

#include "src/base/output.h"
#include "src/sim/rig.h"

enum { MOST_PROBES = 32 };

struct probes;

/* Over the whole run, and over its last 20 ms or so, by when most circuits have settled. */
struct probe_summary {
    const char *name;
    double least, most, mean;
    double late_least, late_most, late_mean;
    double last;
};

/* Before time begins. `names` has spaces between, and holds at least one. */
struct probes *probes_open(struct rig *rig, const char *names, double sample_hz,
                           const struct output *output);

/* Completes probes.wav and draws probes.png. */
void probes_finish(struct probes *probes, const char *title, const struct output *output);

size_t probes_count(const struct probes *probes);
struct probe_summary probes_summary(const struct probes *probes, size_t index);

#endif
