#include "scene/parse/named_file.h"

#include <stdlib.h>
#include <string.h>

#include "base/input.h"
#include "base/path.h"

enum { RECENT_FILES = 256 };

bool files_note(PathList *files, const char *path) {
    if (!files) {
        return true;
    }
    // A repeat does no harm, so a long list is not searched to its start.
    for (size_t i = files->count; i > 0 && files->count - i < RECENT_FILES; i--) {
        if (strcmp(files->items[i - 1], path) == 0) {
            return true;
        }
    }
    return path_list_add(files, path);
}

char *named_file_find(Values *values, Word name, PathList *files) {
    if (values->failed) {
        return NULL;
    }
    char *written = word_copy(name);
    char *path = written ? path_find(values->source->name, written) : NULL;
    free(written);
    const char *problem = path ? input_problem(path) : NULL;
    if (!path || !files_note(files, path)) {
        values_fail(values, name.start, "out of memory");
    } else if (problem) {
        values_fail(values, name.start, "cannot read '%s': %s", path, problem);
    } else {
        return path;
    }
    free(path);
    return NULL;
}
