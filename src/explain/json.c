#include "explain/json.h"

#include <stdlib.h>

#include "explain/choice.h"
#include "explain/picture.h"
#include "math/geometry.h"
#include "raster/tile/samples.h"
#include "teach/trace/json.h"

enum {
    MOST_OBJECTS = 6,
    // No more triangles are added once the page has this many spans, and none brings more.
    SPAN_BUDGET = 8192,
};

typedef struct {
    Json *json;
    const Scene *scene;
    const Frame *frame;
    RenderContext *render; // its stage view has the first of the objects in object space
    const ExplainOptions *options;
    Frame pool; // the draws that parts are chosen from
    DepthMap depth_map;
    Shortlist objects;
} Lesson;

static StageOptions lesson_stage(const Lesson *lesson, Space space) {
    return explain_stage_options(space, lesson->options->convention,
                                 lesson->options->picture_width);
}

static void write_camera(Json *json, const Camera *camera) {
    json_begin_object(json, "camera");
    json_bool(json, "perspective", camera->projection == PROJECTION_PERSPECTIVE);
    json_vec3(json, "eye", camera->eye);
    json_vec3(json, "target", camera->target);
    json_number(json, "fov", degrees(camera->fov));
    json_number(json, "height", camera->height);
    json_number(json, "near", camera->near);
    json_number(json, "far", camera->far);
    json_end_object(json);
}

static void write_counts(Json *json, const Frame *frame) {
    int64_t vertices = 0;
    int64_t triangles = 0;
    for (size_t i = 0; i < frame->draw_count; i++) {
        const Mesh *mesh = frame->draws[i].mesh;
        vertices += mesh->vertex_count;
        triangles += mesh->primitive == PRIMITIVE_TRIANGLES ? mesh->primitive_count : 0;
    }
    json_integer(json, "vertex_count", vertices);
    json_integer(json, "triangle_count", triangles);
}

static void write_samples(Json *json, const SamplePattern *pattern) {
    json_begin_list(json, "samples");
    for (int i = 0; i < pattern->count; i++) {
        const SamplePosition sample = pattern->positions[i];
        json_vec2(json, NULL, (Vec2){(double)sample.x / SUBPIXELS, (double)sample.y / SUBPIXELS});
    }
    json_end_list(json);
}

static void write_breakage(Json *json, Breakage breakage) {
    json_begin_object(json, "left_out");
    json_bool(json, "near clipping", breakage.no_near_clip);
    json_bool(json, "perspective correction", breakage.no_perspective);
    json_bool(json, "the depth test", breakage.no_depth_test);
    json_bool(json, "the fill rule", breakage.no_fill_rule);
    json_end_object(json);
}

static void write_particulars(const Lesson *lesson) {
    Json *json = lesson->json;
    json_string(json, "title", lesson->options->title);
    json_string(json, "convention", trace_convention_name(lesson->options->convention));
    json_number(json, "time", lesson->options->time);
    json_vec2(json, "size", (Vec2){lesson->frame->width, lesson->frame->height});
    const StageOptions stage = lesson_stage(lesson, SPACE_WORLD);
    json_vec2(json, "stage_size", (Vec2){stage.width, stage.height});
    write_camera(json, &lesson->frame->camera);
    write_counts(json, lesson->frame);
    write_samples(json, sample_pattern(lesson->frame->samples));
    write_breakage(json, lesson->options->breakage);
}

static bool write_stage(const Lesson *lesson, const char *key, RenderContext *render, Space space) {
    const PictureOptions options = {
        .frame = lesson->frame, .has_stage = true, .stage = lesson_stage(lesson, space)};
    return explain_picture(lesson->json, key, render, options);
}

static bool write_pictures(const Lesson *lesson) {
    const Frame sized = explain_page_sized(lesson->frame);
    const PictureOptions final = {.frame = &sized, .breakage = lesson->options->breakage};
    json_begin_object(lesson->json, "pictures");
    bool written = explain_picture(lesson->json, "final", lesson->render, final);
    for (Space space = SPACE_WORLD; written && space < SPACE_COUNT; space++) {
        written = write_stage(lesson, space_name(space), lesson->render, space);
    }
    json_end_object(lesson->json);
    return written;
}

static void write_owner(const Lesson *lesson, size_t object) {
    json_integer(lesson->json, "object", (int64_t)object);
    json_string(lesson->json, "name", scene_object_name(lesson->scene, object));
}

