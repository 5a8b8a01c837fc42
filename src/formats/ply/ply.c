// What the rows of a PLY file mean: vertices, and the faces, strips and edges between them.
#include "formats/ply/ply.h"

#include <stdlib.h>

#include "base/array.h"
#include "formats/linked_files.h"
#include "formats/ply/splat.h"

typedef struct {
    ModelBuilder *builder;
    PlyHeader header;
    PlyRow row;
    size_t vertex_count; // in the file; copies come after them
    IndexList corners;   // of the row in hand
    SplatChunks chunks;
    double brightest, most_opaque; // among the colours
    bool has_elements;
} Ply;

static bool has_color(const PlyElement *element) {
    return element->has[PLY_RED] && element->has[PLY_GREEN] && element->has[PLY_BLUE];
}

static ColorAlpha row_color(Ply *ply) {
    const double *values = ply->row.values;
    for (PlyRole role = PLY_RED; role <= PLY_ALPHA; role++) {
        double *most = role == PLY_ALPHA ? &ply->most_opaque : &ply->brightest;
        *most = values[role] > *most ? values[role] : *most;
    }
    return (ColorAlpha){(float)values[PLY_RED], (float)values[PLY_GREEN], (float)values[PLY_BLUE],
                        (float)values[PLY_ALPHA]};
}

static bool add_vertex(Ply *ply) {
    const PlyElement *element = ply->row.element;
    const double *values = ply->row.values;
    BuilderVertex vertex = {.position = {values[PLY_X], values[PLY_Y], values[PLY_Z]},
                            .normal = {(float)values[PLY_NORMAL_X], (float)values[PLY_NORMAL_Y],
                                       (float)values[PLY_NORMAL_Z]},
                            .has_uv = element->has[PLY_U] && element->has[PLY_V],
                            .has_color = has_color(element),
                            .uv = {(float)values[PLY_U], (float)values[PLY_V]},
                            .color = has_color(element) ? row_color(ply) : (ColorAlpha){0}};
    ply->vertex_count++;
    return (!splat_is_element(element) || splat_read_vertex(&ply->chunks, &ply->row, &vertex)) &&
           model_builder_allocated(ply->builder, builder_add_vertex(&ply->builder->mesh, &vertex));
}

// A row's own colour or texture coordinates go on a copy of the vertex, which other rows also use.
static bool add_corner(Ply *ply, double index) {
    const PlyRow *row = &ply->row;
    if (!(index >= 0 && index < (double)ply->vertex_count && index == (double)(uint32_t)index)) {
        return ply_row_error(row,
                             "vertex index %s is out of range: the file has %zu, counted from 0",
                             number_text(index).text, ply->vertex_count);
    }
    uint32_t number = (uint32_t)index;
    const size_t uv = 2 * ply->corners.count;
    const bool has_uv = uv + 1 < row->corner_uvs.count;
    bool done = true;
    if (has_uv || has_color(row->element)) {
        BuilderVertex vertex = builder_vertex(&ply->builder->mesh, number);
        if (has_uv) {
            vertex.has_uv = true;
            vertex.uv =
                (Uv){(float)row->corner_uvs.items[uv], (float)row->corner_uvs.items[uv + 1]};
        }
        if (has_color(row->element)) {
            vertex.has_color = true;
            vertex.color = row_color(ply);
        }
        done = builder_share_vertex(&ply->builder->mesh, &vertex, &number);
    }
    return model_builder_allocated(ply->builder, done && ARRAY_PUSH(&ply->corners, number));
}

// A face with two corners is a line, and one with a single corner a point.
static bool add_face(Ply *ply) {
    const PlyRow *row = &ply->row;
    for (size_t i = 0; i < row->corners.count; i++) {
        if (!add_corner(ply, row->corners.items[i])) {
            return false;
        }
    }
    const double texture = row->values[PLY_TEXTURE];
    const size_t texture_count = ply->header.texture_paths.count;
    const bool is_textured = texture >= 0 && texture < (double)texture_count;
    MeshBuilder *mesh = &ply->builder->mesh;
    const IndexList *corners = &ply->corners;
    return (texture_count == 0 ||
            model_builder_use_material(ply->builder, is_textured ? (uint32_t)texture
                                                                 : (uint32_t)texture_count)) &&
           model_builder_allocated(ply->builder,
                                   builder_add_element(mesh, primitive_with_corners(corners->count),
                                                       corners->items, corners->count));
}

