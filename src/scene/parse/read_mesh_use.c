// What an object draws: a mesh's name, a file, a round shape with its segments, a block, or text.
// All but the first make a mesh with no name, which objects that say the same thing share.
#include <stdlib.h>

#include "base/array.h"
#include "base/number.h"
#include "mesh/shape_text.h"
#include "scene/meshes.h"
#include "scene/parse/named_file.h"
#include "scene/parse/reader.h"

#define LABEL_HEIGHT 0.4

void read_mesh_file(Reader *reader, Values *values, const char *path, double crease,
                    SceneMesh *mesh) {
    Scene *scene = reader->scene;
    const Model *model = assets_model(&reader->loader, path, crease);
    if (!model) {
        values_fail(values, values->last.start, "this model cannot be used");
        return;
    }
    for (size_t part = 0; part < model->parts.count; part++) {
        reader->model_primitives += model->parts.items[part].mesh.primitive_count;
    }
    if (read_totals_fit(reader, values) &&
        reader_has_room(reader, values, scene->materials.count + model->parts.count, LIMIT_DRAWS,
                        "parts in the scene's models")) {
        reader_allocated(reader, meshes_use_model(scene, mesh, model));
    }
}

// Quoted pieces and numbers, joined, and then the options. `letters` holds the text.
static Lettering read_lettering(Values *values, double height, Buffer *letters) {
    static const char *const options[] = {"left", "center", "right", "centre", "size"};
    Lettering lettering = {.height = height, .anchor = 0.5};
    if (!values_number_is_next(values) && values->token.kind != TOKEN_STRING) {
        values_expected(values, "text in quotes, or a number");
    }
    while (values_remain(values)) {
        const Word next = values->token.word;
        const bool is_option =
            letters->count > 0 && word_find(next, options, COUNT_OF(options)) < COUNT_OF(options);
        if (values->token.kind == TOKEN_STRING) {
            buffer_append(letters, next.start, values_text(values, "some text").length);
        } else if (!is_option && values_number_is_next(values)) {
            buffer_print(letters, "%s",
                         number_text_digits(values_number(values, "a number"), 6).text);
        } else if (values_take(values, "size")) {
            lettering.height = values_number(values, "a height");
            values_require(values, lettering.height > 0, "expected a height above 0");
        } else {
            const size_t choice = values_choice(values, options, COUNT_OF(options));
            lettering.anchor = choice == 0 ? 0 : choice == 2 ? 1 : 0.5;
        }
    }
    lettering.text = buffer_text(letters);
    values_require(values, !letters->failed, "out of memory");
    values_require(values, lettering.text[strspn(lettering.text, " ")],
                   "this text has nothing to draw");
    return lettering;
}

static void build_text(Reader *reader, Values *values, Lettering lettering, SceneMesh *mesh) {
    BuiltMeshes built;
    reader->letters += strlen(lettering.text);
    if (!values->failed && reader_has_room(reader, values, reader->letters - 1, LIMIT_LETTERS,
                                           "bytes in texts and labels")) {
        reader_allocated(reader, shape_build_text(lettering, &built) && meshes_take(mesh, &built));
    }
}

void read_mesh_text(Reader *reader, Values *values, SceneMesh *mesh) {
    Buffer letters = {0};
    build_text(reader, values, read_lettering(values, 1, &letters), mesh);
    buffer_free(&letters);
}

// Finds the number of the mesh that goes by `key`, which it frees. Returns the mesh if that is
// new, for the caller to fill.
static SceneMesh *find_or_add(Block *block, Buffer *key, uint32_t *index) {
    Reader *reader = block->reader;
    Scene *scene = reader->scene;
    uint32_t number = 0;
    const bool ok =
        !block->values.failed &&
        reader_has_room(reader, &block->values, scene->meshes.count, LIMIT_DEFINITIONS, "meshes") &&
        reader_allocated(reader, !key->failed && meshes_make_room(scene) &&
                                     names_intern(&reader->inline_meshes,
                                                  (Word){key->items, key->count}, &number));
    buffer_free(key);
    *index = ok ? (uint32_t)scene->mesh_names.count + number : NO_INDEX;
    if (*index != scene->meshes.count) {
        return NULL;
    }
    scene->meshes.items[scene->meshes.count++] = (SceneMesh){.first_material = NO_INDEX};
    return &scene->meshes.items[*index];
}

static uint32_t use_text(Block *block) {
    Buffer letters = {0}, key = {0};
    const double height = block->keyword == KEYWORD_LABEL ? LABEL_HEIGHT : 1;
    const Lettering lettering = read_lettering(&block->values, height, &letters);
    buffer_print(&key, "text %a %a %s", lettering.height, lettering.anchor, lettering.text);
    uint32_t index;
    SceneMesh *mesh = find_or_add(block, &key, &index);
    if (mesh) {
        build_text(block->reader, &block->values, lettering, mesh);
    }
    buffer_free(&letters);
    return index;
}

