#include "scene/reach.h"

#include "pipeline/clusters.h"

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

// The most that anything in the box could measure. The box was rounded to floats, hence the slack.
static double ruler_over_box(const Ruler *ruler, Float3 centre, Float3 half_size) {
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

static double ruler_over_mesh(Ruler ruler, const Mesh *mesh, double known) {
    const Clusters *clusters = mesh->clusters;
    if (mesh->primitive_count == 0 ||
        ruler_over_box(&ruler, clusters->centre, clusters->half_size) <= known) {
        return known;
    }
    return ruler_over_node(&ruler, clusters, clusters->level_count - 1, 0, known);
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
