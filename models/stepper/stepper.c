#include "models/stepper/stepper.h"

#include <string.h>

/* The least change of an input that is worth a time point, in V. Outputs are not watched. */
static const double resolution_volts[PIN_KINDS] = {
    [PIN_VIDEO_IN] = 0.5e-3, [PIN_SYNC_IN] = 5e-3, [PIN_CONTROL] = 50e-3,
    [PIN_SUPPLY] = 50e-3,    [PIN_LOGIC_IN] = 0.2, [PIN_BUS] = 0.2,
};

/* And of a drive. Video is followed to a quarter of an 8-bit step, or better. */
static const struct drive video_tolerance = {0.2e-3, 1e-7, 2e-7, 2e-7, 1e-7};
static const struct drive other_tolerance = {1e-3, 1e-7, 2e-7, 2e-7, 1e-7};

static const double rounding_ticks = 1e-4; /* a time this close to a tick is on it */
static const double surprise = 4.0;        /* resolutions in one step that get it taken back */
static const double slew_memory = 0.25;    /* a step: bridges the still instant at a sine's peak */

static size_t drive_bytes(const struct stepper *stepper)
{
    return (size_t)(stepper->device->pin_count + 1) * sizeof(struct drive);
}

void stepper_init(struct stepper *stepper, const struct device *device, struct core *core,
                  struct core *understudy, struct annex *annex, double tick_seconds)
{
    *stepper = (struct stepper){
        .device = device,
        .core = core,
        .understudy = understudy,
        .annex = annex,
        .tick_seconds = tick_seconds,
        .ticks_per_second = 1.0 / tick_seconds,
    };
    for (int pin = 1; pin <= device->pin_count; pin++) {
        const enum pin_kind kind = device->pins[pin].kind;

        stepper->sensitivity[pin] = resolution_volts[kind] > 0.0 ? 1.0 / resolution_volts[kind] : 0;
        stepper->tolerance[pin] = kind == PIN_VIDEO_OUT ? video_tolerance : other_tolerance;
    }
}

static bool beyond(const struct drive *a, const struct drive *b, const struct drive *least,
                   double strictness)
{
    return fabs(a->volts - b->volts) * strictness > least->volts ||
           fabs(a->amps - b->amps) * strictness > least->amps ||
           fabs(a->siemens - b->siemens) * strictness > least->siemens ||
           fabs(a->source_limit - b->source_limit) * strictness > least->source_limit ||
           fabs(a->sink_limit - b->sink_limit) * strictness > least->sink_limit;
}

static bool identical(const struct drive *a, const struct drive *b, int count)
{
    /* NOLINTNEXTLINE(bugprone-suspicious-memory-comparison,cert-exp42-c,cert-flp37-c) */
    return memcmp(a, b, (size_t)count * sizeof *a) == 0;
}

/* Most drives are the same bit for bit, which is much quicker to see for several at once. */
static bool drives_differ(const struct stepper *stepper, const struct drive *a,
                          const struct drive *b, double strictness)
{
    const int group = 8;
    const int end = stepper->device->pin_count + 1;

    for (int first = 1; first < end; first += group) {
        const int count = end - first < group ? end - first : group;

        if (identical(&a[first], &b[first], count)) {
            continue;
        }
        for (int pin = first; pin < first + count; pin++) {
            if (!identical(&a[pin], &b[pin], 1) &&
                beyond(&a[pin], &b[pin], &stepper->tolerance[pin], strictness)) {
                return true;
            }
        }
    }
    return false;
}

bool stepper_rest(struct stepper *stepper, const double *volts)
{
    const double strictness = 10.0;

    memcpy(stepper->past, stepper->next, drive_bytes(stepper));
    stepper->device->rest(stepper->core, volts, stepper->next);
    return !drives_differ(stepper, stepper->past, stepper->next, strictness);
}

static void keep_point(struct stepper *stepper, double seconds, const double *volts)
{
    stepper->seconds = seconds;
    memcpy(stepper->volts, volts, (size_t)(stepper->device->pin_count + 1) * sizeof *volts);
}

void stepper_begin(struct stepper *stepper, const double *volts)
{
    stepper->tick = 0;
    stepper->slew = surprise;
    keep_point(stepper, 0.0, volts);
    memcpy(stepper->past, stepper->next, drive_bytes(stepper));
    stepper->device->tick(stepper->core, volts, stepper->next);
}

/* How far the watched input that moved most has moved, in its own resolution. */
static double movement(const struct stepper *stepper, const double *volts)
{
    double most = 0.0;

    for (int pin = 1; pin <= stepper->device->pin_count; pin++) {
        most = greater(most, fabs(volts[pin] - stepper->volts[pin]) * stepper->sensitivity[pin]);
    }
    return most;
}

static int64_t tick_at(const struct stepper *stepper, double seconds)
{
    return (int64_t)(seconds * stepper->ticks_per_second + rounding_ticks);
}

