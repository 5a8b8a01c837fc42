#include "base/output.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#include "base/path.h"

enum { MOST_LINKS = 40, MOST_NAMES_TRIED = 100 };

static bool is_dash(const char *path) {
    return strcmp(path, "-") == 0;
}

static bool report_cause(const Output *output, int error, Report *report) {
    const char *name = is_dash(output->path) ? "<stdout>" : output->path;
    if (error == ENOMEM) {
        return report_out_of_memory(report, name);
    }
    return report_error(report, place_file(name), "cannot write: %s",
                        error == ENOSPC   ? "the disk is full"
                        : error == EPIPE  ? "the pipe was closed by its reader"
                        : error == ENOENT ? "its folder does not exist"
                        : error == EISDIR ? "it is a folder"
                                          : strerror(error));
}

// The functions that return int give 0, or the cause of their failure as an errno value.

// Finds the name that a chain of links ends at, whether or not a file has that name yet.
static int find_target(Output *output) {
    output->target = strdup(output->path);
    for (int i = 0; output->target && i < MOST_LINKS; i++) {
        char link[PATH_MAX] = "";
        if (readlink(output->target, link, sizeof link - 1) < 0) {
            return 0;
        }
        char *next = path_beside(output->target, link);
        free(output->target);
        output->target = next;
    }
    return output->target ? ELOOP : ENOMEM;
}

// mkstemp would ignore the umask, which cannot be read without disturbing other threads.
static int create_temporary(Output *output) {
    int error = EEXIST;
    for (int i = 0; error == EEXIST && i < MOST_NAMES_TRIED; i++) {
        struct timespec now;
        clock_gettime(CLOCK_REALTIME, &now);
        char name[64];
        snprintf(name, sizeof name, ".hither-%ld-%ld.tmp", (long)getpid(), now.tv_nsec + i);
        char *temporary = path_beside(output->target, name);
        if (!temporary) {
            return ENOMEM;
        }
        output->descriptor = open(temporary, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        if (output->descriptor >= 0) {
            output->temporary = temporary;
            return 0;
        }
        error = errno;
        free(temporary);
    }
    return error;
}

static int open_temporary(Output *output) {
    const int error = find_target(output);
    return error ? error : create_temporary(output);
}

static int open_replacement(Output *output, const struct stat *old) {
    if (access(output->path, W_OK) != 0) {
        return errno;
    }
    const int error = open_temporary(output);
    if (!error) {
        // Either may be refused, by a file system without owners for one, and that is no failure.
        const bool same_owner = fchown(output->descriptor, old->st_uid, old->st_gid) == 0;
        fchmod(output->descriptor, old->st_mode & (same_owner ? 07777U : 0777U));
    }
    return error;
}

static int open_descriptor(Output *output) {
    struct stat old = {0};
    if (!is_dash(output->path) && stat(output->path, &old) != 0) {
        return errno == ENOENT ? open_temporary(output) : errno;
    }
    // Where the shell has sent standard output to a file, that file is not ours to replace.
    if (is_dash(output->path) || strcmp(output->path, "/dev/stdout") == 0) {
        output->descriptor = fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, 0);
    } else if (strncmp(output->path, "/dev/fd/", 8) == 0 || !S_ISREG(old.st_mode)) {
        output->descriptor = open(output->path, O_WRONLY | O_APPEND | O_CLOEXEC | O_NOCTTY);
    } else {
        return open_replacement(output, &old);
    }
    return output->descriptor < 0 ? errno : 0;
}

bool output_open(Output *output, const char *path, Report *report) {
    *output = (Output){.path = path, .descriptor = -1};
    const int error = open_descriptor(output);
    if (error) {
        output_abandon(output);
        return report_cause(output, error, report);
    }
    return true;
}

static int write_all(int descriptor, const char *bytes, size_t length) {
    while (length > 0) {
        const ssize_t count = write(descriptor, bytes, length);
        if (count >= 0) {
            bytes += count;
            length -= (size_t)count;
        } else if (errno == EAGAIN) { // a pipe that the parent process left non-blocking
            poll(&(struct pollfd){.fd = descriptor, .events = POLLOUT}, 1, -1);
        } else if (errno != EINTR) {
            return errno;
        }
    }
    return 0;
}

// A closed pipe and a file size limit each raise a signal that would end the host program.
// They are blocked in this thread for the write, and one that came is taken back.
bool output_write(Output *output, const void *bytes, size_t length, Report *report) {
    sigset_t fatal, before, pending;
    sigemptyset(&fatal);
    sigaddset(&fatal, SIGPIPE);
    sigaddset(&fatal, SIGXFSZ);
    pthread_sigmask(SIG_BLOCK, &fatal, &before);
    const int error = write_all(output->descriptor, bytes, length);
    if ((error == EPIPE || error == EFBIG) && sigpending(&pending) == 0 &&
        sigismember(&pending, error == EPIPE ? SIGPIPE : SIGXFSZ)) {
        sigwait(&fatal, &(int){0});
    }
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return !error || report_cause(output, error, report);
}

bool output_finish(Output *output, Report *report) {
    int error = close(output->descriptor) == 0 || errno == EINTR ? 0 : errno;
    output->descriptor = -1;
    if (!error && output->temporary && rename(output->temporary, output->target) != 0) {
        error = errno;
    }
    if (!error) {
        free(output->temporary);
        output->temporary = NULL;
    }
    output_abandon(output);
    return !error || report_cause(output, error, report);
}

void output_abandon(Output *output) {
    if (output->descriptor >= 0) {
        close(output->descriptor);
    }
    if (output->temporary) {
        unlink(output->temporary);
    }
    free(output->temporary);
    free(output->target);
    *output = (Output){.path = output->path, .descriptor = -1};
}

bool output_save(const char *path, const void *bytes, size_t length, Report *report) {
    Output output;
    if (output_open(&output, path, report) && output_write(&output, bytes, length, report)) {
        return output_finish(&output, report);
    }
    output_abandon(&output);
    return false;
}
