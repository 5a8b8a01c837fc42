// The model file, held in memory, and the way that assimp opens it and the files that it names.
#pragma once

#include <assimp/cfileio.h>

#include "base/buffer.h"
#include "formats/assimp/format.h"

typedef struct {
    const char *path;
    ImportFormat format;
    bool is_binary;
    Buffer bytes;  // what assimp will read; text is UTF-8
    char *missing; // the first named file that could not be read
} SourceFile;

SourceFile source_read(const char *path);
bool source_contains(const SourceFile *source, const char *text);
// The name to ask assimp for. It is plain, since assimp rewrites backslashes and percent signs.
const char *source_name(const SourceFile *source);
struct aiFileIO source_files(SourceFile *source);
