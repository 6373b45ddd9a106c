#include "src/bus/vcd_traffic.h"

#include "src/bus/decoder.h"

struct pair {
    unsigned scl, sda;
};

/* A capture of two signals, being decoded. */
struct walk {
    const struct vcd_dump *dump;
    struct pair pair;
    size_t next;
    struct decoder decoder;
};

static bool level(const struct vcd_dump *dump, size_t sample, unsigned signal)
{
    return (dump->samples[sample].levels >> signal) & 1U;
}

/*
 * An analyser can see SDA move just before a falling SCL. Bridge that as the chips do, but for
 * less than any start or stop lasts at this clock's speed.
 */
static double bridge_for(const struct vcd_dump *dump, unsigned scl)
{
    double bridge = decoder_bridge_seconds;
    double changed = -INFINITY;

    for (size_t i = 1; i < dump->sample_count; i++) {
        if (level(dump, i, scl) != level(dump, i - 1, scl)) {
            bridge = lesser(bridge, (dump->samples[i].seconds - changed) / 4.0);
            changed = dump->samples[i].seconds;
        }
    }
    return bridge;
}

static struct walk walk_of(const struct vcd_dump *dump, struct pair pair)
{
    return (struct walk){dump, pair, 0, {.bridge_seconds = bridge_for(dump, pair.scl)}};
}

static bool next_transfer(struct walk *walk)
{
    const struct vcd_dump *dump = walk->dump;

    while (walk->next < dump->sample_count) {
        const size_t i = walk->next++;
        if (decoder_see(&walk->decoder, dump->samples[i].seconds, level(dump, i, walk->pair.scl),
                        level(dump, i, walk->pair.sda))) {
            return true;
        }
    }
    return decoder_finish(&walk->decoder);
}

/* 0 for no traffic. A simulator's dump shows the same traffic under several names. */
static uint64_t fingerprint(const struct vcd_dump *dump, struct pair pair)
{
    struct walk walk = walk_of(dump, pair);
    uint64_t sum = 0;

    while (next_transfer(&walk)) {
        for (size_t i = 0; i < walk.decoder.transfer.count; i++) {
            sum = sum * 257 + walk.decoder.transfer.bytes[i].value + 1;
        }
    }
    return sum;
}

static bool is_candidate(const struct vcd_dump *dump, struct pair pair)
{
    return pair.scl != pair.sda && ((dump->candidates[LINE_SCL] >> pair.scl) & 1U) &&
           ((dump->candidates[LINE_SDA] >> pair.sda) & 1U);
}

static bool find_pair(const struct vcd_dump *dump, struct pair *found, struct problem *problem)
{
    uint64_t traffic = 0;

    for (size_t i = 0; i < dump->signal_count * dump->signal_count; i++) {
        const struct pair pair = {(unsigned)(i / dump->signal_count),
                                  (unsigned)(i % dump->signal_count)};
        const uint64_t own = is_candidate(dump, pair) ? fingerprint(dump, pair) : 0;

        if (traffic == 0) {
            traffic = own;
            *found = pair;
        } else if (own != 0 && own != traffic) {
            return problem_say(problem,
                               "more than one pair of signals could be the bus: add :scl=%s:sda=%s "
                               "or :scl=%s:sda=%s to the path",
                               dump->names[found->scl], dump->names[found->sda],
                               dump->names[pair.scl], dump->names[pair.sda]);
        }
    }
    return traffic != 0 ||
           problem_say(problem, "the dump holds no I2C transfer; if SCL and SDA are other signals, "
                                "or swapped, name them after the path, as in FILE:scl=D0:sda=D1");
}

static void check_timing(const struct vcd_dump *dump, struct pair pair, struct problem *warning)
{
    struct bus_timer timer;
    struct problem breach;

    bus_timer_init(&timer);
    for (size_t i = 1; i < dump->sample_count; i++) {
        const double now = dump->samples[i].seconds;
        const bool scl = level(dump, i, pair.scl);
        const bool sda = level(dump, i, pair.sda);
        const bool scl_moved = scl != level(dump, i - 1, pair.scl);
        const struct bus_edge clock = {LINE_SCL, scl, now, now};

        if (scl_moved && !scl) {
            bus_timer_see(&timer, clock, false);
        }
        if (sda != level(dump, i - 1, pair.sda)) {
            bus_timer_see(&timer, (struct bus_edge){LINE_SDA, sda, now, now}, scl && !scl_moved);
        }
        if (scl_moved && scl) {
            bus_timer_see(&timer, clock, true);
        }
    }
    if (!bus_times_hold(&timer.times, 0.0, dump->resolution_seconds, &breach)) {
        *warning = breach;
    }
}

bool vcd_traffic_add(struct source *source, const struct vcd_dump *dump)
{
    struct pair pair = {0};

    if (!find_pair(dump, &pair, source->problem)) {
        return false;
    }

    struct walk walk = walk_of(dump, pair);

    while (next_transfer(&walk)) {
        const struct decoder *decoder = &walk.decoder;
        if (!source_add_captured(source, &decoder->transfer, decoder->too_long, decoder->began)) {
            return false;
        }
    }
    check_timing(dump, pair, &source->script->warning);
    return true;
}
