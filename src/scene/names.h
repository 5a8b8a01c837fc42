// The names of one kind of thing, numbered as they come and found by hashing, in any letter case.
#pragma once

#include <stdint.h>

#include "base/report.h"
#include "base/word.h"
#include "mesh/hash_table.h"

// The number of nothing: no parent, no mesh, no such name.
#define NO_INDEX UINT32_MAX

// All zeros is empty.
typedef struct {
    uint32_t *items; // where each name starts in `text`; NO_INDEX for a thing without one
    size_t count, capacity;
    Buffer text;
    HashTable table; // of the things with a name
} Names;

// The name is new, or empty. False when memory runs out.
bool names_add(Names *names, Word name);
uint32_t names_find(const Names *names, Word name);
const char *names_text(const Names *names, size_t index); // "" for a thing without a name
// The name that a mistyped one may mean, or NULL.
const char *names_nearest(const Names *names, Word name);
// For a name that comes from outside the scene `file`. Reports a miss. `kind` is like "camera".
bool names_look_up(const Names *names, const char *name, const char *kind, const char *file,
                   size_t *index, Report *report);
void names_free(Names *names);