// A point's trace, and its place in the picture of each space that shows it.
static void write_point(const Lesson *lesson, const StageView *object_view,
                        const PointTrace *point) {
    Json *json = lesson->json;
    json_begin_object(json, "trace");
    trace_json_point(json, point);
    json_end_object(json);
    json_begin_object(json, "marks");
    for (Space space = SPACE_OBJECT; space < SPACE_COUNT; space++) {
        const StageView *view = space == SPACE_OBJECT ? object_view : lesson->render->stage_view;
        Vec2 pixel;
        if (stage_view_locate(view, lesson_stage(lesson, space), point, &pixel)) {
            json_vec2(json, space_name(space), pixel);
        }
    }
    json_end_object(json);
}

static void write_vertices(const Lesson *lesson, const Frame *alone, const StageView *view) {
    const ExplainOptions *options = lesson->options;
    VertexChoice choice = {{options->vertex}, options->has_vertex};
    choose_vertices(&choice, alone, &lesson->depth_map);
    json_begin_list(lesson->json, "vertices");
    for (size_t i = 0; i < choice.count; i++) {
        MeshPart vertex = {0};
        trace_find_vertex(alone, alone->draws[0].object, choice.numbers[i], &vertex);
        const PointTrace point = trace_vertex(alone, options->convention, vertex);
        json_begin_object(lesson->json, NULL);
        json_integer(lesson->json, "number", (int64_t)choice.numbers[i]);
        write_point(lesson, view, &point);
        json_end_object(lesson->json);
    }
    json_end_list(lesson->json);
}

static bool write_object(const Lesson *lesson, size_t rank) {
    const Frame alone = frame_of_object(&lesson->pool, lesson->objects.items[rank].part.draw);
    const size_t object = alone.draws[0].object;
    RenderContext own = {.renderer = lesson->render->renderer};
    RenderContext *render = rank > 0 ? &own : lesson->render;
    json_begin_object(lesson->json, NULL);
    write_owner(lesson, object);
    const bool written = render_keep_stage(render, &alone, object) &&
                         write_stage(lesson, "picture", render, SPACE_OBJECT);
    if (written) {
        write_vertices(lesson, &alone, render->stage_view);
    }
    json_end_object(lesson->json);
    render_context_free(&own);
    return written;
}

// Where there is no vertex, the page follows the world's origin.
static void write_origin(const Lesson *lesson) {
    const Mat4 identity = mat4_identity();
    const PointTrace origin =
        trace_point(&lesson->frame->camera, lesson->options->convention, &identity, (Vec3){0});
    json_begin_object(lesson->json, "origin");
    write_point(lesson, lesson->render->stage_view, &origin);
    json_end_object(lesson->json);
}

static bool write_objects(const Lesson *lesson) {
    bool written = true;
    json_begin_list(lesson->json, "objects");
    for (size_t i = 0; written && i < lesson->objects.count && i < MOST_OBJECTS; i++) {
        written = write_object(lesson, i);
    }
    json_end_list(lesson->json);
    if (lesson->objects.count == 0) {
        write_origin(lesson);
    }
    return written;
}

// Where a polygon cut from the triangle lies in the picture of eye space, or beyond its edges.
static void write_outline(const Lesson *lesson, const TriangleTrace *trace,
                          const ClipPolygon *polygon) {
    const PointTrace *corners = trace->corners;
    const Vec3 object_corners[3] = {vec4_xyz(corners[0].object), vec4_xyz(corners[1].object),
                                    vec4_xyz(corners[2].object)};
    json_begin_list(lesson->json, NULL);
    for (int i = 0; i < polygon->count; i++) {
        const Vec3 weights = polygon->vertices[i].weights;
        const Vec3 object = geometry_affine_combination(
            object_corners, (double[]){weights.x, weights.y, weights.z}, 3);
        const PointTrace point = trace_point(&lesson->frame->camera, corners->convention,
                                             &corners->matrices.object_to_world, object);
        Vec2 pixel = {NAN, NAN};
        stage_view_locate(lesson->render->stage_view, lesson_stage(lesson, SPACE_EYE), &point,
                          &pixel);
        json_vec2(lesson->json, NULL, pixel);
    }
    json_end_list(lesson->json);
}

