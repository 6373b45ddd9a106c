#include "src/video/player.h"

#include "src/base/text.h"
#include "src/video/converter.h"

#include <soxr.h>
#include <stdlib.h>

enum {
    BLOCK_FRAMES = 1024,
    WINDOW_FRAMES = 1 << 16 /* spans the delays of all sources, at the fastest clock */
};

/* A run that stops at the tape's end has looked a little further, and needs no warning. */
static const double unnoticed_seconds = 200e-6;

struct player {
    struct video_feed feed;
    struct tape *tape;
    double clock_hz;
    soxr_t resampler;
    struct converter converter;
    int64_t made; /* frames so far */
    bool ended, warned;
    float from_tape[BLOCK_FRAMES * MOST_CHANNELS];
    float resampled[BLOCK_FRAMES * MOST_CHANNELS];
    struct video_sample window[WINDOW_FRAMES];
};

static size_t supply(void *context, soxr_in_t *frames, size_t count)
{
    struct player *player = context;

    *frames = player->from_tape;
    return tape_read(player->tape, player->from_tape, count < BLOCK_FRAMES ? count : BLOCK_FRAMES);
}

static void make_block(struct player *player)
{
    const size_t channels = (size_t)player->tape->capture->channels;
    const size_t count = soxr_output(player->resampler, player->resampled, BLOCK_FRAMES);

    if (soxr_error(player->resampler) != NULL) {
        fail_run("cannot resample %s: %s", player->tape->name, soxr_error(player->resampler));
    }
    for (size_t i = 0; i < count; i++) {
        converter_step(&player->converter, &player->resampled[i * channels],
                       &player->window[player->made++ % WINDOW_FRAMES]);
    }
    player->ended = count == 0;
}

static const struct video_sample *frame_at(struct player *player, int64_t frame)
{
    static const struct video_sample no_signal;

    while (frame >= player->made && !player->ended) {
        make_block(player);
    }
    /* The first frame is blanking too, so that coupling capacitors start at their clamped level. */
    return frame > 0 && frame < player->made ? &player->window[frame % WINDOW_FRAMES] : &no_signal;
}

/* Only a delayed source reads between frames, and then through a cubic: a line would dull chroma.
 */
static void read_sample(struct video_feed *feed, double seconds, struct video_sample *sample)
{
    struct player *player = (struct player *)feed;
    const double position = seconds * player->clock_hz;
    const double whole = floor(position + 1e-4);
    const double x = position - whole;
    const double weights[] = {-x * (x - 1.0) * (x - 2.0) / 6.0,
                              (x + 1.0) * (x - 1.0) * (x - 2.0) / 2.0,
                              -(x + 1.0) * x * (x - 2.0) / 2.0, (x + 1.0) * x * (x - 1.0) / 6.0};

    *sample = x < 1e-4 ? *frame_at(player, (int64_t)whole) : (struct video_sample){0};
    for (int tap = 0; x >= 1e-4 && tap < (int)COUNT_OF(weights); tap++) {
        const struct video_sample *frame = frame_at(player, (int64_t)whole + tap - 1);

        for (int output = 0; output < VIDEO_OUTPUTS; output++) {
            sample->outputs[output] += weights[tap] * frame->outputs[output];
        }
    }
    if (player->ended && !player->warned &&
        seconds > (double)player->made / player->clock_hz + unnoticed_seconds) {
        player->warned = true;
        warn_user("%s ends after %.4g ms, and the run goes on with no signal; --loop repeats it",
                  player->tape->name, 1e3 * (double)player->made / player->clock_hz);
    }
}

struct video_feed *player_open(struct tape *tape, double clock_hz)
{
    struct player *player = allocate(1, sizeof *player);
    soxr_error_t error = NULL;

    player->feed.read = read_sample;
    player->tape = tape;
    player->clock_hz = clock_hz;
    player->resampler = soxr_create(tape->rate, clock_hz, (unsigned)tape->capture->channels, &error,
                                    NULL, NULL, NULL);
    if (error == NULL) {
        error = soxr_set_input_fn(player->resampler, supply, player, BLOCK_FRAMES);
    }
    if (error != NULL) {
        fail_run("cannot resample %s: %s", tape->name, error);
    }
    converter_start(&player->converter, tape, 1.0 / clock_hz);
    return &player->feed;
}
