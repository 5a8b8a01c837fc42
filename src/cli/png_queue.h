// Compresses PNGs on the threads that drew them, and writes them in order. Not every picture can be
// shared among threads, so those of a quick sequence wait until there is one for each.
#pragma once

#include "base/picture.h"
#include "cli/destination.h"
#include "platform/pool.h"

enum { PNG_QUEUE_MAX_SLOTS = 16 };

typedef struct {
    Picture picture;
    int frame;
    Buffer png;
    bool encoded; // false if memory ran out
} PngSlot;

// Start with the first two fields set.
typedef struct {
    Destination *destination;
    Pool *pool;
    PngSlot slots[PNG_QUEUE_MAX_SLOTS];
    int count;
    double started_at; // when the first picture that is waiting began to be drawn
} PngQueue;

// The picture to draw into next.
Picture *png_queue_next(PngQueue *queue);

// Both return false after reporting an error.

// Takes that picture, and writes all those that are waiting if it is time to.
bool png_queue_push(PngQueue *queue, int frame, Report *report);
// Writes them now.
bool png_queue_flush(PngQueue *queue, Report *report);

// Drops what is not yet written.
void png_queue_free(PngQueue *queue);
