// The top level of a scene file, and `image { ... }`.
#include "base/spelling.h"
#include "scene/parse/reader.h"

static ColorAlpha read_background(Values *values) {
    if (values_take(values, "transparent")) {
        return (ColorAlpha){0, 0, 0, 0};
    }
    static const char *const forms[] = {"transparent", "environment"};
    Spelling spelling = {.word = values->token.word.start, .length = values->token.word.length};
    spelling_offer(&spelling, forms[0]);
    spelling_offer(&spelling, forms[1]);
    if (spelling.nearest) {
        values_choice(values, forms, 2);
    }
    const Color color = values_color(values);
    return (ColorAlpha){color.r, color.g, color.b, 1};
}

static void read_image_statement(Block *block) {
    static const char *const tones[] = {[TONE_NONE] = "none", [TONE_NEUTRAL] = "neutral"};
    Scene *scene = block->reader->scene;
    Values *values = &block->values;
    const Keyword keyword = block->keyword;
    if (keyword == KEYWORD_SIZE) {
        scene->width = values_integer(values, "the image's width", 1, FRAME_MAX_SIDE);
        scene->height = values_integer(values, "the image's height", 1, FRAME_MAX_SIDE);
    } else if (keyword == KEYWORD_SAMPLES) {
        const double samples = values_number(values, "1, 4 or 16");
        values_require(values, samples == 1 || samples == 4 || samples == 16,
                       "expected 1, 4 or 16 samples");
        scene->samples = values->failed ? 1 : (int)samples;
    } else if (keyword == KEYWORD_BACKGROUND) {
        scene->shows_environment = values_take(values, "environment");
        block->reader->background = block->statement;
        scene->has_background = true;
        scene->background =
            scene->shows_environment ? (ColorAlpha){0, 0, 0, 1} : read_background(values);
    } else if (keyword == KEYWORD_TONE) {
        scene->tone = (Tone)values_choice(values, tones, 2);
    } else if (keyword == KEYWORD_OCCLUSION) {
        scene->occlusion = values_switch(values);
    } else if (keyword == KEYWORD_DURATION) {
        scene->timeline.has_duration = true;
        scene->timeline.duration = setting_read(values, keyword).x;
    } else {
        setting_store(&scene->exposure, read_setting(block));
    }
}

static void read_image(Block *block) {
    values_close(&block->values);
    Block inside = block_open(block->reader, block->statement, IN_IMAGE);
    while (block_next(&inside)) {
        read_image_statement(&inside);
    }
}

static void read_top_statement(Block *block) {
    Scene *scene = block->reader->scene;
    switch (block->keyword) {
    case KEYWORD_IMAGE:
        read_image(block);
        break;
    case KEYWORD_AMBIENT:
        scene->has_ambient = true;
        scene->ambient = setting_read(&block->values, block->keyword).x;
        break;
    case KEYWORD_ENVIRONMENT:
        read_environment(block);
        break;
    case KEYWORD_CAMERA:
        read_camera(block, NO_INDEX);
        break;
    case KEYWORD_LIGHT:
        read_light(block, NO_INDEX);
        break;
    case KEYWORD_MATERIAL:
        read_material(block);
        break;
    case KEYWORD_MESH:
        read_mesh(block);
        break;
    default:
        read_object(block, NO_INDEX);
        break;
    }
}

void read_file(Reader *reader) {
    const size_t errors = reader->report->errors;
    Block block = block_open(reader, reader->tree->items, IN_FILE);
    while (block_next(&block)) {
        read_top_statement(&block);
    }
    const Presentation *presentation = &reader->scene->presentation;
    if (reader->scene->shows_environment && !block.given[KEYWORD_ENVIRONMENT] &&
        !presentation->environment && !presentation->studio &&
        reader->report->errors < reader->error_limit) {
        Values values = reader_values(reader, reader->background);
        values_fail(&values, values.token.word.start,
                    "this scene has no environment to show; add: environment { studio }");
    }
    read_formula_build_waiting(reader);
    if (reader->report->errors < reader->error_limit) {
        read_looks(reader);
        read_order(reader);
    }
    if (reader->report->errors == errors && errors < reader->error_limit) {
        read_warnings(reader, block.given[KEYWORD_AMBIENT]);
    }
}
