#include "cli/png_queue.h"

#include <stdlib.h>

#include "formats/image/png.h"

enum { MOST_PIXELS_QUEUED = 1 << 26 };

static void slot_encode(Thread *thread) {
    PngSlot *slot = (PngSlot *)thread;
    const Picture *picture = &slot->picture;
    slot->png.count = 0;
    slot->encoded = png_encode(picture->pixels, picture->width, picture->height, &slot->png);
    slot->is_done = true;
}

// One slot for each encoding thread, and one to draw into.
static size_t choose_slot_count(int threads, size_t pixels) {
    size_t count = threads < PNG_QUEUE_MAX_SLOTS ? (size_t)threads + 1 : PNG_QUEUE_MAX_SLOTS;
    while (count > 1 && count * pixels > MOST_PIXELS_QUEUED) {
        count--;
    }
    return count;
}

static PngSlot *queue_slot(PngQueue *queue, size_t position) {
    return &queue->slots[position == 0 ? 0 : position % queue->slot_count];
}

static bool queue_write_oldest(PngQueue *queue, Report *report) {
    PngSlot *slot = queue_slot(queue, queue->written++);
    thread_join(&slot->thread);
    return slot->encoded ? destination_write(queue->destination, slot->frame, slot->png.items,
                                             slot->png.count, report)
                         : report_out_of_memory(report, NULL);
}

Picture *png_queue_next(PngQueue *queue) {
    return &queue_slot(queue, queue->queued)->picture;
}

bool png_queue_push(PngQueue *queue, int frame, Report *report) {
    PngSlot *slot = queue_slot(queue, queue->queued);
    if (queue->queued++ == 0) {
        queue->slot_count = choose_slot_count(queue->threads, picture_pixel_count(&slot->picture));
    }
    slot->frame = frame;
    slot->is_done = false;
    if (!thread_start(&slot->thread, slot_encode)) {
        slot_encode(&slot->thread);
    }
    while (queue->queued - queue->written == queue->slot_count ||
           (queue->written < queue->queued && queue_slot(queue, queue->written)->is_done)) {
        if (!queue_write_oldest(queue, report)) {
            queue->written = queue->queued; // whatever stopped this one would stop the rest
            return false;
        }
    }
    return true;
}

bool png_queue_flush(PngQueue *queue, Report *report) {
    while (queue->written < queue->queued) {
        if (!queue_write_oldest(queue, report)) {
            return false;
        }
    }
    return true;
}

void png_queue_free(PngQueue *queue) {
    for (PngSlot *slot = queue->slots; slot < queue->slots + PNG_QUEUE_MAX_SLOTS; slot++) {
        thread_join(&slot->thread);
        picture_free(&slot->picture);
        buffer_free(&slot->png);
    }
}
