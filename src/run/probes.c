#include "src/run/probes.h"

#include "models/parts/quad.h"
#include "src/base/text.h"
#include "src/fast/lanes.h"
#include "src/plot/panels.h"

#include <sndfile.h>

#include <stdlib.h>
#include <string.h>

static const double detail_seconds = 135e-6; /* two lines */
static const double kept_seconds = 500e-6;   /* few enough points to stay in the cache */
static const double slice_seconds = 1e-3;

enum { BLOCK_FRAMES = 4096, RECENT_POINTS = 1 << 15, LATE_SLICES = 20 };

struct tally {
    double least, most;
    double area, seconds;
};

static const struct tally empty_tally = {INFINITY, -INFINITY, 0.0, 0.0};

struct channel {
    const char *name;
    double last;
    struct envelope envelope;
    struct tally earlier;             /* the slices that have dropped out of these: */
    struct tally slices[LATE_SLICES]; /* a ring */
    double recent[2 * RECENT_POINTS];
};

struct probes {
    struct watcher watcher;
    struct rig *rig;
    size_t count;
    struct channel *channels;
    double last_seconds;
    long slice;
    double recent_seconds[2 * RECENT_POINTS]; /* begins with a point before those of use */
    size_t recent_count;

    SNDFILE *wav;
    double sample_seconds;
    int64_t samples;
    float block[BLOCK_FRAMES * MOST_PROBES]; /* with fewer probes, there is room to spare */
    size_t frames;
};

static struct tally tally_sum(struct tally a, struct tally b)
{
    return (struct tally){lesser(a.least, b.least), greater(a.most, b.most), a.area + b.area,
                          a.seconds + b.seconds};
}

static void write_block(struct probes *probes)
{
    const sf_count_t frames = (sf_count_t)probes->frames;

    if (sf_writef_float(probes->wav, probes->block, frames) != frames) {
        fail_run("cannot write probes.wav: %s", sf_strerror(probes->wav));
    }
    probes->frames = 0;
}

/* Every channel at one point. */
static void frame_at(const struct probes *probes, size_t point, float *frame)
{
    for (size_t i = 0; i < probes->count; i++) {
        frame[i] = (float)probes->channels[i].recent[point];
    }
}

static double next_sample_seconds(const struct probes *probes)
{
    return (double)probes->samples * probes->sample_seconds;
}

static float *next_frame(struct probes *probes)
{
    if (probes->frames == BLOCK_FRAMES) {
        write_block(probes);
    }
    probes->samples++;
    return &probes->block[probes->frames++ * probes->count];
}

/* Those between a point and the one before. A frame is written in quads, beyond its end. */
static void sample_between(struct probes *probes, size_t after, double until_seconds)
{
    const double began = probes->recent_seconds[after - 1];
    const double per_second = 1.0 / (probes->recent_seconds[after] - began);
    quad from[MOST_PROBES / 4] = {0};
    quad to[MOST_PROBES / 4] = {0};

    frame_at(probes, after - 1, (float *)from);
    frame_at(probes, after, (float *)to);
    while (next_sample_seconds(probes) < until_seconds) {
        const float share = (float)((next_sample_seconds(probes) - began) * per_second);
        quad *frame = (quad *)next_frame(probes);

        for (size_t i = 0; 4 * i < probes->count; i++) {
            frame[i] = from[i] + (to[i] - from[i]) * share;
        }
    }
}

/* `recent` holds the points from `first` on, and the one before them. */
static void sample(struct probes *probes, size_t first)
{
    const double *seconds = probes->recent_seconds;
    const double rounding = 1e-6; /* of a step: most samples fall on a point */

    for (size_t after = first; after < probes->recent_count; after++) {
        const double margin = rounding * (seconds[after] - seconds[after - 1]);

        if (next_sample_seconds(probes) < seconds[after] - margin) {
            sample_between(probes, after, seconds[after] - margin);
        }
        if (next_sample_seconds(probes) <= seconds[after] + margin) {
            frame_at(probes, after, next_frame(probes));
        }
    }
}

static void begin_slice(struct probes *probes)
{
    probes->slice++;
    for (size_t i = 0; i < probes->count; i++) {
        struct channel *channel = &probes->channels[i];
        struct tally *oldest = &channel->slices[probes->slice % LATE_SLICES];

        channel->earlier = tally_sum(channel->earlier, *oldest);
        *oldest = empty_tally;
    }
}

