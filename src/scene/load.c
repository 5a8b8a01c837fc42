// A scene file or a model file → a scene that is ready to pose.
#include <stdlib.h>
#include <string.h>

#include "base/array.h"
#include "base/input.h"
#include "base/limits.h"
#include "base/path.h"
#include "base/root.h"
#include "base/text.h"
#include "scene/bare_model.h"
#include "scene/parse/named_file.h"
#include "scene/parse/reader.h"
#include "scene/pose/adjustments.h"
#include "scene/pose/cameras.h"
#include "scene/pose/draws.h"
#include "scene/pose/lights.h"
#include "scene/pose/materials.h"
#include "scene/pose/placement.h"
#include "scene/rig/animations.h"
#include "scene/rig/fittings.h"
#include "scene/studio.h"
#include "scene/surroundings.h"

static Scene *scene_create(const char *name, const LoadOptions *options, Report *report) {
    Scene *scene = calloc(1, sizeof *scene);
    if (!scene) {
        report_out_of_memory(report, name);
        return NULL;
    }
    scene->name = strdup(name);
    scene->own_cache = options->cache ? NULL : asset_cache_create();
    if (!scene->name || !(options->cache || scene->own_cache)) {
        report_out_of_memory(report, name);
        scene_destroy(scene);
        return NULL;
    }
    scene->object_names = scene->mesh_names = scene->material_names = scene->camera_names =
        (Names){.ignores_case = true};
    scene->presentation = scene->loaded_presentation = options->presentation;
    scene->up = options->presentation.up == UP_Z ? (Vec3){0, 0, 1} : (Vec3){0, 1, 0};
    scene->width = 1280;
    scene->height = 720;
    scene->samples = 4;
    scene->default_camera.object = NO_INDEX;
    return scene;
}

static AssetLoader scene_loader(Scene *scene, const LoadOptions *options, Report *report) {
    return (AssetLoader){options->cache ? options->cache : scene->own_cache,
                         &scene->assets,
                         options->files,
                         report,
                         {options->threads, options->is_for_passes}};
}

static bool add_standard_materials(Scene *scene) {
    SceneMaterial crease = {.material = material_default()};
    crease.material.shading = SHADING_UNLIT;
    crease.material.color = color_from_srgb(0.08, 0.08, 0.1);
    crease.material.width = 1.5F;
    scene->default_material = (uint32_t)scene->materials.count;
    scene->crease_material = scene->default_material + 1;
    if (!ARRAY_PUSH(&scene->materials, (SceneMaterial){.material = material_default()}) ||
        !ARRAY_PUSH(&scene->materials, crease)) {
        return false;
    }
    if (scene->presentation.studio) {
        studio_dress(scene);
    }
    materials_prepare(scene);
    return true;
}

static bool needs_centre(const Scene *scene) {
    bool is_needed = scene->cameras.count == 0 || scene->presentation.view != VIEW_DEFAULT ||
                     scene->presentation.turntable != 0;
    for (size_t i = 0; i < scene->cameras.count; i++) {
        is_needed = is_needed || cameras_need_centre(&scene->cameras.items[i]);
    }
    return is_needed;
}

static void choose_defaults(Scene *scene) {
    if (!scene->has_background) {
        // The backdrop comes with the default lights. Whoever lights a scene starts from black.
        const Color slate = color_from_srgb(0.2, 0.22, 0.26);
        scene->background = !lights_are_default(scene) ? (ColorAlpha){0, 0, 0, 1}
                                                       : (ColorAlpha){slate.r, slate.g, slate.b, 1};
    }
    Timeline *timeline = &scene->timeline;
    const double turntable = fabs(scene->presentation.turntable);
    timeline->changes = timeline->changes || turntable > 0;
    timeline->longest_turn = fmax(timeline->longest_turn, turntable);
}

static bool scene_prepare(Scene *scene, const AssetLoader *loader) {
    Report *report = loader->report;
    if (!animations_prepare(scene, report)) {
        return false;
    }
    fittings_count_lights(scene, report);
    choose_defaults(scene);
    if (!surroundings_present(scene, loader)) {
        return false;
    }
    if (!add_standard_materials(scene) || !placement_prepare(scene)) {
        return report_out_of_memory(report, scene->name);
    }
    if (!draws_pose(scene, 0, false, report)) {
        return false;
    }
    if (needs_centre(scene) && !adjustments_find_centre(scene, report)) {
        return false;
    }
    return (placement_find_moving(scene) &&
            (!scene->presentation.studio || studio_lay_ground(scene))) ||
           report_out_of_memory(report, scene->name);
}

