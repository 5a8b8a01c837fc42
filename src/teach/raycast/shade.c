#include "teach/raycast/shade.h"

typedef struct {
    const Mesh *mesh;
    const Material *material;
    SurfaceVertex corners[3];
    Vec3 normal; // on the side that the ray meets
    double side; // 1 for the front, -1 for the back
} Face;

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
    }
    return face;
}

static Vec3 face_weights(const Face *face, Ray ray) {
    return ray_meet_plane(ray, face->corners[0].position, face->corners[1].position,
                          face->corners[2].position)
        .weights;
}

// Of the face's plane, where the centre ray meets it.
static Fragment face_fragment(const RayScene *scene, const Face *face, const PixelRays *rays) {
    const SurfaceVertex point = surface_blend(face->corners, face_weights(face, rays->centre));
    Fragment fragment = surface_fragment(&scene->lights, &point);
    if (face->material->maps[MAP_COLOR].texture) {
        const Vec2 uv = point.uv;
        const Vec2 right = surface_blend(face->corners, face_weights(face, rays->right)).uv;
        const Vec2 below = surface_blend(face->corners, face_weights(face, rays->below)).uv;
        fragment.uv = (TextureFootprint){(float)uv.x,
                                         (float)uv.y,
                                         (float)(right.x - uv.x) * NEIGHBOURS_PER_PIXEL,
                                         (float)(right.y - uv.y) * NEIGHBOURS_PER_PIXEL,
                                         (float)(below.x - uv.x) * NEIGHBOURS_PER_PIXEL,
                                         (float)(below.y - uv.y) * NEIGHBOURS_PER_PIXEL};
    }
    return fragment;
}

static bool ray_is_blocked(const RayScene *scene, Ray ray, double from) {
    const PixelRays thin = {ray, ray, ray};
    for (Hit hit = {.t = from}; ray_next_hit(&scene->world, ray, INFINITY, &hit);) {
        const Face face = face_from_hit(&hit, ray);
        const Style unlit = style_create(face.material, true, NULL);
        const Fragment fragment = face_fragment(scene, &face, &thin);
        if (surface_shade(&scene->lights, unlit, fragment, 0).alpha >= SHADOW_LEAST_ALPHA) {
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

// Bit i is set where something lies between the hit and light i.
static uint64_t face_shadows(const RayScene *scene, const Face *face, Ray ray) {
    uint64_t shadowed = 0;
    for (size_t i = 0; i < (size_t)scene->lights.lighting.light_count; i++) {
        if (scene->lights.items[i].casts_shadows) {
            const Vec3 start = face_lifted_point(face, face_weights(face, ray));
            const Ray to_light = {start, vec3_from_float3(scene->lights.items[i].place)};
            shadowed |= (uint64_t)ray_is_blocked(scene, to_light, 1e-6 * vec3_length(start)) << i;
        }
    }
    return shadowed;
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

ColorAlpha raycast_shade(const RayScene *scene, const PixelRays *pixel, Ray ray, const Hit *hit) {
    const Face face = face_from_hit(hit, ray);
    if (cull_removes(face.material->cull, face.side < 0)) {
        return (ColorAlpha){0};
    }
    const Style style = style_create(face.material, true, &scene->lights.lighting);
    Fragment fragment = face_fragment(scene, &face, pixel);
    if (style.lit_at_vertices) {
        fragment.vertex_light =
            face_vertex_light(&scene->lights, &style, &face, face_weights(&face, pixel->centre));
    }
    const uint64_t blocked = style.lit ? face_shadows(scene, &face, ray) : 0;
    const Shaded shaded = surface_shade(&scene->lights, style, fragment, blocked);
    return (ColorAlpha){wide_clamp(shaded.color.x, 0, 1), wide_clamp(shaded.color.y, 0, 1),
                        wide_clamp(shaded.color.z, 0, 1), shaded.alpha};
}