/* Keeps the detail and one point before it, as far as there is room. */
static void drop_older_points(struct probes *probes)
{
    size_t first = probes->recent_count - 1;

    while (first > 0 && probes->recent_count - first < RECENT_POINTS &&
           probes->recent_seconds[first] >= probes->last_seconds - detail_seconds) {
        first--;
    }
    probes->recent_count -= first;

    const size_t bytes = probes->recent_count * sizeof(double);

    memmove(probes->recent_seconds, probes->recent_seconds + first, bytes);
    for (size_t i = 0; i < probes->count; i++) {
        memmove(probes->channels[i].recent, probes->channels[i].recent + first, bytes);
    }
}

/* A run of points, and the time for which each stands. Each array also has the point before. */
struct run {
    size_t count;
    const double *seconds, *weights;
};

static struct tally tally_of(const struct run *run, const double *values)
{
    const double last = values[run->count - 1];
    struct tally tally = {last, last, run->weights[-1] * values[-1],
                          run->seconds[run->count - 1] - run->seconds[-1]};
    double least[LANES] = {last, last, last, last};
    double most[LANES] = {last, last, last, last};
    double area[LANES] = {0};
    size_t done = 0;

    for (; done + LANES <= run->count; done += LANES) {
        for (size_t lane = 0; lane < LANES; lane++) {
            least[lane] = lesser(least[lane], values[done + lane]);
            most[lane] = greater(most[lane], values[done + lane]);
            area[lane] += run->weights[done + lane] * values[done + lane];
        }
    }
    for (size_t lane = 0; done > 0 && lane < LANES; lane++) {
        tally = tally_sum(tally, (struct tally){least[lane], most[lane], area[lane]});
    }
    for (; done < run->count; done++) {
        tally = tally_sum(
            tally, (struct tally){values[done], values[done], run->weights[done] * values[done]});
    }
    return tally;
}

static void take_run(struct probes *probes, struct channel *channel, const struct run *points,
                     const double *values)
{
    const double *seconds = points->seconds;
    const size_t count = points->count;
    const double end = seconds[count - 1];
    const struct tally run = tally_of(points, values);
    struct tally *slice = &channel->slices[probes->slice % LATE_SLICES];

    *slice = tally_sum(*slice, run);
    channel->last = values[count - 1];
    if (count > 1 && run.seconds < 0.5 * channel->envelope.bin_seconds) {
        envelope_add(&channel->envelope, end, channel->last);
        envelope_widen(&channel->envelope, run.least, run.most);
        return;
    }
    for (size_t i = 0; i < count; i++) {
        envelope_add(&channel->envelope, seconds[i], values[i]);
    }
}

USES_LANES static void see_all(struct watcher *watcher, const struct points *points)
{
    struct probes *probes = (struct probes *)watcher;
    const size_t bytes = points->count * sizeof(double);

    if (points->seconds[0] > (double)(probes->slice + 1) * slice_seconds) {
        begin_slice(probes);
    }
    if (probes->recent_count + points->count > COUNT_OF(probes->recent_seconds) ||
        probes->last_seconds - probes->recent_seconds[0] > kept_seconds) {
        drop_older_points(probes);
    }

    const size_t first = probes->recent_count;
    const double *seconds = memcpy(&probes->recent_seconds[first], points->seconds, bytes);
    const ptrdiff_t last = (ptrdiff_t)points->count - 1;
    double weights[1 + ENGINE_MOST_POINTS];
    const struct run run = {points->count, seconds, weights + 1};

    weights[0] = 0.5 * (seconds[0] - seconds[-1]);
    for (ptrdiff_t i = 0; i < last; i++) {
        weights[1 + i] = 0.5 * (seconds[i + 1] - seconds[i - 1]);
    }
    weights[1 + last] = 0.5 * (seconds[last] - seconds[last - 1]);
    probes->recent_count += points->count;
    probes->last_seconds = seconds[last];
    for (size_t i = 0; i < probes->count; i++) {
        struct channel *channel = &probes->channels[i];

        memcpy(&channel->recent[first], points->values[i], bytes);
        take_run(probes, channel, &run, &channel->recent[first]);
    }
    sample(probes, first);
}

