// `mesh NAME { ... }`: a file, a list of vertices and faces, formulas, or text.
#include <stdlib.h>

#include "base/array.h"
#include "base/limits.h"
#include "base/number.h"
#include "scene/meshes.h"
#include "scene/parse/named_file.h"
#include "scene/parse/reader.h"
#include "scene/rig/animations.h"

#define ANIMATION_WANTED "an animation's name or number, all or none"

typedef struct {
    Keyword source; // the first statement that said where the geometry comes from
    double crease;
    char *path;
    FormulaDefinition formulas;
    MeshBuilder builder;
    size_t vertex_count; // of the whole block
    // Faces may come before their vertices, so they wait here: a Primitive, a count, the corners.
    IndexList elements;
} MeshDefinition;

static const char *const ATTRIBUTES[] = {"normal", "uv", "color"};

static bool is_attribute(Word word) {
    return word_find(word, ATTRIBUTES, COUNT_OF(ATTRIBUTES)) < COUNT_OF(ATTRIBUTES);
}

static void read_vertex_attribute(Values *values, BuilderVertex *vertex) {
    enum { NORMAL, UV, COLOR };
    const size_t attribute = values_choice(values, ATTRIBUTES, COUNT_OF(ATTRIBUTES));
    if (attribute == NORMAL) {
        vertex->normal = float3_from_vec3(vec3_unit(values_vector(values)));
    } else if (attribute == UV) {
        vertex->has_uv = true;
        vertex->uv.u = (float)values_number(values, "a number for u");
        vertex->uv.v = (float)values_number(values, "a number for v");
    } else {
        const Color color = values_color(values);
        vertex->has_color = true;
        vertex->color = (ColorAlpha){color.r, color.g, color.b, 1};
    }
}

static void read_vertex(Block *block, MeshDefinition *definition) {
    BuilderVertex vertex = {.position = values_point(&block->values)};
    if (values_number_is_next(&block->values) && !is_attribute(block->values.token.word)) {
        vertex.position = values_divide_by_w(&block->values, vertex.position);
    }
    while (values_remain(&block->values)) {
        read_vertex_attribute(&block->values, &vertex);
    }
    reader_allocated(block->reader, builder_add_vertex(&definition->builder, &vertex));
}

static void read_element(Block *block, MeshDefinition *definition) {
    Values *values = &block->values;
    IndexList *elements = &definition->elements;
    const Primitive primitive = block->keyword == KEYWORD_FACE   ? PRIMITIVE_TRIANGLES
                                : block->keyword == KEYWORD_LINE ? PRIMITIVE_LINES
                                                                 : PRIMITIVE_POINTS;
    const size_t least = primitive_corners(primitive);
    bool ok = ARRAY_PUSH(elements, primitive) && ARRAY_PUSH(elements, 0);
    const size_t first = elements->count;
    while (ok && !values->failed && (values_remain(values) || elements->count - first < least)) {
        const int vertex = values_integer(values, "a vertex's number", 0, INT32_MAX);
        if ((size_t)vertex >= definition->vertex_count) {
            values_fail(values, values->last.start,
                        "there is no vertex %d: this mesh has %zu, counted from 0", vertex,
                        definition->vertex_count);
        }
        reader_has_room(block->reader, values, block->reader->corners++, LIMIT_CORNERS,
                        "corners of faces, lines and points in the text");
        ok = ARRAY_PUSH(elements, (uint32_t)vertex);
    }
    if (reader_allocated(block->reader, ok)) {
        elements->items[first - 1] = (uint32_t)(elements->count - first);
    }
}

static bool add_elements(MeshBuilder *builder, const IndexList *elements) {
    bool ok = true;
    for (size_t at = 0; ok && at < elements->count; at += 2 + elements->items[at + 1]) {
        const uint32_t *element = &elements->items[at];
        ok = builder_add_element(builder, (Primitive)element[0], &element[2], element[1]);
    }
    return ok;
}

static bool claim_source(Block *block, MeshDefinition *definition, Keyword source) {
    if (definition->source != KEYWORD_COUNT &&
        (definition->source != source || source != KEYWORD_VERTEX)) {
        return values_fail(&block->values, block->statement->start,
                           "a mesh has one source, and this one already has '%s'",
                           grammar_rule(definition->source)->word);
    }
    definition->source = source;
    return true;
}

