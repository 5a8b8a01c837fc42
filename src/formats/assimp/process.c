#include "formats/assimp/process.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <spawn.h>
#include <string.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "base/array.h"
#include "base/input.h"
#include "base/limits.h"
#include "base/path_helper.h"

extern char **environ;

enum { STATUS_CANNOT_LOAD = 127 }; // from the dynamic linker

// Returns 0 or an errno value. The child gets no input, and whatever assimp prints is dropped.
static int spawn_into(ImportProcess *process, char *program, int write_end) {
    posix_spawn_file_actions_t actions;
    int error = posix_spawn_file_actions_init(&actions);
    if (error) {
        return error;
    }
    char *arguments[] = {program, (char *)process->path, NULL};
    pid_t child = 0;
    if (posix_spawn_file_actions_adddup2(&actions, write_end, STDOUT_FILENO) ||
        posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0) ||
        posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, "/dev/null", O_WRONLY, 0)) {
        error = ENOMEM;
    } else {
        error = posix_spawn(&child, program, &actions, NULL, arguments, environ);
    }
    process->child = error ? 0 : child;
    posix_spawn_file_actions_destroy(&actions);
    return error;
}

static int spawn(ImportProcess *process, char *program) {
    int ends[2];
    if (pipe(ends) != 0) {
        return errno;
    }
    fcntl(ends[0], F_SETFD, FD_CLOEXEC);
    fcntl(ends[1], F_SETFD, FD_CLOEXEC);
    process->pipe = ends[0];
    const int error = spawn_into(process, program, ends[1]);
    close(ends[1]);
    return error;
}

bool import_process_start(ImportProcess *process, const char *path, Report *report) {
    *process = (ImportProcess){.path = path, .report = report, .pipe = -1};
    Input input;
    if (!input_open(&input, path, report)) {
        return false;
    }
    process->file_bytes = input.size;
    input_close(&input);
    HelperPath program;
    if (!path_find_helper("hither-import", &program)) {
        return report_error(
            report, place_file(path),
            "this format needs assimp, and the program hither-import was not found; "
            "install libassimp-dev and build hither again");
    }
    const int error = spawn(process, program.text);
    if (error == ENOMEM) {
        return report_out_of_memory(report, path);
    }
    return !error || report_error(report, place_file(path), "cannot start %s: %s", program.text,
                                  strerror(error));
}

// Returns the child's wait status, or 0 if the host program has already collected it.
static int end_child(ImportProcess *process) {
    int status = 0;
    if (process->child > 0 && waitpid(process->child, &status, WNOHANG) == 0) {
        kill(process->child, SIGKILL);
        while (waitpid(process->child, &status, 0) < 0 && errno == EINTR) {
        }
    }
    process->child = 0;
    return status;
}

static bool report_early_end(ImportProcess *process) {
    const int status = end_child(process);
    const Place place = place_file(process->path);
    if (WIFSIGNALED(status)) {
        return report_error(process->report, place,
                            "assimp crashed on this file (signal %d), which may be damaged",
                            WTERMSIG(status));
    }
    if (WEXITSTATUS(status) == STATUS_CANNOT_LOAD) {
        return report_error(process->report, place,
                            "hither-import cannot load assimp; install libassimp-dev");
    }
    return report_error(process->report, place,
                        "assimp stopped before the end of this file (status %d)",
                        WEXITSTATUS(status));
}

static double clock_seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

// Only waiting counts, not our own work on the records. Nor does a long stop by Ctrl-Z.
static bool wait_for_bytes(ImportProcess *process) {
    const double allowed = import_seconds_allowed(process->file_bytes);
    while (process->seconds_waited < allowed) {
        const double start = clock_seconds();
        const int ready = poll(&(struct pollfd){.fd = process->pipe, .events = POLLIN}, 1, 100);
        process->seconds_waited += fmin(clock_seconds() - start, 0.2);
        if (ready > 0) {
            return true;
        }
    }
    return report_error(process->report, place_file(process->path),
                        "assimp did not finish within the limit of %d seconds for a file this size",
                        (int)allowed);
}

static bool receive(ImportProcess *process, char *bytes, size_t length) {
    while (length > 0) {
        if (!wait_for_bytes(process)) {
            return false;
        }
        const ssize_t count = read(process->pipe, bytes, length);
        if (count > 0) {
            bytes += count;
            length -= (size_t)count;
        } else if (count == 0 || errno != EINTR) {
            return report_early_end(process);
        }
    }
    return true;
}

bool import_process_next(ImportProcess *process, ImportRecord *record) {
    WireHead head;
    if (!receive(process, (char *)&head, sizeof head)) {
        return false;
    }
    if (head.version != WIRE_VERSION || head.length > LIMIT_IMAGE_BYTES) {
        return import_process_refuse(process);
    }
    const uint64_t allowed = import_memory_allowed(process->file_bytes);
    process->received += sizeof head + head.length;
    if (process->received > allowed) {
        return report_error(
            process->report, place_file(process->path),
            "the model unpacks to more than the limit of %zu MiB for a file this size",
            (size_t)(allowed >> 20));
    }
    if (!ARRAY_RESERVE(&process->body, (size_t)head.length + 1)) {
        return report_out_of_memory(process->report, process->path);
    }
    process->body.items[head.length] = '\0';
    *record = (ImportRecord){head.kind, process->body.items, head.length};
    return receive(process, process->body.items, head.length);
}

bool import_process_refuse(const ImportProcess *process) {
    return report_error(process->report, place_file(process->path),
                        "hither-import gave a broken answer; the file may be damaged, or that "
                        "program may belong to another version of hither");
}

void import_process_stop(ImportProcess *process) {
    end_child(process);
    if (process->pipe >= 0) {
        close(process->pipe);
    }
    process->pipe = -1;
    buffer_free(&process->body);
}
