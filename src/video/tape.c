#include "src/video/tape.h"

#include "src/base/text.h"
#include "src/video/calibration.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum {
    MOST_OPENING_SAMPLES = 1 << 23,
    MOST_CHECKED_SAMPLES = 1 << 27, /* before the run; the rest are checked as they play */
    BLOCK_FRAMES = 4096
};

static const double opening_seconds = 45e-3; /* holds two vertical syncs of any standard */
static const double least_rate = 1e6, most_rate = 20e9;
static const double most_volts = 100.0;

static _Noreturn void refuse(const struct tape *tape, const struct problem *problem)
{
    fail_input("%s: %s", tape->name, problem->text);
}

/* From --format, or else from a name such as bars.s16. NULL if the file must speak for itself. */
static const struct sample_format *raw_format(const struct tape *tape, const struct origin *origin,
                                              const char *option)
{
    const char *dot = strrchr(tape->name, '.');
    const struct sample_format *format = option != NULL ? sample_format_find(option) : NULL;

    if (option != NULL && format == NULL && strcasecmp(option, "csv") != 0) {
        fail_input("--format %s is not known; use %s, or csv", option, sample_format_names);
    }
    if (option != NULL && origin->content != CONTENT_BARE &&
        (format != NULL || origin->content != CONTENT_TEXT)) {
        fail_input("%s is %s, not %s samples; leave out --format", tape->name, origin->content_name,
                   option);
    }
    if (option != NULL || origin->content != CONTENT_BARE || text_ends(tape->name, ".csv")) {
        return format;
    }
    format = dot != NULL ? sample_format_find(dot + 1) : NULL;
    if (format == NULL) {
        fail_input("%s is not WAV, FLAC, CSV or PNG; for samples without a header give --rate and "
                   "--format (%s)",
                   tape->name, sample_format_names);
    }
    return format;
}

static void open_capture(struct tape *tape, struct origin *origin,
                         const struct video_options *options)
{
    const struct sample_format *format = raw_format(tape, origin, options->format);
    struct problem problem;

    if ((format == NULL || options->loop) && !origin_make_seekable(origin, &problem)) {
        refuse(tape, &problem);
    }
    if (format != NULL) {
        tape->capture = capture_open_raw(origin, format, tape->map.count > 0 ? tape->map.count : 1);
    } else if (origin->content == CONTENT_SOUND) {
        tape->capture = capture_open_sound(origin->file, &problem);
    } else {
        tape->capture = capture_open_csv(origin->file, options->rate != NULL, &problem);
    }
    if (tape->capture == NULL) {
        refuse(tape, &problem);
    }
    if (tape->capture->unread_line != 0) {
        warn_user("%s: the samples end before line %zu", tape->name, tape->capture->unread_line);
    }
}

static double given_rate(const char *option)
{
    double rate = 0.0;

    if (!text_quantity(option, "Hz", &rate) && !text_quantity(option, "S/s", &rate) &&
        !text_quantity(option, "sps", &rate)) {
        fail_input("--rate %s is not a sample rate such as 13.5M", option);
    }
    if (rate < least_rate || rate > most_rate) {
        fail_input("--rate %s is %g samples a second, but video needs from 1M to 20G", option,
                   rate);
    }
    return rate;
}

static double stated_rate(const struct tape *tape)
{
    const double rate = tape->capture->rate;

    if (rate == 0.0) {
        fail_input("%s does not state its sample rate; give --rate, as in --rate 13.5M",
                   tape->name);
    }
    if (rate >= 8e3 && rate < 100e3) {
        fail_input("%s states %g samples a second, an audio rate; give the true one with --rate "
                   "(--rate %gM, if that was written in kHz)",
                   tape->name, rate, rate / 1e3);
    }
    if (!(rate >= least_rate && rate <= most_rate)) {
        fail_input("%s states %g samples a second, but video needs from 1M to 20G; give the true "
                   "rate with --rate",
                   tape->name, rate);
    }
    return rate;
}

/* `at` is the frame that the capture has reached. */
static size_t read_checked(struct tape *tape, int64_t at, float *frames, size_t count)
{
    const size_t channels = (size_t)tape->capture->channels;
    const size_t wanted = count;
    struct problem problem;

    if (!tape->capture->read(tape->capture, frames, &count, &problem)) {
        refuse(tape, &problem);
    }
    for (size_t i = 0; i < count * channels; i++) {
        if (!isfinite(frames[i])) {
            const long long frame = at + (int64_t)(i / channels);

            fail_input("%s: sample %lld of channel %zu, at %.6f ms, is %s", tape->name, frame,
                       i % channels + 1, 1e3 * (double)frame / tape->rate,
                       isnan(frames[i]) ? "NaN" : "infinite");
        }
    }
    if (count < wanted) {
        tape->capture->frames = at + (int64_t)count;
    }
    return count;
}