static void read_mesh_statement(Block *block, MeshDefinition *definition, SceneMesh *mesh) {
    Values *values = &block->values;
    const Keyword keyword = block->keyword;
    if (keyword == KEYWORD_CREASE) {
        definition->crease = values_angle(values);
        values_require(values, definition->crease >= 0 && definition->crease <= radians(180.1),
                       "expected a crease angle from 0 to 180 degrees");
    } else if (keyword == KEYWORD_ANIMATION) {
        values_text(values, ANIMATION_WANTED); // it is looked up once the file is read
    } else if (keyword == KEYWORD_RANGE || keyword == KEYWORD_STEPS) {
        read_formula_statement(block, &definition->formulas);
    } else if (keyword == KEYWORD_CURVE || keyword == KEYWORD_SURFACE) {
        if (claim_source(block, definition, keyword)) {
            read_formula_statement(block, &definition->formulas);
        }
    } else if (keyword == KEYWORD_TEXT) {
        if (claim_source(block, definition, keyword)) {
            read_mesh_text(block->reader, values, mesh);
        }
    } else if (keyword == KEYWORD_FILE) {
        if (claim_source(block, definition, keyword)) {
            const Word name = values_text(values, "a model file's name in quotes");
            values_close(values);
            definition->path = named_file_find(values, name, block->reader->loader.files);
        }
    } else if (claim_source(block, definition, KEYWORD_VERTEX)) {
        (keyword == KEYWORD_VERTEX ? read_vertex : read_element)(block, definition);
    }
}

static void finish_mesh(Block *block, const Block *inside, MeshDefinition *definition,
                        SceneMesh *mesh) {
    Reader *reader = block->reader;
    const Statement *stray =
        inside->given[KEYWORD_RANGE] ? inside->given[KEYWORD_RANGE] : inside->given[KEYWORD_STEPS];
    if (definition->formulas.statement) {
        read_formula_finish(reader, &definition->formulas, mesh);
    } else if (stray) {
        Values values = reader_values(reader, stray);
        values_fail(&values, stray->start, "expected a 'curve' or 'surface' to go with this");
    } else if (definition->path) {
        Values values = reader_values(reader, inside->given[KEYWORD_FILE]);
        values_text(&values, "a name");
        read_mesh_file(reader, &values, definition->path, definition->crease, mesh);
    } else if (definition->source == KEYWORD_TEXT) {
        return;
    } else if (definition->elements.count == 0) {
        values_fail(&block->values, block->statement->start,
                    "this mesh has nothing to draw: expected file, face, line, point, curve, "
                    "surface or text in its { } block");
    } else {
        BuiltMeshes built;
        reader_allocated(reader, add_elements(&definition->builder, &definition->elements) &&
                                     builder_finish(&definition->builder,
                                                    crease_angle(definition->crease), &built) &&
                                     meshes_take(mesh, &built));
    }
}

static void choose_animation(Reader *reader, const Statement *statement, SceneMesh *mesh) {
    Values values = reader_values(reader, statement);
    const Rig *rig = mesh->model ? &mesh->model->rig : &(Rig){0};
    const NumberText number = // a formula may give it
        !animations_find(rig, values.token.word, &mesh->playing) &&
                values.token.kind != TOKEN_STRING && values_number_is_next(&values)
            ? number_text(values_number(&values, ANIMATION_WANTED))
            : (NumberText){""};
    const Word name =
        number.text[0] ? word_from_text(number.text) : values_text(&values, ANIMATION_WANTED);
    mesh->has_animation = true;
    if (!animations_find(rig, name, &mesh->playing)) {
        Buffer text = {0};
        animations_describe_miss(rig, name, &text);
        if (reader_allocated(reader, !text.failed)) {
            values_fail(&values, values.last.start, "%s", text.items);
        }
        buffer_free(&text);
    }
}

static size_t count_vertices(const Statement *mesh) {
    size_t count = 0;
    for (const Statement *each = mesh + 1; each < statement_after(mesh);
         each = statement_after(each)) {
        count += each->keyword == KEYWORD_VERTEX;
    }
    return count;
}

void read_mesh_contents(Block *block, SceneMesh *mesh) {
    Reader *reader = block->reader;
    MeshDefinition definition = {.source = KEYWORD_COUNT,
                                 .crease = CREASE_USUAL,
                                 .vertex_count = count_vertices(block->statement)};
    const size_t mistakes = reader_mistakes(reader);
    Block inside = block_open(reader, block->statement, IN_MESH);
    while (block_next(&inside)) {
        read_mesh_statement(&inside, &definition, mesh);
    }
    if (reader_mistakes(reader) == mistakes && reader->report->errors < reader->error_limit) {
        finish_mesh(block, &inside, &definition, mesh);
    }
    if (reader_mistakes(reader) == mistakes && inside.given[KEYWORD_ANIMATION]) {
        choose_animation(reader, inside.given[KEYWORD_ANIMATION], mesh);
    }
    formula_mesh_free(&definition.formulas.mesh);
    builder_free(&definition.builder);
    free(definition.elements.items);
    free(definition.path);
}

void read_mesh(Block *block) {
    Reader *reader = block->reader;
    Values *values = &block->values;
    if (!block->statement->has_block) {
        values_fail(values, block->statement->start,
                    "this mesh has nothing to draw: define one with 'mesh NAME { ... }', or show "
                    "one with 'object { mesh NAME }'");
    }
    const uint32_t index = read_known_name(reader, values, &reader->scene->mesh_names, "mesh");
    SceneMesh *mesh = index == NO_INDEX ? NULL : &reader->scene->meshes.items[index];
    if (mesh && read_is_first_definition(values, &mesh->is_defined, "mesh")) {
        read_mesh_contents(block, mesh);
    }
}
