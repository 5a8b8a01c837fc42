#include "base/input.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/array.h"

enum { PIPE_BLOCK = 1 << 16 };

static const char *describe_error(int error) {
    return error == ENOENT || error == ENOTDIR ? "no such file" : strerror(error);
}

static const char *describe_kind(mode_t mode) {
    return S_ISREG(mode)    ? NULL
           : S_ISDIR(mode)  ? "it is a folder, not a file"
           : S_ISFIFO(mode) ? "it is a pipe, not a file"
                            : "it is a device, not a file";
}

static bool input_fail(Input *input, const char *cause, Report *report) {
    input_close(input);
    return report_error(report, place_file(input->path), "cannot read: %s", cause);
}

const char *input_problem(const char *path) {
    struct stat status;
    if (stat(path, &status) != 0 || access(path, R_OK) != 0) {
        return describe_error(errno);
    }
    return describe_kind(status.st_mode);
}

// Takes over a descriptor, or reports why opening it failed.
static bool input_adopt(Input *input, const char *path, int descriptor, Report *report) {
    *input = (Input){.path = path, .descriptor = descriptor};
    struct stat status;
    if (descriptor < 0 || fstat(descriptor, &status) != 0) {
        return input_fail(input, describe_error(errno), report);
    }
    input->size = S_ISREG(status.st_mode) ? (uint64_t)status.st_size : 0;
    return true;
}

bool input_open(Input *input, const char *path, Report *report) {
    const char *problem = input_problem(path);
    if (problem) {
        *input = (Input){.path = path, .descriptor = -1};
        return input_fail(input, problem, report);
    }
    // O_NONBLOCK, because some regular files under /proc wait for ever.
    return input_adopt(input, path, open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK), report);
}

bool input_open_argument(Input *input, const char *path, Report *report) {
    if (strcmp(path, "-") == 0) {
        return input_adopt(input, "<stdin>", fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0), report);
    }
    struct stat status;
    if (stat(path, &status) == 0 && (S_ISFIFO(status.st_mode) || S_ISCHR(status.st_mode))) {
        return input_adopt(input, path, open(path, O_RDONLY | O_CLOEXEC | O_NOCTTY), report);
    }
    return input_open(input, path, report);
}

void input_close(Input *input) {
    if (input->descriptor >= 0) {
        close(input->descriptor);
    }
    input->descriptor = -1;
}

bool input_read(Input *input, char *bytes, size_t wanted, size_t *length, Report *report) {
    *length = 0;
    while (*length < wanted) {
        const ssize_t count = read(input->descriptor, bytes + *length, wanted - *length);
        if (count == 0) {
            break;
        }
        if (count < 0 && errno != EINTR) {
            return input_fail(input, describe_error(errno), report);
        }
        *length += count > 0 ? (size_t)count : 0;
    }
    return true;
}

bool input_read_all(Input *input, size_t limit, Buffer *bytes, Report *report) {
    // Asking for a byte more than the size finds the end in the same read.
    size_t wanted = input->size > 0 ? (size_t)input->size + 1 : PIPE_BLOCK;
    bool ended = false;
    while (input->size <= limit && bytes->count <= limit) {
        if (ended) {
            return true;
        }
        if (!ARRAY_RESERVE(bytes, wanted + 1)) {
            return report_out_of_memory(report, input->path);
        }
        size_t length = 0;
        const bool ok = input_read(input, bytes->items + bytes->count, wanted, &length, report);
        bytes->count += length;
        bytes->items[bytes->count] = '\0';
        if (!ok) {
            return false;
        }
        ended = length < wanted;
        wanted = PIPE_BLOCK;
    }
    return report_error(report, place_file(input->path), "larger than the limit of %zu bytes",
                        limit);
}
