// `camera [NAME] { ... }`
#include <stdlib.h>

#include "base/array.h"
#include "base/limits.h"
#include "scene/parse/reader.h"

static Setting *camera_setting(SceneCamera *camera, Keyword keyword) {
    switch (grammar_topic(keyword)) {
    case KEYWORD_EYE:
        return &camera->stand;
    case KEYWORD_FOV:
        return &camera->lens;
    case KEYWORD_TARGET:
        return &camera->target;
    case KEYWORD_UP:
        return &camera->up;
    case KEYWORD_TILT:
        return &camera->tilt;
    case KEYWORD_NEAR:
        return &camera->near;
    case KEYWORD_FAR:
        return &camera->far;
    case KEYWORD_SHIFT:
        return &camera->shift;
    case KEYWORD_PLANE:
        return &camera->plane;
    default:
        return &camera->viewport;
    }
}

static void fail_statement(const Reader *reader, const Statement *statement, const char *message) {
    Values values = reader_values(reader, statement);
    values_fail(&values, values.token.word.start, "%s", message);
}

static bool is_constant(const Setting *setting) {
    return setting->keys.count < 2;
}

static bool reaches_zero(const Setting *distance) {
    for (size_t i = 0; i < distance->keys.count; i++) {
        if (distance->keys.items[i].values[0] <= 0) {
            return true;
        }
    }
    return distance->is_given && distance->value.x <= 0;
}

static void check_depth(const Reader *reader, const Statement *const *places,
                        const SceneCamera *camera) {
    const bool is_perspective = !setting_is(&camera->lens, KEYWORD_ORTHO);
    if (is_perspective && reaches_zero(&camera->near)) {
        fail_statement(reader, places[KEYWORD_NEAR],
                       "'near' must be above 0, since perspective divides by distance; leave it "
                       "out to have it fitted");
    } else if (is_perspective && reaches_zero(&camera->far)) {
        fail_statement(reader, places[KEYWORD_FAR],
                       "'far' must be above 0; leave it out to have it fitted");
    } else if (camera->near.is_given && camera->far.is_given && is_constant(&camera->near) &&
               is_constant(&camera->far) && camera->far.value.x <= camera->near.value.x) {
        fail_statement(reader, places[KEYWORD_FAR], "'far' must be greater than 'near'");
    }
}

static void check_sight(const Reader *reader, const Statement *const *places,
                        const SceneCamera *camera) {
    if (!setting_is(&camera->stand, KEYWORD_EYE) || !is_constant(&camera->stand) ||
        !is_constant(&camera->target) || camera->target.follows_object) {
        return;
    }
    const Vec3 sight = vec3_sub(vec4_xyz(camera->target.value), vec4_xyz(camera->stand.value));
    const Vec3 normal = vec4_xyz(camera->plane.value);
    if (vec3_length(sight) == 0) {
        fail_statement(reader, places[KEYWORD_EYE],
                       camera->target.is_given
                           ? "'eye' is the same point as 'target', so there is no way to look"
                           : "'eye' is the same point as 'target' (0 0 0 unless it is given), so "
                             "there is no way to look");
    } else if (camera->plane.is_given && is_constant(&camera->plane) &&
               fabs(vec3_dot(vec3_unit(sight), vec3_unit(normal))) < 1e-6) {
        fail_statement(reader, places[KEYWORD_PLANE],
                       "the line of sight lies in this projection plane, and never crosses it");
    }
}

static uint64_t hash_more(uint64_t hash, const char *bytes, size_t length) {
    for (size_t i = 0; i <= length; i++) {
        hash = (hash ^ (uint8_t)(i < length ? bytes[i] : 0)) * 0x100000001b3U;
    }
    return hash;
}

// A `let` can change a camera's numbers without changing its text.
static uint64_t fingerprint_numbers(uint64_t hash, const Setting *setting) {
    hash = hash_more(hash, (const char *)&setting->value, sizeof setting->value);
    return hash_more(hash, (const char *)setting->keys.items,
                     setting->keys.count * sizeof(NumberKey));
}

// Goes by tokens, so that spacing and comments make no difference.
static uint64_t statement_fingerprint(const Statement *statement) {
    uint64_t hash = 0xcbf29ce484222325U;
    for (const Statement *each = statement; each < statement_after(statement); each++) {
        Lexer lexer = {.next = each->start};
        for (Token token; token = lexer_next(&lexer), !token_ends_statement(token);) {
            hash = hash_more(hash, token.word.start, token.word.length);
        }
    }
    return hash;
}

// A height of 0 means that it was left out. Keys cannot do that.
static Setting read_camera_setting(Block *block) {
    return block->keyword == KEYWORD_ORTHO && !values_remain(&block->values)
               ? setting_constant(KEYWORD_ORTHO, (Vec4){0})
               : read_setting(block);
}

void read_camera(Block *block, uint32_t object) {
    Reader *reader = block->reader;
    Scene *scene = reader->scene;
    if (!reader_has_room(reader, &block->values, scene->cameras.count, LIMIT_CAMERAS, "cameras") ||
        !read_optional_name(block, &scene->camera_names, "camera") ||
        !reader_allocated(reader, ARRAY_PUSH(&scene->cameras, (SceneCamera){.object = object}))) {
        return;
    }
    SceneCamera *camera = &scene->cameras.items[scene->cameras.count - 1];
    camera->fingerprint = statement_fingerprint(block->statement);
    const Statement *places[KEYWORD_COUNT] = {0}; // of the settings that were read well
    bool sight_is_known = true;
    Block inside = block_open(reader, block->statement, IN_CAMERA);
    while (block_next(&inside)) {
        const size_t mistakes = reader_mistakes(reader);
        const Setting setting = read_camera_setting(&inside);
        if (reader_mistakes(reader) == mistakes) {
            camera->fingerprint = fingerprint_numbers(camera->fingerprint, &setting);
            places[grammar_topic(setting.keyword)] = inside.statement;
            setting_store(camera_setting(camera, setting.keyword), setting);
        } else {
            free(setting.keys.items);
            sight_is_known = false;
        }
    }
    check_depth(reader, places, camera);
    if (sight_is_known) {
        check_sight(reader, places, camera);
    }
}
