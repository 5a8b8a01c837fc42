#include "platform/library.h"

#include <dlfcn.h>
#include <stdio.h>

#ifdef __APPLE__
#define FILE_NAME "lib%s.%d.dylib"
#else
#define FILE_NAME "lib%s.so.%d"
#endif

LibraryFunction library_function_in_file(const char *file, const char *name) {
    void *handle = dlopen(file, RTLD_NOW | RTLD_LOCAL);
    const union {
        void *address;
        LibraryFunction function;
    } symbol = {handle ? dlsym(handle, name) : NULL};
    return symbol.function;
}

LibraryFunction library_function(const char *library, int version, const char *name) {
    char file[64];
    snprintf(file, sizeof file, FILE_NAME, library, version);
    return library_function_in_file(file, name);
}
