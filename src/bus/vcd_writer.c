#include "src/bus/vcd_writer.h"

#include <math.h>

/* As a 10 MHz logic analyser: sigrok expands a dump into samples, so finer is only slower. */
static const double stamp_seconds = 100e-9;

static int code_of(size_t bus, enum bus_line line)
{
    return 'A' + (int)(bus * BUS_LINES + line);
}

void vcd_begin(struct vcd_writer *writer, FILE *file, size_t buses)
{
    static const char *const names[BUS_LINES] = {"scl", "sda"};

    *writer = (struct vcd_writer){file, -1};
    if (file == NULL) {
        return;
    }
    (void)fprintf(file, "$version cxasim $end\n$timescale %.0f ns $end\n$scope module bus $end\n",
                  stamp_seconds * 1e9);
    for (size_t bus = 0; bus < buses; bus++) {
        for (enum bus_line line = LINE_SCL; line < BUS_LINES; line++) {
            (void)fprintf(file, "$var wire 1 %c %s%.0zu $end\n", code_of(bus, line), names[line],
                          bus > 0 ? bus + 1 : 0);
        }
    }
    (void)fputs("$upscope $end\n$enddefinitions $end\n", file);
}

static void write_stamp(struct vcd_writer *writer, long long stamp)
{
    if (stamp > writer->stamp) {
        writer->stamp = stamp;
        (void)fprintf(writer->file, "#%lld\n", stamp);
    }
}

void vcd_change(struct vcd_writer *writer, double seconds, size_t bus, enum bus_line line,
                bool high)
{
    if (writer->file != NULL) {
        write_stamp(writer, llround(seconds / stamp_seconds));
        (void)fprintf(writer->file, "%d%c\n", high, code_of(bus, line));
    }
}

void vcd_end(struct vcd_writer *writer, double seconds)
{
    if (writer->file != NULL) {
        write_stamp(writer, llround(seconds / stamp_seconds) + 1);
    }
}
