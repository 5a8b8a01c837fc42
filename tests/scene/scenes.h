// Loading and posing for the scene tests. Any failure here fails the test.
#pragma once

#include "pipeline/2_view.h"
#include "pipeline/3_project.h"
#include "pipeline/5_divide.h"
#include "scene/scene.h"
#include "support/check.h"
#include "support/scratch.h"

static inline Scene *expect_scene(Scene *scene, Report *report) {
    assert_string_equal(report_text(report), "");
    assert_non_null(scene);
    report_free(report);
    return scene;
}

static inline Scene *parse_with(const char *text, LoadOptions options) {
    Report report = {0};
    return expect_scene(scene_parse(text, strlen(text), "test.scene", options, &report), &report);
}

static inline Scene *parse(const char *text) {
    return parse_with(text, (LoadOptions){0});
}

static inline Scene *load_with(const char *path, LoadOptions options) {
    Report report = {0};
    return expect_scene(scene_load(path, options, &report), &report);
}

static inline const Frame *pose_with(Scene *scene, PoseOptions options) {
    Report report = {0};
    const Frame *frame = scene_pose(scene, options, &report);
    assert_string_equal(report_text(&report), "");
    assert_non_null(frame);
    return frame;
}

static inline const Frame *pose(Scene *scene, double time) {
    return pose_with(scene, (PoseOptions){.time = time});
}

// Where a point of the named object is in the last pose.
static inline Vec3 world_point(const Scene *scene, const char *name, Vec3 object_point) {
    Report report = {0};
    size_t object = 0;
    assert_true(scene_find_object(scene, name, &object, &report));
    return mat4_apply_point(scene_object_to_world(scene, object), object_point);
}

static inline Vec3 image_point(const Camera *camera, Vec3 world_position) {
    const Mat4 world_to_clip = mat4_mul(project_eye_to_clip(camera, CONVENTION_LEFT),
                                        view_world_to_eye(camera, CONVENTION_LEFT));
    const Vec4 clip_position = mat4_apply(world_to_clip, vec4_point(world_position));
    assert_true(clip_position.w > 0);
    return divide_point(clip_position);
}

static inline size_t count_primitives(const Frame *frame, Primitive primitive) {
    size_t count = 0;
    for (size_t i = 0; i < frame->draw_count; i++) {
        const Mesh *mesh = frame->draws[i].mesh;
        count += mesh->primitive == primitive ? mesh->primitive_count : 0;
    }
    return count;
}
