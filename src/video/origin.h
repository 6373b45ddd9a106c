/* Where a capture's bytes come from, and what its first bytes say that it is. */
#ifndef CXA_VIDEO_ORIGIN_H
#define CXA_VIDEO_ORIGIN_H

#include "src/base/problem.h"

#include <stdint.h>
#include <stdio.h>

enum { ORIGIN_HEAD_BYTES = 16384 };

enum content {
    CONTENT_BARE, /* nothing that we know: perhaps samples without a header */
    CONTENT_SOUND,
    CONTENT_PNG,
    CONTENT_TEXT,
    CONTENT_FOREIGN /* a format that we know and do not read */
};

struct origin {
    FILE *file;
    int64_t bytes; /* -1 for a pipe, whose head has already been taken from the file */
    enum content content;
    const char *content_name; /* "a WAV file" */
    unsigned char head[ORIGIN_HEAD_BYTES];
    size_t head_bytes;
};

/* "-" is standard input. */
bool origin_open(struct origin *origin, const char *path, struct problem *problem);

/* Copies a pipe to a temporary file, for readers that must seek. */
bool origin_make_seekable(struct origin *origin, struct problem *problem);

void origin_close(struct origin *origin);

#endif
