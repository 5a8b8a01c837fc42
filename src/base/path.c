#include "base/path.h"

#include <stdlib.h>
#include <string.h>

#include "base/array.h"
#include "base/word.h"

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
    return word_is(word_from_text(path_extension(path)), extension);
}

const char *path_match_extension(const char *path, const char *const *extensions, size_t count) {
    const size_t found = word_find(word_from_text(path_extension(path)), extensions, count);
    return found < count ? extensions[found] : NULL;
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

bool path_list_add(PathList *list, const char *path) {
    char *copy = strdup(path);
    if (!copy || !ARRAY_PUSH(list, copy)) {
        free(copy);
        return false;
    }
    return true;
}

void path_list_free(PathList *list) {
    for (size_t i = 0; i < list->count; i++) {
        free(list->items[i]);
    }
    free(list->items);
    *list = (PathList){0};
}
