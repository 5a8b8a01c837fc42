// The vertex stage: object space → screen space, for WIDTH vertices at a time.
//
// These are the steps of clip.h, divide.h and viewport.h, across the lanes and in float.
#pragma once

#include "pipeline/cull/clusters.h"
#include "pipeline/driver/plan.h"
#include "raster/1_setup.h"

// A corner of raster/1_setup.h, and its outcode. It means nothing else unless the outcode is 0.
typedef struct {
    int32_t x, y;
    float depth;
    int32_t outcode;
} ScreenVertex;

WIDE_INLINE WideInt outcode_bit(Mask outside, ClipPlane plane) {
    return wide_int_select(outside, wide_int(1 << plane), wide_int(0));
}

WIDE_INLINE WideInt vertex_outcode(const View *view, WideVec4 clip) {
    return outcode_bit(wide_less(view->depth.near * clip.w, clip.z), CLIP_NEAR) |
           outcode_bit(wide_less(clip.z, view->depth.far * clip.w), CLIP_FAR) |
           outcode_bit(wide_less(view->guard_x * clip.w, -clip.x), CLIP_LEFT) |
           outcode_bit(wide_less(view->guard_x * clip.w, clip.x), CLIP_RIGHT) |
           outcode_bit(wide_less(view->guard_y * clip.w, -clip.y), CLIP_BOTTOM) |
           outcode_bit(wide_less(view->guard_y * clip.w, clip.y), CLIP_TOP);
}

WIDE_INLINE WideVec3 vertex_divide(WideVec4 clip) {
    return wide3_scale(wide4_xyz(clip), 1.0F / clip.w);
}

// To the nearest subpixel. Only a vertex outside the guard band meets the limit.
WIDE_INLINE WideInt vertex_snap(WideFloat pixels) {
    const float limit = (GUARD_BAND + 1) * SUBPIXELS;
    return wide_round(wide_clamp(pixels * (float)SUBPIXELS, -limit, limit));
}

// The viewport's centre and the tile's corner are whole subpixels, so they are added after the
// snap. Every tile then finds the very same position.
WIDE_INLINE WideCorner vertex_viewport(const View *view, const Tile *tile, WideVec3 image) {
    const int32_t centre_x = (int32_t)((view->centre_x - (float)tile->left) * SUBPIXELS);
    const int32_t centre_y = (int32_t)((view->centre_y - (float)tile->top) * SUBPIXELS);
    return (WideCorner){centre_x + vertex_snap(image.x * view->half_width),
                        centre_y - vertex_snap(image.y * view->half_height), image.z};
}

// A cluster's screen vertices are kept in a table, in the order of ScreenVertex's fields.
WIDE_INLINE void vertices_store(Table *table, int32_t first, WideCorner screen, WideInt outcode) {
    table_write(table, first,
                (WideVec4){wide_from_bits(screen.x), wide_from_bits(screen.y), screen.depth,
                           wide_from_bits(outcode)});
}

WIDE_INLINE ScreenVertex vertex_at(const Table *table, int32_t number) {
    const float fields[4] = {table_value(table, number, 0), table_value(table, number, 1),
                             table_value(table, number, 2), table_value(table, number, 3)};
    ScreenVertex vertex;
    memcpy(&vertex, fields, sizeof vertex);
    return vertex;
}

static inline void vertex_stage(const View *view, const Tile *tile, const Mat4Float *object_to_clip,
                                const ClusterVertex *vertices, int32_t count,
                                Table *restrict results) {
    for (int32_t i = 0; i < count; i += WIDTH) {
        const WideVec3 object = wide4_xyz(wide_load_quads(vertices + i));
        const WideVec4 clip = wide_mat4_apply_point(object_to_clip, object); // model, view, project
        const WideInt outcode = vertex_outcode(view, clip);
        const WideVec3 image = vertex_divide(clip);
        const WideCorner screen = vertex_viewport(view, tile, image);
        vertices_store(results, i, screen, outcode);
    }
}