// Gives the scene if it was read well, and else destroys it.
static Scene *scene_finish(Scene *scene, bool is_read, const LoadOptions *options, Report *report) {
    const AssetLoader loader = scene_loader(scene, options, report);
    const bool ok = is_read && scene_prepare(scene, &loader);
    if (options->cache) {
        assets_drop_unused(options->cache); // first, so that a broken save loses nothing
    }
    if (!ok) {
        scene_destroy(scene);
    }
    return ok ? scene : NULL;
}

static bool read_text(Scene *scene, Buffer *text, const LoadOptions *options, Report *report) {
    const size_t errors = report->errors;
    Statements tree = {0};
    Reader reader = {scene, &tree, scene_loader(scene, options, report), report,
                     .error_limit = errors + SOURCE_ENOUGH_MESSAGES};
    if (statements_parse(&tree, scene->name, text, options, report) &&
        read_declarations(&reader, options->models, options->model_count)) {
        read_file(&reader);
    }
    if (report->errors == errors && tree.count == 1 && tree.bindings.count == 0) {
        report_error(report, place_file(scene->name),
                     "this scene is empty: expected a statement such as 'object { mesh cube }'");
    }
    reader_free(&reader);
    statements_free(&tree);
    return report->errors == errors;
}

Scene *scene_parse(const char *text, size_t length, const char *name, LoadOptions options,
                   Report *report) {
    name = name ? name : "<text>";
    Scene *scene = scene_create(name, &options, report);
    if (!scene) {
        return NULL;
    }
    Buffer decoded = {0};
    Root root;
    const bool ok = root_enter(&root, options.root, report) &&
                    text_read_memory(name, text, length, LIMIT_SCENE_BYTES, &decoded, report) &&
                    read_text(scene, &decoded, &options, report);
    root_leave(&root);
    buffer_free(&decoded);
    return scene_finish(scene, ok, &options, report);
}

static bool starts_like_a_scene(const char *text) {
    Lexer lexer = {.next = text};
    Token token = lexer_next(&lexer);
    while (token.kind == TOKEN_LINE_END) {
        token = lexer_next(&lexer);
    }
    const Keyword keyword = grammar_find(token.word);
    return keyword != KEYWORD_COUNT && (grammar_rule(keyword)->stands_in & IN_FILE);
}

// A file whose name settles nothing is a scene if it starts like one. Otherwise the model readers
// are the ones to say which formats there are.
static bool is_model(const char *path) {
    if (model_file_is_known(path)) {
        return true;
    }
    if (path_has_extension(path, ".scene") || !*path_extension(path) || input_problem(path)) {
        return false;
    }
    Report unheard = {0};
    Buffer text = {0};
    const bool is_scene = text_read_file(path, LIMIT_SCENE_BYTES, &text, &unheard) &&
                          starts_like_a_scene(buffer_text(&text));
    buffer_free(&text);
    report_free(&unheard);
    return !is_scene;
}

static Scene *load_file(const char *path, LoadOptions options, Report *report) {
    const bool is_standard_input = strcmp(path, "-") == 0;
    if (!is_standard_input && !files_note(options.files, path)) {
        report_out_of_memory(report, path);
        return NULL;
    }
    Scene *scene = scene_create(is_standard_input ? "<stdin>" : path, &options, report);
    if (!scene) {
        return NULL;
    }
    if (options.presentation.overrides.count > 0 && is_model(path)) {
        report_error(report, place_file(path), "a model file has no 'let' to set");
        return scene_finish(scene, false, &options, report);
    }
    if (is_model(path)) {
        const AssetLoader loader = scene_loader(scene, &options, report);
        return scene_finish(scene, bare_model_read(scene, path, &loader), &options, report);
    }
    Buffer text = {0};
    const bool ok = text_read_argument(path, LIMIT_SCENE_BYTES, &text, report) &&
                    read_text(scene, &text, &options, report);
    buffer_free(&text);
    return scene_finish(scene, ok, &options, report);
}

Scene *scene_load(const char *path, LoadOptions options, Report *report) {
    Root root;
    Scene *scene =
        root_enter(&root, options.root, report) ? load_file(path, options, report) : NULL;
    root_leave(&root);
    return scene;
}
