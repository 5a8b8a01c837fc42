// Shared by the tests of models that move.
#pragma once

#include "scene/pose/framing.h"
#include "scene/scene.h"
#include "support/check.h"
#include "support/gltf_write.h"

#define CHANNEL(node, path, sampler)                                                               \
    "'channels': [{'sampler': 0, 'target': {'node': " #node ", 'path': '" path                     \
    "'}}], 'samplers': [{" sampler "}]"
#define TWO_SECONDS "'input': <SCALAR 5126: 0 2>, "

// Lasts until the next call.
static inline Scene *load_rigged(const char *path, Presentation presentation) {
    static Scene *latest;
    scene_destroy(latest);
    Report report = {0};
    latest = scene_load(path, (LoadOptions){.presentation = presentation}, &report);
    assert_string_equal(report_text(&report), "");
    return latest;
}

static inline const Frame *pose_rigged(Scene *scene, PoseOptions options) {
    Report report = {0};
    const Frame *frame = scene_pose(scene, options, &report);
    assert_string_equal(report_text(&report), "");
    return frame;
}

static inline Vec3 world_vertex(Scene *scene, double time, size_t draw, uint32_t vertex) {
    const Draw *posed = &pose_rigged(scene, (PoseOptions){.time = time})->draws[draw];
    return mat4_apply_point(posed->object_to_world, mesh_object_position(posed->mesh, vertex));
}

#define assert_vertex_at(scene, time, draw, vertex, x, y, z)                                       \
    assert_vec3_near(world_vertex(scene, time, draw, vertex), ((Vec3){x, y, z}), 1e-5)