static uint32_t use_block(Block *block) {
    Buffer key = {0};
    if (values_remain(&block->values)) {
        values_fail(&block->values, block->values.token.word.start,
                    "a mesh in an object has no name; to name it, define it at the top level");
    }
    buffer_print(&key, "block %td", block->statement - block->reader->tree->items);
    uint32_t index;
    SceneMesh *mesh = find_or_add(block, &key, &index);
    if (mesh) {
        read_mesh_contents(block, mesh);
    }
    return index;
}

static uint32_t use_file(Block *block) {
    Values *values = &block->values;
    const Word name = values_text(values, "a name");
    Buffer key = {0};
    buffer_print(&key, "file %s\n%.*s", values->source->name, (int)name.length, name.start);
    uint32_t index;
    SceneMesh *mesh = find_or_add(block, &key, &index);
    char *path = mesh ? named_file_find(values, name, block->reader->loader.files) : NULL;
    if (path) {
        read_mesh_file(block->reader, values, path, CREASE_USUAL, mesh);
    }
    free(path);
    return index;
}

static uint32_t use_segments(Block *block, const SceneMesh *named) {
    Reader *reader = block->reader;
    Values *values = &block->values;
    const Shape shape = named->shape;
    if (!named->is_built_in || !shape_is_round(shape)) {
        values_fail(values, values->token.word.start,
                    "only a sphere, cylinder, cone or torus takes a number of segments; for a "
                    "size, use 'scale'");
    }
    if (values_count_remaining(values) > 1 && !values_number_is_next(values)) {
        values_take(values, "segments");
    }
    Segments segments = shape_segments(values_integer(
        values, "the number of segments ('scale' sets the size)", 3, LIMIT_SEGMENTS));
    if (values_remain(values) && (shape == SHAPE_SPHERE || shape == SHAPE_TORUS)) {
        segments.along = values_integer(values, "the number of rings", 2 + (shape == SHAPE_TORUS),
                                        LIMIT_SEGMENTS);
    }
    Buffer key = {0};
    buffer_print(&key, "shape %d %d %d", (int)shape, segments.around, segments.along);
    uint32_t index;
    SceneMesh *mesh = find_or_add(block, &key, &index);
    BuiltMeshes built;
    const int rings = shape == SHAPE_SPHERE || shape == SHAPE_TORUS ? segments.along : 16;
    reader->formula_points += mesh ? (size_t)segments.around * (size_t)rings : 0;
    if (mesh && reader_has_room(reader, values, reader->formula_points - 1, LIMIT_FORMULA_STEPS,
                                "steps in the scene's curves, surfaces and round shapes")) {
        reader_allocated(reader,
                         shape_build_round(shape, segments, &built) && meshes_take(mesh, &built));
    }
    return index;
}

static void fail_unknown(Values *values, const Names *names) {
    const Word name = values->token.word;
    const char *nearest = names_nearest(names, name);
    Buffer built_in = {0};
    for (Shape shape = 0; shape < SHAPE_COUNT; shape++) {
        buffer_print(&built_in, "%s%s", shape > 0 ? ", " : "", shape_name(shape));
    }
    values_require(values, !built_in.failed, "out of memory");
    values_fail(values, name.start,
                "there is no mesh named '%.*s'%s%s%s The built-in meshes are: %s",
                word_shown_length(name), name.start, nearest ? "; did you mean '" : "",
                nearest ? nearest : "", nearest ? "'?" : ".", buffer_text(&built_in));
    buffer_free(&built_in);
}

uint32_t read_mesh_use(Block *block) {
    Scene *scene = block->reader->scene;
    Values *values = &block->values;
    if (block->keyword != KEYWORD_MESH) {
        return use_text(block);
    }
    if (block->statement->has_block) {
        return use_block(block);
    }
    const Word name = values->token.word;
    const uint32_t index = read_find_name(block->reader, values, &scene->mesh_names);
    if (index == NO_INDEX && values_remain(values) && name.length > 0) {
        if (memchr(name.start, '.', name.length) || memchr(name.start, '/', name.length)) {
            return use_file(block);
        }
        fail_unknown(values, &scene->mesh_names);
    }
    values_text(values, "a mesh's name, or a file's in quotes");
    if (values->failed) {
        return NO_INDEX;
    }
    if (values_number_is_next(values) || word_is(values->token.word, "segments")) {
        return use_segments(block, &scene->meshes.items[index]);
    }
    scene->meshes.items[index].is_used = true;
    reader_allocated(block->reader, meshes_require(scene, index));
    return index;
}
