// Most sites lie inside a smooth patch, where the answer is the sum of all the faces around them.
// That takes two quick passes over the triangles, in float. The rest go to crease.c, face by face.
#include "mesh/normals.h"

#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

#include "mesh/crease.h"
#include "mesh/face.h"
#include "mesh/weld.h"
#include "platform/pages.h"

static bool lacks_normals(const Mesh *mesh) {
    for (uint32_t vertex = 0; vertex < mesh->vertex_count; vertex++) {
        if (!mesh->normals || normal_is_missing(mesh->normals[vertex])) {
            return true;
        }
    }
    return false;
}

static uint32_t *find_sites(const Mesh *mesh, double crease) {
    const bool shares_vertices = mesh->vertex_count < (size_t)mesh->primitive_count * 2;
    if (face_crease_cosine(crease) >= -1 || mesh->uvs || !shares_vertices) {
        return weld_border_sites(mesh);
    }
    uint32_t *sites = pages_calloc(mesh->vertex_count, sizeof *sites);
    for (uint32_t vertex = 0; sites && vertex < mesh->vertex_count; vertex++) {
        sites[vertex] = vertex;
    }
    return sites;
}

static float float3_dot(Float3 a, Float3 b) {
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

static inline Float3 quick_area_normal(const Float3 *positions, const uint32_t corners[3]) {
    const Float3 a = positions[corners[0]];
    const Float3 b = positions[corners[1]];
    const Float3 c = positions[corners[2]];
    const Float3 u = {b.x - a.x, b.y - a.y, b.z - a.z};
    const Float3 v = {c.x - a.x, c.y - a.y, c.z - a.z};
    return (Float3){u.y * v.z - u.z * v.y, u.z * v.x - u.x * v.z, u.x * v.y - u.y * v.x};
}

// Why a site's mean will not do.
typedef struct {
    atomic_bool is_creased;
    atomic_bool is_folded; // a face there looks away from it
} Doubts;

typedef struct {
    PoolJob job;
    const Mesh *mesh;
    const uint32_t *sites;
    Float3 *means;
    float least_cosine; // between a face and a mean that can stand
    Doubts *doubts;     // by site
} MeanJob;

// Each task has a share of the sites, and goes through all the triangles for those that touch one.
// So each sum is made in the same order, however many threads there are.
static void add_up_faces(const MeanJob *job, PoolShare share) {
    const Mesh mesh = *job->mesh;
    const uint32_t *sites = job->sites;
    const uint32_t count = share.end - share.first;
    Float3 *sums = job->means + share.first;
    Float3 elsewhere[3] = {0}; // takes what belongs to other shares, which saves a branch
    memset(sums, 0, count * sizeof *sums);
    for (size_t triangle = 0; triangle < mesh.primitive_count; triangle++) {
        const uint32_t *corners = &mesh.indices[triangle * 3];
        const uint32_t places[3] = {sites[corners[0]] - share.first,
                                    sites[corners[1]] - share.first,
                                    sites[corners[2]] - share.first};
        if (places[0] >= count && places[1] >= count && places[2] >= count) {
            continue;
        }
        const Float3 normal = quick_area_normal(mesh.positions, corners);
#pragma GCC unroll 3
        for (int corner = 0; corner < 3; corner++) {
            Float3 *const choices[2] = {&elsewhere[corner],
                                        sums + (places[corner] < count ? places[corner] : 0)};
            Float3 *sum = choices[places[corner] < count];
            *sum = (Float3){sum->x + normal.x, sum->y + normal.y, sum->z + normal.z};
        }
    }
}

// A mean stays zero where a float cannot hold the areas, or the faces cancel.
static void task_find_means(const PoolJob *job, int thread, int number) {
    (void)thread;
    const MeanJob *work = (const MeanJob *)job;
    const PoolShare share = pool_share(job, number, work->mesh->vertex_count);
    add_up_faces(work, share);
    for (uint32_t site = share.first; site < share.end; site++) {
        const Float3 sum = work->means[site];
        const float square = float3_dot(sum, sum);
        const float scale = 1 / sqrtf(square);
        work->means[site] = square > 1e-30F && square < 1e30F
                                ? (Float3){sum.x * scale, sum.y * scale, sum.z * scale}
                                : (Float3){0, 0, 0};
    }
}

// Faces that are all within half the crease angle of their mean are within it of each other.
static void task_doubt_means(const PoolJob *job, int thread, int number) {
    (void)thread;
    const MeanJob work = *(const MeanJob *)job;
    const Mesh mesh = *work.mesh;
    const PoolShare share = pool_share(job, number, mesh.primitive_count);
    for (size_t triangle = share.first; triangle < share.end; triangle++) {
        const uint32_t *corners = &mesh.indices[triangle * 3];
        const Float3 normal = quick_area_normal(mesh.positions, corners);
        const float least_dot = work.least_cosine * sqrtf(float3_dot(normal, normal));
#pragma GCC unroll 3
        for (int corner = 0; corner < 3; corner++) {
            const uint32_t site = work.sites[corners[corner]];
            const float dot = float3_dot(normal, work.means[site]);
            if (dot < least_dot) {
                Doubts *doubts = &work.doubts[site];
                atomic_store_explicit(dot > 0 ? &doubts->is_creased : &doubts->is_folded, true,
                                      memory_order_relaxed);
            }
        }
    }
}

// Doubled faces close each other's borders, so that their seams were not found.
static bool weld_folds(const Mesh *mesh, uint32_t *sites, const Doubts *doubts) {
    uint32_t *marks = pages_calloc(mesh->vertex_count, sizeof *marks);
    for (uint32_t site = 0; marks && site < mesh->vertex_count; site++) {
        marks[site] = doubts[site].is_folded;
    }
    uint32_t *welded = weld_marked_sites(mesh, marks);
    const bool done = welded != NULL;
    for (uint32_t vertex = 0; done && vertex < mesh->vertex_count; vertex++) {
        sites[vertex] = welded[sites[vertex]];
    }
    free(welded);
    return done;
}

static bool clear_doubtful_means(const MeanJob *work, uint32_t *sites) {
    bool has_folds = false;
    for (uint32_t site = 0; site < work->mesh->vertex_count; site++) {
        const Doubts *doubts = &work->doubts[site];
        if (doubts->is_creased || doubts->is_folded) {
            work->means[site] = (Float3){0, 0, 0};
            has_folds = has_folds || doubts->is_folded;
        }
    }
    return !has_folds || weld_folds(work->mesh, sites, work->doubts);
}

// From malloc, with zero at each site that needs a closer look. NULL when memory runs out.
static Float3 *find_means(const Mesh *mesh, uint32_t *sites, double crease, Pool *pool) {
    MeanJob work = {.job = {task_find_means, pool_size(pool_for_work(pool, mesh->primitive_count))},
                    .mesh = mesh,
                    .sites = sites,
                    .means = pages_realloc(NULL, mesh->vertex_count * sizeof(Float3)),
                    .least_cosine = (float)cos(fmin(crease, PI) / 2),
                    .doubts = calloc(mesh->vertex_count, sizeof(Doubts))};
    bool done = work.means && work.doubts;
    if (done) {
        pool_run(pool, &work.job);
        work.job.task = task_doubt_means;
        pool_run(pool, &work.job);
        done = clear_doubtful_means(&work, sites);
    }
    free(work.doubts);
    if (!done) {
        free(work.means);
    }
    return done ? work.means : NULL;
}

// A mesh without normals takes over the array of means; a site's own entry never changes.
// Says whether every vertex now has a normal.
static bool take_means(Mesh *mesh, const uint32_t *sites, Float3 *means) {
    bool is_complete = true;
    mesh->normals = mesh->normals ? mesh->normals : means;
    for (uint32_t vertex = 0; vertex < mesh->vertex_count; vertex++) {
        if (normal_is_missing(mesh->normals[vertex])) {
            mesh->normals[vertex] = means[sites[vertex]];
            is_complete = is_complete && !normal_is_missing(mesh->normals[vertex]);
        }
    }
    if (mesh->normals != means) {
        free(means);
    }
    return is_complete;
}

bool normals_complete(Mesh *mesh, double crease, Pool *pool) {
    if (!lacks_normals(mesh)) {
        return true;
    }
    uint32_t *sites = find_sites(mesh, crease);
    Float3 *means = sites ? find_means(mesh, sites, crease, pool) : NULL;
    const bool done =
        means && (take_means(mesh, sites, means) || crease_fill_normals(mesh, sites, crease));
    free(sites);
    return done;
}
