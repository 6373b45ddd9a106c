/* A tape as a feed: resampled to the sources' clock, and held in a window that moves along it. */
#ifndef CXA_VIDEO_PLAYER_H
#define CXA_VIDEO_PLAYER_H

#include "src/video/tape.h"

/* The tape must outlast the feed. Before it starts and after it ends there is no signal. */
struct video_feed *player_open(struct tape *tape, double clock_hz);

#endif
