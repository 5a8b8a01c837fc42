// The `check` command: what an input holds, without drawing it.
#include <inttypes.h>

#include "base/json.h"
#include "base/number.h"
#include "cli/command.h"
#include "math/box.h"

static Box info_bounds(const hither_scene_info *info) {
    const double *least = info->bounds[0], *most = info->bounds[1];
    return (Box){{least[0], least[1], least[2]}, {most[0], most[1], most[2]}};
}

static void animations_write_json(Json *json, const Scene *scene) {
    json_begin_list(json, "animations");
    for (size_t mesh = 0; mesh < scene_mesh_count(scene); mesh++) {
        const Rig *rig = scene_mesh_rig(scene, mesh);
        for (size_t i = 0; rig && i < rig->animations.count; i++) {
            const Animation *animation = &rig->animations.items[i];
            json_begin_object(json, NULL);
            json_string(json, "name", animation->name ? animation->name : "");
            json_number(json, "duration", animation_duration(animation));
            json_end_object(json);
        }
    }
    json_end_list(json);
}

static void cameras_write_json(Json *json, const Scene *scene) {
    const size_t count = scene_camera_count(scene);
    json_begin_list(json, "cameras");
    for (size_t i = count - scene_file_camera_count(scene); i < count; i++) {
        json_string(json, NULL, scene_camera_name(scene, i));
    }
    json_end_list(json);
}

static void contents_write_json(const PosedInput *input, Buffer *text) {
    const hither_scene_info info = api_scene_describe(input->scene, input->frame);
    const Box bounds = info_bounds(&info);
    Json json = {.text = text};
    json_begin_object(&json, NULL);
    json_integer(&json, "triangles", (int64_t)info.triangles);
    json_integer(&json, "lines", (int64_t)info.lines);
    json_integer(&json, "points", (int64_t)info.points);
    json_integer(&json, "objects", (int64_t)info.objects);
    if (box_is_empty(bounds)) {
        json_null(&json, "bounds");
    } else {
        json_begin_list(&json, "bounds");
        json_vec3(&json, NULL, bounds.min);
        json_vec3(&json, NULL, bounds.max);
        json_end_list(&json);
    }
    json_number(&json, "duration", info.duration);
    animations_write_json(&json, input->scene->scene);
    cameras_write_json(&json, input->scene->scene);
    json_end_object(&json);
    buffer_print(text, "\n");
}

static void point_write(Vec3 point, Buffer *text) {
    buffer_print(text, "(%s, %s, %s)", number_text_digits(point.x, 7).text,
                 number_text_digits(point.y, 7).text, number_text_digits(point.z, 7).text);
}

static void contents_write_text(const PosedInput *input, Buffer *text) {
    const hither_scene_info info = api_scene_describe(input->scene, input->frame);
    const Box bounds = info_bounds(&info);
    buffer_print(text, "objects    %zu\n", info.objects);
    buffer_print(text, "triangles  %" PRId64 "\n", (int64_t)info.triangles);
    buffer_print(text, "lines      %" PRId64 "\n", (int64_t)info.lines);
    buffer_print(text, "points     %" PRId64 "\n", (int64_t)info.points);
    if (!box_is_empty(bounds)) {
        buffer_print(text, "bounds     ");
        point_write(bounds.min, text);
        buffer_print(text, " to ");
        point_write(bounds.max, text);
        buffer_print(text, "\nextent     ");
        point_write(box_size(bounds), text);
        buffer_print(text, "\n");
    }
    if (info.duration > 0) {
        buffer_print(text, "duration   %s s\n", number_text_digits(info.duration, 7).text);
    }
}

ExitStatus command_check(const Arguments *arguments, Report *report) {
    PosedInput input;
    ExitStatus status = STATUS_FAILED;
    if (posed_input_load(&input, arguments, report)) {
        Buffer text = {0};
        (arguments->json ? contents_write_json : contents_write_text)(&input, &text);
        status = command_print(&text, report);
        buffer_free(&text);
    }
    posed_input_free(&input);
    return status;
}
