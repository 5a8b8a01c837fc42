// Walks from a frame's draws down to the clusters that may show in a tile, and sends each through
// the vertex stage, assembly and the fill.
//
// Nothing is kept between tiles. A cluster that spans two is projected twice, which costs less
// than storing and sorting triangles would, and keeps memory the same however many copies of a
// mesh there are.
#pragma once

#include "pipeline/assemble.h"
#include "pipeline/cull.h"

// The queue is emptied at this length: long enough to fill the lanes, and short enough that what
// it holds can soon hide what follows.
enum { QUEUE_READY = 16 };

typedef struct {
    Drawing drawing;
    Culler culler;
    Float3 object_eye;
    float object_eye_w;
    float cone_sign; // 1 to drop clusters that face away, -1 those that face the eye, or 0
} Walk;

// The branches of one node that may show, and where.
typedef struct {
    uint32_t showing; // a bit for each
    int32_t lefts[BRANCHES], tops[BRANCHES], rights[BRANCHES], bottoms[BRANCHES];
    float nearest[BRANCHES];
} Branches;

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

WIDE_INLINE WideVec3 branches_load(const float columns[3][BRANCHES], int32_t first) {
    return (WideVec3){wide_load(columns[0] + first), wide_load(columns[1] + first),
                      wide_load(columns[2] + first)};
}

static inline void walk_test(const Walk *walk, const BoundsNode *node, Branches *branches) {
    branches->showing = 0;
    for (int32_t i = 0; i < BRANCHES; i += WIDTH) {
        const WideVec3 centre = branches_load(node->centre, i);
        const WideVec3 half_size = branches_load(node->half_size, i);
        const WideVec3 axis =
            wide3_scale(branches_load(node->cone_axis, i), wide_float(walk->cone_sign));
        const WideFootprint box = cull_box(&walk->culler, centre, half_size);
        const Mask culled = cone_faces_away(axis, wide_load(node->cone_sine + i), centre, half_size,
                                            walk->object_eye, walk->object_eye_w);
        branches->showing |= mask_bits(box.shows & mask_not(culled) & mask_first(node->count - i))
                             << i;
        wide_int_store(branches->lefts + i, box.left);
        wide_int_store(branches->tops + i, box.top);
        wide_int_store(branches->rights + i, box.right);
        wide_int_store(branches->bottoms + i, box.bottom);
        wide_store(branches->nearest + i, box.nearest);
    }
}

// Lists the branches that show, nearest first, and returns how many there are. A branch's place is
// the number of those that are nearer; its own number in the key's last bits settles ties.
static inline int branches_sort(const Branches *branches, int32_t order[BRANCHES]) {
    int32_t keys[BRANCHES];
    for (int32_t i = 0; i < BRANCHES; i += WIDTH) {
        const WideInt bits = wide_bits(wide_load(branches->nearest + i));
        const WideInt sortable = bits ^ (bits >> 31 & INT32_MAX);
        wide_int_store(keys + i, (sortable & -BRANCHES) | (wide_lane_numbers() + i));
    }
    for (uint32_t waiting = branches->showing; waiting; waiting &= waiting - 1) {
        const int branch = first_bit(waiting);
        uint32_t nearer = 0;
        for (int32_t i = 0; i < BRANCHES; i += WIDTH) {
            nearer |= mask_bits(wide_int_less(wide_int(keys[branch]), wide_int_load(keys + i)))
                      << i;
        }
        order[__builtin_popcount(nearer & branches->showing)] = branch;
    }
    return __builtin_popcount(branches->showing);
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

static inline void walk_node(const Walk *walk, int level, uint32_t number) {
    const Clusters *clusters = walk->drawing.draw->mesh->clusters;
    Branches branches;
    walk_test(walk, &clusters->levels[level][number], &branches);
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
        if (worker_hides(walk->drawing.worker, extent, branches.nearest[i])) {
            continue;
        }
        const uint32_t below = number * BRANCHES + (uint32_t)i;
        if (level > 0) {
            walk_node(walk, level - 1, below);
        } else {
            draw_cluster(&walk->drawing, &clusters->items[below]);
        }
    }
}

static inline void walk_tree(const Drawing *drawing) {
    const Tile *tile = &drawing->worker->tile;
    const PlacedDraw *placed = drawing->placed;
    const Walk walk = {
        .drawing = *drawing,
        .culler = culler_create(drawing->plan, drawing->draw, placed, tile->scissor, tile->left,
                                tile->top),
        .object_eye = placed->object_eye,
        .object_eye_w = (float)drawing->plan->view.eye_position.w,
        .cone_sign = !placed->has_object_eye || placed->cull == CULL_NONE ? 0.0F
                     : placed->cull == CULL_BACK                          ? 1.0F
                                                                          : -1.0F,
    };
    walk_node(&walk, drawing->draw->mesh->clusters->level_count - 1, 0);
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
        walk_tree(&drawing);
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
