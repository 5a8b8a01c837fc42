// `light { ... }`
#include "base/array.h"
#include "scene/parse/reader.h"

static void read_light_statement(Block *block, SceneLight *light) {
    static const char *const switches[] = {"on", "off"};
    if (block->keyword == KEYWORD_SHADOWS) {
        light->shadows = values_choice(&block->values, switches, COUNT_OF(switches)) == 0;
        return;
    }
    const Setting setting = read_setting(block);
    Setting *stored = setting.keyword == KEYWORD_COLOR       ? &light->color
                      : setting.keyword == KEYWORD_INTENSITY ? &light->intensity
                                                             : &light->source;
    setting_store(stored, setting);
}

void read_light(Block *block, uint32_t object) {
    Reader *reader = block->reader;
    Scene *scene = reader->scene;
    Values *values = &block->values;
    if (!reader_has_room(reader, values, scene->lights.count, FRAME_MAX_LIGHTS, "lights") ||
        !reader_allocated(reader, ARRAY_PUSH(&scene->lights, (SceneLight){.object = object}))) {
        return;
    }
    values_close(values);
    SceneLight *light = &scene->lights.items[scene->lights.count - 1];
    const size_t errors = reader->report->errors;
    Block inside = block_open(reader, block->statement, IN_LIGHT);
    while (block_next(&inside)) {
        read_light_statement(&inside, light);
    }
    if (!light->source.is_given && reader->report->errors == errors) {
        values_fail(values, block->statement->start,
                    "expected 'direction X Y Z' or 'position X Y Z' in this light's { } block");
    }
    if (light->shadows && setting_is(&light->source, KEYWORD_POSITION)) {
        values_warn(values, block->statement->start,
                    "only a light with a 'direction' casts shadows");
        light->shadows = false;
    }
}
