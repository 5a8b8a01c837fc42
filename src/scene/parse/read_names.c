// Defining names, and using them.
//
// What is defined many times needs many names. So in a `repeat` a name gains the counters, as in
// "spoke-3", and in a copy it gains the name of the copy, as in "rear.hub".
#include <stdio.h>

#include "base/array.h"
#include "base/limits.h"
#include "scene/meshes.h"
#include "scene/parse/reader.h"

static void fail_duplicate(Values *values, const char *kind) {
    values_fail(values, values->last.start, "another %s is already named '%.*s'", kind,
                word_shown_length(values->last), values->last.start);
}

typedef struct {
    char text[512];
    size_t length; // past the end of `text` if it does not fit
} LongName;

static void lengthen(LongName *name, Word more) {
    if (name->length + more.length <= sizeof name->text) {
        memcpy(name->text + name->length, more.start, more.length);
    }
    name->length += more.length;
}

static void lengthen_by_number(LongName *name, const char *before, uint32_t number) {
    char text[16];
    lengthen(name, (Word){text, (size_t)snprintf(text, sizeof text, "%s%u", before, number)});
}

static void lengthen_by_counters(LongName *name, Scope turn) {
    if (turn.last > 0) {
        lengthen_by_counters(name, scope_of_turn(scope_outer(turn)));
        lengthen_by_number(name, "-", (uint32_t)scope_last(turn)->value);
    }
}

// The result may point into `room`.
static Word full_name(const Scene *scene, Copy copy, Scope turn, Word name, LongName *room) {
    if (name.length == 0 || (!copy.original && turn.last == 0)) {
        return name;
    }
    room->length = 0;
    if (copy.original) {
        lengthen(room, word_from_text(names_text(&scene->object_names, copy.host)));
        if (room->length == 0) {
            lengthen_by_number(room, "", copy.host);
        }
        lengthen(room, word_from_text("."));
    }
    lengthen(room, name);
    lengthen_by_counters(room, turn);
    return room->length <= sizeof room->text ? (Word){room->text, room->length} : name;
}

// The name under which to define something here.
static Word name_to_define(Reader *reader, Scope scope, Word written, LongName *room) {
    const Word name = full_name(reader->scene, reader->copy, scope_of_turn(scope), written, room);
    bool is_new = false;
    if (name.start != written.start) {
        reader_allocated(reader, names_note(&reader->made_names, name, &is_new));
    }
    return name;
}

// What the same turn has defined comes first, and then what the turns around it have.
static uint32_t find_made_name(const Reader *reader, Copy copy, const Values *values,
                               const Names *names) {
    LongName room;
    for (Scope turn = scope_of_turn(values->scope); reader->made_names.count > 0;
         turn = scope_of_turn(scope_outer(turn))) {
        const Word name = full_name(reader->scene, copy, turn, values->token.word, &room);
        if (names_find(&reader->made_names, name) != NO_INDEX &&
            names_find(names, name) != NO_INDEX) {
            return names_find(names, name);
        }
        if (turn.last == 0) {
            break;
        }
    }
    return NO_INDEX;
}

uint32_t read_find_name(const Reader *reader, const Values *values, const Names *names) {
    if (!values_remain(values) || values->token.word.length == 0) {
        return NO_INDEX;
    }
    const uint32_t made = find_made_name(reader, (Copy){0}, values, names);
    return made != NO_INDEX ? made : names_find(names, values->token.word);
}

bool read_optional_name(Block *block, Names *names, const char *kind) {
    Values *values = &block->values;
    LongName room;
    Word name = values_remain(values) ? values_text(values, "a name") : (Word){0};
    name = name_to_define(block->reader, values->scope, name, &room);
    if (name.length > 0 && names_find(names, name) != NO_INDEX) {
        if (!block->reader->copy.original) {
            fail_duplicate(values, kind);
        }
        name.length = 0;
    }
    values_close(values);
    return reader_allocated(block->reader, names_add(names, name));
}

uint32_t read_known_name(const Reader *reader, Values *values, const Names *names,
                         const char *kind) {
    const uint32_t index = read_find_name(reader, values, names);
    const Word name = values_text(values, "a name");
    if (index == NO_INDEX && !values->failed) {
        const char *nearest = names_nearest(names, name);
        values_fail(values, name.start, "there is no %s named '%.*s'%s%s%s", kind,
                    word_shown_length(name), name.start, nearest ? "; did you mean '" : "",
                    nearest ? nearest : "", nearest ? "'?" : "");
    }
    return values->failed ? NO_INDEX : index;
}

uint32_t read_object_reference(const Reader *reader, const Reference *reference) {
    const Names *names = &reader->scene->object_names;
    const Copy copy = reference->copy;
    Values values = reader_values(reader, reference->statement);
    if (copy.original) {
        const uint32_t named = read_find_name(reader, &values, &reader->original_names);
        if (named != NO_INDEX &&
            &reader->tree->items[reader->originals.items[named]] == copy.original) {
            return copy.host;
        }
        const uint32_t child = find_made_name(reader, copy, &values, names);
        if (child != NO_INDEX) {
            return child;
        }
    }
    return read_known_name(reader, &values, names, "object");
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

// Empty if the statement has none.
static Word declared_name(Reader *reader, const Statement *statement, LongName *room) {
    Lexer lexer = {.next = statement->start};
    lexer_next(&lexer);
    const Token name = lexer_next(&lexer);
    const Scope scope = {&reader->tree->bindings, statement->scope};
    return token_ends_statement(name) ? (Word){0} : name_to_define(reader, scope, name.word, room);
}

static bool declare_originals(Reader *reader) {
    const Statements *tree = reader->tree;
    bool ok = true;
    for (uint32_t i = 1; ok && tree->has_copy && i < tree->count; i++) {
        LongName room;
        const Word name = tree->items[i].keyword == KEYWORD_OBJECT
                              ? declared_name(reader, &tree->items[i], &room)
                              : (Word){0};
        ok = name.length == 0 || names_find(&reader->original_names, name) != NO_INDEX ||
             (names_add(&reader->original_names, name) && ARRAY_PUSH(&reader->originals, i));
    }
    return ok;
}

static bool declare_statement(Reader *reader, const Statement *statement) {
    Scene *scene = reader->scene;
    const Keyword keyword = statement->keyword;
    LongName room;
    const Word name = keyword == KEYWORD_MESH || keyword == KEYWORD_MATERIAL
                          ? declared_name(reader, statement, &room)
                          : (Word){0};
    if (name.length == 0) {
        return true;
    }
    if (!reader_allocated(reader, keyword == KEYWORD_MESH ? declare_mesh(scene, name)
                                                          : declare_material(scene, name))) {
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
    reader->made_names.ignores_case = reader->original_names.ignores_case = true;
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
    return reader_allocated(reader, ok && meshes_declare_built_in(reader->scene) &&
                                        declare_originals(reader));
}
