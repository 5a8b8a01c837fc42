// The files that a scene names, and the list of them that the live window watches.
#pragma once

#include "base/path.h"
#include "scene/parse/values.h"

// Adds a copy of the path. `files` may be NULL. False when memory runs out.
bool files_note(PathList *files, const char *path);

// Finds the file that a statement means by `name`, and notes it. Returns a path from malloc, or
// NULL after failing the statement because the file cannot be read.
char *named_file_find(Values *values, Word name, PathList *files);
