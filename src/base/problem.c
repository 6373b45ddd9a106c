#include "src/base/problem.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

bool problem_say(struct problem *problem, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    vsnprintf(problem->text, sizeof problem->text, format, arguments);
    va_end(arguments);
    return false;
}

/* In one write, so that the messages of parallel jobs do not interleave. */
__attribute__((format(printf, 1, 0))) static void tell(const char *format, va_list arguments)
{
    char text[4 * PROBLEM_BYTES];

    vsnprintf(text, sizeof text, format, arguments);
    fprintf(stderr, "cxasim: %s\n", text);
}

void fail_input(const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    tell(format, arguments);
    va_end(arguments);
    exit(EXIT_BAD_INPUT);
}

void fail_run(const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    tell(format, arguments);
    va_end(arguments);
    exit(EXIT_FAILED);
}

void warn_user(const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    tell(format, arguments);
    va_end(arguments);
}
