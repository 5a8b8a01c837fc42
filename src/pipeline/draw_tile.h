// A triangle's whole way, from object space to a pixel. Start reading here.
//
// The picture is drawn in tiles, which the threads share out. Each call below takes WIDTH things
// at once (math/wide.h). The stages are the numbered files, here and in raster/.
#pragma once

#include "pipeline/cull/walk.h"
#include "pipeline/driver/assemble.h"
#include "pipeline/driver/fill.h"
#include "pipeline/driver/passes.h"
#include "pipeline/driver/surfaces.h"
#include "raster/2_scanline.h"
#include "raster/4_interpolate.h"
#include "raster/5_shade.h"
#include "raster/7_resolve.h"
#include "raster/tile/batches.h"

static inline void draw_tile(Worker *worker, const Plan *plan, int32_t number) {
    const Tile *tile = worker_begin_tile(worker, plan, number);

    // Find what is seen at each sample, going through the clusters of triangles that may show.
    ClusterWalk walk;
    for (walk_begin(&walk, worker, plan); walk_goes_on(&walk);) {
        while (worker->queue.count < QUEUE_READY && walk_next_cluster(&walk)) {
            vertex_stage(&walk.drawing.placed->object_to_clip, &plan->view.bounds,
                         &worker->viewport, walk.vertices, walk.cluster->vertex_count,
                         &worker->vertices);
            assemble(&walk.drawing, walk.cluster); // clips, and queues those that setup keeps
        }
        for (fill_begin(worker, plan); scanline(&worker->queue, tile, &worker->spans);) {
            fill_spans(worker, plan); // the depth test
        }
        fill_end(worker);
    }

    // Only then find its colour.
    Groups groups;
    ShadingBatch batch;
    shading_batch_begin(&batch, &plan->lighting);
    for (Cursor cursor = surfaces_prepare(worker, plan);
         groups_gather(&groups, tile, &worker->surfaces, worker->layers, &cursor);) {
        while (shading_batch_next(&batch, &groups, &worker->surfaces)) {
            interpolate(&batch.fragments, &worker->surfaces, tile);
            shade(&batch.fragments);
        }
        if (plan->target.kind != OUTPUT_COLOR) {
            pass_write(worker, plan, &groups);
        } else if (groups.layered) {
            blend(worker->layers, tile, &worker->surfaces, &groups, &worker->output);
        } else {
            resolve(tile, &groups, &worker->output);
        }
    }
    worker_end_tile(worker, plan);
}
