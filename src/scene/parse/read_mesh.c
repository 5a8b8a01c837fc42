// `mesh NAME { ... }`: a file, a list of vertices and faces, or formulas.
#include <stdlib.h>

#include "base/array.h"
#include "base/limits.h"
#include "scene/meshes.h"
#include "scene/parse/named_file.h"
#include "scene/parse/reader.h"

typedef struct {
    Keyword source; // the first statement that said where the geometry comes from
    double crease;
    char *path;
    FormulaDraft formulas;
    MeshBuilder builder;
    size_t vertex_count; // of the whole block
    // Faces may come before their vertices, so they wait here: a Primitive, a count, the corners.
    IndexList elements;
} MeshDraft;

static void read_vertex_attribute(Values *values, BuilderVertex *vertex) {
    enum { NORMAL, UV, COLOR };
    static const char *const attributes[] = {"normal", "uv", "color"};
    const size_t attribute = values_choice(values, attributes, COUNT_OF(attributes));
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

static void read_vertex(Block *block, MeshDraft *draft) {
    BuilderVertex vertex = {.position = values_point(&block->values)};
    while (values_remain(&block->values)) {
        read_vertex_attribute(&block->values, &vertex);
    }
    reader_allocated(block->reader, builder_add_vertex(&draft->builder, &vertex));
}

static void read_element(Block *block, MeshDraft *draft) {
    Values *values = &block->values;
    IndexList *elements = &draft->elements;
    const Primitive primitive = block->keyword == KEYWORD_FACE   ? PRIMITIVE_TRIANGLES
                                : block->keyword == KEYWORD_LINE ? PRIMITIVE_LINES
                                                                 : PRIMITIVE_POINTS;
    const size_t least = primitive_corners(primitive);
    bool ok = ARRAY_PUSH(elements, primitive) && ARRAY_PUSH(elements, 0);
    const size_t first = elements->count;
    while (ok && !values->failed && (values_remain(values) || elements->count - first < least)) {
        const int vertex = values_integer(values, "a vertex's number", 0, INT32_MAX);
        if ((size_t)vertex >= draft->vertex_count) {
            values_fail(values, values->last.start,
                        "there is no vertex %d: this mesh has %zu, counted from 0", vertex,
                        draft->vertex_count);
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

static bool claim_source(Block *block, MeshDraft *draft, Keyword source) {
    if (draft->source != KEYWORD_COUNT && (draft->source != source || source != KEYWORD_VERTEX)) {
        return values_fail(&block->values, block->statement->start,
                           "a mesh has one source, and this one already has '%s'",
                           grammar_rule(draft->source)->word);
    }
    draft->source = source;
    return true;
}

static void read_mesh_statement(Block *block, MeshDraft *draft) {
    Values *values = &block->values;
    const Keyword keyword = block->keyword;
    if (keyword == KEYWORD_CREASE) {
        draft->crease = values_angle(values);
        values_require(values, draft->crease >= 0 && draft->crease <= radians(180.1),
                       "expected a crease angle from 0 to 180 degrees");
    } else if (keyword == KEYWORD_RANGE || keyword == KEYWORD_STEPS) {
        read_formula_statement(block, &draft->formulas);
    } else if (keyword == KEYWORD_CURVE || keyword == KEYWORD_SURFACE) {
        if (claim_source(block, draft, keyword)) {
            read_formula_statement(block, &draft->formulas);
        }
    } else if (keyword == KEYWORD_FILE) {
        if (claim_source(block, draft, keyword)) {
            const Word name = values_text(values, "a model file's name in quotes");
            values_close(values);
            draft->path = named_file_find(values, name, block->reader->loader.files);
        }
    } else if (claim_source(block, draft, KEYWORD_VERTEX)) {
        (keyword == KEYWORD_VERTEX ? read_vertex : read_element)(block, draft);
    }
}

static void finish_file(const Block *inside, const MeshDraft *draft, SceneMesh *mesh) {
    Reader *reader = inside->reader;
    Scene *scene = reader->scene;
    Values values = reader_values(reader, inside->given[KEYWORD_FILE]);
    const Model *model = assets_model(&reader->loader, draft->path, draft->crease);
    if (!model) {
        values_fail(&values, values.token.word.start, "this model cannot be used");
        return;
    }
    for (size_t part = 0; part < model->parts.count; part++) {
        reader->model_primitives += model->parts.items[part].mesh.primitive_count;
    }
    if (read_totals_fit(reader, &values) &&
        reader_has_room(reader, &values, scene->materials.count + model->parts.count, LIMIT_DRAWS,
                        "parts in the scene's models")) {
        reader_allocated(reader, meshes_use_model(scene, mesh, model));
    }
}

static void finish_mesh(Block *block, const Block *inside, MeshDraft *draft, SceneMesh *mesh) {
    Reader *reader = block->reader;
    const Statement *stray =
        inside->given[KEYWORD_RANGE] ? inside->given[KEYWORD_RANGE] : inside->given[KEYWORD_STEPS];
    if (draft->formulas.statement) {
        read_formula_finish(reader, &draft->formulas, mesh);
    } else if (stray) {
        Values values = reader_values(reader, stray);
        values_fail(&values, stray->start, "expected a 'curve' or 'surface' to go with this");
    } else if (draft->path) {
        finish_file(inside, draft, mesh);
    } else if (draft->elements.count == 0) {
        values_fail(&block->values, block->statement->start,
                    "this mesh has nothing to draw: expected file, face, line, point, curve or "
                    "surface in its { } block");
    } else {
        BuiltMeshes built;
        reader_allocated(reader, add_elements(&draft->builder, &draft->elements) &&
                                     builder_finish(&draft->builder, draft->crease, &built) &&
                                     meshes_take(mesh, &built));
    }
}

static size_t count_vertices(const Statement *mesh) {
    size_t count = 0;
    for (const Statement *each = mesh + 1; each < statement_after(mesh);
         each = statement_after(each)) {
        count += statement_keyword(each) == KEYWORD_VERTEX;
    }
    return count;
}

void read_mesh(Block *block) {
    Reader *reader = block->reader;
    const uint32_t index = read_known_name(&block->values, &reader->scene->mesh_names, "mesh");
    if (index == NO_INDEX) {
        return;
    }
    SceneMesh *mesh = &reader->scene->meshes.items[index];
    if (!read_is_first_definition(&block->values, &mesh->is_defined, "mesh")) {
        return;
    }
    MeshDraft draft = {.source = KEYWORD_COUNT,
                       .crease = DEFAULT_CREASE,
                       .vertex_count = count_vertices(block->statement)};
    const size_t errors = reader->report->errors;
    Block inside = block_open(reader, block->statement, IN_MESH);
    while (block_next(&inside)) {
        read_mesh_statement(&inside, &draft);
    }
    if (reader->report->errors == errors && errors < reader->error_limit) {
        finish_mesh(block, &inside, &draft, mesh);
    }
    formula_mesh_free(&draft.formulas.mesh);
    builder_free(&draft.builder);
    free(draft.elements.items);
    free(draft.path);
}
