// Keeps a fuzzed input inside the working folder, and cheap. The linker puts these in the place of
// the real functions. hither opens no file that it has not first looked at with stat.
#include <dirent.h>
#include <errno.h>
#include <string.h>
#include <sys/stat.h>

#include "scene/formula/mesh.h"

enum { MOST_STEPS = 12 };

int __real_stat(const char *path, struct stat *status);
int __wrap_stat(const char *path, struct stat *status);
DIR *__real_opendir(const char *path);
DIR *__wrap_opendir(const char *path);
bool __real_formula_mesh_build(const FormulaMesh *source, double time, BuiltMeshes *built);
bool __wrap_formula_mesh_build(const FormulaMesh *source, double time, BuiltMeshes *built);

static bool is_inside(const char *path) {
    errno = ENOENT;
    return path[0] != '/' && !strstr(path, "..");
}

int __wrap_stat(const char *path, struct stat *status) {
    return is_inside(path) ? __real_stat(path, status) : -1;
}

DIR *__wrap_opendir(const char *path) {
    return is_inside(path) ? __real_opendir(path) : NULL;
}

bool __wrap_formula_mesh_build(const FormulaMesh *source, double time, BuiltMeshes *built) {
    FormulaMesh coarse = *source;
    for (int i = 0; i < 2; i++) {
        if (coarse.ranges[i].steps > MOST_STEPS) {
            coarse.ranges[i].steps = MOST_STEPS;
        }
    }
    return __real_formula_mesh_build(&coarse, time, built);
}
