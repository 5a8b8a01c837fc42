#include "platform/process.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <pthread.h>
#include <signal.h>
#include <spawn.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "platform/sandbox.h"
#include "platform/system.h"

#if PLATFORM_LINUX
#include <sys/prctl.h>
#endif

extern char **environ;

static int spawn_into(Child *child, char *const *arguments, int write_end) {
    posix_spawn_file_actions_t actions;
    int error = posix_spawn_file_actions_init(&actions);
    if (error) {
        return error;
    }
    const Sandbox *sandbox = sandbox_current();
    for (size_t i = 0; !error && i < sandbox->file_count; i++) {
        const int held = sandbox->files[i].descriptor; // a copy onto itself stays open in the child
        error = posix_spawn_file_actions_adddup2(&actions, held, held);
    }
    if (error || posix_spawn_file_actions_adddup2(&actions, write_end, STDOUT_FILENO) ||
        posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0) ||
        posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, "/dev/null", O_WRONLY, 0)) {
        error = ENOMEM;
    } else {
        error = posix_spawn(&child->id, arguments[0], &actions, NULL, arguments, environ);
    }
    posix_spawn_file_actions_destroy(&actions);
    return error;
}

int child_start(Child *child, const char *program, const char *argument) {
    int ends[2];
    if (pipe(ends) != 0) {
        return errno;
    }
    fcntl(ends[0], F_SETFD, FD_CLOEXEC);
    fcntl(ends[1], F_SETFD, FD_CLOEXEC);
    child->output = (Stream){ends[0]};
    char **arguments = sandbox_write_arguments(2);
    if (arguments) {
        arguments[0] = (char *)program;
        arguments[1] = (char *)argument;
    }
    const int error = arguments ? spawn_into(child, arguments, ends[1]) : ENOMEM;
    free(arguments);
    close(ends[1]);
    if (error) {
        child->id = 0;
        stream_close(&child->output);
    }
    return error;
}

ChildEnd child_stop(Child *child) {
    if (child->id == 0) {
        return (ChildEnd){0};
    }
    int status = 0;
    if (waitpid(child->id, &status, WNOHANG) == 0) {
        kill(child->id, SIGKILL);
        while (waitpid(child->id, &status, 0) < 0 && errno == EINTR) {
        }
    }
    child->id = 0;
    stream_close(&child->output);
    return WIFSIGNALED(status) ? (ChildEnd){.signal_number = WTERMSIG(status)}
                               : (ChildEnd){.status = WEXITSTATUS(status)};
}

long process_id(void) {
    return getpid();
}

int process_replace(const char *program, char *const *arguments) {
    execv(program, arguments);
    return errno;
}

FILE *process_take_output(void) {
    FILE *output = fdopen(dup(STDOUT_FILENO), "wb");
    return output && dup2(STDERR_FILENO, STDOUT_FILENO) >= 0 ? output : NULL;
}

// The parent holds the other end of the pipe for as long as it lives.
static bool reader_is_gone(FILE *output) {
    struct pollfd end = {.fd = fileno(output), .events = POLLOUT};
    return poll(&end, 1, 0) > 0 && (end.revents & (POLLERR | POLLHUP)) != 0;
}

#if !PLATFORM_LINUX
// An orphan gets a new parent. The pipe alone would not do: a fork of the parent may hold it open.
static void *watch_parent(void *output) {
    enum { MILLISECONDS = 50 };
    for (const pid_t parent = getppid(); getppid() == parent && !reader_is_gone(output);) {
        poll(NULL, 0, MILLISECONDS);
    }
    _exit(1);
}
#endif

void process_end_with_parent(FILE *output) {
#if PLATFORM_LINUX
    prctl(PR_SET_PDEATHSIG, SIGKILL);
#else
    pthread_t watcher;
    if (pthread_create(&watcher, NULL, watch_parent, output) == 0) {
        pthread_detach(watcher);
    }
#endif
    if (reader_is_gone(output)) { // it ended before we asked
        _exit(1);
    }
}

uint64_t process_address_space(void) {
    char pages[32] = "";
    FILE *status = PLATFORM_LINUX ? fopen("/proc/self/statm", "r") : NULL;
    if (status) {
        pages[fread(pages, 1, sizeof pages - 1, status)] = '\0';
        fclose(status);
    }
    return strtoull(pages, NULL, 10) * (uint64_t)sysconf(_SC_PAGESIZE);
}

static void set_soft_limit(int resource, uint64_t value) {
    struct rlimit limit;
    if (getrlimit(resource, &limit) == 0) {
        limit.rlim_cur = value < (uint64_t)limit.rlim_max ? (rlim_t)value : limit.rlim_max;
        setrlimit(resource, &limit);
    }
}

void process_limit_address_space(uint64_t bytes) {
#ifdef RLIMIT_AS
    set_soft_limit(RLIMIT_AS, bytes);
#else // OpenBSD
    set_soft_limit(RLIMIT_DATA, bytes);
#endif
}

void process_limit_processor_time(uint64_t seconds) {
    set_soft_limit(RLIMIT_CPU, seconds);
}

void process_forbid_core_dumps(void) {
    set_soft_limit(RLIMIT_CORE, 0);
}
