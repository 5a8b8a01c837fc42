// A vertex's way through the six stages: object space → screen space.
#pragma once

#include "pipeline/1_model.h"
#include "pipeline/2_view.h"
#include "pipeline/5_divide.h"
#include "pipeline/cull/clusters.h"
#include "pipeline/driver/vertices.h"
#include "pipeline/driver/view.h"

typedef struct {
    Mat4 object_to_eye, object_to_clip;
} DrawMatrices;

// The first three stages are matrices, so they are multiplied together once for each draw.
static inline DrawMatrices vertex_matrices(const View *view, const Draw *draw) {
    const Mat4 object_to_world = model_object_to_world(draw);
    const Mat4 object_to_eye =
        view_object_to_eye(&view->world_to_eye, view->world_eye, &object_to_world);
    return (DrawMatrices){object_to_eye, mat4_mul(view->eye_to_clip, object_to_eye)};
}

static inline void vertex_stage(const Mat4Float *object_to_clip, const ClipBounds *bounds,
                                const Viewport *viewport, const ClusterVertex *vertices,
                                int32_t count, WideTable *restrict results) {
    for (int32_t i = 0; i < count; i += WIDTH) {
        const WideVec3 object = wide4_xyz(wide_load_quads(vertices + i));
        const WideVec4 clip = wide_mat4_apply_point(object_to_clip, object); // model, view, project
        const WideInt outcode = clip_outcodes(bounds, clip);
        const WideVec3 ndc = divide(clip);
        const WideCorner screen = viewport_apply(viewport, ndc);
        vertices_store(results, i, screen, outcode);
    }
}
