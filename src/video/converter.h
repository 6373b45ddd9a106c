/* Makes every output of a video source that can be had from the channels of a tape. */
#ifndef CXA_VIDEO_CONVERTER_H
#define CXA_VIDEO_CONVERTER_H

#include "src/video/tape.h"

struct converter {
    struct channel_map map;
    unsigned carried;
    enum video_output sync_carrier; /* the picture channel with sync; UNUSED_CHANNEL if none */
    double sync_volts;
    struct video_signal standard;
    double slicer_rate, integrator_rate; /* the share of the way that each goes in a frame */
    double sliced, integrated;
};

void converter_start(struct converter *converter, const struct tape *tape, double frame_seconds);

void converter_step(struct converter *converter, const float *frame, struct video_sample *sample);

/* The outputs that get the picture: all of it, and at least its luma. Nothing is encoded or
 * decoded. */
unsigned outputs_in_colour(unsigned carried);
unsigned outputs_with_picture(unsigned carried);

#endif
