// Boxes within boxes, so that a ray need not try everything in the scene.
#pragma once

#include <stddef.h>
#include <stdint.h>

#include "math/box.h"

// The points origin + t · direction. The direction need not be a unit vector.
typedef struct {
    Vec3 origin, direction;
} Ray;

// A box around points that have been multiplied by `axes`.
typedef struct {
    Mat3 axes;
    Box box;
} TurnedBox;

typedef struct {
    Box box;
    uint32_t first, count; // a leaf's run of `order`; with no count, the first of two children
    uint32_t turned;       // 0, or counted from 1: another box that a ray must also meet
} HierarchyNode;

typedef struct {
    struct {
        HierarchyNode *items;
        size_t count, capacity;
    } nodes;
    struct {
        TurnedBox *items;
        size_t count, capacity;
    } turned;
    uint32_t *order; // the numbers of the boxes, leaf by leaf
} Hierarchy;

enum { HIERARCHY_MAX_DEPTH = 96 };

// A ray's way through a hierarchy.
typedef struct {
    const Hierarchy *hierarchy;
    Ray ray;
    Vec3 inverse_direction;
    double from;
    uint32_t next, end; // in the present leaf
    int waiting_count;
    struct {
        uint32_t node;
        double entry;
    } waiting[HIERARCHY_MAX_DEPTH + 1];
} HierarchyWalk;

// Returns false when memory runs out. Free the hierarchy either way.
bool hierarchy_build(Hierarchy *hierarchy, const Box *boxes, uint32_t count);
void hierarchy_free(Hierarchy *hierarchy);

void hierarchy_start(HierarchyWalk *walk, const Hierarchy *hierarchy, Ray ray, double from);
// Gives each box that the ray may meet between `from` and `to`, nearer ones mostly first.
// `to` may shrink from call to call. Returns false when there are no more.
bool hierarchy_next(HierarchyWalk *walk, double to, uint32_t *number);
