// Bounds each cluster by a box and a cone of normals, and each group of boxes by a larger one.
#include <stdlib.h>

#include "pipeline/clusters.h"

typedef struct {
    Vec3 axis;
    double sine;
} Cone;

static const Cone any_direction = {{0, 0, 0}, 1};

static Vec3 cluster_position(const Clusters *clusters, const Cluster *cluster, int32_t vertex) {
    return vec3_from_float3(clusters->vertices[cluster->first_vertex + (uint32_t)vertex].position);
}

static Box cluster_box(const Clusters *clusters, const Cluster *cluster) {
    Box box = box_empty();
    for (int32_t vertex = 0; vertex < cluster->vertex_count; vertex++) {
        box = box_including(box, cluster_position(clusters, cluster, vertex));
    }
    return box;
}

static Vec3 cluster_normal(const Clusters *clusters, const Cluster *cluster, int32_t triangle) {
    const Corners corners = clusters->corners[cluster->first_primitive + (uint32_t)triangle];
    const Vec3 a = cluster_position(clusters, cluster, corners.a);
    const Vec3 b = cluster_position(clusters, cluster, corners.b);
    const Vec3 c = cluster_position(clusters, cluster, corners.c);
    return vec3_unit(vec3_cross(vec3_sub(b, a), vec3_sub(c, a)));
}

// The middle of the normals' own box gives a narrower cone than their mean does.
static Cone cluster_cone(const Clusters *clusters, const Cluster *cluster) {
    Vec3 normals[CLUSTER_PRIMITIVES];
    Box spread = box_empty();
    for (int32_t i = 0; i < cluster->primitive_count; i++) {
        normals[i] = cluster_normal(clusters, cluster, i);
        spread = box_including(spread, normals[i]);
    }
    const Vec3 axis = vec3_unit(box_centre(spread));
    double cosine = 1;
    for (int32_t i = 0; i < cluster->primitive_count; i++) {
        const double along = vec3_dot(axis, normals[i]);
        cosine = along < cosine ? along : cosine;
    }
    return cosine > 0 ? (Cone){axis, sqrt(1 - cosine * cosine)} : any_direction;
}

static void vec3_store(float columns[3][BRANCHES], int32_t branch, Vec3 v) {
    columns[0][branch] = (float)v.x;
    columns[1][branch] = (float)v.y;
    columns[2][branch] = (float)v.z;
}

static void node_add(BoundsNode *node, Box box, Cone cone) {
    vec3_store(node->centre, node->count, box_centre(box));
    vec3_store(node->half_size, node->count, vec3_scale(box_size(box), 0.5));
    vec3_store(node->cone_axis, node->count, cone.axis);
    node->cone_sine[node->count++] = (float)cone.sine;
}

static Box node_box(const BoundsNode *node) {
    Box box = box_empty();
    for (int32_t i = 0; i < node->count; i++) {
        const Vec3 centre = {node->centre[0][i], node->centre[1][i], node->centre[2][i]};
        const Vec3 half = {node->half_size[0][i], node->half_size[1][i], node->half_size[2][i]};
        box = box_union(box, (Box){vec3_sub(centre, half), vec3_add(centre, half)});
    }
    return box;
}

bool clusters_build_tree(Clusters *clusters, Primitive primitive) {
    for (uint32_t below = clusters->count; below > 1; below = (below + BRANCHES - 1) / BRANCHES) {
        const int level = clusters->level_count;
        BoundsNode *nodes = calloc((below + BRANCHES - 1) / BRANCHES, sizeof *nodes);
        if (!nodes) {
            return false;
        }
        clusters->levels[clusters->level_count++] = nodes;
        for (uint32_t i = 0; i < below; i++) {
            const Cluster *cluster = &clusters->items[i];
            if (level > 0) {
                node_add(&nodes[i / BRANCHES], node_box(&clusters->levels[level - 1][i]),
                         any_direction);
            } else {
                node_add(&nodes[i / BRANCHES], cluster_box(clusters, cluster),
                         primitive == PRIMITIVE_TRIANGLES ? cluster_cone(clusters, cluster)
                                                          : any_direction);
            }
        }
    }
    return true;
}
