#include "base/input.h"

#include <errno.h>
#include <string.h>

#include "base/array.h"
#include "platform/file.h"
#include "platform/sandbox.h"

enum { PIPE_BLOCK = 1 << 16 };

static const char *describe_error(int error) {
    if (error == EXDEV) {
        return *sandbox_current()->root ? "no such file inside the root folder"
                                        : "no such file among those given";
    }
    return error == ENOENT || error == ENOTDIR ? "no such file" : strerror(error);
}

static const char *describe_kind(FileKind kind) {
    return kind == FILE_REGULAR  ? NULL
           : kind == FILE_FOLDER ? "it is a folder, not a file"
           : kind == FILE_PIPE   ? "it is a pipe, not a file"
                                 : "it is a device, not a file";
}

static bool input_fail(Input *input, const char *cause, Report *report) {
    input_close(input);
    return report_error(report, place_file(input->path), "cannot read: %s", cause);
}

const char *input_problem(const char *path) {
    const FileStatus status = file_status(path);
    const int error = status.error ? status.error : file_check_readable(path);
    return error ? describe_error(error) : describe_kind(status.kind);
}

// Finds the size of what was opened, or reports why opening it failed.
static bool input_measure(Input *input, int error, Report *report) {
    const FileStatus status =
        error ? (FileStatus){.error = error} : file_stream_status(input->stream);
    input->size = status.kind == FILE_REGULAR ? status.size : 0;
    return !status.error || input_fail(input, describe_error(status.error), report);
}

bool input_open(Input *input, const char *path, Report *report) {
    *input = (Input){.path = path, .stream = STREAM_CLOSED};
    const char *problem = input_problem(path);
    return problem
               ? input_fail(input, problem, report)
               : input_measure(input, stream_open(path, OPEN_READ_FILE, &input->stream), report);
}

bool input_open_argument(Input *input, const char *path, Report *report) {
    if (strcmp(path, "-") == 0) {
        input->path = "<stdin>";
        return input_measure(input, stream_copy(STREAM_INPUT, &input->stream), report);
    }
    const FileKind kind = file_status(path).kind;
    if (kind == FILE_PIPE || kind == FILE_CHARACTER_DEVICE) {
        input->path = path;
        return input_measure(input, stream_open(path, OPEN_READ_PIPE, &input->stream), report);
    }
    return input_open(input, path, report);
}

void input_close(Input *input) {
    stream_close(&input->stream);
}

bool input_read(Input *input, char *bytes, size_t wanted, size_t *length, Report *report) {
    *length = 0;
    for (size_t count = 1; count > 0 && *length < wanted; *length += count) {
        const int error = sandbox_is_cancelled() ? ECANCELED
                                                 : stream_read(input->stream, bytes + *length,
                                                               wanted - *length, &count);
        if (error) {
            return input_fail(input, describe_error(error), report);
        }
    }
    return true;
}

bool input_read_at(Input *input, uint64_t offset, char *bytes, size_t wanted, size_t *length,
                   Report *report) {
    *length = 0;
    for (size_t count = 1; count > 0 && *length < wanted; *length += count) {
        const int error = sandbox_is_cancelled()
                              ? ECANCELED
                              : stream_read_at(input->stream, offset + *length, bytes + *length,
                                               wanted - *length, &count);
        if (error) {
            return input_fail(input, describe_error(error), report);
        }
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
