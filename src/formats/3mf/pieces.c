#include "formats/3mf/pieces.h"

#include <stdio.h>
#include <stdlib.h>

#include "mesh/split.h"

static bool same_color(ColorAlpha a, ColorAlpha b) {
    return a.r == b.r && a.g == b.g && a.b == b.b && a.a == b.a;
}

static bool same_finish(const Finish *a, const Finish *b) {
    return a->kind == b->kind && same_color(a->color, b->color) && a->image == b->image &&
           a->coat == b->coat;
}

static bool use_finish(Document *document, const Finish *finish) {
    OpenMesh *mesh = &document->mesh;
    if (mesh->finishes.count > 0 && same_finish(&mesh->finishes.items[mesh->finish], finish)) {
        return true;
    }
    uint32_t bits[4];
    memcpy(bits, &finish->color, sizeof bits);
    char key[80];
    snprintf(key, sizeof key, "%x %x %x %x %x %x %x", (unsigned)finish->kind, bits[0], bits[1],
             bits[2], bits[3], finish->image, finish->coat);
    if (mesh->finishes.count > LIMIT_MATERIALS) {
        return report_error(document->builder->report, place_file(document->builder->path),
                            "a mesh has more than the limit of %d materials", LIMIT_MATERIALS);
    }
    return document_allocated(
        document,
        names_intern(&mesh->finish_keys, word_from_text(key), &mesh->finish) &&
            (mesh->finish < mesh->finishes.count || ARRAY_PUSH(&mesh->finishes, *finish)));
}

// Notes the finish of a new triangle. Those before the second finish came all have the first.
static bool record_finish(OpenMesh *mesh) {
    IndexList *list = &mesh->finish_of;
    const size_t missing = builder_count(&mesh->builder, PRIMITIVE_TRIANGLES) - list->count;
    if (mesh->finishes.count == 1 || missing == 0) {
        return true;
    }
    if (!ARRAY_RESERVE(list, missing)) {
        return false;
    }
    memset(list->items + list->count, 0, missing * sizeof *list->items);
    list->count += missing;
    list->items[list->count - 1] = mesh->finish;
    return true;
}

bool pieces_check_counts(const Document *document) {
    const MeshBuilder *open = &document->mesh.builder;
    return model_builder_check_counts(document->builder, &(Place){.file = document->builder->path},
                                      document->vertex_count + open->vertex_count,
                                      document->triangle_count +
                                          builder_count(open, PRIMITIVE_TRIANGLES));
}

bool pieces_add_triangle(Document *document, const uint32_t corners[3], Finish finish) {
    OpenMesh *mesh = &document->mesh;
    const size_t dropped = mesh->builder.dropped;
    return document_allocated(document, builder_add_face(&mesh->builder, corners, 3)) &&
           (mesh->builder.dropped > dropped ||
            (use_finish(document, &finish) && document_allocated(document, record_finish(mesh)) &&
             pieces_check_counts(document)));
}

// The first corner to come gives a vertex its colour and coordinates. One that differs gets a copy.
static bool claim_vertex(OpenMesh *mesh, uint32_t *vertex, const BuilderVertex *wanted) {
    if (!mesh->is_claimed && !(mesh->is_claimed = calloc(mesh->listed_vertices, 1))) {
        return false;
    }
    if (!mesh->is_claimed[*vertex]) {
        mesh->is_claimed[*vertex] = true;
        return builder_set_vertex(&mesh->builder, *vertex, wanted);
    }
    const BuilderVertex has = builder_vertex(&mesh->builder, *vertex);
    const bool fits =
        (!wanted->has_color || (has.has_color && same_color(has.color, wanted->color))) &&
        (!wanted->has_uv || (has.has_uv && has.uv.u == wanted->uv.u && has.uv.v == wanted->uv.v));
    return fits || builder_share_vertex(&mesh->builder, wanted, vertex);
}

