#include "src/sim/stopwatch.h"

#include <stdbool.h>
#include <sys/resource.h>
#include <sys/syscall.h>
#include <time.h>
#include <unistd.h>

static _Thread_local bool stopped;

void stopwatch_stop_for_thread(void)
{
    stopped = true;
}

/* NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name): the C library's are reserved
 */
int getrusage(__rusage_who_t who, struct rusage *usage)
{
    if (stopped) {
        usage->ru_utime = usage->ru_stime = (struct timeval){0};
        return 0;
    }
    return (int)syscall(SYS_getrusage, who, usage);
}

clock_t clock(void)
{
    const long nanoseconds_per_count = 1000000000L / CLOCKS_PER_SEC;
    struct timespec used = {0};

    if (!stopped) {
        clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &used);
    }
    return used.tv_sec * CLOCKS_PER_SEC + used.tv_nsec / nanoseconds_per_count;
}
