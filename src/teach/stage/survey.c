#include "teach/stage/survey.h"

#include <stdlib.h>

#include "pipeline/2_view.h"
#include "pipeline/3_project.h"
#include "teach/surface.h"

enum { THUMBNAIL_SIDE = 96, THUMBNAIL_PIXELS = THUMBNAIL_SIDE * THUMBNAIL_SIDE };

typedef struct {
    float object, depth;
} ObjectDepth;

// A very small picture of what the camera sees.
typedef struct {
    float objects[THUMBNAIL_PIXELS], depths[THUMBNAIL_PIXELS];
    ObjectDepth seen[THUMBNAIL_PIXELS]; // by object, then depth
    size_t count;
} Thumbnail;

Mat4 survey_relative_to_eye(const Camera *camera, Convention convention) {
    return mat4_affine(mat4_linear(view_world_to_eye(camera, convention)), (Vec3){0, 0, 0});
}

Vec3 survey_volume_corner(const Camera *camera, int corner, double depth) {
    // On the line of sight x and y are zero. Find how far they must go for clip x and y to be ±w.
    const Mat4 eye_to_clip = project_eye_to_clip(camera, CONVENTION_LEFT);
    const Vec4 ahead = mat4_apply(eye_to_clip, (Vec4){0, 0, depth, 1});
    const double x = ((corner == 1 || corner == 2 ? 1 : -1) * ahead.w - ahead.x);
    const double y = ((corner >= 2 ? 1 : -1) * ahead.w - ahead.y);
    const ViewAxes axes = view_axes(camera);
    return mat3_apply(mat3_from_columns(axes.right, axes.up, axes.forward),
                      (Vec3){x / eye_to_clip.m[0][0], y / eye_to_clip.m[1][1], depth});
}

void kdop_include(Kdop *kdop, Vec3 point) {
    for (int i = 0; i < KDOP_POINTS; i++) {
        const int cell = i < KDOP_POINTS / 2 ? i : i + 1; // of 27, skipping the centre
        const int layer = cell / 9;
        const int row = cell / 3 % 3;
        const double extent = vec3_dot(point, (Vec3){cell % 3 - 1, row - 1, layer - 1});
        if (!kdop->has_points || extent > kdop->extents[i]) {
            kdop->extents[i] = extent;
            kdop->points[i] = point;
        }
    }
    kdop->has_points = true;
}

static int object_depth_compare(const void *first, const void *second) {
    const ObjectDepth *a = first;
    const ObjectDepth *b = second;
    return a->object != b->object ? (a->object > b->object) - (a->object < b->object)
                                  : (a->depth > b->depth) - (a->depth < b->depth);
}

static bool thumbnail_take(Thumbnail *thumbnail, Renderer *renderer, const Frame *frame) {
    const Rect viewport = frame->camera.viewport;
    const double scale = THUMBNAIL_SIDE / fmax(viewport.width, viewport.height);
    Frame small = *frame;
    small.width = (int)clamp(round(viewport.width * scale), 1, THUMBNAIL_SIDE);
    small.height = (int)clamp(round(viewport.height * scale), 1, THUMBNAIL_SIDE);
    small.camera.viewport = (Rect){0, 0, small.width, small.height};
    small.samples = 1;
    small.light_count = 0;
    if (!renderer_draw_pass(renderer, &small, (RenderOptions){0}, PASS_ID, thumbnail->objects) ||
        !renderer_draw_pass(renderer, &small, (RenderOptions){0}, PASS_DEPTH, thumbnail->depths)) {
        return false;
    }
    for (int i = 0; i < small.width * small.height; i++) {
        if (isfinite(thumbnail->depths[i])) {
            thumbnail->seen[thumbnail->count++] =
                (ObjectDepth){thumbnail->objects[i], thumbnail->depths[i]};
        }
    }
    qsort(thumbnail->seen, thumbnail->count, sizeof(ObjectDepth), object_depth_compare);
    return true;
}

// How far past the near plane things are seen. A floor's last rows, at the horizon, do not count.
static double thumbnail_reach(const Thumbnail *thumbnail, double near) {
    double reach = 0;
    for (size_t first = 0, end = 0; first < thumbnail->count; first = end) {
        while (end < thumbnail->count &&
               thumbnail->seen[end].object == thumbnail->seen[first].object) {
            end++;
        }
        const double median = thumbnail->seen[(first + end) / 2].depth - near;
        reach = fmax(reach, fmin(1.3 * (thumbnail->seen[end - 1].depth - near), 2.2 * median));
    }
    return reach;
}

