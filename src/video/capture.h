/* A file of samples, whatever its format. A frame holds one sample of each channel. */
#ifndef CXA_VIDEO_CAPTURE_H
#define CXA_VIDEO_CAPTURE_H

#include "src/video/origin.h"

enum { MOST_CHANNELS = 16, UNKNOWN_FRAMES = -1 };

/* The first member of each reader's state. The file stays the caller's, and must outlast it. */
struct capture {
    double rate; /* as the file states it; 0 if it does not */
    int channels;
    int64_t frames;
    bool unchecked;     /* its samples may be NaN or infinite, and nothing has looked yet */
    size_t unread_line; /* where text that is not samples follows them; 0 if none does */

    /* Full scale is 1. Lowers *count only at the end of the file. */
    bool (*read)(struct capture *capture, float *frames, size_t *count, struct problem *problem);
    bool (*rewind)(struct capture *capture, struct problem *problem);
    void (*close)(struct capture *capture);
};

struct sample_format;

/* By a name such as "s16", without regard to case. May be NULL. */
const struct sample_format *sample_format_find(const char *name);

extern const char sample_format_names[];

/* Each returns NULL with the problem filled in, if there is one. Only the first takes a pipe. */
struct capture *capture_open_raw(struct origin *origin, const struct sample_format *format,
                                 int channels);
struct capture *capture_open_sound(FILE *file, struct problem *problem);

/* With `rate_is_known`, the times in the file need not be even or exact. */
struct capture *capture_open_csv(FILE *file, bool rate_is_known, struct problem *problem);

#endif
