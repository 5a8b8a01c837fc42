// A piece of a longer text.
#pragma once

#include <stddef.h>

typedef struct {
    const char *start;
    size_t length;
} Word;
