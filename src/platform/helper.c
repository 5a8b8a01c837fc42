#define _GNU_SOURCE // for dladdr
#include "platform/helper.h"

#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "platform/sandbox.h"
#include "platform/system.h"

// From the folder of bin/hither or lib/libhither.so; the last is for lib/x86_64-linux-gnu.
static const char *const NEARBY[] = {"/", "/../libexec/hither/", "/../../libexec/hither/"};

static bool find_in(const char *folder, size_t folder_length, const char *between, const char *name,
                    PathText *path) {
    const int length = snprintf(path->text, sizeof path->text, "%.*s%s%s", (int)folder_length,
                                folder, between, name);
    return length > 0 && (size_t)length < sizeof path->text &&
           file_status(path->text).kind == FILE_REGULAR && access(path->text, X_OK) == 0;
}

// Follows links first: a link to the program may be anywhere.
static bool find_near(const char *file, size_t nearby_count, const char *name, PathText *path) {
    char real[PATH_MAX];
    if (!realpath(file, real)) {
        return false;
    }
    for (size_t i = 0; i < nearby_count; i++) {
        if (find_in(real, (size_t)(strrchr(real, '/') - real), NEARBY[i], name, path)) {
            return true;
        }
    }
    return false;
}

// Asks the dynamic linker which file holds this code: the shared library, or else the program. For
// that it may give argv[0], which is no path if the shell found it on the PATH.
static bool find_near_own_file(const char *name, PathText *path) {
    Dl_info own;
    if (!dladdr(NEARBY, &own) || !own.dli_fname || !strchr(own.dli_fname, '/')) {
        return false;
    }
    return strstr(own.dli_fname, "/libhither")
               ? find_near(own.dli_fname, 3, name, path)
               : !PLATFORM_LINUX && find_near(own.dli_fname, 2, name, path);
}

static bool find_near_installed_program(const char *name, PathText *path) {
    for (const char *at = getenv("PATH"); at && *at; at += *at == ':') {
        const size_t length = strcspn(at, ":");
        PathText program;
        if (*at == '/' && find_in(at, length, "/", "hither", &program) &&
            find_near(program.text, 2, name, path)) {
            return true;
        }
        at += length;
    }
    return false;
}

static bool find_anywhere(const char *name, PathText *path) {
    const char *chosen = getenv("HITHER_HELPERS");
    if (chosen && *chosen) {
        return find_in(chosen, strlen(chosen), "/", name, path);
    }
    return (PLATFORM_LINUX && find_near("/proc/self/exe", 2, name, path)) ||
           find_near_own_file(name, path) || find_near_installed_program(name, path) ||
           find_in("", 0, "/usr/local/libexec/hither/", name, path) ||
           find_in("", 0, "/usr/libexec/hither/", name, path);
}

// Our own programs are no business of the sandbox's.
bool helper_find(const char *name, PathText *path) {
    const Sandbox *sandbox = sandbox_enter(NULL);
    const bool found = find_anywhere(name, path);
    sandbox_enter(sandbox);
    return found;
}
