#include "explain/json_parts.h"

#include <stdlib.h>

#include "explain/picture.h"
#include "math/geometry.h"
#include "pipeline/3_project.h"
#include "pipeline/5_divide.h"
#include "teach/trace/json.h"

enum {
    // No more triangles are added once the page has this many spans, and none brings more.
    SPAN_BUDGET = 8192,
    MOST_FRAGMENTS = 6, // of a pixel: the nearest
    CURVE_STEPS = 48,
};

// Where a list of triangles is traced.
typedef struct {
    const Lesson *lesson;
    const Frame *frame;
    const StageView *view;
} TriangleSetting;

void json_owner(Json *json, const Scene *scene, size_t object) {
    json_integer(json, "object", (int64_t)object);
    json_string(json, "name", scene_object_name(scene, object));
    json_string(json, "group", object_nearest_name(scene, object));
}

// Where a polygon cut from the triangle lies in the picture of eye space, or beyond its edges.
static void write_outline(Json *json, const TriangleSetting *setting, const TriangleTrace *trace,
                          const ClipPolygon *polygon) {
    const PointTrace *corners = trace->corners;
    const Vec3 object_corners[3] = {vec4_xyz(corners[0].object), vec4_xyz(corners[1].object),
                                    vec4_xyz(corners[2].object)};
    json_begin_list(json, NULL);
    for (int i = 0; i < polygon->count; i++) {
        const Vec3 weights = polygon->vertices[i].weights;
        const Vec3 object = geometry_affine_combination(
            object_corners, (double[]){weights.x, weights.y, weights.z}, 3);
        const PointTrace point = trace_point(&setting->frame->camera, corners->convention,
                                             &corners->matrices.object_to_world, object);
        Vec2 pixel = {NAN, NAN};
        stage_view_locate(setting->view,
                          explain_stage_options(SPACE_EYE, &setting->lesson->options), &point,
                          &pixel);
        json_vec2(json, NULL, pixel);
    }
    json_end_list(json);
}

// Before the first plane, and after each.
static void write_outlines(Json *json, const TriangleSetting *setting, const TriangleTrace *trace) {
    const PointTrace *corners = trace->corners;
    const ClipPolygon uncut =
        clip_polygon_from_triangle(corners[0].clip, corners[1].clip, corners[2].clip);
    json_begin_list(json, "outlines");
    write_outline(json, setting, trace, &uncut);
    for (int plane = 0; plane < CLIP_PLANES; plane++) {
        write_outline(json, setting, trace, &trace->after[plane]);
    }
    json_end_list(json);
}

// Keeps whole rows only.
static void fill_shorten(ProbedPrimitive *fill, size_t most_spans) {
    if (fill->count > most_spans) {
        const int first_row_left_out = fill->spans[most_spans].row;
        fill->count = most_spans;
        while (fill->count > 0 && fill->spans[fill->count - 1].row == first_row_left_out) {
            fill->count--;
        }
    }
}

// Adds the number of spans that it writes to `spans`.
static bool write_triangle(Json *json, const TriangleSetting *setting, MeshPart triangle,
                           size_t most_spans, size_t *spans) {
    const Draw *draw = &setting->frame->draws[triangle.draw];
    TriangleTrace trace;
    if (!trace_triangle(setting->lesson->render.renderer, setting->frame,
                        setting->lesson->options.convention, setting->lesson->options.breakage,
                        triangle, &trace)) {
        return false;
    }
    json_begin_object(json, NULL);
    json_owner(json, setting->lesson->scene, draw->object);
    json_integer(json, "number", (int64_t)draw->first_primitive + triangle.index);
    json_integer(json, "covered", (int64_t)trace_covered_samples(&trace));
    json_bool(json, "shortened", trace.fill.count > most_spans);
    fill_shorten(&trace.fill, most_spans);
    *spans += trace.fill.count;
    json_begin_object(json, "trace");
    trace_json_triangle(json, &trace);
    json_end_object(json);
    write_outlines(json, setting, &trace);
    json_end_object(json);
    trace_triangle_free(&trace);
    return true;
}

