// Finds hither's helper programs, such as hither-import, wherever the installation has been moved.
#pragma once

#include "platform/file.h"

// Looks only in the folder $HITHER_HELPERS, if that is set. Otherwise it looks beside, and in the
// libexec/hither folder that belongs to, each of: the running program, the shared library, and
// the `hither` on the PATH; then under /usr/local and /usr. False if the program is not there.
bool helper_find(const char *name, PathText *path);
