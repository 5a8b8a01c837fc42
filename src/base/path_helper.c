#define _GNU_SOURCE // for dladdr
#include "base/path_helper.h"

#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#ifdef __APPLE__
#include <mach-o/dyld.h>
#endif

#include "base/array.h"
#include "base/path.h"

// From the folder of bin/hither or lib/libhither.so; the last is for lib/x86_64-linux-gnu.
static const char *const NEARBY[] = {"/", "/../libexec/hither/", "/../../libexec/hither/"};

static bool find_in(const char *folder, size_t folder_length, const char *between, const char *name,
                    HelperPath *path) {
    const int length = snprintf(path->text, sizeof path->text, "%.*s%s%s", (int)folder_length,
                                folder, between, name);
    struct stat status;
    return length > 0 && (size_t)length < sizeof path->text && stat(path->text, &status) == 0 &&
           S_ISREG(status.st_mode) && access(path->text, X_OK) == 0;
}

// Follows links first: a link to the program may be anywhere.
static bool find_near(const char *file, size_t nearby_count, const char *name, HelperPath *path) {
    char real[PATH_MAX];
    if (!realpath(file, real)) {
        return false;
    }
    for (size_t i = 0; i < nearby_count; i++) {
        if (find_in(real, (size_t)(path_name(real) - real - 1), NEARBY[i], name, path)) {
            return true;
        }
    }
    return false;
}

static bool find_near_running_program(const char *name, HelperPath *path) {
    char program[PATH_MAX] = "/proc/self/exe";
#ifdef __APPLE__
    _NSGetExecutablePath(program, &(uint32_t){sizeof program});
#endif
    return find_near(program, 2, name, path);
}

static bool find_near_library(const char *name, HelperPath *path) {
    // Linked statically, the file is the program's argv[0], which may not be a path at all.
    Dl_info holder;
    return dladdr(NEARBY, &holder) && holder.dli_fname && strstr(holder.dli_fname, "/libhither") &&
           find_near(holder.dli_fname, COUNT_OF(NEARBY), name, path);
}

static bool find_near_installed_program(const char *name, HelperPath *path) {
    for (const char *at = getenv("PATH"); at && *at; at += *at == ':') {
        const size_t length = strcspn(at, ":");
        HelperPath program;
        if (*at == '/' && find_in(at, length, "/", "hither", &program) &&
            find_near(program.text, 2, name, path)) {
            return true;
        }
        at += length;
    }
    return false;
}

bool path_find_helper(const char *name, HelperPath *path) {
    const char *chosen = getenv("HITHER_HELPERS");
    if (chosen && *chosen) {
        return find_in(chosen, strlen(chosen), "/", name, path);
    }
    return find_near_running_program(name, path) || find_near_library(name, path) ||
           find_near_installed_program(name, path) ||
           find_in("", 0, "/usr/local/libexec/hither/", name, path) ||
           find_in("", 0, "/usr/libexec/hither/", name, path);
}
