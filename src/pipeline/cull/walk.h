// Walks from a frame's draws down to the clusters that may show in a tile, nearest first.
//
// Nothing is kept between tiles. A cluster that spans two is projected twice, which costs less
// than storing and sorting triangles would, and keeps memory the same however many copies of a
// mesh there are.
#pragma once

#include "pipeline/cull/branches.h"
#include "pipeline/cull/occlusion.h"

// A node of the tree, part way through its branches.
typedef struct {
    Branches branches;
    int32_t order[BRANCHES];
    int place, count;
    uint32_t first; // the number of its first branch, in the level below
} WalkNode;

typedef struct {
    Drawing drawing; // these three are the cluster found last
    const Cluster *cluster;
    const ClusterVertex *vertices;

    DrawKind kind;
    bool kind_has_ended;
    Extent here;      // the tile, in the picture
    int32_t place;    // in the plan's order, of the first of WIDTH draws
    uint32_t waiting; // a bit for each of those that reaches the tile
    uint32_t skipped; // boxes found hidden, one after another
    float covered;    // anything farther than this depth is hidden, all over the tile
    BranchTest test;
    int level, level_count; // equal between draws
    WalkNode nodes[TREE_MAX_LEVELS];
} ClusterWalk;

WIDE_INLINE bool walk_skips(ClusterWalk *walk, Extent extent, float nearest) {
    const Worker *worker = walk->drawing.worker;
    if (nearest < walk->covered) {
        return true;
    }
    const bool is_hidden = walk->drawing.plan->culling.hidden && worker->cleared &&
                           tile_occludes(&worker->tile, extent, nearest);
    // Boxes come nearest first, so after a run of hidden ones, one test may do for all the rest.
    walk->skipped = is_hidden ? walk->skipped + 1 : 0;
    if (walk->skipped % 8 == 7 && tile_occludes(&worker->tile, worker->tile.scissor, nearest)) {
        walk->covered = nearest;
    }
    return is_hidden;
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

WIDE_INLINE void walk_begin(ClusterWalk *walk, Worker *worker, const Plan *plan) {
    const Tile *tile = &worker->tile;
    walk->drawing = (Drawing){.worker = worker, .plan = plan};
    walk->here = extent_moved(tile->scissor, tile->left, tile->top);
    walk->kind = extent_is_empty(walk->here) ? DRAW_KINDS : DRAW_OPAQUE;
    walk->kind_has_ended = false;
    walk->place = -WIDTH;
    walk->waiting = walk->skipped = 0;
    walk->covered = DEPTH_EMPTY;
    walk->level = walk->level_count = 0;
}

// The walk stops after each kind of draw, so that the queue never holds two.
WIDE_INLINE bool walk_goes_on(ClusterWalk *walk) {
    Worker *worker = walk->drawing.worker;
    if (walk->kind_has_ended) {
        walk->place = walk->drawing.plan->order.ends[walk->kind++] - WIDTH;
        walk->kind_has_ended = false;
        if (walk->kind == DRAW_TRANSPARENT) {
            ties_settle(&worker->tile);
        }
    }
    worker->kind = walk->kind;
    return walk->kind < DRAW_KINDS && !worker->out_of_memory;
}

// Returns the place of the next draw that reaches the tile, or -1.
WIDE_INLINE int32_t walk_next_place(ClusterWalk *walk) {
    const DrawOrder *order = &walk->drawing.plan->order;
    const Extent here = walk->here;
    int32_t i = walk->place;
    uint32_t waiting = walk->waiting;
    for (const int32_t end = order->ends[walk->kind]; !waiting && (i += WIDTH) < end;) {
        waiting = mask_bits(
            wide_int_less(wide_int_load(order->lefts + i), wide_int(here.right)) &
            wide_int_less(wide_int(here.left), wide_int_load(order->rights + i)) &
            wide_int_less(wide_int_load(order->tops + i), wide_int(here.bottom)) &
            wide_int_less(wide_int(here.top), wide_int_load(order->bottoms + i)) &
            mask_not(wide_less(wide_load(order->nearest + i), wide_float(walk->covered))) &
            mask_first(end - i));
    }
    walk->place = i;
    walk->waiting = waiting & (waiting - 1);
    return waiting ? i + first_bit(waiting) : -1;
}

WIDE_INLINE bool walk_next_draw(ClusterWalk *walk) {
    const Plan *plan = walk->drawing.plan;
    const Tile *tile = &walk->drawing.worker->tile;
    for (int32_t place; (place = walk_next_place(walk)) >= 0;) {
        const Extent extent =
            extent_moved(order_extent(&plan->order, place), -tile->left, -tile->top);
        if (!walk_skips(walk, extent_overlap(extent, tile->scissor), plan->order.nearest[place])) {
            walk->drawing = drawing_create(walk->drawing.worker, plan, plan->order.numbers[place]);
            walk->level = walk->level_count = walk->drawing.draw->mesh->clusters->level_count;
            return true;
        }
    }
    return false;
}

// Goes down to a node of the level below.
static inline void walk_enter(ClusterWalk *walk, uint32_t number) {
    const int level = --walk->level;
    WalkNode *node = &walk->nodes[level];
    branches_test(&walk->test, &walk->drawing.draw->mesh->clusters->levels[level][number],
                  &node->branches);
    node->count = branches_sort(&node->branches, node->order);
    node->place = 0;
    node->first = number * BRANCHES;
}

// Returns NULL when the draw has no more clusters that may show.
WIDE_INLINE const Cluster *walk_next_leaf(ClusterWalk *walk) {
    while (walk->level < walk->level_count) {
        const Clusters *clusters = walk->drawing.draw->mesh->clusters;
        WalkNode *node = &walk->nodes[walk->level];
        if (node->place == node->count) {
            walk->level++;
            continue;
        }
        const int32_t i = node->order[node->place++];
        if (walk->level == 0 && node->place < node->count) {
            cluster_prefetch(clusters,
                             &clusters->items[node->first + (uint32_t)node->order[node->place]]);
        }
        const Branches *b = &node->branches;
        if (walk_skips(walk, (Extent){b->lefts[i], b->tops[i], b->rights[i], b->bottoms[i]},
                       b->nearest[i])) {
            continue;
        }
        if (walk->level == 0) {
            return &clusters->items[node->first + (uint32_t)i];
        }
        walk_enter(walk, node->first + (uint32_t)i);
    }
    return NULL;
}

// Returns false at the end of each kind of draw.
WIDE_INLINE bool walk_next_cluster(ClusterWalk *walk) {
    walk->cluster = walk_next_leaf(walk);
    while (!walk->cluster && walk_next_draw(walk)) {
        if (walk->level_count == 0) {
            walk->cluster = walk->drawing.draw->mesh->clusters->items;
        } else {
            walk->test = branch_test_create(&walk->drawing);
            walk_enter(walk, 0);
            walk->cluster = walk_next_leaf(walk);
        }
    }
    worker_lap(walk->drawing.worker, STEP_CULL);
    walk->kind_has_ended = !walk->cluster;
    if (walk->cluster) {
        walk->vertices = walk->drawing.draw->mesh->clusters->vertices + walk->cluster->first_vertex;
    }
    return walk->cluster != NULL;
}
