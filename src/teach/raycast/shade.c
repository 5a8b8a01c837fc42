#include "teach/raycast/shade.h"

#include "math/trig.h"

typedef struct {
    const Mesh *mesh;
    const Material *material;
    SurfaceVertex corners[3];
    Vec3 normal; // on the side that the ray meets
    double side; // 1 for the front, -1 for the back
} Face;

static WideVec4 uvs_between(const SurfaceVertex *from, const SurfaceVertex *to) {
    return (WideVec4){(float)(to->uv.x - from->uv.x), (float)(to->uv.y - from->uv.y),
                      (float)(to->second_uv.x - from->second_uv.x),
                      (float)(to->second_uv.y - from->second_uv.y)};
}

static Vec4 face_tangent(const Face *face, bool mirrored) {
    const SurfaceVertex *corners = face->corners;
    const WideVec4 tangent = triangle_tangent(
        face->material, wide3(float3_from_vec3(vec3_sub(corners[1].position, corners[0].position))),
        wide3(float3_from_vec3(vec3_sub(corners[2].position, corners[0].position))),
        uvs_between(corners, corners + 1), uvs_between(corners, corners + 2));
    return (Vec4){tangent.x, tangent.y, tangent.z, mirrored ? -tangent.w : tangent.w};
}

static Face face_from_hit(const Hit *hit, Ray ray) {
    const Surface *surface = &hit->object->surface;
    Face face = {.mesh = surface->draw->mesh, .material = surface->draw->material};
    for (uint32_t i = 0; i < 3; i++) {
        face.corners[i] = surface_vertex(surface, mesh_corner(face.mesh, hit->triangle, i));
    }
    const Vec3 front = surface_face_normal(surface, face.corners);
    face.side = vec3_dot(front, ray.direction) < 0 ? 1 : -1;
    face.normal = vec3_scale(front, face.side);
    for (int i = 0; i < 3; i++) {
        const bool is_flat = !face.mesh->normals || face.material->shading == SHADING_FLAT;
        face.corners[i].normal =
            is_flat ? face.normal : vec3_scale(face.corners[i].normal, face.side);
        const Vec4 tangent =
            face.mesh->tangents ? face.corners[i].tangent : face_tangent(&face, surface->mirrored);
        face.corners[i].tangent = (Vec4){tangent.x * face.side, tangent.y * face.side,
                                         tangent.z * face.side, tangent.w * face.side};
    }
    return face;
}

static Vec3 face_weights(const Face *face, Ray ray) {
    return ray_meet_plane(ray, face->corners[0].position, face->corners[1].position,
                          face->corners[2].position)
        .weights;
}

// Of the face's plane, where the centre ray meets it.
static Fragment face_fragment(const RayScene *scene, const Face *face, const Style *style,
                              const PixelRays *rays) {
    const SurfaceVertex point = surface_blend(face->corners, face_weights(face, rays->centre));
    Fragment fragment = surface_fragment(&scene->lights, &point);
    if (style->maps || style->physical) {
        const SurfaceVertex right = surface_blend(face->corners, face_weights(face, rays->right));
        const SurfaceVertex below = surface_blend(face->corners, face_weights(face, rays->below));
        const WideVec4 per_x = wide4_scale(uvs_between(&point, &right), NEIGHBOURS_PER_PIXEL);
        const WideVec4 per_y = wide4_scale(uvs_between(&point, &below), NEIGHBOURS_PER_PIXEL);
        fragment.uvs[0] = (TextureFootprint){(float)point.uv.x, (float)point.uv.y, per_x.x,
                                             per_x.y,           per_y.x,           per_y.y};
        fragment.uvs[1] = (TextureFootprint){
            (float)point.second_uv.x, (float)point.second_uv.y, per_x.z, per_x.w, per_y.z, per_y.w};
        const Vec3 normal = vec3_unit(point.normal);
        fragment.normal_change =
            (float)fmin(1, NEIGHBOURS_PER_PIXEL *
                               fmax(vec3_length(vec3_cross(normal, vec3_unit(right.normal))),
                                    vec3_length(vec3_cross(normal, vec3_unit(below.normal)))));
    }
    return fragment;
}

static bool ray_is_blocked(const RayScene *scene, Ray ray, double to) {
    const PixelRays thin = {ray, ray, ray};
    for (Hit hit = {.t = 1e-6 * vec3_length(ray.origin)};
         ray_next_hit(&scene->world, ray, to, &hit);) {
        const Face face = face_from_hit(&hit, ray);
        const Style style = style_create(face.material, true, false, NULL);
        const Fragment fragment = face_fragment(scene, &face, &style, &thin);
        if (draw_casts_shadow(hit.object->surface.draw) &&
            surface_shade(&scene->lights, style, fragment, 0, 0).alpha >= SHADOW_LEAST_ALPHA) {
            return true;
        }
    }
    return false;
}

