#include "scene/reach.h"

// A side's dot product as a function of a vertex's stored position.
typedef struct {
    Vec3 direction;
    double offset;
} Ruler;

static Ruler ruler_for(const Gauge *gauge, Side side, const Draw *draw, Vec3 world_origin) {
    const Mat3 linear = mat4_linear(draw->object_to_world);
    const Vec3 direction = gauge->directions[side];
    return (Ruler){mat3_apply(mat3_transpose(linear), direction),
                   vec3_dot(direction, vec3_sub(world_origin, gauge->origin))};
}

static double ruler_over_box(Ruler ruler, Box box) {
    const Vec3 corner = {ruler.direction.x > 0 ? box.max.x : box.min.x,
                         ruler.direction.y > 0 ? box.max.y : box.min.y,
                         ruler.direction.z > 0 ? box.max.z : box.min.z};
    return vec3_dot(ruler.direction, corner) + ruler.offset;
}

static double greater(double known, double candidate) {
    return candidate > known && candidate < INFINITY ? candidate : known;
}

static double ruler_over_mesh(Ruler ruler, const Mesh *mesh, double known) {
    const Box box = {vec3_sub(mesh->bounds.min, mesh->origin),
                     vec3_sub(mesh->bounds.max, mesh->origin)};
    if (ruler_over_box(ruler, box) <= known) {
        return known;
    }
    const uint64_t corners = (uint64_t)mesh->primitive_count * primitive_corners(mesh->primitive);
    for (uint64_t i = 0; i < corners; i++) {
        const Vec3 position = vec3_from_float3(mesh->positions[mesh->indices[i]]);
        known = greater(known, vec3_dot(ruler.direction, position) + ruler.offset);
    }
    return known;
}

static void include_affine(Reach *reach, const Gauge *gauge, const Draw *draw) {
    const Vec3 world_origin = mat4_apply_point(draw->object_to_world, draw->mesh->origin);
    for (Side side = 0; side < SIDES; side++) {
        reach->sides[side] = ruler_over_mesh(ruler_for(gauge, side, draw, world_origin), draw->mesh,
                                             reach->sides[side]);
    }
}

// A `matrix` step may hold a perspective of its own, and then a box bounds nothing.
static void include_projective(Reach *reach, const Gauge *gauge, const Draw *draw) {
    const Mesh *mesh = draw->mesh;
    const uint64_t corners = (uint64_t)mesh->primitive_count * primitive_corners(mesh->primitive);
    for (uint64_t i = 0; i < corners; i++) {
        const Vec3 world_position =
            mat4_apply_point(draw->object_to_world, mesh_object_position(mesh, mesh->indices[i]));
        for (Side side = 0; side < SIDES; side++) {
            reach->sides[side] =
                greater(reach->sides[side],
                        vec3_dot(gauge->directions[side], vec3_sub(world_position, gauge->origin)));
        }
    }
}

void reach_include(Reach *reach, const Gauge *gauge, const Frame *frame) {
    for (size_t i = 0; i < frame->draw_count; i++) {
        const Draw *draw = &frame->draws[i];
        if (mat4_is_affine(&draw->object_to_world)) {
            include_affine(reach, gauge, draw);
        } else {
            include_projective(reach, gauge, draw);
        }
    }
}
