// Sorts a mesh's primitives along a curve that fills space, and cuts that order into clusters.
#include "pipeline/cull/clusters.h"

#include <stdlib.h>

#include "math/sort.h"
#include "platform/pages.h"

enum { GRID_CELLS = 1024, LOOK_AHEAD = 16 };

// The state of one pass along the sorted primitives.
typedef struct {
    const Geometry *mesh;
    Clusters *clusters;
    uint32_t *copy_of; // for each mesh vertex, 1 + the index of its latest copy
    size_t vertex_capacity, cluster_capacity;
} ClusterBuilder;

static uint32_t geometry_corner(const Geometry *mesh, uint32_t primitive, uint32_t corner) {
    return mesh->indices[(size_t)primitive * mesh->corners + corner];
}

// Puts two zeros after each of ten bits.
static uint32_t bits_spread(uint32_t bits) {
    bits = (bits | bits << 16) & 0x030000ff;
    bits = (bits | bits << 8) & 0x0300f00f;
    bits = (bits | bits << 4) & 0x030c30c3;
    return (bits | bits << 2) & 0x09249249;
}

// Interleaving the bits of x, y and z (Morton's order) keeps most neighbours close together.
static uint32_t morton_key(Vec3 cell) {
    return bits_spread((uint32_t)clamp(cell.x, 0, GRID_CELLS - 1)) |
           bits_spread((uint32_t)clamp(cell.y, 0, GRID_CELLS - 1)) << 1 |
           bits_spread((uint32_t)clamp(cell.z, 0, GRID_CELLS - 1)) << 2;
}

static Box mesh_vertex_box(const Geometry *mesh) {
    Box box = box_empty();
    for (uint32_t i = 0; i < mesh->vertex_count; i++) {
        box = box_including(box, vec3_from_float3(mesh->positions[i]));
    }
    return box;
}

// A primitive takes the least key among its vertices, so those around one vertex stay together.
static bool key_primitives(const Geometry *mesh, Keyed *keyed) {
    uint32_t *vertex_keys = pages_calloc((size_t)mesh->vertex_count + 1, sizeof *vertex_keys);
    if (!vertex_keys) {
        return false;
    }
    const Box box = mesh_vertex_box(mesh);
    const Vec3 size = box_size(box);
    const double cells_per_unit = GRID_CELLS / fmax(size.x, fmax(size.y, size.z));
    for (uint32_t i = 0; i < mesh->vertex_count; i++) {
        const Vec3 from_corner = vec3_sub(vec3_from_float3(mesh->positions[i]), box.min);
        vertex_keys[i] = morton_key(vec3_scale(from_corner, cells_per_unit));
    }
    const uint32_t corners = mesh->corners;
    for (uint32_t i = 0; i < mesh->primitive_count; i++) {
        uint32_t least = UINT32_MAX;
        for (uint32_t corner = 0; corner < corners; corner++) {
            const uint32_t key = vertex_keys[geometry_corner(mesh, i, corner)];
            least = key < least ? key : least;
        }
        keyed[i] = (Keyed){least, i};
    }
    free(vertex_keys);
    return true;
}

static bool order_primitives(const Geometry *mesh, Clusters *clusters) {
    const size_t count = mesh->primitive_count;
    Keyed *keyed = pages_calloc(count + 1, sizeof *keyed);
    Keyed *spare = pages_calloc(count + 1, sizeof *spare);
    if (keyed && spare && key_primitives(mesh, keyed)) {
        if (sort_by_key(keyed, spare, count) == spare) {
            Keyed *sorted = spare;
            spare = keyed;
            keyed = sorted;
        }
        free(spare); // before more is taken, to keep the peak low
        spare = NULL;
        clusters->primitive_numbers = pages_calloc(count + MAX_WIDTH, sizeof(int32_t));
    }
    for (size_t i = 0; clusters->primitive_numbers && i < count; i++) {
        clusters->primitive_numbers[i] = (int32_t)keyed[i].number;
    }
    free(keyed);
    free(spare);
    return clusters->primitive_numbers != NULL;
}

// Makes room for one more cluster, whose vertices start at `first_vertex`.
static bool builder_reserve(ClusterBuilder *builder, uint32_t first_vertex) {
    Clusters *clusters = builder->clusters;
    if (clusters->count == builder->cluster_capacity) {
        builder->cluster_capacity = 2 * builder->cluster_capacity + 1;
        Cluster *moved = realloc(clusters->items, builder->cluster_capacity * sizeof *moved);
        if (!moved) {
            return false;
        }
        clusters->items = moved;
    }
    if (first_vertex + CLUSTER_VERTICES > builder->vertex_capacity) {
        const size_t expected = first_vertex > 0 ? first_vertex : builder->mesh->vertex_count;
        builder->vertex_capacity = expected + expected * 3 / 4 + CLUSTER_VERTICES;
        ClusterVertex *moved =
            pages_realloc(clusters->vertices, builder->vertex_capacity * sizeof *moved);
        if (!moved) {
            return false;
        }
        clusters->vertices = moved;
    }
    // For the spare lanes past the last cluster's end.
    memset(clusters->vertices + first_vertex, 0, CLUSTER_VERTICES * sizeof(ClusterVertex));
    return true;
}

