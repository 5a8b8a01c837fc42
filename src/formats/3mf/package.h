// A 3MF file is a ZIP archive, whose entries are called parts. libzip is loaded when one is opened.
// Functions that return bool have reported any failure.
#pragma once

#include <stdint.h>

#include "base/report.h"

// Without their headers, nothing calls into this folder but for the message that says so.
#if __has_include(<zip.h>) && __has_include(<expat.h>)
#define HAS_3MF_LIBRARIES 1
#else
#define HAS_3MF_LIBRARIES 0
#endif

typedef struct Package Package;

// The most that may be unpacked. Deflate can reach 1000 to 1; the XML of a real mesh is near 10.
static inline uint64_t package_bytes_allowed(uint64_t file_bytes) {
    return ((uint64_t)64 << 20) + 200 * file_bytes;
}

// NULL after an error.
Package *package_open(const char *path, Report *report);
void package_close(Package *package);

// The name of the archive's first entry, or "". It lasts as long as the package.
const char *package_first_part(Package *package);
// A part is named as in "/3D/3dmodel.model", in any letter case.
bool package_has(Package *package, const char *part);
// Starts on a part, and leaves the one before. The name must last while the part is read.
bool package_select(Package *package, const char *part);
// Unpacks more of that part. `*length` is 0 at its end.
bool package_read(Package *package, char *bytes, size_t wanted, size_t *length);
// Fills an empty buffer, which the caller frees even on failure.
bool package_read_all(Package *package, const char *part, Buffer *bytes);
