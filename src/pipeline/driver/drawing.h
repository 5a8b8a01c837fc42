// What the steps in a tile share while they work on one draw.
#pragma once

#include "pipeline/driver/worker.h"

// One draw, on its way into one tile.
typedef struct {
    Worker *worker;
    const Plan *plan;
    int32_t number;
    const Draw *draw;
    const PlacedDraw *placed;
} Drawing;

// A primitive's `corners` are the bytes of its Corners, plus these.
enum { CORNERS_BACK_FACING = 1 << 24, CORNERS_CLIPPED = 1 << 25 };

static inline Drawing drawing_create(Worker *worker, const Plan *plan, int32_t number) {
    return (Drawing){worker, plan, number, &plan->frame.draws[number], &plan->placed[number]};
}

static inline Mat4Float drawing_object_to_pixels(const Drawing *drawing) {
    return viewport_times(drawing->worker->viewport, drawing->placed->object_to_clip);
}
