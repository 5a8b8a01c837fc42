// Homogeneous clipping (Sutherland–Hodgman): clip space → clip space.
//
// Cuts away what lies outside the view volume. It must come before the divide, which would throw
// a point behind the eye onto the screen, upside down. Outcodes find the few triangles to cut.
#pragma once

#include "math/wide_vec.h"
#include "pipeline/3_project.h"

typedef enum {
    CLIP_NEAR,
    CLIP_FAR,
    CLIP_LEFT,
    CLIP_RIGHT,
    CLIP_BOTTOM,
    CLIP_TOP,
    CLIP_PLANES
} ClipPlane;

// Bit p is set for a point outside plane p.
typedef uint32_t Outcode;

// In NDC. Cutting is slow, and spans stop at the viewport's sides anyway. So the sides are cut only
// at a guard band, far out, where positions would outgrow the fill's numbers.
typedef struct {
    DepthBounds depth;
    float guard_x, guard_y;
} ClipBounds;

WIDE_INLINE WideInt clip_outcodes(const ClipBounds *bounds, WideVec4 clip) {
    return wide_bit(wide_less(bounds->depth.near * clip.w, clip.z), CLIP_NEAR) |
           wide_bit(wide_less(clip.z, bounds->depth.far * clip.w), CLIP_FAR) |
           wide_bit(wide_less(bounds->guard_x * clip.w, -clip.x), CLIP_LEFT) |
           wide_bit(wide_less(bounds->guard_x * clip.w, clip.x), CLIP_RIGHT) |
           wide_bit(wide_less(bounds->guard_y * clip.w, -clip.y), CLIP_BOTTOM) |
           wide_bit(wide_less(bounds->guard_y * clip.w, clip.y), CLIP_TOP);
}

// A point is inside a plane where its dot product with that plane is not negative.
typedef struct {
    Vec4 planes[CLIP_PLANES];
} ClipVolume;

typedef struct {
    Vec4 clip_position;
    Vec3 weights; // of the uncut triangle's corners: any attribute follows from these
} ClipVertex;

enum { CLIP_MAX_VERTICES = 16 }; // each plane adds at most one; the rest allows for round-off

typedef struct {
    ClipVertex vertices[CLIP_MAX_VERTICES];
    int count;
} ClipPolygon;

// -w ≤ x ≤ w, -w ≤ y ≤ w, and 0 ≤ z ≤ w (-w ≤ z ≤ w in OpenGL).
ClipVolume clip_view_volume(Convention convention);
ClipVolume clip_guard_volume(const ClipBounds *bounds);
Outcode clip_outcode(const ClipVolume *volume, Vec4 clip_position);

ClipPolygon clip_polygon_from_triangle(Vec4 a, Vec4 b, Vec4 c);
void clip_polygon_by_plane(ClipPolygon *polygon, Vec4 plane);
void clip_polygon(ClipPolygon *polygon, const ClipVolume *volume);

// Moves the ends of a line into the volume. Returns false if none of it is inside.
bool clip_line(ClipVertex *from, ClipVertex *to, const ClipVolume *volume);
