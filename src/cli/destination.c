#include "cli/destination.h"

#include <string.h>

#include "cli/interrupt.h"
#include "platform/file.h"

bool destination_has(Destination *destination, int frame) {
    if (!output_name_write(destination->name, frame, &destination->path) ||
        strcmp(destination->path.items, "-") == 0) {
        return false;
    }
    const FileStatus file = file_status(destination->path.items);
    return file.kind == FILE_REGULAR && file.size > 0;
}

const char *destination_path(Destination *destination, int frame, Report *report) {
    if (!output_name_write(destination->name, frame, &destination->path)) {
        report_out_of_memory(report, NULL);
        return NULL;
    }
    const char *path = destination->path.items;
    return guard_allows(destination->guard, path, report) ? path : NULL;
}

static bool destination_open(Destination *destination, int frame, Report *report) {
    const char *path = destination_path(destination, frame, report);
    if (path) {
        interrupt_hold(path);
        destination->is_open = output_open(&destination->output, path, report);
    }
    return destination->is_open;
}

static bool destination_close(Destination *destination, Report *report) {
    destination->is_open = false;
    const bool closed = output_finish(&destination->output, report);
    interrupt_release();
    return closed;
}

bool destination_write(Destination *destination, int frame, const void *bytes, size_t length,
                       Report *report) {
    return (destination->is_open || destination_open(destination, frame, report)) &&
           output_write(&destination->output, bytes, length, report) &&
           (!destination->name->is_numbered || destination_close(destination, report));
}

bool destination_finish(Destination *destination, Report *report) {
    const bool finished = !destination->is_open || destination_close(destination, report);
    buffer_free(&destination->path);
    return finished;
}

void destination_abandon(Destination *destination) {
    if (destination->is_open) {
        output_abandon(&destination->output);
    }
    destination->is_open = false;
    interrupt_release();
    buffer_free(&destination->path);
}
