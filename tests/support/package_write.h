// Makes ZIP archives for the tests of 3MF. A program that uses this links libzip.
#pragma once

#include <stdbool.h>
#include <stddef.h>

// In the text, a line "@NAME" starts the part of that name. False if the file cannot be written.
bool package_write(const char *path, const char *text, size_t length);