static bool add_coat(Document *document, const uint32_t listed[3], const Coat *coat,
                     uint32_t height) {
    const bool is_even = !coat->is_varied && same_color(coat->colors[0], coat->colors[1]) &&
                         same_color(coat->colors[0], coat->colors[2]);
    uint32_t corners[3] = {listed[0], listed[1], listed[2]};
    for (int i = 0; i < 3 && (!is_even || coat->image != NO_INDEX); i++) {
        const BuilderVertex wanted = {.position = document->mesh.builder.positions[listed[i]],
                                      .has_uv = coat->image != NO_INDEX,
                                      .has_color = !is_even,
                                      .uv = coat->uvs[i],
                                      .color = coat->colors[i]};
        if (!document_allocated(document, claim_vertex(&document->mesh, &corners[i], &wanted))) {
            return false;
        }
    }
    return pieces_add_triangle(document, corners,
                               (Finish){is_even ? FINISH_COLOR : FINISH_VERTEX_COLORS,
                                        is_even ? coat->colors[0] : (ColorAlpha){1, 1, 1, 1},
                                        coat->image, height});
}

bool pieces_add_coats(Document *document, const uint32_t corners[3], const Coats *coats) {
    bool done = true;
    for (uint32_t height = 0; done && height < coats->count; height++) {
        done = add_coat(document, corners, &coats->items[height], height);
    }
    return done;
}

// The list has room. The mesh moves into it, without what only other pieces use.
static void keep_piece(Document *document, Mesh *mesh, Finish finish) {
    mesh->blends_in_srgb = true; // as the Materials specification asks
    if (finish.kind != FINISH_VERTEX_COLORS) {
        free(mesh->colors);
        mesh->colors = NULL;
    }
    if (finish.image == NO_INDEX) {
        free(mesh->uvs);
        mesh->uvs = NULL;
    }
    document->pieces.items[document->pieces.count++] = (MeshPiece){*mesh, finish};
    document_resource(document)->pieces.count++;
    *mesh = (Mesh){0};
}

// The upper coats come first, which puts them in front.
static bool split_into_pieces(Document *document, Mesh *whole) {
    const OpenMesh *open = &document->mesh;
    const size_t count = open->finishes.count;
    Mesh *meshes = calloc(count, sizeof *meshes);
    const bool done = meshes && split_mesh(whole, open->finish_of.items, meshes, count);
    for (uint32_t coat = LIMIT_PROPERTY_MEMBERS; done && coat-- > 0;) {
        for (size_t i = 0; i < count; i++) {
            if (open->finishes.items[i].coat == coat) {
                keep_piece(document, &meshes[i], open->finishes.items[i]);
            }
        }
    }
    for (size_t i = 0; meshes && i < count; i++) {
        mesh_free(&meshes[i]);
    }
    free(meshes);
    return done;
}

bool pieces_finish(Document *document) {
    OpenMesh *open = &document->mesh;
    const size_t count = open->finishes.count;
    if (document->pieces.count + count > LIMIT_OBJECTS) {
        return report_error(document->builder->report, place_file(document->builder->path),
                            "more than the limit of %d objects", LIMIT_OBJECTS);
    }
    document->vertex_count += open->builder.vertex_count;
    document->triangle_count += builder_count(&open->builder, PRIMITIVE_TRIANGLES);
    model_builder_warn_of_dropped(document->builder, open->builder.dropped);
    open->builder.threads = document->builder->model->threads;
    BuiltMeshes built = {0};
    Mesh *whole = &built.meshes[PRIMITIVE_TRIANGLES];
    bool done = count == 0 || (ARRAY_RESERVE(&document->pieces, count) &&
                               builder_assemble(&open->builder, document->crease, &built));
    if (done && count == 1) {
        keep_piece(document, whole, open->finishes.items[0]);
    } else if (done && count > 1) {
        done = split_into_pieces(document, whole);
    }
    mesh_free(whole);
    open_mesh_free(open);
    return document_allocated(document, done);
}
