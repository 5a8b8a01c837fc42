// Each mesh is cut into slices. All are deformed before any is refitted, since a cluster takes its
// vertices from anywhere in the mesh.
#include "pipeline/driver/bending.h"

#include "pipeline/driver/renderer_state.h"

enum { SLICE_VERTICES = 2048 };

typedef struct {
    PoolJob job;
    const Kernels *kernels;
    BentMesh *const *meshes;
    size_t count;
} BendingJob;

typedef struct {
    const BentMesh *mesh;
    uint64_t number, count;
} MeshSlice;

static int slice_count(const BentMesh *bent) {
    return (int)(bent->rest->vertex_count / SLICE_VERTICES) + 1;
}

static MeshSlice find_slice(const BendingJob *job, int task) {
    size_t low = 0;
    for (size_t high = job->count; high - low > 1;) {
        const size_t middle = (low + high) / 2;
        *(job->meshes[middle]->first_task <= task ? &low : &high) = middle;
    }
    const BentMesh *bent = job->meshes[low];
    return (MeshSlice){bent, (uint64_t)(task - bent->first_task), (uint64_t)slice_count(bent)};
}

// Where a slice's share of `total` things starts, and where the next one's does.
static uint32_t slice_start(MeshSlice slice, uint32_t total) {
    return (uint32_t)(slice.number * total / slice.count);
}

static uint32_t slice_end(MeshSlice slice, uint32_t total) {
    return (uint32_t)((slice.number + 1) * total / slice.count);
}

static void deform_task(const PoolJob *job, int thread __attribute__((unused)), int task) {
    const BendingJob *bending = (const BendingJob *)job;
    const MeshSlice slice = find_slice(bending, task);
    const uint32_t total = slice.mesh->rest->vertex_count;
    bending->kernels->deform_vertices(slice.mesh, slice_start(slice, total),
                                      slice_end(slice, total));
}

static void refit_task(const PoolJob *job, int thread __attribute__((unused)), int task) {
    const MeshSlice slice = find_slice((const BendingJob *)job, task);
    const BentMesh *bent = slice.mesh;
    const uint32_t total = bent->refit.leaf_count;
    for (uint32_t leaf = slice_start(slice, total); leaf < slice_end(slice, total); leaf++) {
        refit_leaf(&bent->refit, leaf, bent->posed.positions, bent->posed.normals);
    }
}

static void run_job(Pool *pool, const PoolJob *job) {
    if (pool) {
        pool_run(pool, job);
    }
    for (int task = 0; !pool && task < job->count; task++) {
        job->task(job, 0, task);
    }
}

void bending_run(Renderer *renderer, BentMesh *const *meshes, size_t count) {
    BendingJob bending = {
        {deform_task, 0}, renderer ? renderer->kernels : kernels_for(simd_widest()), meshes, count};
    uint64_t vertices = 0;
    for (size_t i = 0; i < count; i++) {
        meshes[i]->first_task = bending.job.count;
        bending.job.count += slice_count(meshes[i]);
        vertices += meshes[i]->rest->vertex_count;
    }
    // A little work is done before other threads could wake.
    Pool *pool = renderer && vertices > 4 * SLICE_VERTICES ? renderer->pool : NULL;
    run_job(pool, &bending.job);
    bending.job.task = refit_task;
    run_job(pool, &bending.job);
    for (size_t i = 0; i < count; i++) {
        BentMesh *bent = meshes[i];
        refit_tree(&bent->refit);
        const Vec3 origin = bent->skin ? bent->skin->origin : bent->rest->origin;
        const Box box = bent->refit.clusters.box;
        bent->posed.origin = origin;
        bent->posed.bounds = (Box){vec3_add(origin, box.min), vec3_add(origin, box.max)};
    }
}
