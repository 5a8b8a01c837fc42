// File names, and finding the file that another file means.
#pragma once

#include <stdbool.h>
#include <stddef.h>

// The part after the last slash.
const char *path_name(const char *path);
// The name's last dot and what follows it, or the empty end of the path if it has none.
const char *path_extension(const char *path);
// `extension` is in lower case, like ".obj". The path's letter case is ignored.
bool path_has_extension(const char *path, const char *extension);
// The one of them that it has, or NULL.
const char *path_match_extension(const char *path, const char *const *extensions, size_t count);

// All zeros is empty.
typedef struct {
    char **items;
    size_t count, capacity;
} PathList;

// Adds a copy. False when memory runs out.
bool path_list_add(PathList *list, const char *path);
void path_list_free(PathList *list);

// The functions below return a path from malloc, or NULL when memory runs out.

// `name` in the folder of `file`, unless it is absolute. A NULL `file` means the working folder.
char *path_beside(const char *file, const char *name);

// The file that `naming_file` means by `name`. If path_beside is not there, it allows for
// backslashes, "file://", "%20", letter case, differently encoded accents, and folders that exist
// only on the author's machine. If nothing fits it gives the path as written, which will then fail
// to open.
char *path_find(const char *naming_file, const char *name);
