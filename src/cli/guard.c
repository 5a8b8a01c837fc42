#include "cli/guard.h"

#include <stdlib.h>
#include <string.h>

#include "base/array.h"
#include "base/path.h"

// Only a regular file has contents to lose.
static bool identify(const char *path, Stream dash, FileIdentity *identity) {
    const FileStatus file = strcmp(path, "-") == 0 ? file_stream_status(dash) : file_status(path);
    *identity = file.identity;
    return file.kind == FILE_REGULAR;
}

void guard_add(Guard *guard, const char *path) {
    FileIdentity identity;
    if (identify(path, STREAM_INPUT, &identity) && !ARRAY_PUSH(&guard->files, identity)) {
        guard->failed = true;
    }
}

void guard_add_all(Guard *guard, const PathList *paths) {
    for (size_t i = 0; i < paths->count; i++) {
        guard_add(guard, paths->items[i]);
    }
}

// A pipe can be read only once, and an STL file names no others.
static bool is_worth_reading_ahead(const char *input) {
    FileIdentity identity;
    return identify(input, STREAM_INPUT, &identity) && !path_has_extension(input, ".stl");
}

// One input's picture may have the name of another input's texture.
static void guard_read_ahead(Guard *guard) {
    for (size_t i = 0; i < guard->batch_count; i++) {
        if (is_worth_reading_ahead(guard->batch[i])) {
            PathList used = {0};
            Report later = {0}; // its mistakes are shown in its own turn
            const LoadOptions options = {guard->presentation, .threads = 1, .files = &used,
                                         .root = guard->root};
            scene_destroy(scene_load(guard->batch[i], options, &later));
            guard_add_all(guard, &used);
            path_list_free(&used);
            report_free(&later);
        }
    }
    guard->knows_batch = true;
}

bool guard_allows(Guard *guard, const char *output, Report *report) {
    FileIdentity old;
    if (!identify(output, STREAM_OUTPUT, &old)) {
        return true;
    }
    if (!guard->knows_batch) {
        guard_read_ahead(guard);
    }
    for (size_t i = 0; i < guard->files.count; i++) {
        if (file_is_same(guard->files.items[i], old)) {
            return report_error(report, place_file(strcmp(output, "-") == 0 ? "<stdout>" : output),
                                "will not overwrite an input, or a file that an input uses; "
                                "choose another name with -o");
        }
    }
    return !guard->failed || report_out_of_memory(report, output);
}

void guard_free(Guard *guard) {
    free(guard->files.items);
    *guard = (Guard){0};
}
