// Attributes: a tile's visible primitives → the planes that shading reads.
//
// Normals, colours and texture coordinates took no part in finding what is visible. They are
// fetched only now, WIDTH primitives at a time, and only for the winners.
#pragma once

#include "pipeline/assemble.h"
#include "pipeline/cull.h"

// WIDTH primitives of one draw. A line repeats its first vertex as the third, and a point as both.
typedef struct {
    Lanes a, b, c;         // vertex numbers
    CornerValues position; // in object space
    Mask back_facing;
    WeightPlanes weights;
} Batch;

WIDE_INLINE CornerValues batch_gather(const Batch *batch, const void *items, size_t item_size) {
    return (CornerValues){wide_gather(items, item_size, &batch->a),
                          wide_gather(items, item_size, &batch->b),
                          wide_gather(items, item_size, &batch->c)};
}

// Vectors have three numbers, but are read in fours. The fourth belongs to the next one.
WIDE_INLINE CornerValues batch_gather_vectors(const Batch *batch, const Float3 *vectors) {
    CornerValues values = batch_gather(batch, vectors, sizeof *vectors);
    values.a.w = values.b.w = values.c.w = wide_float(1);
    return values;
}

WIDE_INLINE void batch_find_vertices(Batch *batch, const Drawing *drawing, const Lanes *ids) {
    const Entries *entries = &drawing->worker->tile.entries;
    const Mesh *mesh = drawing->draw->mesh;
    Lanes primitives;
    Lanes back_facing;
#pragma GCC unroll 16
    for (int lane = 0; lane < WIDTH; lane++) {
        primitives.lane[lane] = entries->orders[ids->lane[lane]] - drawing->placed->first_order;
        back_facing.lane[lane] = entries->back_facing[ids->lane[lane]];
    }
    const uint32_t corners = primitive_corners(mesh->primitive);
    const WideVec4 vertices = wide_gather(mesh->indices, corners * sizeof(uint32_t), &primitives);
    wide_split(&batch->a, wide_bits(vertices.x));
    wide_split(&batch->b, wide_bits(corners > 1 ? vertices.y : vertices.x));
    wide_split(&batch->c, wide_bits(corners > 2 ? vertices.z : vertices.x));
    batch->position = batch_gather_vectors(batch, mesh->positions);
    batch->back_facing = wide_int_equal(wide_int_load(back_facing.lane), wide_int(1));
}

WIDE_INLINE WideVec3 without_depth(WideVec4 v) {
    return (WideVec3){v.x, v.y, v.w};
}

// A line's values change only along it, so it gets a third corner straight out to the side. One
// that is under a pixel long, like a point, gets a second corner too.
WIDE_INLINE void stroke_widen(WideVec3 first, WideVec3 *to_second, WideVec3 *to_third) {
    const WideFloat w = first.z;
    const WideFloat zero = wide_float(0);
    const WideVec3 side = {first.y * to_second->z - w * to_second->y,
                           w * to_second->x - first.x * to_second->z, zero};
    const WideFloat one_pixel = w * (w + to_second->z);
    const Mask is_long = wide_less(one_pixel * one_pixel, wide3_dot(side, side));
    *to_third = wide3_select(is_long, side, (WideVec3){zero, w, zero});
    *to_second = wide3_select(is_long, *to_second, (WideVec3){w * 1e4F, zero, zero});
}

// The mistake of dividing first: with w forgotten, values blend straight across the screen.
WIDE_INLINE void corners_forget_w(WideVec3 *first, WideVec3 *to_second, WideVec3 *to_third) {
    const WideVec3 second = wide3_add(*first, *to_second);
    const WideVec3 third = wide3_add(*first, *to_third);
    *first = wide3_scale(*first, 1.0F / wide_abs(first->z));
    *to_second = wide3_sub(wide3_scale(second, 1.0F / wide_abs(second.z)), *first);
    *to_third = wide3_sub(wide3_scale(third, 1.0F / wide_abs(third.z)), *first);
}

// Edges are formed in object space, where a tiny one is still exact.
WIDE_INLINE void batch_find_weights(Batch *batch, const Drawing *drawing) {
    const Tile *tile = &drawing->worker->tile;
    const Mat4Float to_pixels =
        pixel_matrix(&drawing->plan->view, drawing->placed, tile->left, tile->top);
    const CornerValues *p = &batch->position;
    WideVec3 first = without_depth(wide_mat4_apply_point(&to_pixels, wide4_xyz(p->a)));
    WideVec3 to_second =
        without_depth(wide_mat4_apply_direction(&to_pixels, wide4_xyz(wide4_sub(p->b, p->a))));
    WideVec3 to_third =
        without_depth(wide_mat4_apply_direction(&to_pixels, wide4_xyz(wide4_sub(p->c, p->a))));
    if (drawing->plan->options.breakage.no_perspective) {
        corners_forget_w(&first, &to_second, &to_third);
    }
    if (drawing->draw->mesh->primitive != PRIMITIVE_TRIANGLES) {
        stroke_widen(first, &to_second, &to_third);
    }
    batch->weights = weight_planes(first, to_second, to_third);
}

WIDE_INLINE CornerValues batch_face_normals(const Batch *batch, const Mesh *mesh) {
    // Measured against the mesh's size, the product neither overflows nor vanishes.
    const Float3 half = mesh->clusters->half_size;
    const WideFloat scale = wide_float(1 / (half.x + half.y + half.z));
    const CornerValues *p = &batch->position;
    const WideVec3 normal = wide3_cross(wide3_scale(wide4_xyz(wide4_sub(p->b, p->a)), scale),
                                        wide3_scale(wide4_xyz(wide4_sub(p->c, p->a)), scale));
    const WideVec4 unit = wide4(wide3_unit(normal), wide_float(1));
    return (CornerValues){unit, unit, unit};
}

