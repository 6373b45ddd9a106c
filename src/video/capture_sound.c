/* WAV, RF64, FLAC and their kin, through libsndfile. */
#include "src/video/capture.h"

#include "src/base/text.h"

#include <sndfile.h>
#include <stdlib.h>
#include <unistd.h>

struct sound_capture {
    struct capture capture;
    SNDFILE *file;
};

static bool read_frames(struct capture *capture, float *frames, size_t *count,
                        struct problem *problem)
{
    SNDFILE *file = ((struct sound_capture *)capture)->file;

    *count = (size_t)sf_readf_float(file, frames, (sf_count_t)*count);
    return sf_error(file) == SF_ERR_NO_ERROR ||
           problem_say(problem, "cannot read it: %s", sf_strerror(file));
}

static bool rewind_frames(struct capture *capture, struct problem *problem)
{
    SNDFILE *file = ((struct sound_capture *)capture)->file;

    return sf_seek(file, 0, SEEK_SET) == 0 ||
           problem_say(problem, "cannot go back to its start: %s", sf_strerror(file));
}

static void close_capture(struct capture *capture)
{
    sf_close(((struct sound_capture *)capture)->file);
    free(capture);
}

struct capture *capture_open_sound(FILE *file, struct problem *problem)
{
    SF_INFO info = {0};
    const bool at_start = lseek(fileno(file), 0, SEEK_SET) == 0; /* stdio may have read ahead */
    SNDFILE *opened = at_start ? sf_open_fd(fileno(file), SFM_READ, &info, SF_FALSE) : NULL;

    if (opened == NULL) {
        problem_say(problem, "cannot read it: %s", sf_strerror(NULL));
        return NULL;
    }
    if (info.channels > MOST_CHANNELS) {
        problem_say(problem, "it has %d channels, and the most is %d", info.channels,
                    MOST_CHANNELS);
        sf_close(opened);
        return NULL;
    }
    const int coding = info.format & SF_FORMAT_SUBMASK;
    struct sound_capture *sound = allocate(1, sizeof *sound);

    sound->file = opened;
    sound->capture = (struct capture){
        .rate = info.samplerate,
        .channels = info.channels,
        .frames = info.frames == SF_COUNT_MAX ? UNKNOWN_FRAMES : info.frames, /* a streamed FLAC */
        .unchecked = coding == SF_FORMAT_FLOAT || coding == SF_FORMAT_DOUBLE,
        .read = read_frames,
        .rewind = rewind_frames,
        .close = close_capture,
    };
    return &sound->capture;
}
