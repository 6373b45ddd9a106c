/* SCL and SDA as a value change dump (IEEE 1364), written as they change. */
#ifndef CXA_VCD_WRITER_H
#define CXA_VCD_WRITER_H

#include "src/bus/timing.h"

#include <stdio.h>

enum { VCD_MOST_BUSES = 16 };

/* With a NULL file it writes nothing. */
struct vcd_writer {
    FILE *file;
    long long stamp;
};

/* The first bus's signals are scl and sda, the second's scl2 and sda2, and so on. */
void vcd_begin(struct vcd_writer *writer, FILE *file, size_t buses);
void vcd_change(struct vcd_writer *writer, double seconds, size_t bus, enum bus_line line,
                bool high);
void vcd_end(struct vcd_writer *writer, double seconds);

#endif
