// POSIX functions that WASI lacks. Only a sandbox needs them, and the playground sets none.
#pragma once

#include <errno.h>
#include <stddef.h>

static inline const char *realpath(const char *path, const char *real) {
    (void)path, (void)real;
    errno = ENOSYS;
    return NULL;
}
