#include "src/sim/stopwatch.h"

#include <sys/resource.h>
#include <sys/syscall.h>
#include <sys/timeb.h>
#include <time.h>
#include <unistd.h>

static bool stopped;

void stopwatch_freeze(bool freeze)
{
    stopped = freeze;
}

int getrusage(__rusage_who_t who, struct rusage *usage)
{
    if (stopped) {
        usage->ru_utime = usage->ru_stime = (struct timeval){0};
        return 0;
    }
    return (int)syscall(SYS_getrusage, who, usage);
}

int ftime(struct timeb *timebuf)
{
    const long nanoseconds_per_millisecond = 1000000;
    struct timespec wall = {0};

    if (!stopped) {
        clock_gettime(CLOCK_REALTIME, &wall);
    }
    *timebuf =
        (struct timeb){wall.tv_sec, (unsigned short)(wall.tv_nsec / nanoseconds_per_millisecond)};
    return 0;
}
