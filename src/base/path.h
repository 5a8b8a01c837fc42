// File names, and finding the file that another file means.
#pragma once

#include <stdbool.h>

// The part after the last slash.
const char *path_name(const char *path);
// The name's last dot and what follows it, or the empty end of the path if it has none.
const char *path_extension(const char *path);
// `extension` is like ".obj". Letter case is ignored.
bool path_has_extension(const char *path, const char *extension);

// The functions below return a path from malloc, or NULL when memory runs out.

// `name` in the folder of `file`, unless it is absolute. A NULL `file` means the working folder.
char *path_beside(const char *file, const char *name);

// The file that `naming_file` means by `name`. If path_beside is not there, it allows for
// backslashes, "file://", "%20", letter case, differently encoded accents, and folders that exist
// only on the author's machine. If nothing fits it gives the path as written, which will then fail
// to open.
char *path_find(const char *naming_file, const char *name);
