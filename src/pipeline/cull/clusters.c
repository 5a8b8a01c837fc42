// Cuts a mesh's sorted primitives into clusters, and gives each its own copy of its vertices.
#include "pipeline/cull/clusters.h"

#include <stdlib.h>

#include "platform/pages.h"

enum {
    // No cluster crosses from one stretch of primitives to the next. Threads take whole stretches,
    // so the clusters are the same however many there are.
    LEAST_STRETCH = 16384,
    MOST_STRETCHES = 256,
    FEWEST_PRIMITIVES = CLUSTER_VERTICES / 4, // in a cluster that does not end a stretch
    LOOK_AHEAD = 16,
    HINT_BITS = 14,
    HUGE_MESH = 1 << 21, // primitives
};

// What one thread makes of its share of the stretches.
typedef struct {
    Cluster *clusters; // whose vertices count from the piece's own first
    uint32_t *numbers; // of those vertices, in the mesh
    uint32_t cluster_count, vertex_count;
    uint32_t first_cluster, first_vertex; // in the whole
} ClusterPiece;

typedef struct {
    PoolJob job;
    const Geometry *mesh;
    Clusters *clusters;
    uint32_t stretch; // primitives
    ClusterPiece *pieces;
} ClusterJob;

static PoolShare piece_primitives(const ClusterJob *cutting, int piece) {
    const uint32_t count = cutting->mesh->primitive_count;
    const uint32_t stretch = cutting->stretch;
    const PoolShare share = pool_share(&cutting->job, piece, (count + stretch - 1) / stretch);
    return (PoolShare){share.first * stretch,
                       share.end * stretch < count ? share.end * stretch : count};
}

// Gives a mesh vertex's place among the cluster's `numbers`, and adds it if it is new there.
// `hints` has the latest place for each hash. A clash only costs a second copy of a vertex.
WIDE_INLINE uint8_t cluster_take_vertex(Cluster *cluster, uint32_t *numbers, uint8_t *hints,
                                        uint32_t vertex) {
    uint8_t *hint = &hints[vertex * 0x9e3779b1U >> (32 - HINT_BITS)];
    const int32_t count = cluster->vertex_count;
    numbers[count] = vertex;
    const int32_t guess = *hint < count ? *hint : count;
    const int32_t place = numbers[guess] == vertex ? guess : count;
    cluster->vertex_count += place == count;
    *hint = (uint8_t)place;
    return (uint8_t)place;
}

// A nearly full cluster also ends where its primitives just fill the lanes.
static bool cluster_has_room(const Cluster *cluster, uint32_t corners) {
    const int32_t wanted =
        cluster->primitive_count % MAX_WIDTH == 0 ? MAX_WIDTH / 2 : (int32_t)corners;
    return cluster->primitive_count < CLUSTER_PRIMITIVES &&
           cluster->vertex_count + wanted <= CLUSTER_VERTICES;
}

// Takes as many of the sorted primitives as fit.
static Cluster cluster_fill(const ClusterJob *cutting, const ClusterPiece *piece, uint8_t *hints,
                            PoolShare primitives) {
    const Geometry mesh = *cutting->mesh;
    const int32_t *sorted = cutting->clusters->primitive_numbers;
    Corners *corners = cutting->clusters->corners;
    uint32_t numbers[CLUSTER_VERTICES + 1];
    Cluster cluster = {piece->vertex_count, primitives.first, 0, 0};
    for (uint32_t at = primitives.first;
         at < primitives.end && cluster_has_room(&cluster, mesh.corners);
         at++, cluster.primitive_count++) {
        // The sorted order jumps about in the mesh, so its memory is asked for well ahead.
        __builtin_prefetch(&mesh.indices[(size_t)sorted[at + LOOK_AHEAD] * mesh.corners]);
        const CornerVertices vertices = geometry_corners(&mesh, (uint32_t)sorted[at]);
        const uint8_t a = cluster_take_vertex(&cluster, numbers, hints, vertices.a);
        const uint8_t b = cluster_take_vertex(&cluster, numbers, hints, vertices.b);
        const uint8_t c = cluster_take_vertex(&cluster, numbers, hints, vertices.c);
        corners[at] = (Corners){a, b, c, 0};
    }
    memcpy(piece->numbers + cluster.first_vertex, numbers,
           (size_t)cluster.vertex_count * sizeof *numbers);
    return cluster;
}

static void task_cut(const PoolJob *job, int thread, int number) {
    (void)thread;
    const ClusterJob *cutting = (const ClusterJob *)job;
    const PoolShare share = piece_primitives(cutting, number);
    ClusterPiece piece = cutting->pieces[number];
    uint8_t hints[1 << HINT_BITS] = {0};
    for (uint32_t first = share.first; first < share.end;) {
        const uint32_t next = (first / cutting->stretch + 1) * cutting->stretch;
        const PoolShare rest = {first, next < share.end ? next : share.end};
        const Cluster cluster = cluster_fill(cutting, &piece, hints, rest);
        piece.clusters[piece.cluster_count++] = cluster;
        piece.vertex_count += (uint32_t)cluster.vertex_count;
        first += (uint32_t)cluster.primitive_count;
    }
    cutting->pieces[number] = piece;
}

