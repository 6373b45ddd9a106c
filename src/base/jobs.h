/*
 * Work done in forked children, several at a time. A child that fails or crashes takes nothing
 * else down, and none outlives its parent. Call this before opening a rig, never after.
 */
#ifndef CXA_JOBS_H
#define CXA_JOBS_H

#include "src/base/problem.h"

#include <stddef.h>
#include <stdio.h>

enum { JOBS_MOST_AT_ONCE = 256 };

/* How a job ended. The pointers are good only during the call of `done`. */
struct job_end {
    enum exit_status status; /* a crash is EXIT_FAILED */
    int signal;              /* that ended it, or 0 */
    const char *reply;       /* all that it wrote and flushed, and then a zero byte */
    size_t reply_size;
    const char *messages; /* its standard output and error, if they were kept; else "" */
    double seconds;       /* by the wall clock */
};

/* Make it the first member of a struct that holds what the jobs need. */
struct jobs {
    size_t count;       /* they start in the order of their indices */
    unsigned at_once;   /* 0 for one on each core */
    bool keep_messages; /* instead of letting them through to the user */
    bool own_outputs; /* a job opens an output, so gets SIGTERM when its parent dies, to clear up */

    /* Runs in the child, which may also end by fail_run or fail_input. */
    enum exit_status (*work)(struct jobs *jobs, size_t index, FILE *reply);
    /* Runs in the parent as each ends. Where it is NULL, a crash is told to the user. */
    void (*done)(struct jobs *jobs, size_t index, const struct job_end *end);
};

static inline enum exit_status worse_status(enum exit_status a, enum exit_status b)
{
    return a > b ? a : b;
}

/* The worst status of all. */
enum exit_status jobs_run(struct jobs *jobs);

/* Why a job did not succeed: its messages, or its signal or status. The caller frees it. */
char *job_complaint(const struct job_end *end);

/* The argument of -j. Ends the program if it is no count. */
unsigned jobs_option(const char *text);

#endif
