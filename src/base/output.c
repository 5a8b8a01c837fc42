#include "base/output.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/path.h"
#include "platform/file.h"
#include "platform/process.h"
#include "platform/signals.h"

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
        PathText link;
        if (file_read_link(output->target, &link) != 0) {
            return 0;
        }
        char *next = path_beside(output->target, link.text);
        free(output->target);
        output->target = next;
    }
    return output->target ? ELOOP : ENOMEM;
}

// mkstemp would ignore the umask, which cannot be read without disturbing other threads.
static int create_temporary(Output *output) {
    int error = EEXIST;
    for (int i = 0; error == EEXIST && i < MOST_NAMES_TRIED; i++) {
        char name[64];
        snprintf(name, sizeof name, ".hither-%ld-%ld.tmp", process_id(),
                 (long)(clock_timestamp() % 1000000000) + i);
        char *temporary = path_beside(output->target, name);
        if (!temporary) {
            return ENOMEM;
        }
        error = stream_open(temporary, OPEN_CREATE, &output->stream);
        if (!error) {
            output->temporary = temporary;
            return 0;
        }
        free(temporary);
    }
    return error;
}

static int open_temporary(Output *output) {
    const int error = find_target(output);
    return error ? error : create_temporary(output);
}

static int open_replacement(Output *output) {
    int error = file_check_writable(output->path);
    error = error ? error : open_temporary(output);
    if (!error) {
        file_copy_permissions(output->path, output->stream);
    }
    return error;
}

static int open_stream(Output *output) {
    const FileStatus old = is_dash(output->path) ? (FileStatus){0} : file_status(output->path);
    if (old.error) {
        return old.error == ENOENT ? open_temporary(output) : old.error;
    }
    // Where the shell has sent standard output to a file, that file is not ours to replace.
    if (is_dash(output->path) || strcmp(output->path, "/dev/stdout") == 0) {
        return stream_copy(STREAM_OUTPUT, &output->stream);
    }
    if (strncmp(output->path, "/dev/fd/", 8) == 0 || old.kind != FILE_REGULAR) {
        return stream_open(output->path, OPEN_APPEND, &output->stream);
    }
    return open_replacement(output);
}

bool output_open(Output *output, const char *path, Report *report) {
    *output = (Output){.path = path, .stream = STREAM_CLOSED};
    const int error = open_stream(output);
    if (error) {
        output_abandon(output);
        return report_cause(output, error, report);
    }
    return true;
}

bool output_write(Output *output, const void *bytes, size_t length, Report *report) {
    const int error = signals_write_blocked(output->stream, bytes, length);
    return !error || report_cause(output, error, report);
}

bool output_finish(Output *output, Report *report) {
    int error = stream_close(&output->stream);
    if (!error && output->temporary) {
        error = file_rename(output->temporary, output->target);
    }
    if (!error) {
        free(output->temporary);
        output->temporary = NULL;
    }
    output_abandon(output);
    return !error || report_cause(output, error, report);
}

void output_abandon(Output *output) {
    stream_close(&output->stream);
    if (output->temporary) {
        file_remove(output->temporary);
    }
    free(output->temporary);
    free(output->target);
    *output = (Output){.path = output->path, .stream = STREAM_CLOSED};
}

bool output_save(const char *path, const void *bytes, size_t length, Report *report) {
    Output output;
    if (output_open(&output, path, report) && output_write(&output, bytes, length, report)) {
        return output_finish(&output, report);
    }
    output_abandon(&output);
    return false;
}
