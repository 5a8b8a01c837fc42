// The `check` command: what an input holds, without drawing it.
#include <inttypes.h>

#include "base/json.h"
#include "base/number.h"
#include "cli/command.h"
#include "scene/pose/framing.h"

typedef struct {
    int64_t primitives[3]; // by Primitive, counting every instance
    Box world_bounds;
} Contents;

static Contents contents_count(const Frame *frame) {
    Contents contents = {.world_bounds = framing_world_bounds(frame)};
    for (size_t i = 0; i < frame->draw_count; i++) {
        const Mesh *mesh = frame->draws[i].mesh;
        contents.primitives[mesh->primitive] += mesh->primitive_count;
    }
    return contents;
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
    const Contents contents = contents_count(input->frame);
    const Scene *scene = input->scene->scene;
    Json json = {.text = text};
    json_begin_object(&json, NULL);
    json_integer(&json, "triangles", contents.primitives[PRIMITIVE_TRIANGLES]);
    json_integer(&json, "lines", contents.primitives[PRIMITIVE_LINES]);
    json_integer(&json, "points", contents.primitives[PRIMITIVE_POINTS]);
    json_integer(&json, "objects", (int64_t)scene_object_count(scene));
    if (box_is_empty(contents.world_bounds)) {
        json_null(&json, "bounds");
    } else {
        json_begin_list(&json, "bounds");
        json_vec3(&json, NULL, contents.world_bounds.min);
        json_vec3(&json, NULL, contents.world_bounds.max);
        json_end_list(&json);
    }
    json_number(&json, "duration", scene_duration(scene));
    animations_write_json(&json, scene);
    cameras_write_json(&json, scene);
    json_end_object(&json);
    buffer_print(text, "\n");
}

static void point_write(Vec3 point, Buffer *text) {
    buffer_print(text, "(%s, %s, %s)", number_text_digits(point.x, 7).text,
                 number_text_digits(point.y, 7).text, number_text_digits(point.z, 7).text);
}

static void contents_write_text(const PosedInput *input, Buffer *text) {
    const Contents contents = contents_count(input->frame);
    const Scene *scene = input->scene->scene;
    buffer_print(text, "objects    %zu\n", scene_object_count(scene));
    buffer_print(text, "triangles  %" PRId64 "\n", contents.primitives[PRIMITIVE_TRIANGLES]);
    buffer_print(text, "lines      %" PRId64 "\n", contents.primitives[PRIMITIVE_LINES]);
    buffer_print(text, "points     %" PRId64 "\n", contents.primitives[PRIMITIVE_POINTS]);
    if (!box_is_empty(contents.world_bounds)) {
        buffer_print(text, "bounds     ");
        point_write(contents.world_bounds.min, text);
        buffer_print(text, " to ");
        point_write(contents.world_bounds.max, text);
        buffer_print(text, "\nextent     ");
        point_write(box_size(contents.world_bounds), text);
        buffer_print(text, "\n");
    }
    if (scene_duration(scene) > 0) {
        buffer_print(text, "duration   %s s\n", number_text_digits(scene_duration(scene), 7).text);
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
