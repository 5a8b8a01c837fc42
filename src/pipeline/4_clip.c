#include "pipeline/4_clip.h"

#include <string.h>

ClipVolume clip_view_volume(Convention convention) {
    return (ClipVolume){{
        [CLIP_NEAR] = {0, 0, 1, convention == CONVENTION_LEFT ? 0 : 1},
        [CLIP_FAR] = {0, 0, -1, 1},
        [CLIP_LEFT] = {1, 0, 0, 1},
        [CLIP_RIGHT] = {-1, 0, 0, 1},
        [CLIP_BOTTOM] = {0, 1, 0, 1},
        [CLIP_TOP] = {0, -1, 0, 1},
    }};
}

ClipVolume clip_guard_volume(const ClipBounds *bounds) {
    return (ClipVolume){{
        [CLIP_NEAR] = {0, 0, -1, bounds->depth.near},
        [CLIP_FAR] = {0, 0, 1, -bounds->depth.far},
        [CLIP_LEFT] = {1, 0, 0, bounds->guard_x},
        [CLIP_RIGHT] = {-1, 0, 0, bounds->guard_x},
        [CLIP_BOTTOM] = {0, 1, 0, bounds->guard_y},
        [CLIP_TOP] = {0, -1, 0, bounds->guard_y},
    }};
}

static bool clip_is_inside(Vec4 plane, Vec4 clip_position) {
    return vec4_dot(plane, clip_position) >= 0;
}

Outcode clip_outcode(const ClipVolume *volume, Vec4 clip_position) {
    Outcode outcode = 0;
    for (int plane = 0; plane < CLIP_PLANES; plane++) {
        outcode |= clip_is_inside(volume->planes[plane], clip_position) ? 0 : 1U << plane;
    }
    return outcode;
}

// Always measured from the inside end. Two triangles run along a shared edge in opposite
// directions, and would otherwise round to different points and leave a crack.
static ClipVertex clip_cut(const ClipVertex *inside, const ClipVertex *outside, Vec4 plane) {
    const double inside_distance = vec4_dot(plane, inside->clip_position);
    const double outside_distance = vec4_dot(plane, outside->clip_position);
    const double t = inside_distance / (inside_distance - outside_distance);
    return (ClipVertex){vec4_lerp(inside->clip_position, outside->clip_position, t),
                        vec3_lerp(inside->weights, outside->weights, t)};
}

ClipPolygon clip_polygon_from_triangle(Vec4 a, Vec4 b, Vec4 c) {
    ClipPolygon triangle; // clearing the unused corners would cost more than the clipping does
    triangle.vertices[0] = (ClipVertex){a, {1, 0, 0}};
    triangle.vertices[1] = (ClipVertex){b, {0, 1, 0}};
    triangle.vertices[2] = (ClipVertex){c, {0, 0, 1}};
    triangle.count = 3;
    return triangle;
}

// Sutherland and Hodgman's method: walk around, keep the inside corners, and add one wherever an
// edge crosses the plane.
void clip_polygon_by_plane(ClipPolygon *polygon, Vec4 plane) {
    ClipPolygon kept;
    kept.count = 0;
    for (int i = 0; i < polygon->count && kept.count + 2 <= CLIP_MAX_VERTICES; i++) {
        const ClipVertex *from = &polygon->vertices[i];
        const ClipVertex *to = i + 1 < polygon->count ? from + 1 : polygon->vertices;
        const bool from_inside = clip_is_inside(plane, from->clip_position);
        if (from_inside) {
            kept.vertices[kept.count++] = *from;
        }
        if (from_inside != clip_is_inside(plane, to->clip_position)) {
            kept.vertices[kept.count++] =
                from_inside ? clip_cut(from, to, plane) : clip_cut(to, from, plane);
        }
    }
    memcpy(polygon->vertices, kept.vertices, (size_t)kept.count * sizeof(ClipVertex));
    polygon->count = kept.count;
}

void clip_polygon(ClipPolygon *polygon, const ClipVolume *volume) {
    Outcode crossed = 0;
    for (int i = 0; i < polygon->count; i++) {
        crossed |= clip_outcode(volume, polygon->vertices[i].clip_position);
    }
    for (int plane = 0; plane < CLIP_PLANES; plane++) {
        if (crossed & (1U << plane)) {
            clip_polygon_by_plane(polygon, volume->planes[plane]);
        }
    }
}

bool clip_line(ClipVertex *from, ClipVertex *to, const ClipVolume *volume) {
    for (int i = 0; i < CLIP_PLANES; i++) {
        const Vec4 plane = volume->planes[i];
        const bool from_inside = clip_is_inside(plane, from->clip_position);
        const bool to_inside = clip_is_inside(plane, to->clip_position);
        if (!from_inside && !to_inside) {
            return false;
        }
        if (!from_inside) {
            *from = clip_cut(to, from, plane);
        } else if (!to_inside) {
            *to = clip_cut(from, to, plane);
        }
    }
    return true;
}