// A flat triangle lies under the curved surface that its normals describe, and in the shadow of its
// neighbours. So a shadow ray starts above it, on the planes that touch that surface at the
// corners.
static Vec3 face_lifted_point(const Face *face, Vec3 weights) {
    const Vec3 point = surface_blend(face->corners, weights).position;
    const double shares[3] = {weights.x, weights.y, weights.z};
    Vec3 lifted = point;
    for (int i = 0; i < 3; i++) {
        const SurfaceVertex *corner = &face->corners[i];
        const Vec3 normal = vec3_unit(corner->normal);
        const double under = fmax(vec3_dot(vec3_sub(corner->position, point), normal), 0);
        lifted = vec3_add(lifted, vec3_scale(normal, shares[i] * under));
    }
    return lifted;
}

// Bit i is set where something lies between a point and light i.
static uint64_t point_shadows(const RayScene *scene, Vec3 point) {
    uint64_t shadowed = 0;
    for (int i = 0; i < scene->lights.lighting.light_count; i++) {
        const PlacedLight *light = &scene->lights.store.lights[i];
        const Vec3 place = vec3_from_float3(light->place);
        const Vec3 way = light->is_point ? vec3_sub(place, point) : place;
        const double distance = light->is_point ? vec3_length(way) : INFINITY;
        if (light->casts_shadows && ray_is_blocked(scene, (Ray){point, vec3_unit(way)}, distance)) {
            shadowed |= (uint64_t)1 << i;
        }
    }
    return shadowed;
}

// The share of some rays, spread as a matt surface gathers light, that meet something. Their spiral
// starts at another angle for each point, so that a pixel's samples try different ones.
static float point_occlusion(const RayScene *scene, Vec3 point, Vec3 normal) {
    enum { RAYS = 16 };
    const Vec3 right =
        vec3_unit(vec3_cross(normal, fabs(normal.x) < 0.5 ? (Vec3){1, 0, 0} : (Vec3){0, 1, 0}));
    const Mat3 frame = mat3_from_columns(right, vec3_cross(normal, right), normal);
    const double start = 1e5 * vec3_dot(vec3_unit(point), (Vec3){3.1, 5.7, 7.3});
    int blocked = 0;
    for (int i = 0; i < RAYS; i++) {
        const double angle = start + i * PI * (3 - sqrt(5));
        const double sine = sqrt((i + 0.5) / RAYS);
        const Vec3 way =
            mat3_apply(frame, (Vec3){sine * cos(angle), sine * sin(angle), sqrt(1 - sine * sine)});
        blocked += ray_is_blocked(scene, (Ray){point, way}, INFINITY);
    }
    return (float)blocked / RAYS;
}

// Gouraud shading lights the corners and blends the results. Flat shading lights the centre.
static LightSum face_vertex_light(const SurfaceLights *lights, const Style *style, const Face *face,
                                  Vec3 weights) {
    const SurfaceVertex centre = surface_blend(face->corners, (Vec3){1.0 / 3, 1.0 / 3, 1.0 / 3});
    const float shares[3] = {(float)weights.x, (float)weights.y, (float)weights.z};
    LightSum sum = light_ambient(0);
    for (int i = 0; i < 3; i++) {
        const SurfaceVertex *at =
            face->material->shading == SHADING_FLAT ? &centre : &face->corners[i];
        const LightSum light =
            illuminate_vertex(&lights->lighting, style, surface_point(lights, at));
        sum.diffuse = wide3_add(sum.diffuse, wide3_scale(light.diffuse, shares[i]));
        sum.specular = wide3_add(sum.specular, wide3_scale(light.specular, shares[i]));
    }
    return sum;
}

Shaded raycast_shade(const RayScene *scene, const PixelRays *pixel, Ray ray, const Hit *hit) {
    const Face face = face_from_hit(hit, ray);
    if (cull_removes(face.material->cull, face.side < 0)) {
        return (Shaded){0};
    }
    const Style style = style_create(face.material, true, true, &scene->lights.lighting);
    Fragment fragment = face_fragment(scene, &face, &style, pixel);
    if (style.lit_at_vertices) {
        fragment.vertex_light =
            face_vertex_light(&scene->lights, &style, &face, face_weights(&face, pixel->centre));
    }
    if (!style.needs_position) {
        return surface_shade(&scene->lights, style, fragment, 0, 0);
    }
    const Vec3 start = face_lifted_point(&face, face_weights(&face, ray));
    return surface_shade(&scene->lights, style, fragment, point_shadows(scene, start),
                         scene->frame->occlusion ? point_occlusion(scene, start, face.normal) : 0);
}