static void task_copy_vertices(const PoolJob *job, int thread, int number) {
    (void)thread;
    const ClusterJob *cutting = (const ClusterJob *)job;
    const ClusterPiece piece = cutting->pieces[number];
    const Float3 *positions = cutting->mesh->positions;
    ClusterVertex *vertices = cutting->clusters->vertices + piece.first_vertex;
    for (uint32_t i = 0; i < piece.vertex_count; i++) {
        vertices[i] = (ClusterVertex){positions[piece.numbers[i]], piece.numbers[i]};
    }
    for (uint32_t i = 0; i < piece.cluster_count; i++) {
        Cluster *cluster = &cutting->clusters->items[piece.first_cluster + i];
        *cluster = piece.clusters[i];
        cluster->first_vertex += piece.first_vertex;
    }
}

static void task_copy_normals(const PoolJob *job, int thread, int number) {
    (void)thread;
    const ClusterJob *cutting = (const ClusterJob *)job;
    const ClusterPiece piece = cutting->pieces[number];
    const Clusters *clusters = cutting->clusters;
    for (uint32_t i = piece.first_vertex; i < piece.first_vertex + piece.vertex_count; i++) {
        clusters->normals[i] = cutting->mesh->normals[clusters->vertices[i].number];
    }
}

// Room for the worst case, most of which is never touched.
static bool pieces_allocate(const ClusterJob *cutting) {
    for (int number = 0; number < cutting->job.count; number++) {
        ClusterPiece *piece = &cutting->pieces[number];
        const PoolShare share = piece_primitives(cutting, number);
        const size_t count = share.end > share.first ? share.end - share.first : 0;
        piece->clusters =
            malloc((count / FEWEST_PRIMITIVES + count / LEAST_STRETCH + 2) * sizeof(Cluster));
        piece->numbers =
            pages_realloc(NULL, (count * cutting->mesh->corners + 1) * sizeof(uint32_t));
        if (!piece->clusters || !piece->numbers) {
            return false;
        }
    }
    return true;
}

// Kernels read whole lanes, and so past the end of an array. The padding there is zeros.
static void *allocate_padded(size_t count, size_t padding, size_t item_size) {
    char *items = pages_realloc(NULL, (count + padding) * item_size);
    if (items) {
        memset(items + count * item_size, 0, padding * item_size);
    }
    return items;
}

static bool pieces_join(ClusterJob *cutting, uint32_t *vertex_count) {
    Clusters *clusters = cutting->clusters;
    for (int number = 0; number < cutting->job.count; number++) {
        ClusterPiece *piece = &cutting->pieces[number];
        piece->first_cluster = clusters->count;
        piece->first_vertex = *vertex_count;
        clusters->count += piece->cluster_count;
        *vertex_count += piece->vertex_count;
    }
    clusters->items = allocate_padded(clusters->count, 1, sizeof(Cluster));
    clusters->vertices = allocate_padded(*vertex_count, CLUSTER_VERTICES, sizeof(ClusterVertex));
    if (!clusters->items || !clusters->vertices) {
        return false;
    }
    cutting->job.task = task_copy_vertices;
    pool_run(cutting->mesh->pool, &cutting->job);
    return true;
}

static bool cut_clusters(const Geometry *mesh, Clusters *clusters) {
    const uint32_t stretch = mesh->primitive_count / MOST_STRETCHES + 1;
    const int piece_count = pool_size(mesh->pool);
    ClusterJob cutting = {{task_cut, piece_count},
                          mesh,
                          clusters,
                          stretch > LEAST_STRETCH ? stretch : LEAST_STRETCH,
                          calloc((size_t)piece_count, sizeof(ClusterPiece))};
    uint32_t vertex_count = 0;
    bool done = cutting.pieces && pieces_allocate(&cutting);
    if (done) {
        pool_run(mesh->pool, &cutting.job);
        done = pieces_join(&cutting, &vertex_count);
    }
    // Before more is taken, to keep the peak low.
    for (int number = 0; cutting.pieces && number < piece_count; number++) {
        free(cutting.pieces[number].clusters);
        free(cutting.pieces[number].numbers);
    }
    if (mesh->primitive_count > HUGE_MESH) {
        pages_give_back();
    }
    if (done && mesh->normals) {
        clusters->normals = allocate_padded(vertex_count, 1, sizeof(Float3));
        done = clusters->normals != NULL;
    }
    if (clusters->normals) {
        cutting.job.task = task_copy_normals;
        pool_run(mesh->pool, &cutting.job);
    }
    free(cutting.pieces);
    return done;
}

Clusters *clusters_create(const Geometry *geometry) {
    Geometry mesh = *geometry;
    mesh.pool = pool_for_work(mesh.pool, mesh.primitive_count);
    Clusters *clusters = calloc(1, sizeof *clusters);
    if (!clusters) {
        return NULL;
    }
    clusters->primitive_numbers =
        allocate_padded(mesh.primitive_count, MAX_WIDTH + LOOK_AHEAD, sizeof(int32_t));
    clusters->corners = allocate_padded(mesh.primitive_count, MAX_WIDTH, sizeof(Corners));
    if (!clusters->primitive_numbers || !clusters->corners || !clusters_order(clusters, &mesh) ||
        !cut_clusters(&mesh, clusters) || !clusters_build_tree(clusters, &mesh)) {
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
