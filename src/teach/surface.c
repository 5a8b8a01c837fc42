#include "teach/surface.h"

#include "pipeline/1_model.h"
#include "raster/shade/tint.h"

Surface surface_place(const Draw *draw, const Camera *camera) {
    const Mat4 world_to_relative = mat4_translation(vec3_scale(camera->eye, -1));
    return (Surface){draw, mat4_mul(world_to_relative, draw->object_to_world),
                     model_normal_matrix(&draw->object_to_world),
                     model_is_mirrored(&draw->object_to_world)};
}

SurfaceVertex surface_vertex(const Surface *surface, uint32_t vertex) {
    const Mesh *mesh = surface->draw->mesh;
    SurfaceVertex placed = {.position = mat4_apply_point(surface->object_to_relative,
                                                         mesh_object_position(mesh, vertex)),
                            .color = mesh->colors ? mesh->colors[vertex] : (ColorAlpha){1, 1, 1, 1},
                            .blends_in_srgb = mesh->blends_in_srgb && mesh->colors};
    if (mesh->normals) {
        placed.normal = mat3_apply(surface->normal_matrix, vec3_from_float3(mesh->normals[vertex]));
    }
    if (mesh->uvs) {
        placed.uv = (Vec2){mesh->uvs[vertex].u, mesh->uvs[vertex].v};
    }
    placed.second_uv = mesh->second_uvs
                           ? (Vec2){mesh->second_uvs[vertex].u, mesh->second_uvs[vertex].v}
                           : placed.uv;
    if (mesh->tangents) {
        const Tangent own = mesh->tangents[vertex];
        const Vec3 along = vec3_unit(
            mat4_apply_direction(surface->object_to_relative, vec3_from_float3(own.direction)));
        placed.tangent =
            (Vec4){along.x, along.y, along.z, surface->mirrored ? -own.handedness : own.handedness};
    }
    return placed;
}

// Blending the differences keeps an even colour exactly even, and so an opaque one opaque.
static ColorAlpha corners_blend_color(const SurfaceVertex corners[3], float second, float third) {
    const bool in_srgb = corners[0].blends_in_srgb;
    WideVec4 c[3];
    for (int i = 0; i < 3; i++) {
        const ColorAlpha own = corners[i].color;
        c[i] = (WideVec4){own.r, own.g, own.b, own.a};
        c[i] = in_srgb ? tint_to_srgb(c[i]) : c[i];
    }
    WideVec4 sum = wide4_add_scaled(c[0], wide4_sub(c[1], c[0]), second);
    sum = wide4_add_scaled(sum, wide4_sub(c[2], c[0]), third);
    sum = in_srgb ? tint_from_srgb(sum) : sum;
    return (ColorAlpha){sum.x, sum.y, sum.z, sum.w};
}

SurfaceVertex surface_blend(const SurfaceVertex corners[3], Vec3 weights) {
    const double shares[3] = {weights.x, weights.y, weights.z};
    SurfaceVertex sum = {0};
    for (int i = 0; i < 3; i++) {
        const SurfaceVertex *corner = &corners[i];
        sum.position = vec3_add(sum.position, vec3_scale(corner->position, shares[i]));
        sum.normal = vec3_add(sum.normal, vec3_scale(corner->normal, shares[i]));
        sum.uv.x += corner->uv.x * shares[i];
        sum.uv.y += corner->uv.y * shares[i];
        sum.second_uv.x += corner->second_uv.x * shares[i];
        sum.second_uv.y += corner->second_uv.y * shares[i];
        const Vec4 tangent = corner->tangent;
        sum.tangent =
            (Vec4){sum.tangent.x + tangent.x * shares[i], sum.tangent.y + tangent.y * shares[i],
                   sum.tangent.z + tangent.z * shares[i], sum.tangent.w + tangent.w * shares[i]};
    }
    sum.color = corners_blend_color(corners, (float)weights.y, (float)weights.z);
    return sum;
}

Vec3 surface_face_normal(const Surface *surface, const SurfaceVertex corners[3]) {
    const Vec3 normal = vec3_cross(vec3_sub(corners[1].position, corners[0].position),
                                   vec3_sub(corners[2].position, corners[0].position));
    return vec3_scale(vec3_unit(normal), surface->mirrored ? -1 : 1);
}

void surface_lights_place(SurfaceLights *lights, const Frame *frame) {
    const Camera *camera = &frame->camera;
    lights->store.has_reflectance = false;
    lights->lighting = lighting_place(frame, mat3_identity(), &lights->store);
    lights->parallel_to_eye = camera->projection == PROJECTION_PARALLEL
                                  ? vec3_unit(vec3_sub(camera->eye, camera->target))
                                  : (Vec3){0, 0, 0};
}

SurfacePoint surface_point(const SurfaceLights *lights, const SurfaceVertex *vertex) {
    const Vec3 to_eye = vec3_length(lights->parallel_to_eye) > 0
                            ? lights->parallel_to_eye
                            : vec3_unit(vec3_scale(vertex->position, -1));
    return (SurfacePoint){wide3(float3_from_vec3(vertex->position)),
                          wide3(float3_from_vec3(vec3_unit(vertex->normal))),
                          wide3(float3_from_vec3(to_eye))};
}

Fragment surface_fragment(const SurfaceLights *lights, const SurfaceVertex *vertex) {
    const ColorAlpha color = vertex->color;
    return (Fragment){.point = surface_point(lights, vertex),
                      .tangent = wide4(wide3(float3_from_vec3(vec4_xyz(vertex->tangent))),
                                       (float)vertex->tangent.w),
                      .vertex_color = {color.r, color.g, color.b, color.a}};
}

Shaded surface_shade(const SurfaceLights *lights, Style style, Fragment fragment, uint64_t blocked,
                     float occluded) {
    Shaded result = {.alpha = 1};
    fragment.result = &result;
    shade(&(Fragments){&fragment, &fragment + 1, style, &lights->lighting, blocked, occluded});
    return result;
}
