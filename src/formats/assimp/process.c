#include "formats/assimp/process.h"

#include <errno.h>
#include <string.h>

#include "base/array.h"
#include "base/input.h"
#include "base/limits.h"
#include "platform/helper.h"
#include "platform/sandbox.h"

enum { STATUS_CANNOT_LOAD = 127 }; // from the dynamic linker

bool import_process_start(ImportProcess *process, const char *library, const char *path,
                          Report *report) {
    *process = (ImportProcess){.library = library, .path = path, .report = report};
    Input input;
    if (!input_open(&input, path, report)) {
        return false;
    }
    process->file_bytes = input.size;
    input_close(&input);
    PathText program;
    if (!helper_find("hither-import", &program)) {
        return report_error(report, place_file(path),
                            "this file needs %s, and the program hither-import was not found; "
                            "install libassimp-dev and build hither again",
                            library);
    }
    const int error = child_start(&process->child, program.text, path);
    if (error == ENOMEM) {
        return report_out_of_memory(report, path);
    }
    return !error || report_error(report, place_file(path), "cannot start %s: %s", program.text,
                                  strerror(error));
}

static bool report_early_end(ImportProcess *process) {
    const ChildEnd end = child_stop(&process->child);
    const Place place = place_file(process->path);
    if (end.signal_number) {
        return report_error(process->report, place,
                            "%s crashed on this file (signal %d), which may be damaged",
                            process->library, end.signal_number);
    }
    if (end.status == STATUS_CANNOT_LOAD) {
        return report_error(process->report, place,
                            "hither-import cannot load assimp; install libassimp-dev");
    }
    return report_error(process->report, place,
                        "%s stopped before the end of this file (status %d)", process->library,
                        end.status);
}

// Only waiting counts, not our own work on the records. Nor does a long stop by Ctrl-Z.
static bool wait_for_bytes(ImportProcess *process) {
    const double allowed = import_seconds_allowed(process->file_bytes);
    while (process->seconds_waited < allowed) {
        if (sandbox_is_cancelled()) {
            return report_error(process->report, place_file(process->path), "cancelled");
        }
        const double start = clock_seconds();
        const bool is_ready = stream_wait(process->child.output, STREAM_CLOSED, 0.1);
        process->seconds_waited += fmin(clock_seconds() - start, 0.2);
        if (is_ready) {
            return true;
        }
    }
    return report_error(process->report, place_file(process->path),
                        "%s did not finish within the limit of %d seconds for a file this size",
                        process->library, (int)allowed);
}

static bool receive(ImportProcess *process, char *bytes, size_t length) {
    while (length > 0) {
        if (!wait_for_bytes(process)) {
            return false;
        }
        size_t count = 0;
        if (stream_read(process->child.output, bytes, length, &count) != 0 || count == 0) {
            return report_early_end(process);
        }
        bytes += count;
        length -= count;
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
    child_stop(&process->child);
    buffer_free(&process->body);
}
