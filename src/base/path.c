#include "base/path.h"

#include <stdlib.h>
#include <string.h>

#include "base/ascii.h"

const char *path_name(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

const char *path_extension(const char *path) {
    const char *name = path_name(path);
    const char *dot = strrchr(name, '.');
    return dot ? dot : name + strlen(name);
}

bool path_has_extension(const char *path, const char *extension) {
    const char *own = path_extension(path);
    for (; *own && ascii_lower(*own) == ascii_lower(*extension); own++) {
        extension++;
    }
    return *own == '\0' && *extension == '\0';
}

char *path_beside(const char *file, const char *name) {
    const size_t folder_length = file && name[0] != '/' ? (size_t)(path_name(file) - file) : 0;
    const size_t name_size = strlen(name) + 1;
    char *path = malloc(folder_length + name_size);
    if (path) {
        memcpy(path, file ? file : "", folder_length);
        memcpy(path + folder_length, name, name_size);
    }
    return path;
}
