// Finds hither's helper programs, such as hither-import, wherever the installation has been moved.
#pragma once

#include <limits.h>
#include <stdbool.h>

typedef struct {
    char text[PATH_MAX];
} HelperPath;

// Looks only in the folder $HITHER_HELPERS, if that is set. Otherwise it looks beside, and in the
// libexec/hither folder that belongs to, each of: the running program, the shared library, and
// the `hither` on the PATH; then under /usr/local and /usr. False if the program is not there.
bool path_find_helper(const char *name, HelperPath *path);