static bool write_triangle_list(Json *json, const TriangleSetting *setting, const char *key,
                                const TriangleList *list, size_t most_spans) {
    bool written = true;
    size_t spans = 0;
    json_begin_list(json, key);
    for (size_t i = 0; written && i < list->count && spans < SPAN_BUDGET; i++) {
        written = write_triangle(json, setting, list->items[i], most_spans, &spans);
    }
    json_end_list(json);
    return written;
}

bool json_triangles(Json *json, const Lesson *lesson) {
    const TriangleSetting real = {lesson, lesson->frame, lesson->render.stage_view};
    const TriangleSetting cut = {lesson, &lesson->cut_frame, lesson->cut_render.stage_view};
    json_number(json, "moved_near", lesson->cut == CUT_BY_NEAR ? cut.frame->camera.near : NAN);
    json_bool(json, "slid_view", lesson->cut == CUT_BY_SIDE);
    return write_triangle_list(json, lesson->cut == CUT_AS_IT_IS ? &real : &cut, "to_clip",
                               &lesson->to_clip, 0) &&
           write_triangle_list(json, &real, "to_fill", &lesson->to_fill, SPAN_BUDGET);
}

// A distance along eye space's z, and what the depth buffer holds for it in either convention.
static void write_depth(Json *json, const Camera *camera, double eye_depth) {
    const Vec4 clip =
        mat4_apply(project_eye_to_clip(camera, CONVENTION_LEFT), (Vec4){0, 0, eye_depth, 1});
    json_vec2(json, NULL, (Vec2){eye_depth, divide_point(clip).z});
}

static int fragment_compare_depths(const void *first, const void *second) {
    const ProbedFragment *a = first;
    const ProbedFragment *b = second;
    if (a->eye_depth != b->eye_depth) {
        return a->eye_depth < b->eye_depth ? -1 : 1;
    }
    return a->draw != b->draw ? (a->draw > b->draw) - (a->draw < b->draw)
                              : (a->primitive > b->primitive) - (a->primitive < b->primitive);
}

static void write_pixel(Json *json, const Lesson *lesson, const PixelTrace *whole) {
    PixelTrace nearest = *whole;
    ProbedPixel *probed = &nearest.probed;
    if (probed->count > 0) {
        qsort(probed->fragments, probed->count, sizeof *probed->fragments, fragment_compare_depths);
    }
    probed->count = probed->count < MOST_FRAGMENTS ? probed->count : MOST_FRAGMENTS;
    json_begin_object(json, NULL);
    json_integer(json, "fragment_count", (int64_t)whole->probed.count);
    json_begin_object(json, "trace");
    trace_json_pixel(json, &nearest, lesson->scene, lesson->frame);
    json_end_object(json);
    json_begin_list(json, "depths");
    for (size_t i = 0; i < probed->count; i++) {
        write_depth(json, &lesson->frame->camera, probed->fragments[i].eye_depth);
    }
    json_end_list(json);
    json_begin_list(json, "owners");
    for (size_t i = 0; i < probed->count; i++) {
        json_begin_object(json, NULL);
        json_owner(json, lesson->scene, lesson->frame->draws[probed->fragments[i].draw].object);
        json_end_object(json);
    }
    json_end_list(json);
    json_end_object(json);
}

void json_pixels(Json *json, const Lesson *lesson) {
    const Camera *camera = &lesson->frame->camera;
    json_begin_list(json, "depth_curve");
    for (int i = 0; i <= CURVE_STEPS; i++) { // closer together where it bends most
        const double share = pow((double)i / CURVE_STEPS, 3);
        write_depth(json, camera, camera->near + (camera->far - camera->near) * share);
    }
    json_end_list(json);
    json_begin_list(json, "pixels");
    for (size_t i = 0; i < lesson->pixel_count; i++) {
        write_pixel(json, lesson, &lesson->pixels[i]);
    }
    json_end_list(json);
}
