/* What went wrong, in words for the user, and the two ways in which the command gives up. */
#ifndef CXA_PROBLEM_H
#define CXA_PROBLEM_H

#include <stdbool.h>

#define PRINTF_LIKE(at) __attribute__((format(printf, (at), (at) + 1)))

enum exit_status { EXIT_DONE = 0, EXIT_FAILED = 1, EXIT_BAD_INPUT = 2 };

enum { PROBLEM_BYTES = 1024 };

/* Parsers fill one in and return false, so that tests and fuzzers can call them. */
struct problem {
    char text[PROBLEM_BYTES];
};

/* Always false. */
bool problem_say(struct problem *problem, const char *format, ...) PRINTF_LIKE(2);

/* Each prints "cxasim: " and its message to standard error. The first two then exit. */
_Noreturn void fail_input(const char *format, ...) PRINTF_LIKE(1);
_Noreturn void fail_run(const char *format, ...) PRINTF_LIKE(1);
void warn_user(const char *format, ...) PRINTF_LIKE(1);

#endif
