#include "platform/sandbox.h"

#include <errno.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#ifdef __wasi__
#include "platform/wasm/absent.h"
#endif

// Small blocks may pass the cap by a little, so that the error can still be worded.
enum { SMALL_BLOCK = 4 << 10, GRACE = 64 << 10 };

static _Thread_local const Sandbox *entered;

const Sandbox *sandbox_current(void) {
    static const Sandbox open = {0};
    return entered ? entered : &open;
}

const Sandbox *sandbox_enter(const Sandbox *sandbox) {
    const Sandbox *outer = sandbox_current();
    entered = sandbox;
    return outer;
}

bool sandbox_is_cancelled(void) {
    const atomic_bool *is_cancelled = sandbox_current()->is_cancelled;
    return is_cancelled && *is_cancelled;
}

bool sandbox_reserve(size_t bytes) {
    MemoryCap *cap = sandbox_current()->cap;
    if (sandbox_is_cancelled()) {
        return false;
    }
    if (!cap) {
        return true;
    }
    if (bytes <= (uint64_t)cap->limit) {
        const int64_t used = atomic_fetch_add(&cap->used, (int64_t)bytes) + (int64_t)bytes;
        if (used <= cap->limit + (bytes <= SMALL_BLOCK ? GRACE : 0)) {
            return true;
        }
        cap->used -= (int64_t)bytes;
    }
    cap->has_refused = true;
    return false;
}

void sandbox_count(int64_t bytes) {
    MemoryCap *cap = sandbox_current()->cap;
    if (cap) {
        cap->used += bytes;
    }
}

int64_t sandbox_bytes_used(void) {
    MemoryCap *cap = sandbox_current()->cap;
    return cap ? cap->used : 0;
}

void sandbox_keep_since(int64_t bytes_used) {
    MemoryCap *cap = sandbox_current()->cap;
    if (cap) {
        cap->kept += cap->used - bytes_used;
    }
}

uint64_t sandbox_bytes_allowed(uint64_t bytes) {
    MemoryCap *cap = sandbox_current()->cap;
    if (!cap) {
        return bytes;
    }
    const int64_t left = cap->limit - cap->used;
    return left < 1 ? 1 : (uint64_t)left < bytes ? (uint64_t)left : bytes;
}

// Drops "." and doubled slashes, and lets ".." undo the name before it. Each name gets a slash
// after it.
static bool path_tidy(const char *path, char tidy[PATH_MAX]) {
    if (strlen(path) + 2 > PATH_MAX) {
        return false;
    }
    size_t length = 0, names = 0;
    for (size_t step; *path; path += step + (path[step] == '/')) {
        step = strcspn(path, "/");
        const bool goes_up = step == 2 && strncmp(path, "..", 2) == 0;
        if (goes_up && names > 0) {
            for (names--, length--; length > 0 && tidy[length - 1] != '/';) {
                length--;
            }
        } else if (step > 1 || (step == 1 && *path != '.')) {
            memcpy(tidy + length, path, step);
            length += step;
            tidy[length++] = '/';
            names += !goes_up;
        }
    }
    tidy[length] = '\0';
    return true;
}

// Letter case counts only between names that differ in nothing else.
static void locate_held(const Sandbox *sandbox, const char *path, Whereabouts *found) {
    char name[PATH_MAX];
    char *wanted = found->real;
    if (sandbox->file_count == 0 || !path_tidy(path, wanted) || !*wanted) {
        return;
    }
    const size_t length = strlen(wanted);
    for (const HeldFile *file = sandbox->files; file < sandbox->files + sandbox->file_count;
         file++) {
        if (!path_tidy(file->name, name) || strncasecmp(name, wanted, length) != 0) {
            continue;
        }
        if (name[length]) {
            found->is_held_folder = true;
        } else if (!found->held || strcmp(name, wanted) == 0) {
            found->held = file;
        }
    }
}

static bool is_inside(const char *root, const char *real) {
    const size_t length = strlen(root);
    return length > 0 && strncmp(real, root, length) == 0 &&
           (real[length] == '/' || real[length] == '\0' || root[length - 1] == '/');
}

// A missing file and one outside get the same answer, which tells an upload nothing of the disk.
void sandbox_locate(const char *path, Whereabouts *found) {
    const Sandbox *sandbox = sandbox_current();
    found->error = 0;
    found->held = NULL;
    found->is_held_folder = false;
    found->path = path;
    locate_held(sandbox, path, found);
    if (!found->held && sandbox->root) {
        found->path = found->real;
        found->error =
            realpath(path, found->real) && is_inside(sandbox->root, found->real) ? 0 : EXDEV;
    }
}

// The arguments are the bytes allowed or 0, the root or "-", and each file's name and descriptor.
char **sandbox_write_arguments(size_t first_count) {
    enum { DIGITS = 24 };
    const Sandbox *sandbox = sandbox_current();
    const size_t count = first_count + 2 + 2 * sandbox->file_count + 1;
    char **arguments = calloc(count, sizeof(char *) + DIGITS);
    if (!arguments || !(sandbox->cap || sandbox->root || sandbox->file_count > 0)) {
        return arguments;
    }
    char **next = arguments + first_count;
    char *number = (char *)(arguments + count);
    snprintf(number, DIGITS, "%" PRIu64, sandbox->cap ? sandbox_bytes_allowed(UINT64_MAX) : 0);
    *next++ = number;
    *next++ = (char *)(sandbox->root ? sandbox->root : "-");
    for (size_t i = 0; i < sandbox->file_count; i++) {
        number += DIGITS;
        snprintf(number, DIGITS, "%d", sandbox->files[i].descriptor);
        *next++ = (char *)sandbox->files[i].name;
        *next++ = number;
    }
    return arguments;
}

bool sandbox_inherit(char *const *arguments, size_t count) {
    if (count < 2) {
        return true;
    }
    struct {
        Sandbox sandbox;
        MemoryCap cap;
        HeldFile files[];
    } *own = calloc(1, sizeof *own + count / 2 * sizeof(HeldFile));
    if (!own) {
        return false;
    }
    own->cap.limit = strtoll(arguments[0], NULL, 10);
    own->sandbox = (Sandbox){.files = own->files,
                             .file_count = count / 2 - 1,
                             .root = strcmp(arguments[1], "-") == 0 ? NULL : arguments[1],
                             .cap = own->cap.limit > 0 ? &own->cap : NULL};
    for (size_t i = 0; i < own->sandbox.file_count; i++) {
        own->files[i] =
            (HeldFile){arguments[2 + 2 * i], (int)strtol(arguments[3 + 2 * i], NULL, 10)};
    }
    sandbox_enter(&own->sandbox);
    return true;
}