WIDE_INLINE WideVec4 normal_to_eye(const Drawing *drawing, WideVec4 object_normal, WideFloat side) {
    const WideVec3 turned =
        wide_mat3_apply(&drawing->placed->normal_to_eye, wide4_xyz(object_normal));
    return wide4(wide3_scale(turned, side), wide_float(1));
}

// A back face is lit with its normal reversed.
WIDE_INLINE CornerValues batch_eye_normals(const Batch *batch, const Drawing *drawing) {
    const Mesh *mesh = drawing->draw->mesh;
    const bool is_flat =
        drawing->draw->material->shading == SHADING_FLAT && mesh->primitive == PRIMITIVE_TRIANGLES;
    const CornerValues normals = mesh->normals && !is_flat
                                     ? batch_gather_vectors(batch, mesh->normals)
                                     : batch_face_normals(batch, mesh);
    const WideFloat side = wide_select(batch->back_facing, wide_float(-1), wide_float(1));
    return (CornerValues){normal_to_eye(drawing, normals.a, side),
                          normal_to_eye(drawing, normals.b, side),
                          normal_to_eye(drawing, normals.c, side)};
}

WIDE_INLINE WideVec4 position_to_eye(const Drawing *drawing, WideVec4 object_position) {
    const WideVec4 eye =
        wide_mat4_apply_point(&drawing->placed->object_to_eye, wide4_xyz(object_position));
    return wide4_scale(eye, 1.0F / eye.w);
}

static inline CornerValues batch_eye_positions(const Batch *batch, const Drawing *drawing) {
    return (CornerValues){position_to_eye(drawing, batch->position.a),
                          position_to_eye(drawing, batch->position.b),
                          position_to_eye(drawing, batch->position.c)};
}

static inline LightSum light_vertex(const Plan *plan, const Style *style, WideVec4 eye_position,
                                    WideVec4 eye_normal) {
    const Vec4 eye = plan->view.eye_position;
    const WideVec3 to_eye =
        wide3_sub(wide3(float3_from_vec3(vec4_xyz(eye))),
                  wide3_scale(wide4_xyz(eye_position), wide_float((float)eye.w)));
    const SurfacePoint point = {wide4_xyz(eye_position), wide3_unit(wide4_xyz(eye_normal)),
                                wide3_unit(to_eye)};
    LightSum sum = light_ambient(plan->lighting.ambient);
    for (int i = 0; i < plan->lighting.lamp_count; i++) {
        const Lamp *lamp = &plan->lighting.lamps[i];
        if (!lamp->shadow) {
            light_add(&sum, lamp, &point, style->glossy ? &style->gloss : NULL, wide_float(1));
        }
    }
    return sum;
}

WIDE_INLINE CornerValues corners_of(WideVec3 a, WideVec3 b, WideVec3 c) {
    return (CornerValues){wide4(a, wide_float(0)), wide4(b, wide_float(0)),
                          wide4(c, wide_float(0))};
}

// Gouraud shading lights the three corners. Flat shading lights the centre, for all three.
static inline void batch_store_light(const Batch *batch, const Drawing *drawing, const Style *style,
                                     const CornerValues *normals, int32_t slot) {
    CornerValues at = batch_eye_positions(batch, drawing);
    if (style->material->shading == SHADING_FLAT) {
        at.a = at.b = at.c =
            corners_combine(&at, wide_float(1), wide_float(1.0F / 3), wide_float(1.0F / 3));
    }
    const LightSum a = light_vertex(drawing->plan, style, at.a, normals->a);
    const LightSum b = light_vertex(drawing->plan, style, at.b, normals->b);
    const LightSum c = light_vertex(drawing->plan, style, at.c, normals->c);
    const CornerValues diffuse = corners_of(a.diffuse, b.diffuse, c.diffuse);
    const CornerValues specular = corners_of(a.specular, b.specular, c.specular);
    Planes *const *planes = drawing->worker->surfaces.planes;
    planes_store(planes[VARYING_DIFFUSE] + slot, &batch->weights, &diffuse);
    planes_store(planes[VARYING_SPECULAR] + slot, &batch->weights, &specular);
}

// Fills WIDTH slots from `slot` on.
static inline void attributes_store(const Drawing *drawing, const Style *style, const Lanes *ids,
                                    int32_t slot) {
    const Mesh *mesh = drawing->draw->mesh;
    Planes *const *planes = drawing->worker->surfaces.planes;
    Batch batch;
    batch_find_vertices(&batch, drawing, ids);
    batch_find_weights(&batch, drawing);
    const CornerValues normals = batch_eye_normals(&batch, drawing);
    planes_store(planes[VARYING_NORMAL] + slot, &batch.weights, &normals);
    if (style->textured) {
        const CornerValues uvs =
            mesh->uvs ? batch_gather(&batch, mesh->uvs, sizeof(Uv)) : (CornerValues){0};
        planes_store(planes[VARYING_UV] + slot, &batch.weights, &uvs);
    }
    if (style->tinted) {
        const CornerValues colors = batch_gather(&batch, mesh->colors, sizeof(ColorAlpha));
        planes_store(planes[VARYING_COLOR] + slot, &batch.weights, &colors);
    }
    if (style->needs_position) {
        const CornerValues positions = batch_eye_positions(&batch, drawing);
        planes_store(planes[VARYING_POSITION] + slot, &batch.weights, &positions);
    }
    if (style->lit_at_vertices) {
        batch_store_light(&batch, drawing, style, &normals, slot);
    }
}
