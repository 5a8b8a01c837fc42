#include "mesh/extremes.h"

#include <stdlib.h>

#include "mesh/vertices.h"
#include "pipeline/cull/clusters.h"
#include "pipeline/frame/deformer.h"

enum { AXES = 7, SCATTERED = 128 }; // the axes are a cube's edges and diagonals

// Along each axis and against it, the farthest vertex so far.
typedef struct {
    float reach[2 * AXES];
    uint32_t vertices[2 * AXES]; // from 1; 0 before any
} Outermost;

static void outermost_include(Outermost *outermost, Float3 p, uint32_t vertex) {
    const float along[AXES] = {
        p.x, p.y, p.z, p.x + p.y + p.z, p.x + p.y - p.z, p.x - p.y + p.z, p.x - p.y - p.z};
    for (int i = 0; i < 2 * AXES; i++) {
        const float reach = i < AXES ? along[i] : -along[i - AXES];
        if (reach > outermost->reach[i] || !outermost->vertices[i]) {
            outermost->reach[i] = reach;
            outermost->vertices[i] = vertex + 1;
        }
    }
}

static size_t strongest_joint(const Deformer *deformer, uint32_t source) {
    int32_t joint = 0;
    float strongest = 0;
    for (size_t set = 0; set < deformer->set_count; set++) {
        const Influences *influences = &deformer->influences[set * deformer->vertex_count + source];
        for (int i = 0; i < INFLUENCES_IN_SET; i++) {
            joint = influences->weights[i] > strongest ? influences->joints[i] : joint;
            strongest = influences->weights[i] > strongest ? influences->weights[i] : strongest;
        }
    }
    return (size_t)joint;
}

// The first groups are for the joints, which share them if there are too many, and the rest for
// the morph targets. The clusters list just the vertices that are drawn.
static void search(const Mesh *mesh, size_t drawn, Outermost *groups, size_t joint_groups) {
    const Deformer *deformer = mesh->deformer;
    for (size_t i = 0; i < drawn; i++) {
        const ClusterVertex vertex = mesh->clusters->vertices[i];
        const size_t joint = strongest_joint(deformer, mesh->sources[vertex.number]);
        outermost_include(&groups[joint % joint_groups], vertex.position, vertex.number);
    }
    for (size_t target = 0; target < deformer->target_count; target++) {
        const Float3 *offsets = deformer->targets[target].positions;
        for (size_t i = 0; offsets && i < drawn; i++) {
            const ClusterVertex vertex = mesh->clusters->vertices[i];
            const Float3 p = vertex.position;
            const Float3 d = offsets[mesh->sources[vertex.number]];
            if (d.x != 0 || d.y != 0 || d.z != 0) {
                outermost_include(&groups[joint_groups + target],
                                  (Float3){p.x + d.x, p.y + d.y, p.z + d.z}, vertex.number);
            }
        }
    }
}

static void add_point(Mesh *points, uint32_t *is_taken, uint32_t vertex) {
    if (!is_taken[vertex]) {
        points->indices[points->primitive_count++] = vertex;
    }
    is_taken[vertex] = 1;
}

bool extremes_find(const Mesh *mesh, Mesh *points) {
    *points = (Mesh){.primitive = PRIMITIVE_POINTS};
    if (!mesh->deformer) {
        return true;
    }
    const Cluster *last = &mesh->clusters->items[mesh->clusters->count - 1];
    const size_t drawn = (size_t)last->first_vertex + (size_t)last->vertex_count;
    const size_t joint_groups = drawn < 1024 ? drawn : 1024;
    const size_t group_count = joint_groups + mesh->deformer->target_count;
    Outermost *groups = calloc(group_count, sizeof *groups);
    uint32_t *scratch = calloc(mesh->vertex_count, sizeof *scratch);
    points->indices = malloc((group_count * 2 * AXES + SCATTERED) * sizeof *points->indices);
    bool done = groups && scratch && points->indices;
    if (done) {
        search(mesh, drawn, groups, joint_groups);
        for (size_t i = 0; i < group_count * 2 * AXES; i++) {
            const uint32_t found = groups[i / 2 / AXES].vertices[i % (2 * AXES)];
            if (found) {
                add_point(points, scratch, found - 1);
            }
        }
        for (size_t i = 0; i < SCATTERED; i++) {
            add_point(points, scratch, mesh->clusters->vertices[i * drawn / SCATTERED].number);
        }
        memset(scratch, 0, mesh->vertex_count * sizeof *scratch);
        const Mesh bare = {.origin = mesh->origin,
                           .positions = mesh->positions,
                           .sources = mesh->sources,
                           .deformer = mesh->deformer};
        done = vertices_gather(points, &bare, scratch) && mesh_finish(points);
    }
    free(groups);
    free(scratch);
    return done;
}
