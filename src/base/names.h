// The names of one kind of thing, numbered as they come and found by hashing.
#pragma once

#include <stdint.h>

#include "base/hash_table.h"
#include "base/report.h"
#include "base/word.h"

// The number of nothing: no parent, no mesh, no such name.
#define NO_INDEX UINT32_MAX

// All zeros is empty.
typedef struct {
    uint32_t *items; // where each name starts in `text`; NO_INDEX for a thing without one
    size_t count, capacity;
    Buffer text;
    HashTable table; // of the things with a name
    bool ignores_case;
} Names;

// These three return false when memory runs out.

// The name is new, or is empty for a thing without one.
bool names_add(Names *names, Word name);
// Finds the name, or else adds it. Here an empty name is one like any other.
bool names_intern(Names *names, Word name, uint32_t *number);
// The same, for a caller that asks only whether it was there.
bool names_note(Names *names, Word name, bool *is_new);

uint32_t names_find(const Names *names, Word name);
// "" for a thing without a name. It lasts until the next name is added.
const char *names_text(const Names *names, size_t index);
// The name that a mistyped one may mean, or NULL.
const char *names_nearest(const Names *names, Word name);
// For a name that comes from outside the scene `file`. Reports a miss. `kind` is like "camera".
bool names_look_up(const Names *names, const char *name, const char *kind, const char *file,
                   size_t *index, Report *report);
void names_free(Names *names);
