// Attributes: a tile's visible primitives → the planes that shading reads.
//
// Normals, colours and texture coordinates took no part in finding what is visible. They are
// fetched only now, WIDTH primitives at a time, for those that raster/tile/visible.h lists.
#pragma once

#include "pipeline/driver/batch.h"
#include "raster/shade/illuminate.h"
#include "raster/shade/tint.h"

WIDE_INLINE CornerValues batch_face_normals(const Batch *batch, const Mesh *mesh) {
    // Measured against the mesh's size, the product neither overflows nor vanishes.
    const Float3 half = mesh->clusters->half_size;
    const WideFloat scale = wide_float(1 / (half.x + half.y + half.z));

    const WideVec3 normal =
        wide3_cross(wide3_scale(batch_edge_to(batch, batch->vertices.b), scale),
                    wide3_scale(batch_edge_to(batch, batch->vertices.c), scale));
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
    const CornerValues normals =
        mesh->normals && !is_flat
            ? corners_gather(&batch->in_clusters, mesh->clusters->normals, sizeof(Float3))
            : batch_face_normals(batch, mesh);
    const WideFloat side = wide_select(batch->back_facing, wide_float(-1), wide_float(1));
    return (CornerValues){normal_to_eye(drawing, normals.a, side),
                          normal_to_eye(drawing, normals.b, side),
                          normal_to_eye(drawing, normals.c, side)};
}

// The second set goes in z and w. A mesh that has none uses the first again.
WIDE_INLINE CornerValues batch_uvs(const Batch *batch, const Mesh *mesh, const Style *style) {
    const CornerValues first =
        mesh->uvs ? batch_gather(batch, mesh->uvs, sizeof(Uv)) : (CornerValues){0};
    const CornerValues second = style->needs_second_uv && mesh->second_uvs
                                    ? batch_gather(batch, mesh->second_uvs, sizeof(Uv))
                                    : first;
    return (CornerValues){{first.a.x, first.a.y, second.a.x, second.a.y},
                          {first.b.x, first.b.y, second.b.x, second.b.y},
                          {first.c.x, first.c.y, second.c.x, second.c.y}};
}

WIDE_INLINE WideVec4 tangent_to_eye(const Drawing *drawing, WideVec4 object_tangent,
                                    WideFloat side) {
    const WideVec4 turned =
        wide_mat4_apply_direction(&drawing->placed->object_to_eye, wide4_xyz(object_tangent));
    // Eye space is left-handed, which reverses a cross product just as a mirror does.
    const float handedness = drawing->placed->mirrored ? 1.0F : -1.0F;
    return wide4_scale(wide4(wide3_unit(wide4_xyz(turned)), object_tangent.w * handedness), side);
}

static inline CornerValues batch_eye_tangents(const Batch *batch, const Drawing *drawing,
                                              const CornerValues *uvs) {
    const Mesh *mesh = drawing->draw->mesh;
    CornerValues tangents;
    if (mesh->tangents) {
        tangents = batch_gather(batch, mesh->tangents, sizeof(Tangent));
    } else {
        tangents.a = tangents.b = tangents.c =
            triangle_tangent(drawing->draw->material, batch_edge_to(batch, batch->vertices.b),
                             batch_edge_to(batch, batch->vertices.c), wide4_sub(uvs->b, uvs->a),
                             wide4_sub(uvs->c, uvs->a));
    }
    const WideFloat side = wide_select(batch->back_facing, wide_float(-1), wide_float(1));
    return (CornerValues){tangent_to_eye(drawing, tangents.a, side),
                          tangent_to_eye(drawing, tangents.b, side),
                          tangent_to_eye(drawing, tangents.c, side)};
}

WIDE_INLINE WideVec4 position_to_eye(const Drawing *drawing, WideVec4 object_position) {
    const WideVec4 eye =
        wide_mat4_apply_point(&drawing->placed->object_to_eye, wide4_xyz(object_position));
    return wide4_scale(eye, 1.0F / eye.w);
}

static inline CornerValues batch_eye_positions(const Batch *batch, const Drawing *drawing) {
    return (CornerValues){position_to_eye(drawing, batch->vertices.a),
                          position_to_eye(drawing, batch->vertices.b),
                          position_to_eye(drawing, batch->vertices.c)};
}

static inline void batch_store_positions(const Batch *batch, const Drawing *drawing,
                                         Planes *planes) {
    const CornerValues positions = batch_eye_positions(batch, drawing);
    planes_store(planes, &batch->weights, &positions);
    for (uint32_t bits = batch->cut; bits; bits &= bits - 1) {
        planes[first_bit(bits)] = batch->precise[first_bit(bits)].eye_position;
    }
}

static inline LightSum light_vertex(const Plan *plan, const Style *style, WideVec4 eye_position,
                                    WideVec4 eye_normal) {
    const Vec4 eye = plan->view.eye_position;
    const WideVec3 to_eye =
        wide3_sub(wide3(float3_from_vec3(vec4_xyz(eye))),
                  wide3_scale(wide4_xyz(eye_position), wide_float((float)eye.w)));
    return illuminate_vertex(&plan->lighting, style,
                             (SurfacePoint){wide4_xyz(eye_position),
                                            wide3_unit(wide4_xyz(eye_normal)), wide3_unit(to_eye)});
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

// Fills WIDTH slots from `slot` on. Those past `count` are left for the next draw to overwrite.
static inline void attributes_store(const Drawing *drawing, const Style *style, int32_t slot,
                                    int32_t count) {
    const Mesh *mesh = drawing->draw->mesh;
    Planes *const *planes = drawing->worker->surfaces.planes;
    Batch batch;
    batch_find_vertices(&batch, drawing, slot, count);
    batch_find_weights(&batch, drawing);
    slot -= drawing->worker->surfaces.first_slot;
    const WideVec4 none = {.w = wide_float(1)};
    const CornerValues normals = style->lit || drawing->plan->target.kind == OUTPUT_PASS
                                     ? batch_eye_normals(&batch, drawing)
                                     : (CornerValues){none, none, none};
    planes_store(planes[VARYING_NORMAL] + slot, &batch.weights, &normals);
    if (style->maps) {
        const CornerValues uvs = batch_uvs(&batch, mesh, style);
        planes_store(planes[VARYING_UV] + slot, &batch.weights, &uvs);
        if (style->needs_tangent) {
            const CornerValues tangents = batch_eye_tangents(&batch, drawing, &uvs);
            planes_store(planes[VARYING_TANGENT] + slot, &batch.weights, &tangents);
        }
    }
    if (style->tinted) {
        CornerValues colors = batch_gather(&batch, mesh->colors, sizeof(ColorAlpha));
        if (style->tint_is_srgb) {
            colors = (CornerValues){tint_to_srgb(colors.a), tint_to_srgb(colors.b),
                                    tint_to_srgb(colors.c)};
        }
        planes_store(planes[VARYING_COLOR] + slot, &batch.weights, &colors);
    }
    if (style->needs_position) {
        batch_store_positions(&batch, drawing, planes[VARYING_POSITION] + slot);
    }
    if (style->lit_at_vertices) {
        batch_store_light(&batch, drawing, style, &normals, slot);
    }
}