static Box draw_relative_bounds(const Draw *draw, const Camera *camera) {
    return box_transform(surface_place(draw, camera).object_to_relative, draw->mesh->bounds);
}

static double box_longest_side(Box box) {
    const Vec3 size = box_size(box);
    return fmax(size.x, fmax(size.y, size.z));
}

static Box box_grown(Box box, double share) {
    const double margin = share * box_longest_side(box);
    return (Box){vec3_sub(box.min, (Vec3){margin, margin, margin}),
                 vec3_add(box.max, (Vec3){margin, margin, margin})};
}

static bool box_holds(Box outer, Box inner) {
    return inner.min.x >= outer.min.x && inner.min.y >= outer.min.y && inner.min.z >= outer.min.z &&
           inner.max.x <= outer.max.x && inner.max.y <= outer.max.y && inner.max.z <= outer.max.z;
}

// With nothing in view, the picture should show where things are instead.
static double scene_reach(const Frame *frame) {
    double reach = 0;
    for (size_t i = 0; i < frame->draw_count; i++) {
        const Box bounds = draw_relative_bounds(&frame->draws[i], &frame->camera);
        reach = box_is_empty(bounds) ? reach : fmax(reach, 1.3 * vec3_length(box_centre(bounds)));
    }
    return fmax(reach, vec3_length(vec3_sub(frame->camera.target, frame->camera.eye)));
}

static void survey_depth(StageSurvey *survey, const Frame *frame, const Thumbnail *thumbnail) {
    const Camera *camera = &frame->camera;
    const double seen = thumbnail_reach(thumbnail, camera->near);
    const double span = fmax(seen > 0 ? seen : scene_reach(frame), 0.5 * fabs(camera->near));
    const bool far_is_close = camera->far < fmax(camera->near, 1.5 * camera->near) + 1.8 * span;
    survey->reach = far_is_close ? camera->far : camera->near + span;
    survey->subject = camera->near + (survey->reach - camera->near) / 2;
}

// The framed part of the view volume, and the whole of each thing that lies near it.
static void survey_region(StageSurvey *survey, const Frame *frame) {
    Box volume = box_including(box_empty(), (Vec3){0, 0, 0});
    for (int corner = 0; corner < 4; corner++) {
        volume = box_including(volume, survey_volume_corner(&frame->camera, corner, survey->reach));
        volume =
            box_including(volume, survey_volume_corner(&frame->camera, corner, frame->camera.near));
    }
    const Box nearby = box_grown(volume, 0.7);
    Box region = volume;
    for (size_t i = 0; i < frame->draw_count; i++) {
        const Box bounds = draw_relative_bounds(&frame->draws[i], &frame->camera);
        if (box_holds(nearby, bounds) && box_longest_side(bounds) < box_longest_side(volume)) {
            region = box_union(region, bounds);
        }
    }
    survey->region = box_grown(region, 0.02);
}

Mat4 survey_mesh_to_object(const StageSurvey *survey, const Draw *draw) {
    Mat4 relative_to_object;
    if (!mat4_invert(survey->object_to_relative, &relative_to_object)) {
        return mat4_identity();
    }
    return mat4_mul(relative_to_object, surface_place(draw, &survey->camera).object_to_relative);
}

static void survey_object(StageSurvey *survey, const Frame *frame) {
    survey->object_to_relative = mat4_translation(vec3_scale(frame->camera.eye, -1));
    survey->object_bounds = box_empty();
    for (size_t i = 0; i < frame->draw_count; i++) {
        const Draw *draw = &frame->draws[i];
        if (draw->object != survey->object) {
            continue;
        }
        if (box_is_empty(survey->object_bounds)) {
            survey->object_to_relative = surface_place(draw, &frame->camera).object_to_relative;
        }
        const Box bounds = box_transform(survey_mesh_to_object(survey, draw), draw->mesh->bounds);
        survey->object_bounds = box_union(survey->object_bounds, bounds);
    }
}

bool survey_make(StageSurvey *survey, Renderer *renderer, const Frame *frame, size_t object) {
    *survey = (StageSurvey){
        .camera = frame->camera, .width = frame->width, .height = frame->height, .object = object};
    Thumbnail *thumbnail = calloc(1, sizeof *thumbnail);
    const bool taken = thumbnail && thumbnail_take(thumbnail, renderer, frame);
    if (taken) {
        survey_depth(survey, frame, thumbnail);
        survey_region(survey, frame);
        survey_object(survey, frame);
    }
    free(thumbnail);
    return taken;
}
