// `object [NAME] { ... }`
#include "base/array.h"
#include "scene/parse/reader.h"

typedef struct {
    uint32_t index;
    Object object;
    StepChain steps;
    const Statement *label;
} ObjectDefinition;

static void read_contents(Block *block, const Statement *owner, ObjectDefinition *definition);

static bool is_look(const Block *block) {
    const Keyword keyword =
        block->keyword == KEYWORD_ANIMATE ? grammar_find(block->values.token.word) : block->keyword;
    return keyword != KEYWORD_COUNT && keyword != KEYWORD_ANIMATE &&
           (grammar_rule(keyword)->stands_in & IN_MATERIAL);
}

static void skip_values(Values *values) {
    values->token.kind = TOKEN_SEMICOLON;
}

// It changes a material that may come further down, so it waits for read_looks.
static void put_off_look(Block *block, uint32_t object) {
    Reader *reader = block->reader;
    const Look look = {object, (uint32_t)reader->looks.count, block->statement};
    reader_allocated(reader, ARRAY_PUSH(&reader->looks, look));
    skip_values(&block->values);
}

static uint32_t read_material_name(Block *block) {
    const Names *names = &block->reader->scene->material_names;
    Values *values = &block->values;
    const Word name = values->token.word;
    if (read_find_name(block->reader, values, names) == NO_INDEX && values_color_is_named(values)) {
        values_fail(values, name.start,
                    "there is no material named '%.*s'; did you mean 'color %.*s'?",
                    word_shown_length(name), name.start, word_shown_length(name), name.start);
    }
    return read_known_name(block->reader, values, names, "material");
}

static void read_object_statement(Block *block, ObjectDefinition *definition) {
    const Keyword keyword = block->keyword;
    if (keyword == KEYWORD_MESH || keyword == KEYWORD_TEXT) {
        definition->object.mesh = read_mesh_use(block);
    } else if (keyword == KEYWORD_MATERIAL) {
        definition->object.material = read_material_name(block);
    } else if (keyword == KEYWORD_OBJECT) {
        read_object(block, definition->index);
    } else if (keyword == KEYWORD_CAMERA) {
        read_camera(block, definition->index);
    } else if (keyword == KEYWORD_LIGHT) {
        read_light(block, definition->index);
    } else if (keyword == KEYWORD_COPY || keyword == KEYWORD_LABEL) {
        definition->label = keyword == KEYWORD_LABEL ? block->statement : definition->label;
        skip_values(&block->values); // one is read before the rest, and the other after
    } else if (is_look(block)) {
        put_off_look(block, definition->index);
    } else {
        read_step(block, &definition->steps);
    }
}

// Reads the original's statements again, as this object's own.
static void read_copy(Block *block, ObjectDefinition *definition) {
    Reader *reader = block->reader;
    Values *values = &block->values;
    const uint32_t named = read_known_name(reader, values, &reader->original_names, "object");
    if (named == NO_INDEX) {
        return;
    }
    const Statement *original = &reader->tree->items[reader->originals.items[named]];
    for (int i = 0; i < reader->depth; i++) {
        if (reader->open_objects[i] == original) {
            values_fail(values, values->last.start, "'%.*s' would have to hold a copy of itself",
                        word_shown_length(values->last), values->last.start);
            return;
        }
    }
    const Copy outer = reader->copy;
    reader->copy = (Copy){original, definition->index};
    read_contents(block, original, definition);
    reader->copy = outer;
}

// Copies come first, wherever they stand, so that the object's own statements change them.
static void read_contents(Block *block, const Statement *owner, ObjectDefinition *definition) {
    Reader *reader = block->reader;
    if (owner->size == 1 ||
        !reader_has_room(reader, &block->values, (size_t)reader->depth, LIMIT_NESTING,
                         "objects and copies inside one another")) {
        return;
    }
    reader->open_objects[reader->depth++] = owner;
    for (const Statement *each = owner + 1; reader->tree->has_copy && each < statement_after(owner);
         each = statement_after(each)) {
        if (each->keyword == KEYWORD_COPY) {
            for (Block copy = block_around(reader, each, IN_OBJECT); block_next(&copy);) {
                read_copy(&copy, definition);
            }
        }
    }
    for (Block inside = block_open(reader, owner, IN_OBJECT); block_next(&inside);) {
        read_object_statement(&inside, definition);
    }
    reader->depth--;
}

// A label is a last child, with no steps of its own.
static void read_label(Reader *reader, const Statement *statement, uint32_t parent) {
    Scene *scene = reader->scene;
    for (Block block = block_around(reader, statement, IN_OBJECT); block_next(&block);) {
        const Object label = {parent, read_mesh_use(&block), NO_INDEX, NO_INDEX, .is_label = true};
        scene->has_labels = true;
        if (reader_has_room(reader, &block.values, scene->objects.count, LIMIT_OBJECTS,
                            "objects")) {
            reader_allocated(reader, names_add(&scene->object_names, (Word){0}) &&
                                         ARRAY_PUSH(&scene->objects, label));
        }
    }
}

void read_object(Block *block, uint32_t parent) {
    Reader *reader = block->reader;
    Scene *scene = reader->scene;
    const uint32_t index = (uint32_t)scene->objects.count;
    ObjectDefinition definition = {index,
                                   {parent, NO_INDEX, NO_INDEX, .first_step = NO_INDEX},
                                   .steps = {index, NO_INDEX, NO_INDEX}};
    if (!reader_has_room(reader, &block->values, index, LIMIT_OBJECTS, "objects") ||
        !read_optional_name(block, &scene->object_names, "object") ||
        !reader_allocated(reader, ARRAY_PUSH(&scene->objects, definition.object))) {
        return;
    }
    read_contents(block, block->statement, &definition);
    definition.object.first_step = definition.steps.first;
    scene->objects.items[index] = definition.object;
    if (definition.label) {
        read_label(reader, definition.label, index);
    }
}
