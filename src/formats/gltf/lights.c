// KHR_lights_punctual. A light sits at its node's origin, and shines along -z.
#include <stdlib.h>

#include "base/array.h"
#include "formats/gltf/reader.h"

static Light read_light(JsonValue json) {
    static const char *const types[] = {"directional", "point", "spot"}; // by LightKind
    Light light = {
        .kind = (LightKind)json_as_choice(json_required(json, "type"), types, COUNT_OF(types), 0),
        .world_direction = {0, 0, -1}};
    light.color = gltf_color(json, "color", 1);
    // It takes π lux to show a white matt surface as white, and π candela gives that at 1 metre.
    light.intensity = clamp(gltf_number(json, "intensity", 1), 0, 1e12) / PI;
    light.falls_off = light.kind != LIGHT_DIRECTIONAL;
    light.range = light.falls_off ? clamp(gltf_number(json, "range", 0), 0, 1e30) : 0;
    const JsonValue spot = json_member(json, "spot");
    light.outer_angle = clamp(gltf_number(spot, "outerConeAngle", PI / 4), 0, PI / 2);
    light.inner_angle = clamp(gltf_number(spot, "innerConeAngle", 0), 0, light.outer_angle);
    return light;
}

bool gltf_read_lights(GltfReader *reader) {
    const JsonValue root = reader->file.root;
    const JsonTable table = json_table(gltf_extension(root, "KHR_lights_punctual"), "lights");
    for (size_t i = 0; json_ok(root) && i < reader->node_order.count; i++) {
        const uint32_t node = reader->node_order.items[i];
        const JsonValue use = gltf_extension(reader->node_table.items[node], "KHR_lights_punctual");
        const JsonValue json = json_follow(json_required(use, "light"), &table);
        if (json_exists(json) && reader->nodes[node].is_shown) {
            json_allocated(json, ARRAY_PUSH(&reader->model->rig.lights,
                                            (RigLight){(uint32_t)i, read_light(json)}));
        }
    }
    free(table.items);
    return json_ok(root);
}
