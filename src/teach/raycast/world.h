// A frame's triangles, arranged for rays. Each mesh is arranged once, however often it is drawn.
#pragma once

#include "teach/raycast/object.h"

typedef struct {
    RayObject *objects;
    uint32_t object_count;
    Hierarchy hierarchy;
} RayWorld;

typedef struct {
    double t;
    const RayObject *object; // NULL for a bare distance
    uint32_t triangle;
} Hit;

// Where a ray meets a triangle's plane. Inside the triangle no weight is negative.
typedef struct {
    double t;
    Vec3 weights;
} PlaneHit;

// Returns false when memory runs out. Free the world either way.
bool ray_world_build(RayWorld *world, const Frame *frame);
void ray_world_free(RayWorld *world);

// Replaces `hit` with the next along the ray, no farther than `to`; returns false if there is none.
// Hits at the same distance come in the order of the file.
bool ray_next_hit(const RayWorld *world, Ray ray, double to, Hit *hit);
PlaneHit ray_meet_plane(Ray ray, Vec3 a, Vec3 b, Vec3 c);
