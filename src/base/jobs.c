#include "src/base/jobs.h"

#include "src/base/clock.h"
#include "src/base/text.h"

#include <errno.h>
#include <sched.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

/* A child writes into files in memory, so it never waits for the parent to read. */
struct child {
    pid_t id;
    size_t index;
    int reply, messages;
    double started;
};

static unsigned core_count(void)
{
    cpu_set_t cores;

    return sched_getaffinity(0, sizeof cores, &cores) == 0 ? (unsigned)CPU_COUNT(&cores) : 1;
}

static int memory_file(void)
{
    const int file = memfd_create("cxasim-job", MFD_CLOEXEC);

    if (file < 0) {
        fail_run("cannot start a job: %s", strerror(errno));
    }
    return file;
}

/* Closes the file. */
static char *take_contents(int file, size_t *size)
{
    struct stat about;
    const size_t whole = fstat(file, &about) == 0 ? (size_t)about.st_size : 0;
    char *bytes = allocate(whole + 1, 1);

    for (*size = 0; *size < whole;) {
        const ssize_t got = pread(file, bytes + *size, whole - *size, (off_t)*size);
        if (got <= 0) {
            break;
        }
        *size += (size_t)got;
    }
    close(file);
    return bytes;
}

static _Noreturn void be_child(struct jobs *jobs, const struct child *child, pid_t parent)
{
    static const int faults[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGSYS};

    signal(SIGTERM, SIG_DFL);
    /* The parent may have died before the request took effect. */
    if (prctl(PR_SET_PDEATHSIG, jobs->own_outputs ? SIGTERM : SIGKILL) != 0 ||
        getppid() != parent) {
        _exit(EXIT_FAILED);
    }
    /* An inherited handler could jump back into a copy of the parent's work. */
    for (size_t i = 0; i < sizeof faults / sizeof faults[0]; i++) {
        signal(faults[i], SIG_DFL);
    }
    if (jobs->keep_messages) {
        dup2(child->messages, STDOUT_FILENO);
        dup2(child->messages, STDERR_FILENO);
    }

    FILE *reply = fdopen(child->reply, "w");
    if (reply == NULL) {
        fail_run("cannot start a job: %s", strerror(errno));
    }

    const enum exit_status status = jobs->work(jobs, child->index, reply);
    if (fflush(reply) != 0 || ferror(reply)) {
        fail_run("a job cannot hand back its results: %s", strerror(errno));
    }
    /* Not exit: the simulator's thread is still there, and its library must not be torn down. */
    fflush(NULL);
    _exit((int)status);
}

static struct child start_child(struct jobs *jobs, size_t index)
{
    const pid_t parent = getpid();
    struct child child = {
        .index = index, .reply = memory_file(), .messages = memory_file(), .started = wall_clock()};

    fflush(NULL);
    child.id = fork();
    if (child.id < 0) {
        fail_run("cannot start a job: %s", strerror(errno));
    }
    if (child.id == 0) {
        be_child(jobs, &child, parent);
    }
    return child;
}

static enum exit_status status_of(int ending)
{
    if (WIFEXITED(ending) && WEXITSTATUS(ending) <= EXIT_BAD_INPUT) {
        return (enum exit_status)WEXITSTATUS(ending);
    }
    return EXIT_FAILED;
}

static enum exit_status finish_child(struct jobs *jobs, const struct child *child, int ending)
{
    struct job_end end = {.status = status_of(ending),
                          .signal = WIFSIGNALED(ending) ? WTERMSIG(ending) : 0,
                          .seconds = wall_clock() - child->started};
    size_t ignored = 0;
    char *reply = take_contents(child->reply, &end.reply_size);
    char *messages = take_contents(child->messages, &ignored);

    end.reply = reply;
    end.messages = messages;
    if (jobs->done != NULL) {
        jobs->done(jobs, child->index, &end);
    } else if (end.signal != 0) {
        char *complaint = job_complaint(&end);
        warn_user("%s", complaint);
        free(complaint);
    }
    free(reply);
    free(messages);
    return end.status;
}

/* Which of the children ended. */
static size_t await_any(const struct child *children, size_t count, int *ending)
{
    for (;;) {
        const pid_t id = wait(ending);
        if (id < 0 && errno != EINTR) {
            fail_run("lost a job: %s", strerror(errno));
        }
        for (size_t i = 0; i < count; i++) {
            if (children[i].id == id) {
                return i;
            }
        }
    }
}

enum exit_status jobs_run(struct jobs *jobs)
{
    const unsigned wanted = jobs->at_once > 0 ? jobs->at_once : core_count();
    const size_t at_once = wanted < JOBS_MOST_AT_ONCE ? wanted : JOBS_MOST_AT_ONCE;
    struct child children[JOBS_MOST_AT_ONCE];
    enum exit_status worst = EXIT_DONE;
    size_t running = 0;

    signal(SIGCHLD, SIG_DFL);
    for (size_t next = 0; next < jobs->count || running > 0;) {
        if (next < jobs->count && running < at_once) {
            children[running++] = start_child(jobs, next++);
            continue;
        }

        int ending = 0;
        const size_t ended = await_any(children, running, &ending);
        const enum exit_status status = finish_child(jobs, &children[ended], ending);

        children[ended] = children[--running];
        worst = worse_status(worst, status);
    }
    return worst;
}

char *job_complaint(const struct job_end *end)
{
    static const char prefix[] = "cxasim: ";
    char *copy = text_format("%s", end->messages);
    const char *said = text_trim(copy);
    char *complaint = NULL;

    said += text_starts(said, prefix) ? strlen(prefix) : 0;
    if (end->signal != 0) {
        complaint = text_format("the simulation crashed (%s)%s%s", strsignal(end->signal),
                                *said != '\0' ? " after: " : "", said);
    } else {
        complaint = text_format("%s", *said != '\0' ? said : "the simulation failed");
    }
    free(copy);
    return complaint;
}

unsigned jobs_option(const char *text)
{
    unsigned count = 0;

    if (!text_unsigned(text, &count) || count < 1 || count > JOBS_MOST_AT_ONCE) {
        fail_input("-j takes a count from 1 to %d, not '%s'", JOBS_MOST_AT_ONCE, text);
    }
    return count;
}
