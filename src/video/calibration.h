/* From the opening of a tape: its channels, standard, levels and loop. */
#ifndef CXA_VIDEO_CALIBRATION_H
#define CXA_VIDEO_CALIBRATION_H

#include "src/video/tape.h"

/* Warns of whatever suggests that the file is being misread. */
void tape_calibrate(struct tape *tape, const struct video_options *options);

#endif
