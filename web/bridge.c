#include "bridge.h"

#include <stdlib.h>

#include "explain/json.h"
#include "formats/image/png.h"
#include "math/axis_angle.h"
#include "scene/parse/grammar.h"

// The module is a program, and this is all that it remembers between calls.
static struct {
    char *text;
    Buffer name;
    AssetCache *cache;
    RenderContext render;
    Picture picture;
    double time;
    const Frame *frame;
    Lesson lesson;
    bool lesson_is_current;
} state;

static bool finish(Report *report, bool succeeded) {
    host_report(report_text(report));
    report_free(report);
    return succeeded;
}

static bool send_json(Buffer *text, Report *report) {
    const bool is_whole = !text->failed;
    host_json(is_whole ? buffer_text(text) : "null");
    buffer_free(text);
    return is_whole || report_out_of_memory(report, state.render.name);
}

char *bridge_text(size_t length) {
    free(state.text);
    state.text = calloc(length + 1, 1);
    return state.text;
}

bool bridge_load(void) {
    Report report = {0};
    state.cache = state.cache ? state.cache : asset_cache_create();
    Renderer *renderer = state.render.renderer;
    state.render.renderer = renderer = renderer ? renderer : renderer_create((RendererOptions){0});
    if (!renderer) {
        return finish(&report, report_out_of_memory(&report, state.text));
    }
    Scene *scene = scene_load(state.text, (LoadOptions){.cache = state.cache}, &report);
    if (scene) {
        lesson_free(&state.lesson);
        render_context_free(&state.render);
        scene_destroy(state.render.scene);
        buffer_free(&state.name);
        buffer_print(&state.name, "%s", state.text);
        state.render =
            (RenderContext){.renderer = renderer, .scene = scene, .name = buffer_text(&state.name)};
        state.frame = NULL;
    }
    return finish(&report, scene != NULL);
}

// The elevation stops short of the poles, where the picture would turn over.
static Camera camera_orbit(Camera camera, double azimuth, double elevation, double zoom) {
    const Vec3 up = vec3_unit(camera.up);
    const Vec3 offset = vec3_sub(camera.eye, camera.target);
    const Vec3 side = vec3_cross(offset, up);
    const double height = asin(clamp(vec3_dot(vec3_unit(offset), up), -1, 1));
    const double rise = clamp(height + elevation, radians(-89), radians(89)) - height;
    Mat3 turn = axis_angle_to_matrix((AxisAngle){.axis = up, .angle = azimuth});
    if (vec3_length(side) > 0) {
        turn = mat3_mul(turn,
                        axis_angle_to_matrix((AxisAngle){.axis = vec3_unit(side), .angle = rise}));
    }
    const bool is_parallel = camera.projection == PROJECTION_PARALLEL;
    camera.eye =
        vec3_add(camera.target, vec3_scale(mat3_apply(turn, offset), is_parallel ? 1 : 1 / zoom));
    camera.height /= is_parallel ? zoom : 1;
    camera.plane = mat3_apply(turn, camera.plane);
    return camera;
}

static bool send_facts(const Frame *frame, Report *report) {
    const Camera *camera = &frame->camera;
    Buffer text = {0};
    Json *json = &(Json){.text = &text};
    json_begin_object(json, NULL);
    json_vec2(json, "size", (Vec2){frame->width, frame->height});
    json_bool(json, "animated", scene_is_animated(state.render.scene));
    json_number(json, "duration", scene_duration(state.render.scene));
    json_bool(json, "perspective", camera->projection == PROJECTION_PERSPECTIVE);
    json_number(json, "fov", degrees(camera->fov));
    json_number(json, "near", camera->near);
    json_number(json, "far", camera->far);
    json_end_object(json);
    return send_json(&text, report);
}

static const Frame *pose_through(Camera camera, Report *report) {
    return scene_pose(state.render.scene, (PoseOptions){.time = state.time, .own_camera = &camera},
                      report);
}

bool bridge_pose(double time, double azimuth, double elevation, double zoom, double fov,
                 double near) {
    Report report = {0};
    if (time != state.time) {
        lesson_free(&state.lesson); // other things may be drawn by then
    }
    state.lesson_is_current = false;
    state.time = time;
    const Frame *frame = scene_pose(state.render.scene, (PoseOptions){.time = time}, &report);
    if (frame && (azimuth != 0 || elevation != 0 || zoom != 1)) {
        Camera moved = camera_orbit(frame->camera, radians(azimuth), radians(elevation), zoom);
        moved.near = moved.far; // the scene's own were meant for another place: fit them
        frame = pose_through(moved, &report);
    }
    if (frame && (fov > 0 || near > 0)) {
        Camera changed = frame->camera;
        changed.fov = fov > 0 ? radians(fov) : changed.fov;
        changed.near = near > 0 && near < changed.far ? near : changed.near;
        frame = pose_through(changed, &report);
    }
    state.frame = frame;
    return finish(&report, frame && send_facts(frame, &report));
}

bool bridge_draw(int shrink) {
    Report report = {0};
    const PictureOptions options = {.frame = state.frame,
                                    .coarseness = {.shrink = shrink, .one_sample = shrink > 0}};
    state.render.totals = (RenderTotals){0};
    const bool drawn = render_scene(&state.render, &options, &state.picture, &report);
    if (drawn) {
        host_picture(state.picture.pixels, state.picture.width, state.picture.height);
        render_warn_of_view(&state.render, &report);
        render_warn_of_layers(&state.render, &report);
    }
    return finish(&report, drawn);
}

bool bridge_encode(void) {
    Report report = {0};
    Buffer png = {0};
    const Picture *picture = &state.picture;
    const bool encoded = png_encode(picture->pixels, picture->width, picture->height, &png);
    if (encoded) {
        host_file(png.items, png.count);
    }
    buffer_free(&png);
    return finish(&report, encoded || report_out_of_memory(&report, state.render.name));
}

// The browser makes a PNG sooner than stb would.
static bool write_picture_number(Json *json, const char *key, const Picture *picture) {
    json_integer(json, key, host_picture(picture->pixels, picture->width, picture->height));
    return true;
}

bool bridge_explain(double azimuth, double elevation, size_t shown_object, int width) {
    Report report = {0};
    Lesson *lesson = &state.lesson;
    Renderer *renderer = state.render.renderer;
    lesson->scene = state.render.scene;
    lesson->render.renderer = renderer;
    lesson->options = (ExplainOptions){.title = state.render.name,
                                       .time = state.time,
                                       .picture_width = width,
                                       .azimuth = radians(azimuth),
                                       .elevation = radians(elevation),
                                       .shown_object = shown_object,
                                       .only_pictures = state.text,
                                       .write_picture = write_picture_number};
    state.lesson_is_current = state.lesson_is_current ||
                              (render_suit_background(renderer, state.render.scene, state.frame) &&
                               lesson_choose(lesson, state.frame));
    Buffer text = {0};
    if (!state.lesson_is_current || !explain_json(&(Json){.text = &text}, lesson)) {
        buffer_free(&text);
        return finish(&report, render_report_failure(state.frame, state.render.name, &report));
    }
    return finish(&report, send_json(&text, &report));
}

void bridge_keywords(void) {
    Report report = {0};
    Buffer text = {0};
    Json *json = &(Json){.text = &text};
    json_begin_list(json, NULL);
    for (Keyword keyword = 0; keyword < KEYWORD_COUNT; keyword++) {
        json_string(json, NULL, grammar_rule(keyword)->word);
    }
    json_end_list(json);
    finish(&report, send_json(&text, &report));
}
