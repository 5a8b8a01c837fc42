#include "mesh/point_tree.h"

#include <stdlib.h>

static const Rectangle NOWHERE = {{INFINITY, INFINITY}, {-INFINITY, -INFINITY}};

static Rectangle rectangle_union(Rectangle a, Rectangle b) {
    return (Rectangle){
        {a.min.x < b.min.x ? a.min.x : b.min.x, a.min.y < b.min.y ? a.min.y : b.min.y},
        {a.max.x > b.max.x ? a.max.x : b.max.x, a.max.y > b.max.y ? a.max.y : b.max.y}};
}

static Rectangle rectangle_around(const Vec2 *points, size_t count) {
    Rectangle bounds = NOWHERE;
    for (size_t i = 0; i < count; i++) {
        bounds = rectangle_union(bounds, (Rectangle){points[i], points[i]});
    }
    return bounds;
}

static bool rectangles_overlap(Rectangle a, Rectangle b) {
    return a.min.x <= b.max.x && b.min.x <= a.max.x && a.min.y <= b.max.y && b.min.y <= a.max.y;
}

// Interleaves the bits of x and y, so that points close in this order are close in the plane.
static uint64_t z_order(Vec2 point, Rectangle bounds) {
    const double across = (point.x - bounds.min.x) / (bounds.max.x - bounds.min.x);
    const double up = (point.y - bounds.min.y) / (bounds.max.y - bounds.min.y);
    const uint64_t x = (uint64_t)(clamp(across, 0, 1) * UINT16_MAX);
    const uint64_t y = (uint64_t)(clamp(up, 0, 1) * UINT16_MAX);
    uint64_t order = 0;
    for (int bit = 0; bit < 16; bit++) {
        order |= (x >> bit & 1) << (2 * bit) | (y >> bit & 1) << (2 * bit + 1);
    }
    return order;
}

static int compare_keys(const void *a, const void *b) {
    const uint64_t first = *(const uint64_t *)a;
    const uint64_t second = *(const uint64_t *)b;
    return (first > second) - (first < second);
}

bool point_tree_create(PointTree *tree, const Vec2 *points, uint32_t count) {
    *tree = (PointTree){.first_leaf = 1};
    while (tree->first_leaf < count) {
        tree->first_leaf *= 2;
    }
    tree->nodes = malloc(2 * tree->first_leaf * sizeof *tree->nodes);
    tree->leaves = malloc(tree->first_leaf * sizeof *tree->leaves);
    uint64_t *keys = malloc(tree->first_leaf * sizeof *keys);
    const bool has_room = tree->nodes && tree->leaves && keys;
    if (has_room) {
        const Rectangle bounds = rectangle_around(points, count);
        for (uint32_t point = 0; point < count; point++) {
            keys[point] = z_order(points[point], bounds) << 32 | point;
        }
        qsort(keys, count, sizeof *keys, compare_keys);
        for (uint32_t rank = 0; rank < count; rank++) {
            tree->leaves[(uint32_t)keys[rank]] = (uint32_t)tree->first_leaf + rank;
        }
        for (size_t node = 0; node < 2 * tree->first_leaf; node++) {
            tree->nodes[node] = NOWHERE;
        }
    }
    free(keys);
    return has_room;
}

void point_tree_free(PointTree *tree) {
    free(tree->nodes);
    free(tree->leaves);
    *tree = (PointTree){0};
}

static void set_leaf(PointTree *tree, size_t leaf, Rectangle bounds) {
    if (tree->nodes[leaf].min.x == bounds.min.x) {
        return;
    }
    tree->nodes[leaf] = bounds;
    for (size_t node = leaf / 2; node > 0; node /= 2) {
        tree->nodes[node] = rectangle_union(tree->nodes[2 * node], tree->nodes[2 * node + 1]);
    }
}

void point_tree_insert(PointTree *tree, uint32_t point, Vec2 position) {
    set_leaf(tree, tree->leaves[point], (Rectangle){position, position});
}

void point_tree_remove(PointTree *tree, uint32_t point) {
    set_leaf(tree, tree->leaves[point], NOWHERE);
}

// Whether the rectangle's leftmost corner, looking along the edge, is still on its right.
static bool is_outside_edge(Rectangle bounds, Vec2 from, Vec2 to) {
    const Vec2 leftmost = {to.y > from.y ? bounds.min.x : bounds.max.x,
                           to.x > from.x ? bounds.max.y : bounds.min.y};
    return turn_of(from, to, leftmost) < 0;
}

static bool is_only_at(Rectangle bounds, Vec2 point) {
    return bounds.min.x == point.x && bounds.max.x == point.x && bounds.min.y == point.y &&
           bounds.max.y == point.y;
}

static bool node_hits(PointTree *tree, size_t node, const Vec2 triangle[3], const Rectangle *area) {
    const Rectangle bounds = tree->nodes[node];
    tree->visits++;
    if (!rectangles_overlap(bounds, *area)) {
        return false;
    }
    for (int corner = 0; corner < 3; corner++) {
        if (is_outside_edge(bounds, triangle[corner], triangle[(corner + 1) % 3]) ||
            is_only_at(bounds, triangle[corner])) {
            return false;
        }
    }
    return node >= tree->first_leaf || node_hits(tree, 2 * node, triangle, area) ||
           node_hits(tree, 2 * node + 1, triangle, area);
}

bool point_tree_hits(PointTree *tree, const Vec2 triangle[3]) {
    const Rectangle area = rectangle_around(triangle, 3);
    return node_hits(tree, 1, triangle, &area);
}
