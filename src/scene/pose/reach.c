#include "scene/pose/reach.h"

#include "pipeline/cull/clusters.h"

// A side's dot product as a function of a vertex's stored position.
typedef struct {
    Vec3 direction;
    double offset;
} Ruler;

static inline Ruler ruler_for(Vec3 direction, const Mat4 *object_to_world, Vec3 offset) {
    const Vec3 x = vec3_scale(vec4_xyz(mat4_row(object_to_world, 0)), direction.x);
    const Vec3 y = vec3_scale(vec4_xyz(mat4_row(object_to_world, 1)), direction.y);
    const Vec3 z = vec3_scale(vec4_xyz(mat4_row(object_to_world, 2)), direction.z);
    return (Ruler){vec3_add(vec3_add(x, y), z), vec3_dot(direction, offset)};
}

// The most that anything in the box could measure. The box was rounded to floats, hence the slack.
static inline double ruler_over_box(const Ruler *ruler, Float3 centre, Float3 half_size) {
    const Vec3 direction = ruler->direction;
    const Vec3 weights = {fabs(direction.x), fabs(direction.y), fabs(direction.z)};
    const double spread = vec3_dot(weights, vec3_from_float3(half_size));
    const Vec3 magnitude = {fabsf(centre.x), fabsf(centre.y), fabsf(centre.z)};
    return vec3_dot(direction, vec3_from_float3(centre)) + spread +
           1e-6 * (spread + vec3_dot(weights, magnitude)) + ruler->offset;
}

static double greater(double known, double candidate) {
    return candidate > known && candidate < INFINITY ? candidate : known;
}

static double ruler_over_cluster(const Ruler *ruler, const Clusters *clusters, uint32_t index,
                                 double known) {
    const Cluster *cluster = &clusters->items[index];
    for (uint32_t i = 0; i < (uint32_t)cluster->vertex_count; i++) {
        const uint32_t at = cluster->first_vertex + i;
        const Vec3 position = vec3_from_float3(clusters->vertices[at].position);
        known = greater(known, vec3_dot(ruler->direction, position) + ruler->offset);
    }
    return known;
}

// Goes down the mesh's tree of boxes, the most promising first, for as long as one could beat what
// is known. Level -1 is the clusters themselves.
static double ruler_over_node(const Ruler *ruler, const Clusters *clusters, int level,
                              uint32_t index, double known) {
    if (level < 0) {
        return ruler_over_cluster(ruler, clusters, index, known);
    }
    const BoundsNode *node = &clusters->levels[level][index];
    double promises[BRANCHES] = {0};
    for (int32_t i = 0; i < node->count; i++) {
        promises[i] = ruler_over_box(
            ruler, (Float3){node->centre[0][i], node->centre[1][i], node->centre[2][i]},
            (Float3){node->half_size[0][i], node->half_size[1][i], node->half_size[2][i]});
    }
    for (;;) {
        int32_t best = 0;
        for (int32_t i = 1; i < node->count; i++) {
            best = promises[i] > promises[best] ? i : best;
        }
        if (!(promises[best] > known)) {
            return known;
        }
        promises[best] = -INFINITY;
        known =
            ruler_over_node(ruler, clusters, level - 1, index * BRANCHES + (uint32_t)best, known);
    }
}

static void include_affine(Reach *reach, const Gauge *gauge, const Draw *draw) {
    const Clusters *clusters = draw->mesh->clusters;
    const Vec3 offset =
        vec3_sub(mat4_apply_point(draw->object_to_world, draw->mesh->origin), gauge->origin);
    for (Side side = 0; side < SIDES; side++) {
        const Ruler ruler = ruler_for(gauge->directions[side], &draw->object_to_world, offset);
        if (ruler_over_box(&ruler, clusters->centre, clusters->half_size) > reach->sides[side]) {
            reach->sides[side] =
                ruler_over_node(&ruler, clusters, clusters->level_count - 1, 0, reach->sides[side]);
        }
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
        if (draw->mesh->primitive_count == 0) {
            continue;
        }
        if (mat4_is_affine(&draw->object_to_world)) {
            include_affine(reach, gauge, draw);
        } else {
            include_projective(reach, gauge, draw);
        }
    }
}