// Every second triangle of a strip runs backwards. One with a repeated corner only joins two
// strips.
static bool add_last_of_strip(MeshBuilder *mesh, const IndexList *strip) {
    if (strip->count < 3) {
        return true;
    }
    const uint32_t *last = &strip->items[strip->count - 3];
    const size_t swap = strip->count % 2 == 0;
    const uint32_t corners[3] = {last[swap], last[1 - swap], last[2]};
    return last[0] == last[1] || last[1] == last[2] || last[2] == last[0] ||
           builder_add_face(mesh, corners, 3);
}

// -1 starts a new strip.
static bool add_strips(Ply *ply) {
    for (size_t i = 0; i < ply->row.corners.count; i++) {
        const double index = ply->row.corners.items[i];
        if (index == -1 || index == UINT32_MAX) {
            ply->corners.count = 0;
        } else if (!add_corner(ply, index) ||
                   !model_builder_allocated(
                       ply->builder, add_last_of_strip(&ply->builder->mesh, &ply->corners))) {
            return false;
        }
    }
    return true;
}

static bool add_edge(Ply *ply) {
    const PlyRow *row = &ply->row;
    if (!row->element->has[PLY_FROM] || !row->element->has[PLY_TO]) {
        return add_face(ply);
    }
    return add_corner(ply, row->values[PLY_FROM]) && add_corner(ply, row->values[PLY_TO]) &&
           model_builder_allocated(
               ply->builder, builder_add_polyline(&ply->builder->mesh, ply->corners.items, 2));
}

static bool add_row(Ply *ply, PlyElementKind kind) {
    ply->corners.count = 0;
    ply->has_elements |= kind > PLY_VERTICES;
    switch (kind) {
    case PLY_CHUNKS:
        return model_builder_allocated(ply->builder,
                                       ARRAY_PUSH(&ply->chunks, splat_read_chunk(&ply->row)));
    case PLY_VERTICES:
        return add_vertex(ply);
    case PLY_FACES:
        return add_face(ply);
    case PLY_STRIPS:
        return add_strips(ply);
    case PLY_EDGES:
        return add_edge(ply);
    default:
        return true;
    }
}

// Reads the element's rows as the given kind; as PLY_OTHER, they are passed over.
static bool read_element(Ply *ply, const PlyElement *element, PlyElementKind kind) {
    PlyRow *row = &ply->row;
    const uint64_t count = element->properties.count > 0 ? element->row_count : 0;
    builder_expect(&ply->builder->mesh, kind == PLY_VERTICES ? count : 0,
                   kind == PLY_FACES ? count : 0);
    if (kind == PLY_VERTICES && splat_is_element(element)) {
        report_warning(ply->builder->report, place_file(ply->builder->path),
                       "these Gaussian splats are not splatted, but drawn as points in their base "
                       "colour");
    }
    for (ply_row_start(row, element); row->number < count; row->number++) {
        if (!ply_row_read(row) || !add_row(ply, kind) ||
            !model_builder_check_limits(ply->builder)) {
            return false;
        }
    }
    return true;
}

// How many elements there are up to the last vertices, if some of those need the vertices.
static size_t count_early_elements(const PlyHeader *header) {
    size_t count = 0;
    bool has_needy = false;
    for (size_t i = 0; i < header->elements.count; i++) {
        const PlyElementKind kind = header->elements.items[i].kind;
        has_needy = has_needy || kind > PLY_VERTICES;
        count = kind == PLY_VERTICES && has_needy ? i + 1 : count;
    }
    return count;
}

static bool reopen_after_header(Scanner *scanner, size_t header_lines) {
    scanner_close(scanner);
    bool done = scanner_open(scanner, scanner->path, scanner->report);
    for (size_t line = 0; done && line < header_lines; line++) {
        scanner_next_line(scanner);
        done = !text_stream_failed(scanner->stream);
    }
    return done;
}

