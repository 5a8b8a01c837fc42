// Finds the known word that a mistyped one was probably meant to be.
#pragma once

#include <stddef.h>

// Start with {.word = ..., .length = ...}, offer every known word, then read `nearest`.
typedef struct {
    const char *word;
    size_t length;
    const char *nearest; // NULL while nothing offered is near enough to suggest
    size_t distance;     // letters to add, drop, change or swap; letter case is ignored
} Spelling;

// Of two that are equally near, the first stays.
void spelling_offer(Spelling *spelling, const char *known);
