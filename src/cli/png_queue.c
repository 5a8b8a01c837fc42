#include "cli/png_queue.h"

#include "formats/image/png.h"
#include "platform/clock.h"

enum { MOST_PIXELS_QUEUED = 1 << 26 };
// Beside a slower frame compressing hardly counts, and an interruption would lose real work.
#define MOST_SECONDS_QUEUED 0.2

typedef struct {
    PoolJob job;
    PngSlot *slots;
} EncodeJob;

static void slot_encode(PngSlot *slot, Pool *pool) {
    const Picture *picture = &slot->picture;
    slot->png.count = 0;
    slot->encoded =
        png_encode_on(pool, picture->pixels, picture->width, picture->height, &slot->png);
}

static void task_encode(const PoolJob *job, int thread __attribute__((unused)), int number) {
    slot_encode(&((const EncodeJob *)job)->slots[number], NULL);
}

Picture *png_queue_next(PngQueue *queue) {
    if (queue->count == 0) {
        queue->started_at = clock_seconds();
    }
    return &queue->slots[queue->count].picture;
}

bool png_queue_push(PngQueue *queue, int frame, Report *report) {
    PngSlot *slot = &queue->slots[queue->count++];
    slot->frame = frame;
    const size_t pixels_with_next =
        (size_t)(queue->count + 1) * picture_pixel_count(&slot->picture);
    const bool may_wait = queue->count < pool_size(queue->pool) &&
                          queue->count < PNG_QUEUE_MAX_SLOTS &&
                          pixels_with_next <= MOST_PIXELS_QUEUED &&
                          clock_seconds() - queue->started_at < MOST_SECONDS_QUEUED;
    return may_wait || png_queue_flush(queue, report);
}

bool png_queue_flush(PngQueue *queue, Report *report) {
    const EncodeJob job = {{task_encode, queue->count}, queue->slots};
    if (queue->count == 1) {
        slot_encode(queue->slots, queue->pool);
    } else {
        pool_run(queue->pool, &job.job);
    }
    queue->count = 0;
    for (const PngSlot *slot = job.slots; slot < job.slots + job.job.count; slot++) {
        if (!slot->encoded) {
            return report_out_of_memory(report, NULL);
        }
        if (!destination_write(queue->destination, slot->frame, slot->png.items, slot->png.count,
                               report)) {
            return false;
        }
    }
    return true;
}

void png_queue_free(PngQueue *queue) {
    for (PngSlot *slot = queue->slots; slot < queue->slots + PNG_QUEUE_MAX_SLOTS; slot++) {
        picture_free(&slot->picture);
        buffer_free(&slot->png);
    }
}
