#include "teach/raycast/hierarchy.h"

#include <stdlib.h>

#include "base/array.h"

enum { LEAF_SIZE = 4 };

// Moves the boxes in the lower half of the longest side to the front, and counts them.
static uint32_t hierarchy_partition(uint32_t *order, uint32_t count, const Box *boxes) {
    Box centres = box_empty();
    for (uint32_t i = 0; i < count; i++) {
        centres = box_including(centres, box_centre(boxes[order[i]]));
    }
    const Vec3 size = box_size(centres);
    const Vec3 axis = size.x >= fmax(size.y, size.z) ? (Vec3){1, 0, 0}
                      : size.y >= size.z             ? (Vec3){0, 1, 0}
                                                     : (Vec3){0, 0, 1};
    const double middle = vec3_dot(box_centre(centres), axis);
    uint32_t lower = 0;
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t number = order[i];
        if (vec3_dot(box_centre(boxes[number]), axis) < middle) {
            order[i] = order[lower];
            order[lower++] = number;
        }
    }
    return lower;
}

static bool hierarchy_split(Hierarchy *hierarchy, size_t index, int depth, const Box *boxes) {
    HierarchyNode node = hierarchy->nodes.items[index];
    uint32_t *order = hierarchy->order + node.first;
    node.box = box_empty();
    for (uint32_t i = 0; i < node.count; i++) {
        node.box = box_union(node.box, boxes[order[i]]);
    }
    hierarchy->nodes.items[index] = node;
    if (node.count <= LEAF_SIZE) {
        return true;
    }
    // Halving the count ends within 32 more levels, however the boxes lie.
    uint32_t lower = hierarchy_partition(order, node.count, boxes);
    if (lower == 0 || lower == node.count || depth >= HIERARCHY_MAX_DEPTH - 32) {
        lower = node.count / 2;
    }
    const size_t child = hierarchy->nodes.count;
    hierarchy->nodes.items[index] = (HierarchyNode){.box = node.box, .first = (uint32_t)child};
    const HierarchyNode low = {.first = node.first, .count = lower};
    const HierarchyNode high = {.first = node.first + lower, .count = node.count - lower};
    return ARRAY_PUSH(&hierarchy->nodes, low) && ARRAY_PUSH(&hierarchy->nodes, high) &&
           hierarchy_split(hierarchy, child, depth + 1, boxes) &&
           hierarchy_split(hierarchy, child + 1, depth + 1, boxes);
}

bool hierarchy_build(Hierarchy *hierarchy, const Box *boxes, uint32_t count) {
    *hierarchy = (Hierarchy){0};
    if (count == 0) {
        return true;
    }
    hierarchy->order = calloc(count, sizeof *hierarchy->order);
    if (!hierarchy->order) {
        return false;
    }
    for (uint32_t i = 0; i < count; i++) {
        hierarchy->order[i] = i;
    }
    return ARRAY_PUSH(&hierarchy->nodes, (HierarchyNode){.count = count}) &&
           hierarchy_split(hierarchy, 0, 0, boxes);
}

void hierarchy_free(Hierarchy *hierarchy) {
    free(hierarchy->nodes.items);
    free(hierarchy->turned.items);
    free(hierarchy->order);
    *hierarchy = (Hierarchy){0};
}

typedef struct {
    double entry, exit;
} Stretch;

// The part of a stretch between two parallel walls. A ray along a wall gives NaN, which cuts
// nothing.
static Stretch stretch_between(Stretch stretch, double low, double high, double inverse_direction) {
    const double entry = (inverse_direction < 0 ? high : low) * inverse_direction;
    const double exit = (inverse_direction < 0 ? low : high) * inverse_direction;
    return (Stretch){entry > stretch.entry ? entry : stretch.entry,
                     exit < stretch.exit ? exit : stretch.exit};
}

static inline Stretch stretch_in_box(Stretch stretch, const Box *box, Vec3 origin,
                                     Vec3 inverse_direction) {
    const Vec3 low = vec3_sub(box->min, origin);
    const Vec3 high = vec3_sub(box->max, origin);
    stretch = stretch_between(stretch, low.x, high.x, inverse_direction.x);
    stretch = stretch_between(stretch, low.y, high.y, inverse_direction.y);
    return stretch_between(stretch, low.z, high.z, inverse_direction.z);
}

static bool stretch_has_points(Stretch stretch) {
    return stretch.entry <= stretch.exit + 1e-12 * fabs(stretch.exit);
}

static Vec3 reciprocals(Vec3 v) {
    return (Vec3){1 / v.x, 1 / v.y, 1 / v.z};
}

// Where the ray enters a node, or infinity if it misses.
static double walk_entry(const HierarchyWalk *walk, uint32_t index) {
    const HierarchyNode *node = &walk->hierarchy->nodes.items[index];
    Stretch inside = stretch_in_box((Stretch){walk->from, INFINITY}, &node->box, walk->ray.origin,
                                    walk->inverse_direction);
    if (node->turned > 0 && stretch_has_points(inside)) {
        const TurnedBox *turned = &walk->hierarchy->turned.items[node->turned - 1];
        inside = stretch_in_box(inside, &turned->box, mat3_apply(turned->axes, walk->ray.origin),
                                reciprocals(mat3_apply(turned->axes, walk->ray.direction)));
    }
    return stretch_has_points(inside) ? inside.entry : INFINITY;
}

static void walk_wait(HierarchyWalk *walk, uint32_t node, double entry) {
    if (entry < INFINITY) {
        walk->waiting[walk->waiting_count].node = node;
        walk->waiting[walk->waiting_count++].entry = entry;
    }
}

void hierarchy_start(HierarchyWalk *walk, const Hierarchy *hierarchy, Ray ray, double from) {
    walk->hierarchy = hierarchy;
    walk->ray = ray;
    walk->inverse_direction = reciprocals(ray.direction);
    walk->from = from;
    walk->next = walk->end = 0;
    walk->waiting_count = 0;
    if (hierarchy->nodes.count > 0) {
        walk_wait(walk, 0, walk_entry(walk, 0));
    }
}

bool hierarchy_next(HierarchyWalk *walk, double to, uint32_t *number) {
    while (walk->next == walk->end) {
        if (walk->waiting_count == 0) {
            return false;
        }
        if (walk->waiting[--walk->waiting_count].entry > to) {
            continue;
        }
        const HierarchyNode *node =
            &walk->hierarchy->nodes.items[walk->waiting[walk->waiting_count].node];
        if (node->count > 0) {
            walk->next = node->first;
            walk->end = node->first + node->count;
        } else {
            const double entries[2] = {walk_entry(walk, node->first),
                                       walk_entry(walk, node->first + 1)};
            const uint32_t nearer = entries[1] < entries[0];
            walk_wait(walk, node->first + 1 - nearer, entries[1 - nearer]);
            walk_wait(walk, node->first + nearer, entries[nearer]);
        }
    }
    *number = walk->hierarchy->order[walk->next++];
    return true;
}
