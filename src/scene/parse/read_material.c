// `material NAME { ... }`
#include <stdlib.h>

#include "base/array.h"
#include "scene/parse/named_file.h"
#include "scene/parse/reader.h"
#include "scene/pose/materials.h"

enum { CHECKER_SQUARES = 8, CHECKER_SQUARE = 32, CHECKER_SIDE = CHECKER_SQUARES * CHECKER_SQUARE };

static Texture *checker_create(void) {
    Pixel *pixels = malloc(sizeof(Pixel[CHECKER_SIDE][CHECKER_SIDE]));
    if (!pixels) {
        return NULL;
    }
    for (int y = 0; y < CHECKER_SIDE; y++) {
        for (int x = 0; x < CHECKER_SIDE; x++) {
            const uint8_t grey = (x / CHECKER_SQUARE + y / CHECKER_SQUARE) % 2 ? 64 : 255;
            pixels[y * CHECKER_SIDE + x] = (Pixel){grey, grey, grey, 255};
        }
    }
    Texture *texture = texture_create(pixels, CHECKER_SIDE, CHECKER_SIDE);
    free(pixels);
    return texture;
}

static const Texture *read_texture(Reader *reader, Values *values) {
    Scene *scene = reader->scene;
    if (values_take(values, "checker")) {
        scene->checker = scene->checker ? scene->checker : checker_create();
        reader_allocated(reader, scene->checker != NULL);
        return scene->checker;
    }
    const Word name = values_text(values, "an image file's name in quotes, or 'checker'");
    values_close(values);
    char *path = named_file_find(values, name, reader->loader.files);
    const Texture *texture = path ? assets_texture(&reader->loader, path) : NULL;
    if (!texture) {
        values_fail(values, name.start, "this texture cannot be used");
    }
    free(path);
    return read_totals_fit(reader, values) ? texture : NULL;
}

static void read_shading(Values *values, SceneMaterial *material) {
    enum { WIREFRAME = SHADING_UNLIT + 1 };
    static const char *const shadings[] = {
        [SHADING_PHONG] = "phong", [SHADING_GOURAUD] = "gouraud", [SHADING_FLAT] = "flat",
        [SHADING_UNLIT] = "unlit", [WIREFRAME] = "wireframe",
    };
    const size_t choice = values_choice(values, shadings, COUNT_OF(shadings));
    material->is_wireframe = choice == WIREFRAME;
    material->material.shading = material->is_wireframe ? SHADING_UNLIT : (Shading)choice;
}

static void read_numeric(Block *block, uint32_t index) {
    Scene *scene = block->reader->scene;
    const MaterialAnimation animation = {index, read_setting(block)};
    const Setting *setting = &animation.setting;
    if (setting->keys.count == 0) {
        materials_apply(&scene->materials.items[index].material, setting->keyword, setting->value);
    } else if (!reader_allocated(block->reader,
                                 ARRAY_PUSH(&scene->material_animations, animation))) {
        free(setting->keys.items);
    }
}

static void read_material_statement(Block *block, uint32_t index) {
    static const char *const filters[] = {[FILTER_TRILINEAR] = "trilinear",
                                          [FILTER_BILINEAR] = "bilinear",
                                          [FILTER_NEAREST] = "nearest"};
    static const char *const wraps[] = {
        [WRAP_REPEAT] = "repeat", [WRAP_CLAMP] = "clamp", [WRAP_MIRROR] = "mirror"};
    static const char *const culls[] = {
        [CULL_NONE] = "none", [CULL_BACK] = "back", [CULL_FRONT] = "front"};
    SceneMaterial *stored = &block->reader->scene->materials.items[index];
    Material *material = &stored->material;
    Values *values = &block->values;
    switch (block->keyword) {
    case KEYWORD_SHADING:
        read_shading(values, stored);
        break;
    case KEYWORD_TEXTURE:
        material->maps[MAP_COLOR].texture = read_texture(block->reader, values);
        break;
    case KEYWORD_FILTER:
        material->maps[MAP_COLOR].filter =
            (Filter)values_choice(values, filters, COUNT_OF(filters));
        break;
    case KEYWORD_WRAP:
        material->maps[MAP_COLOR].wrap_u = material->maps[MAP_COLOR].wrap_v =
            (Wrap)values_choice(values, wraps, COUNT_OF(wraps));
        break;
    case KEYWORD_CULL:
        material->cull = (Cull)values_choice(values, culls, COUNT_OF(culls));
        break;
    default:
        read_numeric(block, index);
        break;
    }
}

void read_material(Block *block) {
    Scene *scene = block->reader->scene;
    const uint32_t index = read_known_name(&block->values, &scene->material_names, "material");
    if (index == NO_INDEX ||
        !read_is_first_definition(&block->values, &scene->materials.items[index].is_defined,
                                  "material")) {
        return;
    }
    Block inside = block_open(block->reader, block->statement, IN_MATERIAL);
    while (block_next(&inside)) {
        read_material_statement(&inside, index);
    }
}
