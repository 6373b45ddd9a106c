#include "src/run/probes.h"

#include "src/base/text.h"
#include "src/plot/panels.h"

#include <sndfile.h>

#include <stdlib.h>
#include <string.h>

static const double detail_seconds = 135e-6; /* two lines */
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
    double recent_seconds[2 * RECENT_POINTS]; /* the older half is dropped when it is full */
    size_t recent_count;

    SNDFILE *wav;
    double sample_seconds;
    int64_t samples;
    float block[BLOCK_FRAMES * MOST_PROBES];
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

static void sample(struct probes *probes, double seconds, const double *values)
{
    const double step = seconds - probes->last_seconds;

    for (; (double)probes->samples * probes->sample_seconds <= seconds; probes->samples++) {
        const double since =
            (double)probes->samples * probes->sample_seconds - probes->last_seconds;
        const double share = step > 0.0 ? since / step : 1.0;
        float *frame = &probes->block[probes->frames * probes->count];

        for (size_t i = 0; i < probes->count; i++) {
            frame[i] = (float)between(probes->channels[i].last, values[i], share);
        }
        if (++probes->frames == BLOCK_FRAMES) {
            write_block(probes);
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

static void drop_older_half(struct probes *probes)
{
    const size_t bytes = RECENT_POINTS * sizeof(double);

    memcpy(probes->recent_seconds, probes->recent_seconds + RECENT_POINTS, bytes);
    for (size_t i = 0; i < probes->count; i++) {
        memcpy(probes->channels[i].recent, probes->channels[i].recent + RECENT_POINTS, bytes);
    }
    probes->recent_count = RECENT_POINTS;
}

static void see(struct watcher *watcher, double seconds, const double *values)
{
    struct probes *probes = (struct probes *)watcher;
    const double step = seconds - probes->last_seconds;

    sample(probes, seconds, values);
    if (seconds > (double)(probes->slice + 1) * slice_seconds) {
        begin_slice(probes);
    }
    if (probes->recent_count == COUNT_OF(probes->recent_seconds)) {
        drop_older_half(probes);
    }
    for (size_t i = 0; i < probes->count; i++) {
        struct channel *channel = &probes->channels[i];
        struct tally *slice = &channel->slices[probes->slice % LATE_SLICES];
        const double area = 0.5 * (channel->last + values[i]) * step;

        *slice = tally_sum(*slice, (struct tally){values[i], values[i], area, step});
        envelope_add(&channel->envelope, seconds, values[i]);
        channel->recent[probes->recent_count] = channel->last = values[i];
    }
    probes->recent_seconds[probes->recent_count++] = probes->last_seconds = seconds;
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

    probes->watcher.see = see;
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
    size_t first = 0;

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
