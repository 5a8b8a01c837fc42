#include "teach/raycast/shade.h"

#include "raster/shade/sampler.h"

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

// Vertex colour × texture, with the alpha that the material makes of them.
static ColorAlpha face_paint(const Face *face, const SurfaceVertex *point, const PixelRays *rays) {
    const Material *material = face->material;
    ColorAlpha paint = point->color;
    if (material->maps[MAP_COLOR].texture) {
        const Vec2 uv = point->uv;
        const Vec2 right = surface_blend(face->corners, face_weights(face, rays->right)).uv;
        const Vec2 below = surface_blend(face->corners, face_weights(face, rays->below)).uv;
        const TextureFootprint footprint = {(float)uv.x,
                                            (float)uv.y,
                                            (float)(right.x - uv.x) * NEIGHBOURS_PER_PIXEL,
                                            (float)(right.y - uv.y) * NEIGHBOURS_PER_PIXEL,
                                            (float)(below.x - uv.x) * NEIGHBOURS_PER_PIXEL,
                                            (float)(below.y - uv.y) * NEIGHBOURS_PER_PIXEL};
        const WideVec4 texel = texture_sample(&material->maps[MAP_COLOR], &footprint);
        paint = (ColorAlpha){paint.r * texel.x, paint.g * texel.y, paint.b * texel.z,
                             paint.a * texel.w};
    }
    if (material->alpha_mode != ALPHA_BLEND) {
        paint.a = material->alpha_mode == ALPHA_CUTOUT && paint.a < material->cutout ? 0 : 1;
    }
    paint.a = wide_clamp(paint.a * material->opacity, 0, 1);
    return paint;
}

static bool ray_is_blocked(const RayScene *scene, Ray ray, double from) {
    const PixelRays thin = {ray, ray, ray};
    for (Hit hit = {.t = from}; ray_next_hit(&scene->world, ray, INFINITY, &hit);) {
        const Face face = face_from_hit(&hit, ray);
        const SurfaceVertex point = surface_blend(face.corners, face_weights(&face, ray));
        if (face_paint(&face, &point, &thin).a >= SHADOW_LEAST_ALPHA) {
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
    for (size_t i = 0; i < scene->lights.light_count; i++) {
        if (scene->lights.with_shadows >> i & 1) {
            const Vec3 start = face_lifted_point(face, face_weights(face, ray));
            const Ray to_light = {start, vec3_from_float3(scene->lights.lights[i].place)};
            shadowed |= (uint64_t)ray_is_blocked(scene, to_light, 1e-6 * vec3_length(start)) << i;
        }
    }
    return shadowed;
}

// Gouraud shading lights the corners and blends the results. Flat shading lights the centre.
static void face_light_coarsely(LightSum *sum, const SurfaceLights *lights, const Face *face,
                                Vec3 weights) {
    const uint64_t chosen = ~lights->with_shadows;
    if (face->material->shading == SHADING_FLAT) {
        const SurfaceVertex centre =
            surface_blend(face->corners, (Vec3){1.0 / 3, 1.0 / 3, 1.0 / 3});
        surface_light_add(sum, lights, face->material, &centre, chosen);
        return;
    }
    const float shares[3] = {(float)weights.x, (float)weights.y, (float)weights.z};
    for (int i = 0; i < 3; i++) {
        LightSum corner = light_ambient(0);
        surface_light_add(&corner, lights, face->material, &face->corners[i], chosen);
        sum->diffuse = wide3_add(sum->diffuse, wide3_scale(corner.diffuse, shares[i]));
        sum->specular = wide3_add(sum->specular, wide3_scale(corner.specular, shares[i]));
    }
}

// A light that casts shadows lights each pixel by itself, whatever the shading.
static LightSum face_light(const RayScene *scene, const Face *face, Vec3 weights, Ray ray) {
    const SurfaceLights *lights = &scene->lights;
    const Shading shading = face->material->shading;
    if (shading == SHADING_UNLIT) {
        return light_ambient(1);
    }
    LightSum sum = light_ambient(lights->ambient);
    uint64_t chosen = ~face_shadows(scene, face, ray);
    if (shading != SHADING_PHONG) {
        face_light_coarsely(&sum, lights, face, weights);
        chosen &= lights->with_shadows;
    }
    const SurfaceVertex point = surface_blend(face->corners, weights);
    surface_light_add(&sum, lights, face->material, &point, chosen);
    return sum;
}

ColorAlpha raycast_shade(const RayScene *scene, const PixelRays *pixel, Ray ray, const Hit *hit) {
    const Face face = face_from_hit(hit, ray);
    const Material *material = face.material;
    if (material->cull == (face.side > 0 ? CULL_FRONT : CULL_BACK)) {
        return (ColorAlpha){0};
    }
    const Vec3 weights = face_weights(&face, pixel->centre);
    const SurfaceVertex point = surface_blend(face.corners, weights);
    const ColorAlpha paint = face_paint(&face, &point, pixel);
    if (paint.a == 0) {
        return (ColorAlpha){0};
    }
    const WideVec3 base =
        wide3_mul(wide_color(material->color), (WideVec3){paint.r, paint.g, paint.b});
    const LightSum light = face_light(scene, &face, weights, ray);
    const WideVec3 lit = light_reflected(&light, base, material->specular);
    return (ColorAlpha){wide_clamp(lit.x, 0, 1), wide_clamp(lit.y, 0, 1), wide_clamp(lit.z, 0, 1),
                        paint.a};
}
