// Deforming, which comes before stage 1: a vertex at rest → the same vertex, posed.
//
//     morphed = rest + Σ weight · offset                  (morph targets, or blend shapes)
//     posed   = (Σ weight · joint's matrix) · morphed     (linear blend skinning)
#pragma once

#include "pipeline/deform/bent_mesh.h"
#include "pipeline/frame/deformer.h"

typedef struct {
    WideVec3 position, normal, tangent;
} WideBentVertex;

WIDE_INLINE WideVec3 deform_gather(const Float3 *items, const Lanes *numbers) {
    return wide4_xyz(wide_gather(items, sizeof *items, numbers));
}

WIDE_INLINE WideVec3 morph_add(WideVec3 sum, const Float3 *offsets, const Lanes *sources,
                               float weight) {
    return offsets
               ? wide3_add(sum, wide3_scale(deform_gather(offsets, sources), wide_float(weight)))
               : sum;
}

WIDE_INLINE void deform_morph(WideBentVertex *vertex, const BentMesh *bent, const Lanes *sources) {
    const Mesh *rest = bent->rest;
    for (uint32_t i = 0; i < rest->deformer->target_count; i++) {
        const MorphTarget *target = &rest->deformer->targets[i];
        const float weight = bent->weights[i];
        if (weight != 0) {
            vertex->position = morph_add(vertex->position, target->positions, sources, weight);
            vertex->normal =
                morph_add(vertex->normal, rest->normals ? target->normals : NULL, sources, weight);
            vertex->tangent = morph_add(vertex->tangent, rest->tangents ? target->tangents : NULL,
                                        sources, weight);
        }
    }
}

// Adding nothing changes no bit, so a joint that no lane follows can be skipped.
WIDE_INLINE void skin_add_joint(WideVec4 rows[3], const SkinPose *skin, WideFloat joint,
                                WideFloat weight) {
    if (mask_any(wide_less(wide_float(0), weight))) {
        Lanes joints;
        wide_split(&joints, wide_bits(joint));
        for (int row = 0; row < 3; row++) {
            const WideVec4 own = wide_gather(skin->matrices->m[row], sizeof(Mat4Float), &joints);
            rows[row] = wide4_add_scaled(rows[row], own, weight);
        }
    }
}

WIDE_INLINE WideVec3 rows_times(WideVec3 x, WideVec3 y, WideVec3 z, WideVec3 v) {
    return (WideVec3){wide3_dot(x, v), wide3_dot(y, v), wide3_dot(z, v)};
}

WIDE_INLINE void deform_skin(WideBentVertex *vertex, const BentMesh *bent, const Lanes *sources) {
    const Deformer *deformer = bent->rest->deformer;
    const WideVec4 zero = wide4(wide3((Float3){0, 0, 0}), wide_float(0));
    WideVec4 rows[3] = {zero, zero, zero};
    for (size_t set = 0; set < deformer->set_count; set++) {
        const Influences *influences = deformer->influences + set * deformer->vertex_count;
        const WideVec4 joints = wide_gather(influences->joints, sizeof *influences, sources);
        const WideVec4 weights = wide_gather(influences->weights, sizeof *influences, sources);
        skin_add_joint(rows, bent->skin, joints.x, weights.x);
        skin_add_joint(rows, bent->skin, joints.y, weights.y);
        skin_add_joint(rows, bent->skin, joints.z, weights.z);
        skin_add_joint(rows, bent->skin, joints.w, weights.w);
    }
    const WideVec3 x = wide4_xyz(rows[0]);
    const WideVec3 y = wide4_xyz(rows[1]);
    const WideVec3 z = wide4_xyz(rows[2]);
    const WideVec3 position =
        wide3_add(vertex->position, wide3(float3_from_vec3(bent->rest->origin)));
    vertex->position =
        wide3_add(rows_times(x, y, z, position), (WideVec3){rows[0].w, rows[1].w, rows[2].w});
    vertex->tangent = rows_times(x, y, z, vertex->tangent);
    // A normal takes the cofactors, which keep it square to a surface that is stretched.
    vertex->normal =
        rows_times(wide3_cross(y, z), wide3_cross(z, x), wide3_cross(x, y), vertex->normal);
}

// Wild keys can overflow a float, and a mesh must stay finite.
WIDE_INLINE void deform_store(Float3 *first, size_t stride, uint32_t count, WideVec3 v,
                              float most) {
    float quads[WIDTH][4];
    wide_write_quads(quads, sizeof quads[0],
                     (WideVec4){wide_clamp(v.x, -most, most), wide_clamp(v.y, -most, most),
                                wide_clamp(v.z, -most, most), wide_float(0)});
    for (uint32_t lane = 0; lane < count; lane++) {
        memcpy((char *)first + lane * stride, quads[lane], sizeof *first);
    }
}

// Poses the vertices from `first` up to `end`.
static void deform_vertices(const BentMesh *bent, uint32_t first, uint32_t end) {
    const Mesh *rest = bent->rest;
    const Mesh *posed = &bent->posed;
    const WideVec3 none = wide3((Float3){0, 0, 0});
    for (uint32_t at = first; at < end; at += WIDTH) {
        const uint32_t count = end - at < WIDTH ? end - at : WIDTH;
        Lanes numbers;
        Lanes sources;
        wide_split(&numbers,
                   wide_int_min(wide_lane_numbers() + (int32_t)at, wide_int((int32_t)end - 1)));
        for (int lane = 0; lane < WIDTH; lane++) {
            sources.lane[lane] = (int32_t)rest->sources[numbers.lane[lane]];
        }
        WideBentVertex vertex = {
            deform_gather(rest->positions, &numbers),
            rest->normals ? deform_gather(rest->normals, &numbers) : none,
            rest->tangents ? wide4_xyz(wide_gather(rest->tangents, sizeof(Tangent), &numbers))
                           : none};
        deform_morph(&vertex, bent, &sources);
        if (bent->skin) {
            deform_skin(&vertex, bent, &sources);
        }
        deform_store(&posed->positions[at], sizeof(Float3), count, vertex.position, 1e30F);
        if (rest->normals) {
            deform_store(&posed->normals[at], sizeof(Float3), count, wide3_unit(vertex.normal), 1);
        }
        if (rest->tangents) {
            deform_store(&posed->tangents[at].direction, sizeof(Tangent), count,
                         wide3_unit(vertex.tangent), 1);
        }
    }
}