// Gives a mesh vertex's number within the cluster, and copies it in if it is new there.
WIDE_INLINE uint8_t builder_take_vertex(ClusterBuilder *builder, Cluster *cluster,
                                        uint32_t vertex) {
    const bool is_new = builder->copy_of[vertex] <= cluster->first_vertex;
    const uint32_t next = cluster->first_vertex + (uint32_t)cluster->vertex_count;
    const uint32_t copy = is_new ? next : builder->copy_of[vertex] - 1;
    builder->clusters->vertices[copy] = (ClusterVertex){builder->mesh->positions[vertex], vertex};
    builder->copy_of[vertex] = copy + 1;
    cluster->vertex_count += is_new;
    return (uint8_t)(copy - cluster->first_vertex);
}

// The sorted order jumps about in the mesh, so its memory is asked for well before it is needed.
WIDE_INLINE void builder_look_ahead(const ClusterBuilder *builder, uint32_t at) {
    const Geometry *mesh = builder->mesh;
    if (at + 2 * LOOK_AHEAD < mesh->primitive_count) {
        const int32_t *numbers = &builder->clusters->primitive_numbers[at];
        const size_t corners = mesh->corners;
        __builtin_prefetch(&mesh->indices[(size_t)numbers[2 * LOOK_AHEAD] * corners]);
        for (uint32_t corner = 0; corner < corners; corner++) {
            const uint32_t vertex = geometry_corner(mesh, (uint32_t)numbers[LOOK_AHEAD], corner);
            __builtin_prefetch(&mesh->positions[vertex]);
            __builtin_prefetch(&builder->copy_of[vertex]);
        }
    }
}

// A nearly full cluster also ends where its primitives just fill the lanes.
static bool cluster_has_room(const Cluster *cluster, uint32_t corners) {
    const int32_t wanted =
        cluster->primitive_count % MAX_WIDTH == 0 ? MAX_WIDTH / 2 : (int32_t)corners;
    return cluster->primitive_count < CLUSTER_PRIMITIVES &&
           cluster->vertex_count + wanted <= CLUSTER_VERTICES;
}

static Cluster builder_fill(ClusterBuilder *builder, uint32_t first_vertex,
                            uint32_t first_primitive) {
    const Geometry *mesh = builder->mesh;
    const uint32_t corners = mesh->corners;
    Cluster cluster = {first_vertex, first_primitive, 0, 0};
    for (uint32_t at = first_primitive;
         at < mesh->primitive_count && cluster_has_room(&cluster, corners);
         at++, cluster.primitive_count++) {
        builder_look_ahead(builder, at);
        const uint32_t primitive = (uint32_t)builder->clusters->primitive_numbers[at];
        Corners *taken = &builder->clusters->corners[at];
        taken->a = builder_take_vertex(builder, &cluster, geometry_corner(mesh, primitive, 0));
        taken->b =
            builder_take_vertex(builder, &cluster, geometry_corner(mesh, primitive, corners > 1));
        taken->c = builder_take_vertex(builder, &cluster,
                                       geometry_corner(mesh, primitive, corners > 2 ? 2 : 0));
    }
    return cluster;
}

static bool cut_clusters(const Geometry *mesh, Clusters *clusters) {
    ClusterBuilder builder = {mesh, clusters,
                              pages_calloc((size_t)mesh->vertex_count + 1, sizeof(uint32_t)), 0, 0};
    clusters->corners = pages_calloc((size_t)mesh->primitive_count + MAX_WIDTH, sizeof(Corners));
    bool going = builder.copy_of && clusters->corners;
    for (uint32_t vertex = 0, primitive = 0; going && primitive < mesh->primitive_count;) {
        going = builder_reserve(&builder, vertex);
        if (going) {
            const Cluster cluster = builder_fill(&builder, vertex, primitive);
            clusters->items[clusters->count++] = cluster;
            vertex += (uint32_t)cluster.vertex_count;
            primitive += (uint32_t)cluster.primitive_count;
        }
    }
    free(builder.copy_of);
    return going;
}

static bool copy_normals(const Geometry *mesh, Clusters *clusters) {
    if (!mesh->normals || clusters->count == 0) {
        return true;
    }
    const Cluster *last = &clusters->items[clusters->count - 1];
    const size_t count = (size_t)last->first_vertex + (size_t)last->vertex_count;
    clusters->normals = pages_calloc(count + 1, sizeof(Float3)); // kernels read a little past each
    for (size_t i = 0; clusters->normals && i < count; i++) {
        clusters->normals[i] = mesh->normals[clusters->vertices[i].number];
    }
    return clusters->normals != NULL;
}

Clusters *clusters_create(const Geometry *mesh) {
    Clusters *clusters = calloc(1, sizeof *clusters);
    if (!clusters || !order_primitives(mesh, clusters) || !cut_clusters(mesh, clusters) ||
        !copy_normals(mesh, clusters) || !clusters_build_tree(clusters, mesh)) {
        clusters_destroy(clusters);
        return NULL;
    }

    return clusters;
}

void clusters_destroy(Clusters *clusters) {
    if (!clusters) {
        return;
    }
    free(clusters->vertices);
    free(clusters->normals);
    free(clusters->corners);
    for (int level = 0; level < clusters->level_count; level++) {
        free(clusters->levels[level]);
    }
    free(clusters->items);
    free(clusters->primitive_numbers);
    free(clusters);
}
