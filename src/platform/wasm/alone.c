// In a browser there is no other program to start, and no library to load.
#include <errno.h>

#include "platform/helper.h"
#include "platform/library.h"
#include "platform/process.h"

bool helper_find(const char *name, PathText *path) {
    (void)name, (void)path;
    return false;
}

int child_start(Child *child, const char *program, const char *argument) {
    (void)child, (void)program, (void)argument;
    return ENOSYS;
}

ChildEnd child_stop(Child *child) {
    (void)child;
    return (ChildEnd){0};
}

LibraryFunction library_function(const char *library, int version, const char *name) {
    (void)library, (void)version, (void)name;
    return NULL;
}

LibraryFunction library_function_in_file(const char *file, const char *name) {
    (void)file, (void)name;
    return NULL;
}
