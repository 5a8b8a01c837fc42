// Loads what a picture wanted of its textures (raster/shade/texture.h), on all threads. Whatever
// shades fragments does so in this loop, which runs once when nothing is missing:
//
//     Streaming streaming = streaming_begin(frame, pool);
//     do { draw } while (streaming_fetch(&streaming));
//     return !streaming.has_failed;
#pragma once

#include "pipeline/frame/frame.h"
#include "platform/pool.h"

typedef struct {
    const Frame *frame;
    Pool *pool;
    Texture *partial; // a list of the frame's textures that are not all in memory
    bool has_failed;  // an image was damaged, or memory ran out
} Streaming;

Streaming streaming_begin(const Frame *frame, Pool *pool);
// For a picture in colour, before the loop. Textures that are no more than such a picture could
// show are loaded at once, which saves drawing it twice.
void streaming_fetch_small(Streaming *streaming);
// Returns whether the picture must be drawn again.
bool streaming_fetch(Streaming *streaming);

// One of the frame's textures that could not be loaded, or NULL.
const Texture *streaming_find_failure(const Frame *frame);
