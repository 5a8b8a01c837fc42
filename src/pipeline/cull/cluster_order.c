// Sorts a mesh's primitives along a curve that fills space. They are first dealt into buckets by
// the top of their keys, so that each bucket can be sorted by one thread, within its cache.
#include <stdlib.h>

#include "math/hilbert.h"
#include "math/sort.h"
#include "pipeline/cull/clusters.h"
#include "platform/pages.h"

enum { KEY_BITS = 3 * HILBERT_LEVELS };

typedef struct {
    PoolJob job;
    const Geometry *mesh;
    int share_count, bucket_count;
    int shift;  // takes a key to its bucket
    Box *boxes; // of each share of the vertices
    uint32_t *vertex_keys;
    uint32_t *places; // by share, then by bucket: how many it has there, and later where they go
    uint32_t *keys;   // beside the numbers
    int32_t *numbers;
    Keyed *scratch; // for each thread, twice the largest bucket
    uint32_t largest;
} Ordering;

static uint32_t cell_at(double place) {
    return (uint32_t)clamp(place, 0, HILBERT_CELLS - 1);
}

static void task_bound_vertices(const PoolJob *job, int thread, int number) {
    (void)thread;
    const Ordering *order = (const Ordering *)job;
    const PoolShare share = pool_share(job, number, order->mesh->vertex_count);
    Box box = box_empty();
    for (uint32_t i = share.first; i < share.end; i++) {
        box = box_including(box, vec3_from_float3(order->mesh->positions[i]));
    }
    order->boxes[number] = box;
}

static void task_key_vertices(const PoolJob *job, int thread, int number) {
    (void)thread;
    const Ordering *order = (const Ordering *)job;
    Box box = box_empty();
    for (int i = 0; i < order->share_count; i++) {
        box = box_union(box, order->boxes[i]);
    }
    const Vec3 size = box_size(box);
    const double cells_per_unit = HILBERT_CELLS / fmax(size.x, fmax(size.y, size.z));
    const HilbertTable curve = hilbert_table();
    const PoolShare share = pool_share(job, number, order->mesh->vertex_count);
    for (uint32_t i = share.first; i < share.end; i++) {
        const Vec3 from_corner = vec3_sub(vec3_from_float3(order->mesh->positions[i]), box.min);
        const Vec3 at = vec3_scale(from_corner, cells_per_unit);
        order->vertex_keys[i] = hilbert_key(&curve, cell_at(at.x), cell_at(at.y), cell_at(at.z));
    }
}

// A primitive takes the least key among its vertices, so those around one vertex stay together.
static inline uint32_t primitive_key(const Geometry *mesh, const uint32_t *vertex_keys,
                                     uint32_t primitive) {
    const CornerVertices corners = geometry_corners(mesh, primitive);
    const uint32_t a = vertex_keys[corners.a];
    const uint32_t b = vertex_keys[corners.b];
    const uint32_t c = vertex_keys[corners.c];
    const uint32_t lesser = a < b ? a : b;
    return lesser < c ? lesser : c;
}

static uint32_t *share_places(const Ordering *order, int share) {
    return order->places + (size_t)share * (size_t)order->bucket_count;
}

static void task_count(const PoolJob *job, int thread, int number) {
    (void)thread;
    const Ordering order = *(const Ordering *)job;
    const Geometry mesh = *order.mesh;
    const PoolShare share = pool_share(job, number, mesh.primitive_count);
    uint32_t *counts = share_places(&order, number);
    for (uint32_t i = share.first; i < share.end; i++) {
        counts[primitive_key(&mesh, order.vertex_keys, i) >> order.shift]++;
    }
}

// Within a bucket the shares follow each other, so equal keys keep the order of the file.
static void counts_to_places(Ordering *order) {
    uint32_t total = 0;
    for (int bucket = 0; bucket < order->bucket_count; bucket++) {
        const uint32_t first = total;
        for (int share = 0; share < order->share_count; share++) {
            const uint32_t count = share_places(order, share)[bucket];
            share_places(order, share)[bucket] = total;
            total += count;
        }
        order->largest = total - first > order->largest ? total - first : order->largest;
    }
}

static void task_deal(const PoolJob *job, int thread, int number) {
    (void)thread;
    const Ordering order = *(const Ordering *)job;
    const Geometry mesh = *order.mesh;
    const PoolShare share = pool_share(job, number, mesh.primitive_count);
    uint32_t *places = share_places(&order, number);
    for (uint32_t i = share.first; i < share.end; i++) {
        const uint32_t key = primitive_key(&mesh, order.vertex_keys, i);
        const uint32_t place = places[key >> order.shift]++;
        order.keys[place] = key & ((1U << order.shift) - 1);
        order.numbers[place] = (int32_t)i;
    }
}

static void task_sort_bucket(const PoolJob *job, int thread, int bucket) {
    const Ordering *order = (const Ordering *)job;
    const uint32_t *ends = share_places(order, order->share_count - 1);
    const uint32_t first = bucket > 0 ? ends[bucket - 1] : 0;
    const uint32_t count = ends[bucket] - first;
    Keyed *keyed = order->scratch + 2 * (size_t)thread * order->largest;
    for (uint32_t i = 0; i < count; i++) {
        keyed[i] = (Keyed){order->keys[first + i], (uint32_t)order->numbers[first + i]};
    }
    const Keyed *sorted = sort_by_key(keyed, keyed + count, count);
    for (uint32_t i = 0; i < count; i++) {
        order->numbers[first + i] = (int32_t)sorted[i].number;
    }
}

static void run_step(Ordering *order, PoolJob step) {
    order->job = step;
    pool_run(order->mesh->pool, &order->job);
}

bool clusters_order(Clusters *clusters, const Geometry *mesh) {
    const uint32_t count = mesh->primitive_count;
    const int bucket_bits = count < 1 << 15 ? 0 : count < 1 << 20 ? 8 : 11;
    const int shares = pool_size(mesh->pool);
    Ordering order = {
        .mesh = mesh,
        .share_count = shares,
        .bucket_count = 1 << bucket_bits,
        .shift = KEY_BITS - bucket_bits,
        .boxes = calloc((size_t)shares, sizeof(Box)),
        .vertex_keys = pages_realloc(NULL, ((size_t)mesh->vertex_count + 1) * sizeof(uint32_t)),
        .places = calloc((size_t)shares << bucket_bits, sizeof(uint32_t)),
        .keys = (uint32_t *)(void *)clusters->corners, // which are not needed until afterwards
        .numbers = clusters->primitive_numbers};
    if (order.boxes && order.vertex_keys && order.places) {
        run_step(&order, (PoolJob){task_bound_vertices, shares});
        run_step(&order, (PoolJob){task_key_vertices, shares});
        run_step(&order, (PoolJob){task_count, shares});
        counts_to_places(&order);
        run_step(&order, (PoolJob){task_deal, shares});
        order.scratch = malloc((2 * (size_t)shares * order.largest + 1) * sizeof(Keyed));
    }
    free(order.vertex_keys);
    const bool done = order.scratch != NULL;
    if (done) {
        run_step(&order, (PoolJob){task_sort_bucket, order.bucket_count});
    }
    free(order.scratch);
    free(order.places);
    free(order.boxes);
    return done;
}