// Faces may come before their vertices. Then the file is read twice, the first time for those.
static bool read_elements(Ply *ply, Scanner *scanner) {
    const PlyElement *elements = ply->header.elements.items;
    const size_t early = count_early_elements(&ply->header);
    const size_t header_lines = scanner->line.number;
    bool done = true;
    ply->row.encoding = ply->header.encoding;
    for (size_t i = 0; done && i < early; i++) {
        done = read_element(ply, &elements[i],
                            elements[i].kind == PLY_VERTICES ? PLY_VERTICES : PLY_OTHER);
    }
    done = done && (early == 0 || reopen_after_header(scanner, header_lines));
    for (size_t i = 0; done && i < ply->header.elements.count; i++) {
        const bool is_done = i < early && elements[i].kind == PLY_VERTICES;
        done = read_element(ply, &elements[i], is_done ? PLY_OTHER : elements[i].kind);
    }
    return done;
}

// More data means that a count in the header is too low, and that something is missing.
static bool check_end(const Ply *ply, Scanner *scanner) {
    const bool is_text = ply->header.encoding == PLY_TEXT;
    bool has_more = !is_text && text_stream_remaining(scanner->stream) > 2;
    while (is_text && !has_more && scanner_next_line(scanner)) {
        has_more = scanner_has_more(scanner) && (unsigned char)*scanner->at > ' ';
    }
    if (has_more) {
        report_warning(scanner->report,
                       is_text ? scanner_line_place(scanner) : place_file(scanner->path),
                       "skipping data after the last row that the header lists");
    }
    return !text_stream_failed(scanner->stream);
}

static bool has_short_colors(const PlyHeader *header) {
    for (size_t i = 0; i < header->elements.count; i++) {
        const PlyElement *element = &header->elements.items[i];
        for (size_t j = 0; j < element->properties.count; j++) {
            const PlyProperty *property = &element->properties.items[j];
            if (property->role == PLY_RED && property->type.size == 2) {
                return true;
            }
        }
    }
    return false;
}

// A vertex without a colour is white, and stays so.
static float widen(float channel, double most) {
    return most * UINT16_MAX < UINT8_MAX + 0.5 && channel < 1 ? channel * 257 : channel;
}

// Colours that come from laser scans are often bytes, stored in 16 bits as they are.
static void widen_short_colors(const Ply *ply) {
    const MeshBuilder *mesh = &ply->builder->mesh;
    const size_t count = mesh->colors && has_short_colors(&ply->header) ? mesh->vertex_count : 0;
    for (size_t i = 0; i < count; i++) {
        const ColorAlpha read = mesh->colors[i];
        mesh->colors[i] =
            (ColorAlpha){widen(read.r, ply->brightest), widen(read.g, ply->brightest),
                         widen(read.b, ply->brightest), widen(read.a, ply->most_opaque)};
    }
}

// Material n shows texture n.
static bool add_materials(const Ply *ply) {
    ply->builder->lacks_uvs = !ply->builder->mesh.uvs && ply->header.texture_paths.count > 0;
    const size_t count = ply->builder->mesh.uvs ? ply->header.texture_paths.count : 0;
    for (size_t i = 0; i < count; i++) {
        const char *path = ply->header.texture_paths.items[i];
        ModelMaterial made = {
            .material = material_default(), .uv_scale = {1, 1}, .is_given = path != NULL};
        if (!linked_texture(ply->builder, path, NULL, &made.material.maps[MAP_COLOR].texture) ||
            !model_builder_allocated(ply->builder, ARRAY_PUSH(&ply->builder->materials, made))) {
            return false;
        }
    }
    return true;
}

bool ply_read(ModelBuilder *builder) {
    Scanner scanner;
    Ply ply = {.builder = builder, .row = {.scanner = &scanner}};
    const bool done = scanner_open(&scanner, builder->path, builder->report) &&
                      ply_header_read(&ply.header, &scanner, builder) &&
                      read_elements(&ply, &scanner) && check_end(&ply, &scanner) &&
                      (ply.has_elements || model_builder_add_point_cloud(builder)) &&
                      add_materials(&ply);
    widen_short_colors(&ply);
    scanner_close(&scanner);
    free(ply.chunks.items);
    ply_header_free(&ply.header);
    ply_row_free(&ply.row);
    free(ply.corners.items);
    return done;
}
