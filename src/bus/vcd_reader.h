/* The signals of a value change dump (IEEE 1364) that may be SCL and SDA. */
#ifndef CXA_VCD_READER_H
#define CXA_VCD_READER_H

#include "src/base/lines.h"
#include "src/bus/timing.h"

#include <stdint.h>

enum { VCD_MOST_SIGNALS = 32, VCD_MOST_CHANGES = 16000000, VCD_NAME_BYTES = 64 };

struct vcd_sample {
    double seconds;
    uint32_t levels; /* a bit for each signal; x and z are high, as a pull-up makes them */
};

struct vcd_dump {
    char names[VCD_MOST_SIGNALS][VCD_NAME_BYTES];
    size_t signal_count;
    uint32_t candidates[BUS_LINES]; /* a bit for each signal whose name fits that line best */
    struct vcd_sample *samples;     /* the caller frees them, whatever the result */
    size_t sample_count;
    double resolution_seconds; /* of which all times between changes are multiples */
};

bool vcd_recognises(const char *line);

/* `line` is the first, already read. Each of `names` picks a line's signal, or is NULL. */
bool vcd_read(struct vcd_dump *dump, struct lines *lines, char *line,
              const char *const names[BUS_LINES], struct problem *problem);

#endif