static void name_channels(struct probes *probes, const char *names)
{
    char *copy = text_format("%s", names);
    char *rest = NULL;

    for (char *name = strtok_r(copy, " ", &rest); name != NULL; name = strtok_r(NULL, " ", &rest)) {
        if (probes->count == MOST_PROBES) {
            fail_input("a run takes at most %d probes", MOST_PROBES);
        }

        struct channel *channel = &probes->channels[probes->count++];

        channel->name = text_format("%s", name);
        channel->earlier = empty_tally;
        for (int i = 0; i < LATE_SLICES; i++) {
            channel->slices[i] = empty_tally;
        }
    }
    free(copy);
}

/* Floats, so that a sample is in volts whatever its size. RF64 only once WAV would overflow. */
static void open_wav(struct probes *probes, const char *names, const struct output *output)
{
    char *path = output_path(output, "probes.wav");
    SF_INFO info = {.samplerate = (int)lround(1.0 / probes->sample_seconds),
                    .channels = (int)probes->count,
                    .format = SF_FORMAT_RF64 | SF_FORMAT_FLOAT};

    probes->wav = sf_open(path, SFM_WRITE, &info);
    if (probes->wav == NULL) {
        fail_run("cannot write probes.wav: %s", sf_strerror(NULL));
    }
    sf_command(probes->wav, SFC_RF64_AUTO_DOWNGRADE, NULL, SF_TRUE);
    sf_set_string(probes->wav, SF_STR_COMMENT, names);
    free(path);
}

struct probes *probes_open(struct rig *rig, const char *names, double sample_hz,
                           const struct output *output)
{
    struct probes *probes = allocate(1, sizeof *probes);

    probes->watcher.see_all = see_all;
    probes->recent_count = 1;
    probes->rig = rig;
    probes->channels = allocate(MOST_PROBES, sizeof *probes->channels);
    probes->sample_seconds = 1.0 / round(sample_hz);
    name_channels(probes, names);
    rig_watch(rig, &probes->watcher, names);
    open_wav(probes, names, output);
    return probes;
}

static void draw(const struct probes *probes, const char *title, const struct output *output)
{
    struct panel panels[MOST_PROBES];
    struct problem problem;
    char *path = output_path(output, "probes.png");
    size_t first = 1;

    while (probes->recent_seconds[first] < probes->last_seconds - detail_seconds) {
        first++;
    }
    for (size_t i = 0; i < probes->count; i++) {
        const struct channel *channel = &probes->channels[i];

        panels[i] = (struct panel){
            .label = channel->name,
            .unit = text_ends(channel->name, "#branch") ? "A" : "V",
            .whole = &channel->envelope,
            .detail = {&probes->recent_seconds[first], &channel->recent[first],
                       probes->recent_count - first},
        };
    }
    if (!panels_write(path, title, panels, probes->count, &problem)) {
        fail_run("%s", problem.text);
    }
    free(path);
}

void probes_finish(struct probes *probes, const char *title, const struct output *output)
{
    rig_unwatch(probes->rig, &probes->watcher);
    write_block(probes);

    const int error = sf_close(probes->wav);

    if (error != SF_ERR_NO_ERROR) {
        fail_run("cannot write probes.wav: %s", sf_error_number(error));
    }
    draw(probes, title, output);
}

size_t probes_count(const struct probes *probes)
{
    return probes->count;
}

struct probe_summary probes_summary(const struct probes *probes, size_t index)
{
    const struct channel *channel = &probes->channels[index];
    struct tally late = empty_tally;

    for (int i = 0; i < LATE_SLICES; i++) {
        late = tally_sum(late, channel->slices[i]);
    }

    const struct tally whole = tally_sum(channel->earlier, late);
    const bool instant = late.seconds == 0.0;

    return (struct probe_summary){
        .name = channel->name,
        .least = whole.least,
        .most = whole.most,
        .mean = instant ? channel->last : whole.area / whole.seconds,
        .late_least = late.least,
        .late_most = late.most,
        .late_mean = instant ? channel->last : late.area / late.seconds,
        .last = channel->last,
    };
}
