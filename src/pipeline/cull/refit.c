#include "pipeline/cull/refit.h"

#include <stdlib.h>

#include "platform/pages.h"

static uint32_t nodes_for(uint32_t branches) {
    return (branches + BRANCHES - 1) / BRANCHES;
}

bool refit_allocate(Refit *refit, const Clusters *rest) {
    Clusters *own = &refit->clusters;
    const Cluster *last = &rest->items[rest->count - 1];
    const size_t count = (size_t)last->first_vertex + (size_t)last->vertex_count;
    *own = *rest;
    own->vertices = pages_calloc(count + CLUSTER_VERTICES, sizeof *own->vertices);
    own->normals = rest->normals ? pages_calloc(count + 1, sizeof *own->normals) : NULL;
    refit->leaf_count = nodes_for(rest->count);
    refit->leaf_boxes = calloc(refit->leaf_count, sizeof *refit->leaf_boxes);
    bool ok = own->vertices && (own->normals || !rest->normals) && refit->leaf_boxes;
    uint32_t nodes = refit->leaf_count;
    for (int level = 0; level < own->level_count; level++, nodes = nodes_for(nodes)) {
        own->levels[level] = calloc(nodes, sizeof(BoundsNode));
        ok = ok && own->levels[level];
    }
    if (ok) {
        memcpy(own->vertices, rest->vertices, count * sizeof *own->vertices); // for their numbers
    }
    return ok;
}

void refit_free(Refit *refit) {
    free(refit->clusters.vertices);
    free(refit->clusters.normals);
    for (int level = 0; level < refit->clusters.level_count; level++) {
        free(refit->clusters.levels[level]);
    }
    free(refit->leaf_boxes);
}

static Box refit_cluster(const Clusters *clusters, const Cluster *cluster, const Float3 *positions,
                         const Float3 *normals) {
    ClusterVertex *vertices = clusters->vertices + cluster->first_vertex;
    const int32_t count = cluster->vertex_count;
    Float3 low = positions[vertices->number];
    Float3 high = low;
    for (int32_t i = 0; i < count; i++) {
        const Float3 p = positions[vertices[i].number];
        vertices[i].position = p;
        low = (Float3){low.x < p.x ? low.x : p.x, low.y < p.y ? low.y : p.y,
                       low.z < p.z ? low.z : p.z};
        high = (Float3){high.x > p.x ? high.x : p.x, high.y > p.y ? high.y : p.y,
                        high.z > p.z ? high.z : p.z};
    }
    for (int32_t i = 0; normals && i < count; i++) {
        clusters->normals[cluster->first_vertex + (uint32_t)i] = normals[vertices[i].number];
    }
    return (Box){vec3_from_float3(low), vec3_from_float3(high)};
}

void refit_leaf(const Refit *refit, uint32_t leaf, const Float3 *positions, const Float3 *normals) {
    const Clusters *clusters = &refit->clusters;
    Box whole = box_empty();
    for (uint32_t i = leaf * BRANCHES; i < clusters->count && i / BRANCHES == leaf; i++) {
        const Box box = refit_cluster(clusters, &clusters->items[i], positions, normals);
        whole = box_union(whole, box);
        if (clusters->level_count > 0) {
            clusters_set_branch(clusters->levels[0], i, box);
        }
    }
    refit->leaf_boxes[leaf] = whole;
}

void refit_tree(Refit *refit) {
    Clusters *clusters = &refit->clusters;
    Box *boxes = refit->leaf_boxes; // each level's take the place of those below
    uint32_t count = refit->leaf_count;
    for (int level = 1; level < clusters->level_count; level++, count = nodes_for(count)) {
        for (uint32_t i = 0; i < count; i++) {
            clusters_set_branch(clusters->levels[level], i, boxes[i]);
            boxes[i / BRANCHES] =
                i % BRANCHES == 0 ? boxes[i] : box_union(boxes[i / BRANCHES], boxes[i]);
        }
    }
    clusters->box = boxes[0];
    clusters->centre = float3_from_vec3(box_centre(clusters->box));
    clusters->half_size = float3_from_vec3(vec3_scale(box_size(clusters->box), 0.5));
}