static double time_of(const struct stepper *stepper, int64_t tick)
{
    return (double)tick * stepper->tick_seconds;
}

static void tick_between(struct stepper *stepper, const double *to, double share)
{
    double volts[PIN_SLOTS];

    for (int pin = 0; pin <= stepper->device->pin_count; pin++) {
        volts[pin] = between(stepper->volts[pin], to[pin], share);
    }
    stepper->device->tick(stepper->core, volts, stepper->next);
}

void stepper_accept(struct stepper *stepper, double seconds, const double *volts)
{
    const int64_t last = tick_at(stepper, seconds);
    const double ticks = (seconds - stepper->seconds) * stepper->ticks_per_second;

    if (ticks <= 0.0) {
        return;
    }
    while (stepper->tick < last) {
        const double left =
            (seconds - time_of(stepper, ++stepper->tick)) * stepper->ticks_per_second;

        if (stepper->tick == last) {
            memcpy(stepper->past, stepper->next, drive_bytes(stepper));
        }
        if (left < rounding_ticks) {
            stepper->device->tick(stepper->core, volts, stepper->next);
        } else {
            tick_between(stepper, volts, 1.0 - left / ticks);
        }
    }
    stepper->slew =
        greater(movement(stepper, volts) / ticks, lesser(stepper->slew, surprise) * slew_memory);
    keep_point(stepper, seconds, volts);
}

const struct drive *stepper_drives(const struct stepper *stepper, double seconds,
                                   struct drive between_ticks[PIN_SLOTS])
{
    const double share = seconds * stepper->ticks_per_second - (double)stepper->tick;

    if (share > 1.0 - rounding_ticks) {
        return stepper->next;
    }
    for (int pin = 1; pin <= stepper->device->pin_count; pin++) {
        const struct drive *from = &stepper->past[pin];
        const struct drive *to = &stepper->next[pin];
        const double siemens = between(from->siemens, to->siemens, share);
        /* Weighted by conductance, so that the voltage of an open pin does not count. */
        const double pull = between(from->siemens * from->volts, to->siemens * to->volts, share);

        between_ticks[pin] = (struct drive){
            .volts = siemens > 0.0 ? pull / siemens : 0.0,
            .siemens = siemens,
            .source_limit = between(from->source_limit, to->source_limit, share),
            .sink_limit = between(from->sink_limit, to->sink_limit, share),
            .amps = between(from->amps, to->amps, share),
        };
    }
    return between_ticks;
}

double stepper_next_tick(const struct stepper *stepper)
{
    return time_of(stepper, stepper->tick + 1);
}

double stepper_glance(struct stepper *stepper, double wanted)
{
    const int64_t ticks = tick_at(stepper, wanted) - stepper->tick;

    stepper->revision = stepper->annex->revision;
    if (ticks <= 1 || stepper->slew > 0.5 ||
        drives_differ(stepper, stepper->past, stepper->next, 1.0)) {
        return stepper_next_tick(stepper);
    }
    if ((double)ticks * stepper->slew > 1.0) {
        return time_of(stepper, stepper->tick + (int64_t)(1.0 / stepper->slew));
    }
    return time_of(stepper, stepper->tick + ticks);
}

double stepper_rehearse(struct stepper *stepper, double wanted)
{
    const int64_t last = tick_at(stepper, wanted);
    int64_t still = stepper->tick + 1;
    struct drive drives[PIN_SLOTS];

    if (still < last) {
        memcpy(stepper->understudy, stepper->core, stepper->device->core_bytes);
        memcpy(drives, stepper->next, drive_bytes(stepper));
        stepper->understudy->rehearsal = true;
    }
    for (; still < last; still++) {
        stepper->device->tick(stepper->understudy, stepper->volts, drives);
        if (drives_differ(stepper, stepper->next, drives, 1.0)) {
            break;
        }
    }
    return time_of(stepper, still);
}

double stepper_still_until(const struct stepper *stepper, const double *volts)
{
    if (stepper->tick == stepper->leapt_tick || stepper->slew > 1.0 ||
        movement(stepper, volts) > 1.0) {
        return stepper->seconds;
    }
    return time_of(stepper, stepper->tick - 1) + stepper->device->leeway(stepper->core, volts);
}

void stepper_leap(struct stepper *stepper, double seconds, const double *volts)
{
    const int64_t last = tick_at(stepper, seconds);

    if (last > stepper->tick) {
        stepper->device->leap(stepper->core, (int)(last - stepper->tick), volts);
        stepper->tick = stepper->leapt_tick = last;
    }
    keep_point(stepper, seconds, volts);
}

bool stepper_overreached(const struct stepper *stepper, double seconds, const double *volts)
{
    return seconds > stepper_next_tick(stepper) + 0.5 * stepper->tick_seconds &&
           (stepper->revision != stepper->annex->revision || movement(stepper, volts) > surprise);
}