static void rewind_capture(struct tape *tape)
{
    struct problem problem;

    if (!tape->capture->rewind(tape->capture, &problem)) {
        refuse(tape, &problem);
    }
}

/* So that a bad sample, or an unknown length, does not wait for a long run to reach it. */
static void read_through(struct tape *tape, int64_t most_frames)
{
    float *block = allocate(BLOCK_FRAMES, MOST_CHANNELS * sizeof *block);
    int64_t at = 0;

    while (at < most_frames && read_checked(tape, at, block, BLOCK_FRAMES) == BLOCK_FRAMES) {
        at += BLOCK_FRAMES;
    }
    free(block);
    rewind_capture(tape);
}

static void read_opening(struct tape *tape)
{
    const size_t channels = (size_t)tape->capture->channels;
    const size_t wanted = (size_t)lesser(opening_seconds * tape->rate,
                                         (double)MOST_OPENING_SAMPLES / (double)channels);

    tape->opening = allocate(wanted, channels * sizeof(float));
    tape->opening_frames = read_checked(tape, 0, tape->opening, wanted);
    if (tape->opening_frames == 0) {
        fail_input("%s holds no samples", tape->name);
    }
}

void tape_open(struct tape *tape, const char *name, struct origin *origin,
               const struct video_options *options)
{
    struct problem problem;

    *tape = (struct tape){.name = name,
                          .rate = options->rate != NULL ? given_rate(options->rate) : 0.0};
    if (options->channels != NULL && !channels_parse(options->channels, &tape->map, &problem)) {
        fail_input("%s", problem.text);
    }
    open_capture(tape, origin, options);
    if (tape->map.count > tape->capture->channels) {
        fail_input("--channels names %d channels, but %s has %d", tape->map.count, name,
                   tape->capture->channels);
    }
    if (tape->rate == 0.0) {
        tape->rate = stated_rate(tape);
    }
    if (options->loop && tape->capture->frames == UNKNOWN_FRAMES) {
        read_through(tape, INT64_MAX);
    } else if (tape->capture->unchecked && origin->bytes >= 0) {
        read_through(tape, MOST_CHECKED_SAMPLES / tape->capture->channels);
    }
    read_opening(tape);
    tape_calibrate(tape, options);
}

static size_t read_on(struct tape *tape, float *frames, size_t count)
{
    const size_t channels = (size_t)tape->capture->channels;
    const size_t at = (size_t)tape->position;

    if (tape->loop_frames > 0 && (int64_t)count > tape->loop_frames - tape->position) {
        count = (size_t)(tape->loop_frames - tape->position);
    }
    if (count > 0 && (tape->rewound || at >= tape->opening_frames)) {
        return read_checked(tape, tape->position, frames, count);
    }
    if (count > 0) {
        count = count < tape->opening_frames - at ? count : tape->opening_frames - at;
        memcpy(frames, &tape->opening[at * channels], count * channels * sizeof *frames);
    }
    return count;
}

static void bring_to_level(const struct tape *tape, float *frames, size_t count)
{
    const size_t channels = (size_t)tape->capture->channels;

    for (size_t i = 0; i < count * channels; i++) {
        const struct level *level = &tape->levels[i % channels];
        const double volts = (frames[i] - level->zero) * level->scale;

        if (!(fabs(volts) <= most_volts)) {
            fail_input(
                "%s: sample %zu of channel %zu comes to %g V; check --format, or give --level auto",
                tape->name, (size_t)tape->position + i / channels, i % channels + 1, volts);
        }
        frames[i] = (float)volts;
    }
}

size_t tape_read(struct tape *tape, float *frames, size_t count)
{
    size_t done = 0;

    while (done < count) {
        float *rest = &frames[done * (size_t)tape->capture->channels];
        const size_t got = read_on(tape, rest, count - done);

        bring_to_level(tape, rest, got);
        done += got;
        tape->position += (int64_t)got;
        if (got == 0 && (tape->loop_frames == 0 || tape->position == 0)) {
            break;
        }
        if (got == 0) {
            tape->rewound = tape->position > (int64_t)tape->opening_frames;
            tape->position = 0;
            if (tape->rewound) {
                rewind_capture(tape);
            }
        }
    }
    return done;
}

void tape_close(struct tape *tape)
{
    tape->capture->close(tape->capture);
    free(tape->opening);
}
