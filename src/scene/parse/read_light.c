// `light [NAME] { ... }`
#include <stdlib.h>

#include "base/array.h"
#include "scene/parse/reader.h"

typedef struct {
    SceneLight *light;
    Setting *last_source; // its direction or its position
    const Statement *last_statement;
} LightDefinition;

static void setting_clear(Setting *setting) {
    free(setting->keys.items);
    *setting = (Setting){0};
}

static void store_source(Block *block, LightDefinition *definition, Setting setting) {
    SceneLight *light = definition->light;
    Setting *source = setting.keyword == KEYWORD_POSITION ? &light->position : &light->direction;
    if (source != definition->last_source) {
        setting_clear(source);
    }
    setting_store(source, setting);
    definition->last_source = source;
    definition->last_statement = block->statement;
}

static void read_light_statement(Block *block, LightDefinition *definition) {
    SceneLight *light = definition->light;
    if (block->keyword == KEYWORD_SHADOWS || block->keyword == KEYWORD_FALLOFF) {
        *(block->keyword == KEYWORD_SHADOWS ? &light->shadows : &light->falls_off) =
            values_switch(&block->values);
        return;
    }
    const Setting setting = read_setting(block);
    if (setting.keyword == KEYWORD_COLOR) {
        setting_store(&light->color, setting);
    } else if (setting.keyword == KEYWORD_INTENSITY) {
        setting_store(&light->intensity, setting);
    } else if (setting.keyword == KEYWORD_CONE) {
        setting_store(&light->cone, setting);
    } else {
        store_source(block, definition, setting);
    }
}

static void check_light(Block *block, const LightDefinition *definition) {
    SceneLight *light = definition->light;
    const char *start = block->statement->start;
    const bool has_both = light->position.is_given && light->direction.is_given;
    if (setting_is(&light->direction, KEYWORD_TARGET) && !light->cone.is_given) {
        light->cone = setting_constant(KEYWORD_CONE, (Vec4){radians(24), radians(30), 0, 0});
    }
    if (light->cone.is_given && !has_both) {
        values_fail(&block->values, start,
                    "a spot light needs both 'position X Y Z' and 'direction X Y Z' or 'target'");
    } else if (!definition->last_source) {
        values_fail(&block->values, start,
                    "expected 'direction X Y Z' or 'position X Y Z' in this light's { } block");
    } else if (has_both && !light->cone.is_given) {
        Setting *first =
            definition->last_source == &light->position ? &light->direction : &light->position;
        Values values = reader_values(block->reader, definition->last_statement);
        values_warn(&values, values.last.start,
                    "this '%s' replaces the '%s' before it; for a spot light, add 'cone 20 30'",
                    grammar_rule(definition->last_source->keyword)->word,
                    grammar_rule(first->keyword)->word);
        setting_clear(first);
    }
    if (light->falls_off && light->direction.is_given && !light->position.is_given) {
        values_warn(&block->values, start, "only a light with a 'position' can fall off");
        light->falls_off = false;
    }
}

void read_light(Block *block, uint32_t object) {
    Reader *reader = block->reader;
    Scene *scene = reader->scene;
    Values *values = &block->values;
    if (!reader_has_room(reader, values, scene->lights.count, FRAME_MAX_LIGHTS, "lights") ||
        !reader_allocated(reader, ARRAY_PUSH(&scene->lights, (SceneLight){.object = object}))) {
        return;
    }
    if (block->statement->has_block && values_count_remaining(values) == 1) {
        values_text(values, "a name"); // which only tells a reader what the light is for
    }
    values_close(values);
    LightDefinition definition = {.light = &scene->lights.items[scene->lights.count - 1]};
    const size_t mistakes = reader_mistakes(reader);
    Block inside = block_open(reader, block->statement, IN_LIGHT);
    while (block_next(&inside)) {
        read_light_statement(&inside, &definition);
    }
    if (reader_mistakes(reader) == mistakes && reader->error_limit > 0) {
        check_light(block, &definition);
    }
}
