// As much of ZIP as it takes to look inside a 3MF package, and to make a new one.
#pragma once

#include <stdint.h>

#include "base/buffer.h"

typedef struct {
    Buffer name;
    bool is_deflated;
    uint64_t size, packed_size, header_offset;
} ZipEntry;

typedef struct {
    ZipEntry *items;
    size_t count, capacity;
} ZipEntries;

ZipEntries zip_list(const Buffer *zip);
Buffer zip_extract(const Buffer *zip, const ZipEntry *entry);

typedef struct {
    const char *name;
    const char *text;
} ZipText;

// Without compression.
Buffer zip_create(const ZipText *files, size_t count);