// Before the first plane, and after each.
static void write_outlines(const Lesson *lesson, const TriangleTrace *trace) {
    const PointTrace *corners = trace->corners;
    const ClipPolygon uncut =
        clip_polygon_from_triangle(corners[0].clip, corners[1].clip, corners[2].clip);
    json_begin_list(lesson->json, "outlines");
    write_outline(lesson, trace, &uncut);
    for (int plane = 0; plane < CLIP_PLANES; plane++) {
        write_outline(lesson, trace, &trace->after[plane]);
    }
    json_end_list(lesson->json);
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
static bool write_triangle(const Lesson *lesson, MeshPart triangle, size_t most_spans,
                           size_t *spans) {
    Json *json = lesson->json;
    const Draw *draw = &lesson->frame->draws[triangle.draw];
    TriangleTrace trace;
    if (!trace_triangle(lesson->render->renderer, lesson->frame, lesson->options->convention,
                        lesson->options->breakage, triangle, &trace)) {
        return false;
    }
    json_begin_object(json, NULL);
    write_owner(lesson, draw->object);
    json_integer(json, "number", (int64_t)draw->first_primitive + triangle.index);
    json_integer(json, "covered", (int64_t)trace_covered_samples(&trace));
    json_bool(json, "shortened", trace.fill.count > most_spans);
    fill_shorten(&trace.fill, most_spans);
    *spans += trace.fill.count;
    json_begin_object(json, "trace");
    trace_json_triangle(json, &trace);
    json_end_object(json);
    write_outlines(lesson, &trace);
    json_end_object(json);
    trace_triangle_free(&trace);
    return true;
}

// Triangles of the whole frame, in the order that the page offers them.
typedef struct {
    MeshPart items[SHORTLIST_LENGTH + 3];
    size_t count;
} TriangleList;

static void list_extend(TriangleList *list, const Shortlist *from, size_t most, size_t first_draw) {
    for (size_t i = 0; i < from->count && i < most; i++) {
        const MeshPart part = {first_draw + from->items[i].part.draw, from->items[i].part.index};
        // Only the first can come twice: it may be the one that the options ask for.
        if (list->count == 0 || list->items[0].draw != part.draw ||
            list->items[0].index != part.index) {
            list->items[list->count++] = part;
        }
    }
}

static bool write_triangle_list(const Lesson *lesson, const char *key, const TriangleList *list,
                                size_t most_spans) {
    bool written = true;
    size_t spans = 0;
    json_begin_list(lesson->json, key);
    for (size_t i = 0; written && i < list->count && spans < SPAN_BUDGET; i++) {
        written = write_triangle(lesson, list->items[i], most_spans, &spans);
    }
    json_end_list(lesson->json);
    return written;
}

static bool write_triangles(const Lesson *lesson) {
    const ExplainOptions *options = lesson->options;
    const size_t first_draw = (size_t)(lesson->pool.draws - lesson->frame->draws);
    const TriangleChoice choice = choose_triangles(&lesson->pool, &lesson->depth_map);
    TriangleList to_clip = {0};
    if (options->has_triangle) {
        to_clip.count = trace_find_triangle(lesson->frame, lesson->pool.draws[0].object,
                                            options->triangle, to_clip.items);
    }
    TriangleList to_fill = to_clip;
    list_extend(&to_clip, &choice.cut, SHORTLIST_LENGTH, first_draw);
    list_extend(&to_clip, &choice.whole, 1, first_draw);
    list_extend(&to_clip, &choice.removed, 1, first_draw);
    list_extend(&to_fill, &choice.filled, SHORTLIST_LENGTH, first_draw);
    return write_triangle_list(lesson, "to_clip", &to_clip, 0) &&
           write_triangle_list(lesson, "to_fill", &to_fill, SPAN_BUDGET);
}

static bool lesson_prepare(Lesson *lesson) {
    const Frame *frame = lesson->frame;
    if (!depth_map_make(&lesson->depth_map, lesson->render->renderer, frame)) {
        return false;
    }
    lesson->pool = *frame;
    if (lesson->options->draw_count > 0) {
        lesson->pool.draws = lesson->options->draws;
        lesson->pool.draw_count = lesson->options->draw_count;
    }
    lesson->objects = choose_objects(lesson->scene, &lesson->pool, &lesson->depth_map);
    const size_t first = lesson->objects.count > 0
                             ? lesson->pool.draws[lesson->objects.items[0].part.draw].object
                             : 0;
    return render_keep_stage(lesson->render, frame, first);
}

bool explain_json(Json *json, const Scene *scene, const Frame *frame, Renderer *renderer,
                  const ExplainOptions *options) {
    RenderContext render = {.renderer = renderer};
    Lesson lesson = {
        .json = json, .scene = scene, .frame = frame, .render = &render, .options = options};
    json_begin_object(json, NULL);
    write_particulars(&lesson);
    const bool written = lesson_prepare(&lesson) && write_pictures(&lesson) &&
                         write_objects(&lesson) && write_triangles(&lesson);
    json_end_object(json);
    render_context_free(&render);
    free(lesson.depth_map.depths);
    return written;
}
