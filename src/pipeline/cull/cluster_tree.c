// Bounds each cluster by a box and a cone of normals, and each group of boxes by a larger one.
#include <float.h>
#include <stdlib.h>

#include "pipeline/cull/clusters.h"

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
    const Vec3 normal = vec3_cross(vec3_sub(b, a), vec3_sub(c, a));
    return vec3_scale(normal, 1 / sqrt(vec3_dot(normal, normal) + DBL_MIN));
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

void clusters_set_branch(BoundsNode *level, uint32_t branch, Box box) {
    level[branch / BRANCHES].count = (int32_t)(branch % BRANCHES);
    node_add(&level[branch / BRANCHES], box, any_direction);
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

// Returns the new level's nodes, for `count` branches, or NULL when memory runs out.
static BoundsNode *tree_add_level(Clusters *clusters, uint32_t count) {
    BoundsNode *nodes = calloc((count + BRANCHES - 1) / BRANCHES, sizeof *nodes);
    clusters->levels[clusters->level_count++] = nodes;
    return nodes;
}

static bool tree_add_upper_levels(Clusters *clusters) {
    for (uint32_t count = clusters->count; count > BRANCHES;) {
        count = (count + BRANCHES - 1) / BRANCHES;
        const BoundsNode *below = clusters->levels[clusters->level_count - 1];
        BoundsNode *nodes = tree_add_level(clusters, count);
        if (!nodes) {
            return false;
        }
        for (uint32_t i = 0; i < count; i++) {
            node_add(&nodes[i / BRANCHES], node_box(&below[i]), any_direction);
        }
    }
    return true;
}

typedef struct {
    PoolJob job;
    const Clusters *clusters;
    BoundsNode *leaves; // NULL for a single cluster
    bool has_faces;
    Box *boxes; // of each task's clusters
} LeafJob;

static void task_bound_clusters(const PoolJob *job, int thread, int number) {
    (void)thread;
    const LeafJob *bounding = (const LeafJob *)job;
    const Clusters *clusters = bounding->clusters;
    const PoolShare nodes = pool_share(job, number, (clusters->count + BRANCHES - 1) / BRANCHES);
    Box all = box_empty();
    for (uint32_t i = nodes.first * BRANCHES; i < nodes.end * BRANCHES && i < clusters->count;
         i++) {
        const Cluster *cluster = &clusters->items[i];
        const Box box = cluster_box(clusters, cluster);
        all = box_union(all, box);
        if (bounding->leaves) {
            node_add(&bounding->leaves[i / BRANCHES], box,
                     bounding->has_faces ? cluster_cone(clusters, cluster) : any_direction);
        }
    }
    bounding->boxes[number] = all;
}

bool clusters_build_tree(Clusters *clusters, const Geometry *mesh) {
    enum { TASKS = 32 };
    BoundsNode *leaves = clusters->count > 1 ? tree_add_level(clusters, clusters->count) : NULL;
    Box boxes[TASKS];
    const LeafJob bounding = {
        {task_bound_clusters, mesh->pool ? TASKS : 1}, clusters, leaves, mesh->corners == 3, boxes};
    pool_run(mesh->pool, &bounding.job);
    clusters->box = box_empty();
    for (int i = 0; i < bounding.job.count; i++) {
        clusters->box = box_union(clusters->box, boxes[i]);
    }
    clusters->centre = float3_from_vec3(box_centre(clusters->box));
    clusters->half_size = float3_from_vec3(vec3_scale(box_size(clusters->box), 0.5));
    return clusters->count <= 1 || (leaves && tree_add_upper_levels(clusters));
}
