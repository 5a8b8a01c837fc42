// Shared libraries that are loaded when they are needed, and may be missing.
#pragma once

// Cast it to the function's real type.
typedef void (*LibraryFunction)(void);

// Finds a function in one major version of a library: "isal" and 2 mean libisal.so.2.
// NULL if either is missing. The library stays loaded.
LibraryFunction library_function(const char *library, int version, const char *name);
// The same for a library whose file is not named in that way.
LibraryFunction library_function_in_file(const char *file, const char *name);
