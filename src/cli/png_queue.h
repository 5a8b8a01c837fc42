// Encodes PNGs on other threads while the next frames are drawn, and writes them in order.
// Compressing a picture often takes longer than drawing it.
#pragma once

#include <stdatomic.h>

#include "base/picture.h"
#include "cli/destination.h"
#include "platform/thread.h"

enum { PNG_QUEUE_MAX_SLOTS = 16 };

typedef struct {
    Thread thread;
    Picture picture;
    int frame;
    Buffer png;
    bool encoded; // false if memory ran out
    atomic_bool is_done;
} PngSlot;

// A ring: pictures `written` to `queued` - 1 are on their way. Start with the first two fields set.
typedef struct {
    Destination *destination;
    int threads;
    PngSlot slots[PNG_QUEUE_MAX_SLOTS];
    size_t slot_count, written, queued;
} PngQueue;

// The picture to draw into next.
Picture *png_queue_next(PngQueue *queue);

// Both return false after reporting an error.

// Takes that picture, and writes those that are ready. Waits until a slot is free.
bool png_queue_push(PngQueue *queue, int frame, Report *report);
// Waits for all the rest, and writes them.
bool png_queue_flush(PngQueue *queue, Report *report);

// Drops what is not yet written.
void png_queue_free(PngQueue *queue);
