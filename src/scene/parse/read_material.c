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

static const Texture *read_texture(Reader *reader, Values *values, MapKind kind) {
    Scene *scene = reader->scene;
    if (map_holds_color(kind) && values_take(values, "checker")) {
        scene->checker = scene->checker ? scene->checker : checker_create();
        reader_allocated(reader, scene->checker != NULL);
        return scene->checker;
    }
    const Word name =
        values_text(values, map_holds_color(kind) ? "an image file's name in quotes, or 'checker'"
                                                  : "an image file's name in quotes");
    char *path = named_file_find(values, name, reader->loader.files);
    const Texture *texture =
        path ? assets_texture(&reader->loader, path, map_encoding(kind)) : NULL;
    if (!texture) {
        values_fail(values, name.start, "this texture cannot be used");
    }
    free(path);
    return read_totals_fit(reader, values) ? texture : NULL;
}

static void read_shading(Values *values, SceneMaterial *material) {
    enum { WIREFRAME = SHADING_SHADOW + 1 };
    static const char *const shadings[] = {
        [SHADING_PHONG] = "phong", [SHADING_GOURAUD] = "gouraud", [SHADING_FLAT] = "flat",
        [SHADING_UNLIT] = "unlit", [SHADING_PBR] = "pbr",         [SHADING_SHADOW] = "shadow",
        [WIREFRAME] = "wireframe",
    };
    const size_t choice = values_choice(values, shadings, COUNT_OF(shadings));
    material->has_shading = true;
    material->is_wireframe = choice == WIREFRAME;
    material->material.shading = material->is_wireframe ? SHADING_UNLIT : (Shading)choice;
}

// What only `shading pbr` can show selects it, unless the same block names another.
static void select_physical(SceneMaterial *stored) {
    if (!stored->has_shading) {
        stored->material.shading = SHADING_PBR;
        stored->is_wireframe = false;
    }
}

static void read_numeric(Block *block, uint32_t index) {
    Scene *scene = block->reader->scene;
    SceneMaterial *stored = &scene->materials.items[index];
    const MaterialAnimation animation = {index, .setting = read_setting(block)};
    const Setting *setting = &animation.setting;
    stored->has_emission |= setting->keyword == KEYWORD_EMISSION;
    stored->has_metallic |= setting->keyword == KEYWORD_METALLIC;
    stored->has_roughness |= setting->keyword == KEYWORD_ROUGHNESS;
    if (setting->keyword >= KEYWORD_METALLIC && setting->keyword <= KEYWORD_TRANSMISSION) {
        select_physical(stored);
    }
    if (setting->keys.count == 0) {
        materials_apply(&stored->material, setting->keyword, setting->value);
    } else if (!reader_allocated(block->reader,
                                 ARRAY_PUSH(&scene->material_animations, animation))) {
        free(setting->keys.items);
    } else if (stored->animation_count++ == 0) {
        stored->first_animation = (uint32_t)scene->material_animations.count - 1;
    }
}

static float read_strength(Values *values) {
    return values_remain(values) ? (float)values_number(values, "the map's strength") : 1;
}

// A map multiplies a value, so one that the text leaves out becomes 1 for the map to show.
static void read_map(Block *block, SceneMaterial *stored) {
    _Static_assert(KEYWORD_TRANSMISSION_MAP - KEYWORD_TEXTURE + 1 == MAP_COUNT, "a word for each");
    const MapKind kind = (MapKind)(block->keyword - KEYWORD_TEXTURE);
    Material *material = &stored->material;
    PhysicalMaterial *physical = &material->physical;
    Values *values = &block->values;
    material->maps[kind].texture = read_texture(block->reader, values, kind);
    if (kind == MAP_EMISSION && !stored->has_emission) {
        material->emission = (Color){1, 1, 1};
    } else if (kind == MAP_NORMAL) {
        material->normal_scale = read_strength(values);
    } else if (kind == MAP_CLEARCOAT_NORMAL) {
        physical->clearcoat_normal_scale = read_strength(values);
    } else if (kind == MAP_OCCLUSION) {
        physical->occlusion_strength = (float)clamp(read_strength(values), 0, 1);
    } else if (kind == MAP_METALLIC_ROUGHNESS) {
        physical->metallic = stored->has_metallic ? physical->metallic : 1;
        physical->roughness = stored->has_roughness ? physical->roughness : 1;
    }
    if (kind >= MAP_OCCLUSION) {
        select_physical(stored);
    }
}

static void read_filter(Values *values, Material *material) {
    static const char *const filters[] = {[FILTER_TRILINEAR] = "trilinear",
                                          [FILTER_BILINEAR] = "bilinear",
                                          [FILTER_NEAREST] = "nearest",
                                          [FILTER_ANISOTROPIC] = "anisotropic"};
    const Filter filter = (Filter)values_choice(values, filters, COUNT_OF(filters));
    for (MapKind kind = 0; kind < MAP_COUNT; kind++) {
        material->maps[kind].filter = filter;
    }
}

static void read_wrap(Values *values, Material *material) {
    static const char *const wraps[] = {
        [WRAP_REPEAT] = "repeat", [WRAP_CLAMP] = "clamp", [WRAP_MIRROR] = "mirror"};
    const Wrap u = (Wrap)values_choice(values, wraps, COUNT_OF(wraps));
    const Wrap v = values_remain(values) ? (Wrap)values_choice(values, wraps, COUNT_OF(wraps)) : u;
    for (MapKind kind = 0; kind < MAP_COUNT; kind++) {
        material->maps[kind].wrap_u = u;
        material->maps[kind].wrap_v = v;
    }
}

void read_material_statement(Block *block, uint32_t material) {
    static const char *const culls[] = {
        [CULL_NONE] = "none", [CULL_BACK] = "back", [CULL_FRONT] = "front"};
    SceneMaterial *stored = &block->reader->scene->materials.items[material];
    Values *values = &block->values;
    if (block->keyword == KEYWORD_SHADING) {
        read_shading(values, stored);
    } else if (grammar_is_map(block->keyword)) {
        read_map(block, stored);
    } else if (block->keyword == KEYWORD_FILTER) {
        read_filter(values, &stored->material);
    } else if (block->keyword == KEYWORD_WRAP) {
        read_wrap(values, &stored->material);
    } else if (block->keyword == KEYWORD_CULL) {
        stored->material.cull = (Cull)values_choice(values, culls, COUNT_OF(culls));
    } else {
        read_numeric(block, material);
    }
}

void read_material(Block *block) {
    Scene *scene = block->reader->scene;
    const uint32_t index =
        read_known_name(block->reader, &block->values, &scene->material_names, "material");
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
