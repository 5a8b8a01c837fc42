// Nearly all of a large OBJ file is runs of plain lines of one kind, such as "v 1 2 3" or "f 1 2
// 3". Their numbers can be read on any thread, since that needs nothing from the lines before.
// Whatever is unusual or wrong is left out of the runs, for the reader that goes line by line.
#pragma once

#include "base/text_stream.h"
#include "formats/obj/geometry.h"

enum { OBJ_CHUNK_BYTES = 1 << 15 };

// The runs among the lines that start in one stretch of the file. All zeros is empty.
typedef struct {
    struct {
        ObjRun *items;
        size_t count, capacity;
    } runs;
    double *numbers;
    int32_t *indices;
} ObjChunk;

// False when memory runs out. Free it even then.
bool obj_chunk_allocate(ObjChunk *chunk);
// Reads the stretch that starts at `offset`. One that cannot be read has no runs.
void obj_chunk_read(ObjChunk *chunk, const TextStream *stream, uint64_t offset);
void obj_chunk_free(ObjChunk *chunk);
