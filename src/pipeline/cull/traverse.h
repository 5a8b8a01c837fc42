// Walks from a frame's draws down to the clusters that may show in a tile, and sends each through
// the vertex stage, assembly and the fill.
//
// Nothing is kept between tiles. A cluster that spans two is projected twice, which costs less
// than storing and sorting triangles would, and keeps memory the same however many copies of a
// mesh there are.
#pragma once

#include "pipeline/cull/branches.h"
#include "pipeline/driver/assemble.h"

// The queue is emptied at this length: long enough to fill the lanes, and short enough that what
// it holds can soon hide what follows.
enum { QUEUE_READY = 16 };

// The queue is empty, so only samples hold ids. An observer keeps its own, and counts are no ids.
static inline void worker_make_room(Worker *worker) {
    Entries *entries = &worker->tile.entries;
    if (entries->count - entries->fixed_count < ENTRIES_CROWDED || worker->fill == FILL_OBSERVE) {
        return;
    }
    if (worker->fill == FILL_COUNT) {
        entries->count = entries->fixed_count;
    } else {
        tile_compact(&worker->tile);
    }
}

static inline void draw_cluster(const Drawing *drawing, const Cluster *cluster) {
    Worker *worker = drawing->worker;
    if (!entries_reserve(&worker->tile.entries, CLUSTER_PRIMITIVES)) {
        worker->out_of_memory = true;
        return;
    }
    worker_lap(worker, STEP_CULL);
    vertex_stage(&drawing->plan->view, &worker->tile, &drawing->placed->object_to_clip,
                 drawing->draw->mesh->clusters->vertices + cluster->first_vertex,
                 cluster->vertex_count, &worker->vertices);
    worker_lap(worker, STEP_VERTEX);
    assemble_cluster(drawing, cluster);
    worker_lap(worker, STEP_SETUP);
    if (worker->queue.count >= QUEUE_READY) {
        fill_queue(worker, &drawing->plan->options.breakage);
        worker_make_room(worker);
    }
    worker->stats.clusters++;
    worker->stats.vertices += (uint64_t)cluster->vertex_count;
}

static inline bool worker_hides(const Worker *worker, Extent extent, float nearest) {
    return worker->skips_hidden && worker->cleared && depth_hides(&worker->tile, extent, nearest);
}

WIDE_INLINE void memory_prefetch(const void *start, size_t size) {
#pragma GCC unroll 16
    for (size_t offset = 0; offset < size; offset += CACHE_LINE) {
        __builtin_prefetch((const char *)start + offset);
    }
}

// A big mesh does not fit the cache, so each cluster is sent for while the one before is drawn.
WIDE_INLINE void cluster_prefetch(const Clusters *clusters, const Cluster *cluster) {
    const size_t usual_primitives = CLUSTER_PRIMITIVES * 3 / 4;
    memory_prefetch(clusters->vertices + cluster->first_vertex,
                    CLUSTER_VERTICES * sizeof(ClusterVertex));
    memory_prefetch(clusters->corners + cluster->first_primitive,
                    usual_primitives * sizeof(Corners));
    memory_prefetch(clusters->primitive_numbers + cluster->first_primitive,
                    usual_primitives * sizeof(int32_t));
}

static inline void traverse_node(const Drawing *drawing, const BranchTest *test, int level,
                                 uint32_t number) {
    const Clusters *clusters = drawing->draw->mesh->clusters;
    Branches branches;
    branches_test(test, &clusters->levels[level][number], &branches);
    int32_t order[BRANCHES];
    const int count = branches_sort(&branches, order);
    for (int place = 0; place < count; place++) {
        const int32_t i = order[place];
        if (level == 0 && place + 1 < count) {
            cluster_prefetch(clusters,
                             &clusters->items[number * BRANCHES + (uint32_t)order[place + 1]]);
        }
        const Extent extent = {branches.lefts[i], branches.tops[i], branches.rights[i],
                               branches.bottoms[i]};
        if (worker_hides(drawing->worker, extent, branches.nearest[i])) {
            continue;
        }
        const uint32_t below = number * BRANCHES + (uint32_t)i;
        if (level > 0) {
            traverse_node(drawing, test, level - 1, below);
        } else {
            draw_cluster(drawing, &clusters->items[below]);
        }
    }
}

static inline void traverse_draw(Worker *worker, const Plan *plan, int32_t place) {
    const Tile *tile = &worker->tile;
    const Extent extent = extent_moved(order_extent(&plan->order, place), -tile->left, -tile->top);
    if (worker_hides(worker, extent_overlap(extent, tile->scissor), plan->order.nearest[place])) {
        return;
    }
    const Drawing drawing = drawing_create(worker, plan, plan->order.numbers[place]);
    const Clusters *clusters = drawing.draw->mesh->clusters;
    if (clusters->level_count == 0) {
        draw_cluster(&drawing, clusters->items);
    } else {
        const BranchTest test = branch_test_create(&drawing);
        traverse_node(&drawing, &test, clusters->level_count - 1, 0);
    }
}

// Fills the tile with the draws from `first` to just before `end` in the plan's order.
static inline void traverse_draws(Worker *worker, const Plan *plan, int32_t first, int32_t end) {
    const DrawOrder *order = &plan->order;
    const Tile *tile = &worker->tile;
    const Extent here = extent_moved(tile->scissor, tile->left, tile->top);
    for (int32_t i = first; i < end && !extent_is_empty(here); i += WIDTH) {
        const Mask overlaps = wide_int_less(wide_int_load(order->lefts + i), wide_int(here.right)) &
                              wide_int_less(wide_int(here.left), wide_int_load(order->rights + i)) &
                              wide_int_less(wide_int_load(order->tops + i), wide_int(here.bottom)) &
                              wide_int_less(wide_int(here.top), wide_int_load(order->bottoms + i));
        for (uint32_t bits = mask_bits(overlaps & mask_first(end - i)); bits; bits &= bits - 1) {
            traverse_draw(worker, plan, i + first_bit(bits));
        }
    }
    worker_lap(worker, STEP_CULL);
    fill_queue(worker, &plan->options.breakage);
}
