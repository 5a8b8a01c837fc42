// Defining names, and using them.
#include "base/array.h"
#include "base/limits.h"
#include "scene/meshes.h"
#include "scene/parse/reader.h"

static void fail_duplicate(Values *values, const char *kind) {
    values_fail(values, values->last.start, "another %s is already named '%.*s'", kind,
                word_shown_length(values->last), values->last.start);
}

bool read_optional_name(Block *block, Names *names, const char *kind) {
    Values *values = &block->values;
    Word name = values_remain(values) ? values_text(values, "a name") : (Word){0};
    if (name.length > 0 && names_find(names, name) != NO_INDEX) {
        fail_duplicate(values, kind);
        name.length = 0;
    }
    values_close(values);
    return reader_allocated(block->reader, names_add(names, name));
}

uint32_t read_known_name(Values *values, const Names *names, const char *kind) {
    const Word name = values_text(values, "a name");
    const uint32_t index = values->failed ? NO_INDEX : names_find(names, name);
    if (index == NO_INDEX && !values->failed) {
        const char *nearest = names_nearest(names, name);
        values_fail(values, name.start, "there is no %s named '%.*s'%s%s%s", kind,
                    word_shown_length(name), name.start, nearest ? "; did you mean '" : "",
                    nearest ? nearest : "", nearest ? "'?" : "");
    }
    return index;
}

bool read_is_first_definition(Values *values, bool *is_defined, const char *kind) {
    const bool is_first = !*is_defined;
    // Two files may both include a third, full of things that they share.
    if (!is_first && !values->source->is_repeat) {
        fail_duplicate(values, kind);
    }
    *is_defined = true;
    values_close(values);
    return is_first;
}

static bool declare_mesh(Scene *scene, Word name) {
    return names_find(&scene->mesh_names, name) != NO_INDEX ||
           (names_add(&scene->mesh_names, name) &&
            ARRAY_PUSH(&scene->meshes, (SceneMesh){.first_material = NO_INDEX}));
}

static bool declare_material(Scene *scene, Word name) {
    return names_find(&scene->material_names, name) != NO_INDEX ||
           (names_add(&scene->material_names, name) &&
            ARRAY_PUSH(&scene->materials, (SceneMaterial){.material = material_default()}));
}

static bool declare_statement(Reader *reader, const Statement *statement) {
    Scene *scene = reader->scene;
    Lexer lexer = {.next = statement->start};
    const Keyword keyword = grammar_find(lexer_next(&lexer).word);
    if (keyword != KEYWORD_MESH && keyword != KEYWORD_MATERIAL) {
        return true;
    }
    const Token name = lexer_next(&lexer);
    if (token_ends_statement(name) || name.word.length == 0) {
        return true;
    }
    if (!reader_allocated(reader, keyword == KEYWORD_MESH ? declare_mesh(scene, name.word)
                                                          : declare_material(scene, name.word))) {
        return false;
    }
    if (scene->meshes.count > LIMIT_DEFINITIONS || scene->materials.count > LIMIT_DEFINITIONS) {
        Values values = reader_values(reader, statement);
        return reader_has_room(reader, &values, SIZE_MAX, LIMIT_DEFINITIONS, "meshes or materials");
    }
    return true;
}

static bool declare_model(Scene *scene, NamedModel named) {
    const Word name = word_from_text(named.name);
    if (name.length == 0) {
        return true;
    }
    if (!declare_mesh(scene, name)) {
        return false;
    }
    SceneMesh *mesh = &scene->meshes.items[names_find(&scene->mesh_names, name)];
    mesh->is_defined = true;
    return meshes_use_model(scene, mesh, named.model);
}

bool read_declarations(Reader *reader, const NamedModel *models, size_t model_count) {
    const Statement *file = reader->tree->items;
    for (const Statement *statement = file + 1; statement < statement_after(file);
         statement = statement_after(statement)) {
        if (!declare_statement(reader, statement)) {
            return false;
        }
    }
    bool ok = true;
    for (size_t i = 0; ok && i < model_count; i++) {
        ok = declare_model(reader->scene, models[i]);
    }
    return reader_allocated(reader, ok && meshes_declare_built_in(reader->scene));
}
