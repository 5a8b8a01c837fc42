#include "teach/raycast/world.h"

#include <stdlib.h>

#include "teach/raycast/slivers.h"

static bool object_arrange(RayObject *object) {
    const uint32_t count = object->surface.draw->mesh->primitive_count;
    Box *boxes = malloc(count * sizeof *boxes);
    for (uint32_t triangle = 0; boxes && triangle < count; triangle++) {
        boxes[triangle] = box_empty();
        for (uint32_t corner = 0; corner < 3; corner++) {
            boxes[triangle] =
                box_including(boxes[triangle], ray_object_corner(object, triangle, corner));
        }
    }
    const bool built = boxes && hierarchy_build(&object->own_triangles, boxes, count);
    object->triangles = &object->own_triangles;
    free(boxes);
    return built && slivers_tighten(object);
}

// Rounding can leave a collapsed matrix with an inverse, made of nothing but round-off.
static bool matrix_is_collapsed(const Mat4 *matrix) {
    const Mat3 linear = mat4_linear(*matrix);
    const double longest = vec3_length(mat3_column(linear, 0)) +
                           vec3_length(mat3_column(linear, 1)) +
                           vec3_length(mat3_column(linear, 2));
    return fabs(mat3_determinant(linear)) <= 1e-12 * longest * longest * longest;
}

static RayObject object_place(const Draw *draw, const Camera *camera) {
    RayObject object = {.surface = surface_place(draw, camera)};
    const Mat4 *matrix = &object.surface.object_to_relative;
    object.is_flattened = !mat4_is_affine(matrix) || matrix_is_collapsed(matrix) ||
                          !mat4_invert(*matrix, &object.relative_to_object);
    return object;
}

// Zero for an object that can share with no other.
static uintptr_t object_shared_mesh(const RayObject *object) {
    return object->is_flattened ? 0 : (uintptr_t)object->surface.draw->mesh;
}

static int object_compare_meshes(const void *first, const void *second) {
    const uintptr_t a = object_shared_mesh(first);
    const uintptr_t b = object_shared_mesh(second);
    return (a > b) - (a < b);
}

static bool world_arrange(RayWorld *world, Box *boxes) {
    qsort(world->objects, world->object_count, sizeof *world->objects, object_compare_meshes);
    for (uint32_t i = 0; i < world->object_count; i++) {
        RayObject *object = &world->objects[i];
        if (i > 0 && !object->is_flattened && object_compare_meshes(object - 1, object) == 0) {
            object->triangles = object[-1].triangles;
        } else if (!object_arrange(object)) {
            return false;
        }
        const Box box = object->triangles->nodes.items[0].box;
        boxes[i] =
            object->is_flattened ? box : box_transform(object->surface.object_to_relative, box);
    }
    return hierarchy_build(&world->hierarchy, boxes, world->object_count);
}

bool ray_world_build(RayWorld *world, const Frame *frame) {
    *world = (RayWorld){.objects = calloc(frame->draw_count + 1, sizeof *world->objects)};
    for (size_t i = 0; world->objects && i < frame->draw_count; i++) {
        const Draw *draw = &frame->draws[i];
        if (draw->mesh->primitive == PRIMITIVE_TRIANGLES && draw->mesh->primitive_count > 0) {
            world->objects[world->object_count++] = object_place(draw, &frame->camera);
        }
    }
    Box *boxes = calloc(frame->draw_count + 1, sizeof *boxes);
    const bool built = world->objects && boxes && world_arrange(world, boxes);
    free(boxes);
    return built;
}

void ray_world_free(RayWorld *world) {
    for (uint32_t i = 0; i < world->object_count; i++) {
        hierarchy_free(&world->objects[i].own_triangles);
    }
    free(world->objects);
    hierarchy_free(&world->hierarchy);
    *world = (RayWorld){0};
}

// Solves origin + t · direction = a + u · (b - a) + v · (c - a) by Cramer's rule.
PlaneHit ray_meet_plane(Ray ray, Vec3 a, Vec3 b, Vec3 c) {
    const Vec3 to_b = vec3_sub(b, a);
    const Vec3 to_c = vec3_sub(c, a);
    const Vec3 to_origin = vec3_sub(ray.origin, a);
    const Vec3 normal = vec3_cross(to_b, to_c);
    const Vec3 across = vec3_cross(to_origin, ray.direction);
    const double scale = -1 / vec3_dot(ray.direction, normal);
    const double u = vec3_dot(to_c, across) * scale;
    const double v = -vec3_dot(to_b, across) * scale;
    return (PlaneHit){vec3_dot(to_origin, normal) * scale, {1 - u - v, u, v}};
}

// Distances this close are equal but for round-off.
static double distance_slack(double t) {
    return isfinite(t) ? 1e-10 * fabs(t) : 0;
}

static bool hit_precedes(const Hit *a, const Hit *b) {
    if (!a->object || !b->object) {
        return a->t <= b->t;
    }
    if (fabs(a->t - b->t) > distance_slack(a->t)) {
        return a->t < b->t;
    }
    return a->object == b->object ? a->triangle < b->triangle
                                  : a->object->surface.draw < b->object->surface.draw;
}

static void object_find_hit(const RayObject *object, Ray ray, const Hit *after, Hit *best) {
    if (!object->is_flattened) {
        ray = (Ray){mat4_apply_point(object->relative_to_object, ray.origin),
                    mat4_apply_direction(object->relative_to_object, ray.direction)};
    }
    HierarchyWalk walk;
    hierarchy_start(&walk, object->triangles, ray, after->t - distance_slack(after->t));
    for (uint32_t triangle; hierarchy_next(&walk, best->t + distance_slack(best->t), &triangle);) {
        const PlaneHit met = ray_meet_plane(ray, ray_object_corner(object, triangle, 0),
                                            ray_object_corner(object, triangle, 1),
                                            ray_object_corner(object, triangle, 2));
        const Hit hit = {met.t, object, triangle};
        if (met.weights.x >= 0 && met.weights.y >= 0 && met.weights.z >= 0 &&
            hit_precedes(after, &hit) && hit_precedes(&hit, best)) {
            *best = hit;
        }
    }
}

bool ray_next_hit(const RayWorld *world, Ray ray, double to, Hit *hit) {
    Hit best = {.t = to};
    HierarchyWalk walk;
    hierarchy_start(&walk, &world->hierarchy, ray, hit->t - distance_slack(hit->t));
    for (uint32_t object; hierarchy_next(&walk, best.t + distance_slack(best.t), &object);) {
        object_find_hit(&world->objects[object], ray, hit, &best);
    }
    *hit = best;
    return best.object != NULL;
}
