#include "explain/json.h"

#include "explain/json_parts.h"
#include "explain/picture.h"
#include "raster/tile/samples.h"
#include "teach/stage/palette.h"
#include "teach/trace/json.h"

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

static void write_particulars(Json *json, const Lesson *lesson) {
    json_string(json, "title", lesson->options.title);
    json_string(json, "convention", trace_convention_name(lesson->options.convention));
    json_number(json, "time", lesson->options.time);
    json_vec2(json, "size", (Vec2){lesson->frame->width, lesson->frame->height});
    const StageOptions stage = explain_stage_options(SPACE_WORLD, &lesson->options);
    json_vec2(json, "stage_size", (Vec2){stage.width, stage.height});
    json_bool(json, "stage_is_light", palette_is_paper(lesson->frame->background));
    write_camera(json, &lesson->frame->camera);
    write_counts(json, lesson->frame);
    write_samples(json, sample_pattern(lesson->frame->samples));
    write_breakage(json, lesson->options.breakage);
}

static bool write_pictures(Json *json, Lesson *lesson) {
    const Frame sized = explain_page_sized(lesson->frame);
    const PictureOptions final = {.frame = &sized, .breakage = lesson->options.breakage};
    const PictureOptions depth = {.frame = &sized, .has_pass = true, .pass = PASS_DEPTH};
    const ExplainOptions *options = &lesson->options;
    json_begin_object(json, "pictures");
    bool written = explain_picture(json, "final", &lesson->render, final, options) &&
                   explain_picture(json, "depth", &lesson->render, depth, options);
    for (Space space = SPACE_WORLD; written && space < SPACE_COUNT; space++) {
        written = explain_picture(json, space_name(space), &lesson->render,
                                  explain_stage(lesson->frame, space, options), options);
    }
    if (written && lesson->cut != CUT_AS_IT_IS) {
        const Frame cut = explain_page_sized(&lesson->cut_frame);
        written = explain_picture(json, "remains", &lesson->render, (PictureOptions){.frame = &cut},
                                  options) &&
                  explain_picture(json, "sliced", &lesson->cut_render,
                                  explain_stage(&lesson->cut_frame, SPACE_EYE, options), options);
    }
    json_end_object(json);
    return written;
}

// A point's trace, and its place in the picture of each space that shows it.
static void write_point(Json *json, const Lesson *lesson, const StageView *object_view,
                        const PointTrace *point) {
    json_begin_object(json, "trace");
    trace_json_point(json, point);
    json_end_object(json);
    json_begin_object(json, "marks");
    for (Space space = SPACE_OBJECT; space < SPACE_COUNT; space++) {
        const StageView *view = space == SPACE_OBJECT ? object_view : lesson->render.stage_view;
        Vec2 pixel;
        if (view && stage_view_locate(view, explain_stage_options(space, &lesson->options), point,
                                      &pixel)) {
            json_vec2(json, space_name(space), pixel);
        }
    }
    json_end_object(json);
}

static void write_vertices(Json *json, const Lesson *lesson, const VertexChoice *choice,
                           const Frame *alone, const StageView *view) {
    json_begin_list(json, "vertices");
    for (size_t i = 0; i < choice->count; i++) {
        MeshPart vertex = {0};
        trace_find_vertex(alone, alone->draws[0].object, choice->numbers[i], &vertex);
        const PointTrace point = trace_vertex(alone, lesson->options.convention, vertex);
        json_begin_object(json, NULL);
        json_integer(json, "number", (int64_t)choice->numbers[i]);
        write_point(json, lesson, view, &point);
        json_end_object(json);
    }
    json_end_list(json);
}

// Any but the shown object needs a stage view of its own for its picture.
static bool write_object(Json *json, Lesson *lesson, size_t rank) {
    const ExplainOptions *options = &lesson->options;
    const Frame alone = frame_of_object(lesson->frame, lesson->objects[rank].first_draw);
    const size_t object = alone.draws[0].object;
    RenderContext own = {.renderer = lesson->render.renderer};
    RenderContext *render = rank == options->shown_object ? &lesson->render : &own;
    json_begin_object(json, NULL);
    json_owner(json, lesson->scene, object);
    const bool written =
        (render == &own && options->only_pictures) ||
        (render_keep_stage(render, &alone, object) &&
         explain_picture(json, "picture", render,
                         explain_stage(lesson->frame, SPACE_OBJECT, options), options));
    if (written) {
        write_vertices(json, lesson, &lesson->objects[rank].vertices, &alone, render->stage_view);
    }
    json_end_object(json);
    render_context_free(&own);
    return written;
}

// Where there is no vertex, the page follows the world's origin.
static void write_origin(Json *json, const Lesson *lesson) {
    const Mat4 identity = mat4_identity();
    const PointTrace origin =
        trace_point(&lesson->frame->camera, lesson->options.convention, &identity, (Vec3){0});
    json_begin_object(json, "origin");
    write_point(json, lesson, lesson->render.stage_view, &origin);
    json_end_object(json);
}

static bool write_objects(Json *json, Lesson *lesson) {
    bool written = true;
    json_begin_list(json, "objects");
    for (size_t i = 0; written && i < lesson->object_count; i++) {
        written = write_object(json, lesson, i);
    }
    json_end_list(json);
    if (lesson->object_count == 0) {
        write_origin(json, lesson);
    }
    return written;
}

bool explain_json(Json *json, Lesson *lesson) {
    json_begin_object(json, NULL);
    write_particulars(json, lesson);
    const bool written = lesson_keep_stages(lesson) && write_pictures(json, lesson) &&
                         write_objects(json, lesson) && json_triangles(json, lesson);
    json_pixels(json, lesson);
    json_end_object(json);
    return written;
}
