/*
 * A running simulation as a test engineer's bench. A procedure is ordinary sequential code:
 * simulated time passes only inside the calls that wait, and stands still between them.
 *
 * libngspice holds one circuit and does not give its memory back, so a process opens one rig in
 * its life. Whatever goes wrong ends that process with a message and an exit status.
 */
#ifndef CXA_RIG_H
#define CXA_RIG_H

#include "models/blocks/device/device.h"
#include "src/base/words.h"
#include "src/sim/engine.h"
#include "src/sim/fault.h"
#include "src/sim/trace.h"

enum { RIG_MOST_TRACES = 16 };

/* The .param that chooses a sample of each chip. */
#define SAMPLE_PARAM "cxa_sample"

struct rig;
struct examiner;
struct nodal;
struct stepper;
struct tuner;

struct rig_plan {
    const char *netlist_path;
    const char *const *params; /* each "NAME=VALUE"; of two with one name, the later wins */
    size_t param_count;
    size_t optional_count; /* the first so many are passed over if the circuit lacks them */
    enum engine_choice engine;
    struct faults faults;
    bool optional_faults; /* one whose part the circuit lacks draws only a warning */
};

/* A chip or a part in the circuit. */
struct rig_device {
    const struct device *device;
    const char *instance;         /* its subcircuit's, in lower case: "xchip", "xboard.xchip" */
    const char *nodes[PIN_SLOTS]; /* by pin */
    struct annex *annex;
    const struct examiner *examiner;
    const struct tuner *tuner;

    /* The code model's own, for the fast engine alone. */
    const struct device *model;
    const char *wired_nodes[PIN_SLOTS];
    struct stepper *stepper;
    struct nodal *nodal;
};

/* Loads the circuit. Time begins, with the operating point, at the first call that waits. */
struct rig *rig_open(const struct rig_plan *plan);

/* "fast" or "ngspice". */
const char *rig_engine(const struct rig *rig);

/* In the order of the netlist; NULL past the last. */
const struct rig_device *rig_device_at(const struct rig *rig, size_t index);

/* The device of that role and instance name, or the first of that role for NULL. May be NULL. */
const struct rig_device *rig_find(const struct rig *rig, enum device_role role,
                                  const char *instance);

/*
 * Takes over a device's console and announces a change to it. Call it again before each change:
 * a pointer kept across a wait is good for reading only. The device must be there.
 */
struct annex *rig_console(struct rig *rig, enum device_role role, const char *instance);

/*
 * What the device itself finds amiss just now. Time must have begun. It finds more if `frame` is
 * not NULL, but its pins' readings over the last one.
 */
struct findings rig_examine(const struct rig_device *device, const struct pin_reading *frame);

/* The value of a .param of the top level. */
double rig_param(struct rig *rig, const char *name);

/* Where the netlist's own .tran stops, or 0. A rig runs on past it. */
double rig_own_seconds(const struct rig *rig);
double rig_own_start_seconds(const struct rig *rig); /* where it begins to keep its signals */

double rig_now(const struct rig *rig);
void rig_wait(struct rig *rig, double seconds);

/* Waits for a flag that a console raises. False if the time ran out first. */
bool rig_wait_for(struct rig *rig, const bool *flag, double most_seconds);

/* Goes one time point on, after which it can wait no more. */
void rig_last_point(struct rig *rig);

/* A signal is a node's name, or "vname#branch" for the current into a voltage source's + end. */
bool rig_has_signal(struct rig *rig, const char *signal);
double rig_read(struct rig *rig, const char *signal);

struct recording {
    struct span span;
    struct trace traces[RIG_MOST_TRACES]; /* in the order asked for */
};

/* Waits while recording signals, named with spaces between. Good until the next recording. */
struct recording rig_record(struct rig *rig, const char *signals, double seconds);

/*
 * Make it the first member of a struct that holds the watcher's state. It has one of the two
 * calls, which may come up to 2.4 us late. The first is spared the points inside a stretch where
 * its signals stand still; the second gets every point, many at a time.
 */
struct watcher {
    void (*see)(struct watcher *watcher, double seconds, const double *values);
    void (*see_all)(struct watcher *watcher, const struct points *points);
};

/* The values come in the order of `signals`. The watcher must last until rig_unwatch. */
void rig_watch(struct rig *rig, struct watcher *watcher, const char *signals);
void rig_unwatch(struct rig *rig, const struct watcher *watcher);

/*
 * For many nodes at little cost: `see` gets points that are up to 5 us apart, and that fall on
 * every part of a line in turn. A rig takes one such watcher, before time begins, for good.
 */
void rig_sample(struct rig *rig, struct watcher *watcher, const struct words *nodes);

#endif
