#include "formats/obj/geometry.h"

#include <inttypes.h>
#include <stdlib.h>

#include "base/array.h"

#define UNCLAIMED UINT32_MAX

// Counted from 1, and 0 for none.
typedef struct {
    uint32_t indices[OBJ_LISTS];
} ObjCorner;

// How long each list is where an element stands, and how much of it has been read.
typedef struct {
    size_t before[OBJ_LISTS], read[OBJ_LISTS];
    const bool *is_absent;
    bool is_whole_file;
} Counts;

typedef enum { CORNER_READ, CORNER_AHEAD, CORNER_FAILED } CornerResult;

static bool read_vec3(Scanner *scanner, Vec3 *v) {
    return scanner_number(scanner, &v->x) && scanner_number(scanner, &v->y) &&
           scanner_number(scanner, &v->z);
}

// After a position may come a weight, which only curves use, or a colour with or without alpha.
static bool read_color(Scanner *scanner, BuilderVertex *vertex) {
    double extra[4] = {1, 1, 1, 1};
    size_t count = 0;
    for (; count < COUNT_OF(extra) && scanner_has_more(scanner); count++) {
        if (!scanner_number(scanner, &extra[count])) {
            return false;
        }
    }
    vertex->has_color = count >= 3;
    vertex->color =
        (ColorAlpha){(float)extra[0], (float)extra[1], (float)extra[2], (float)extra[3]};
    return count != 2 || scanner_expected(scanner, "the third number of a colour");
}

bool obj_add_position(ObjGeometry *geometry, const BuilderVertex *vertex) {
    ModelBuilder *builder = geometry->builder;
    const ObjPosition position = {(uint32_t)builder->mesh.vertex_count, UNCLAIMED, UNCLAIMED};
    geometry->position_count++;
    return model_builder_allocated(builder, (geometry->positions.count == 0 ||
                                             ARRAY_PUSH(&geometry->positions, position)) &&
                                                builder_add_vertex(&builder->mesh, vertex)) &&
           model_builder_check_limits(builder);
}

bool obj_read_position(ObjGeometry *geometry, Scanner *scanner) {
    BuilderVertex vertex = {0};
    return read_vec3(scanner, &vertex.position) &&
           (!scanner_has_more(scanner) || read_color(scanner, &vertex)) &&
           obj_add_position(geometry, &vertex);
}

static bool check_list_length(const ObjGeometry *geometry, const Scanner *scanner, size_t length) {
    const Place place = scanner_line_place(scanner);
    return length <= LIMIT_MESH_VERTICES ||
           model_builder_check_counts(geometry->builder, &place, length, 0);
}

bool obj_read_uv(ObjGeometry *geometry, Scanner *scanner) {
    double u = 0;
    double v = 0;
    return scanner_number(scanner, &u) &&
           (!scanner_has_more(scanner) || scanner_number(scanner, &v)) &&
           model_builder_allocated(geometry->builder,
                                   LARGE_RESERVE(&geometry->uvs, 1) &&
                                       ARRAY_PUSH(&geometry->uvs, (Uv){(float)u, (float)v})) &&
           check_list_length(geometry, scanner, geometry->uvs.count);
}

bool obj_read_normal(ObjGeometry *geometry, Scanner *scanner) {
    Vec3 normal = {0};
    return read_vec3(scanner, &normal) &&
           model_builder_allocated(geometry->builder,
                                   LARGE_RESERVE(&geometry->normals, 1) &&
                                       ARRAY_PUSH(&geometry->normals, float3_from_vec3(normal))) &&
           check_list_length(geometry, scanner, geometry->normals.count);
}

// For an index that names nothing that has been read.
static CornerResult refuse_index(const Scanner *scanner, const Counts *counts, ObjList list,
                                 int64_t index) {
    static const char *const names[] = {"vertex", "texture coordinate", "normal"};
    if (index > 0 && !counts->is_whole_file) {
        return CORNER_AHEAD;
    }
    const Place place = scanner_place(scanner, scanner->at);
    if (index == 0) {
        report_error(scanner->report, place, "%s index 0 is out of range: OBJ counts from 1",
                     names[list]);
    } else {
        report_error(scanner->report, place,
                     "%s index %" PRId64 " is out of range: the file has %zu%s", names[list], index,
                     index > 0 ? counts->read[list] : counts->before[list],
                     index > 0 ? "" : " before this line");
    }
    return CORNER_FAILED;
}

// Nearly every index is a few digits and no sign, which is worth not making a call for.
static inline const char *parse_index(const char *start, const char *end, int64_t *index) {
    const char *at = start;
    uint32_t value = 0;
    for (uint32_t digit; (digit = (uint32_t)*at - '0') < 10; at++) {
        value = value * 10 + digit;
    }
    *index = value;
    return at > start && at - start < 10 ? at : number_parse_integer(start, end, index);
}

// One of v, v/t, v//n and v/t/n. A negative index counts back from the latest in its list.
static CornerResult read_corner(Scanner *scanner, const Counts *counts, ObjCorner *corner) {
    const char *at = scanner->at;
    *corner = (ObjCorner){0};
#pragma GCC unroll 3
    for (ObjList list = OBJ_POSITION; list < OBJ_LISTS; list++) {
        int64_t index = 0;
        const char *stop = parse_index(at, scanner->line.end, &index);
        const int64_t number = index < 0 ? index + (int64_t)counts->before[list] + 1 : index;
        if (stop && number >= 1 && (uint64_t)number <= counts->read[list]) {
            corner->indices[list] = (uint32_t)number;
        } else if (stop && (index != 0 || list == OBJ_POSITION) && // some write 0 for "none"
                   !counts->is_absent[list]) {
            return refuse_index(scanner, counts, list, index);
        }
        at = stop ? stop : at;
        if (*at != '/') {
            break;
        }
        at++;
    }
    if (corner->indices[OBJ_POSITION] == 0 || !scanner_ends_word(scanner, at)) {
        scanner_expected(scanner, "an index such as 7, 7/2, 7//5 or 7/2/5");
        return CORNER_FAILED;
    }
    scanner_move(scanner, at);
    return CORNER_READ;
}

static BuilderVertex corner_vertex(const ObjGeometry *geometry, uint32_t base, uint32_t uv,
                                   uint32_t normal) {
    BuilderVertex vertex = builder_vertex(&geometry->builder->mesh, base);
    vertex.has_uv = uv > 0;
    vertex.uv = uv > 0 ? geometry->uvs.items[uv - 1] : (Uv){0};
    vertex.normal = normal > 0 ? geometry->normals.items[normal - 1] : (Float3){0};
    return vertex;
}

// Elements that came before may have used any vertex as it is.
static bool list_positions(ObjGeometry *geometry) {
    const uint32_t claim =
        geometry->element_count > 0 || geometry->corners.count > 0 ? 0 : UNCLAIMED;
    if (!LARGE_RESERVE(&geometry->positions, geometry->position_count)) {
        return false;
    }
    for (uint32_t vertex = 0; vertex < geometry->position_count; vertex++) {
        geometry->positions.items[geometry->positions.count++] =
            (ObjPosition){vertex, claim, claim};
    }
    return true;
}

bool obj_add_corner(ObjGeometry *geometry, uint32_t index, uint32_t uv, uint32_t normal) {
    if (geometry->positions.count == 0 && uv == 0 && normal == 0) {
        return ARRAY_PUSH(&geometry->corners, index - 1);
    }
    if (geometry->positions.count == 0 && !list_positions(geometry)) {
        return false;
    }
    MeshBuilder *mesh = &geometry->builder->mesh;
    ObjPosition *position = &geometry->positions.items[index - 1];
    uint32_t number = position->vertex;
    bool done = true;
    if (position->uv == UNCLAIMED) {
        *position = (ObjPosition){number, uv, normal};
        if (uv > 0 || normal > 0) {
            const BuilderVertex vertex = corner_vertex(geometry, number, uv, normal);
            done = builder_set_vertex(mesh, number, &vertex);
        }
    } else if (position->uv != uv || position->normal != normal) {
        const BuilderVertex vertex = corner_vertex(geometry, number, uv, normal);
        done = builder_share_vertex(mesh, &vertex, &number);
    }
    return done && ARRAY_PUSH(&geometry->corners, number);
}

static CornerResult read_corners(ObjGeometry *geometry, Scanner *scanner, const Counts *counts) {
    bool first_has_normal = false;
    bool first_has_uv = false;
    ObjCorner corner = {0};
    geometry->corners.count = 0;
    while (scanner_has_more(scanner)) {
        const CornerResult result = read_corner(scanner, counts, &corner);
        if (result != CORNER_READ) {
            return result;
        }
        if (geometry->corners.count == 0) {
            first_has_uv = corner.indices[OBJ_UV] > 0;
            first_has_normal = corner.indices[OBJ_NORMAL] > 0;
        }
        const bool added = obj_add_corner(geometry, corner.indices[OBJ_POSITION],
                                          corner.indices[OBJ_UV], corner.indices[OBJ_NORMAL]);
        if (!model_builder_allocated(geometry->builder, added)) {
            return CORNER_FAILED;
        }
    }
    if ((first_has_uv && !corner.indices[OBJ_UV]) ||
        (first_has_normal && !corner.indices[OBJ_NORMAL])) {
        geometry->uneven_line = scanner->line.number;
    }
    return CORNER_READ;
}

static bool add_element(ObjGeometry *geometry, const Scanner *scanner, Primitive primitive) {
    MeshBuilder *mesh = &geometry->builder->mesh;
    const IndexList *corners = &geometry->corners;
    bool done = true;
    geometry->element_count++;
    if (corners->count < primitive_corners(primitive)) {
        geometry->short_count++;
        geometry->short_line = scanner->line.number;
    } else {
        done = builder_add_element(mesh, primitive, corners->items, corners->count);
    }
    return model_builder_allocated(geometry->builder, done) &&
           model_builder_check_limits(geometry->builder);
}

static Counts counts_now(const ObjGeometry *geometry) {
    const size_t positions = geometry->position_count;
    const size_t uvs = geometry->uvs.count;
    const size_t normals = geometry->normals.count;
    return (Counts){.before = {positions, uvs, normals},
                    .read = {positions, uvs, normals},
                    .is_absent = geometry->is_absent};
}

static bool postpone(ObjGeometry *geometry, const TextLine *line, const char *corners,
                     Primitive primitive) {
    Buffer *text = &geometry->postponed_text;
    ObjPostponed element = {.text_start = text->count,
                            .text_length = (size_t)(line->end - line->start),
                            .corners_start = text->count + (size_t)(corners - line->start),
                            .line_number = line->number,
                            .primitive = primitive,
                            .material = geometry->builder->material};
    const Counts counts = counts_now(geometry);
    memcpy(element.counts, counts.before, sizeof element.counts);
    buffer_append(text, line->start, element.text_length + 1);
    return model_builder_allocated(geometry->builder,
                                   !text->failed && ARRAY_PUSH(&geometry->postponed, element));
}

// Programs write "f 1//1" even when they leave the normals out. Knowing that saves putting off
// every face of such a file.
static bool look_ahead(ObjGeometry *geometry) {
    bool lacks_uvs = geometry->uvs.count == 0;
    bool lacks_normals = geometry->normals.count == 0;
    Scanner ahead;
    bool done = scanner_open(&ahead, geometry->builder->path, geometry->builder->report);
    while (done && (lacks_uvs || lacks_normals) && scanner_next_line(&ahead)) {
        const Word keyword = scanner_word(&ahead);
        lacks_uvs = lacks_uvs && !word_is(keyword, "vt");
        lacks_normals = lacks_normals && !word_is(keyword, "vn");
    }
    done = done && !text_stream_failed(ahead.stream);
    scanner_close(&ahead);
    geometry->is_absent[OBJ_UV] = lacks_uvs;
    geometry->is_absent[OBJ_NORMAL] = lacks_normals;
    geometry->has_looked_ahead = true;
    return done;
}

bool obj_read_element(ObjGeometry *geometry, Scanner *scanner, Primitive primitive) {
    const char *corners = scanner->at;
    const Counts counts = counts_now(geometry);
    const CornerResult result = read_corners(geometry, scanner, &counts);
    if (result == CORNER_AHEAD && !geometry->has_looked_ahead) {
        scanner->at = corners;
        return look_ahead(geometry) && obj_read_element(geometry, scanner, primitive);
    }
    if (result == CORNER_AHEAD) {
        return postpone(geometry, &scanner->line, corners, primitive);
    }
    return result == CORNER_READ && add_element(geometry, scanner, primitive);
}

bool obj_read_postponed(ObjGeometry *geometry, const Scanner *scanner) {
    const char *text = geometry->postponed_text.items;
    Scanner again = *scanner;
    Counts counts = counts_now(geometry);
    counts.is_whole_file = true;
    for (size_t i = 0; i < geometry->postponed.count; i++) {
        const ObjPostponed *element = &geometry->postponed.items[i];
        const char *start = text + element->text_start;
        again.line = (TextLine){start, start + element->text_length, element->line_number};
        again.at = text + element->corners_start;
        memcpy(counts.before, element->counts, sizeof counts.before);
        if (!model_builder_use_material(geometry->builder, element->material) ||
            read_corners(geometry, &again, &counts) != CORNER_READ ||
            !add_element(geometry, &again, element->primitive)) {
            return false;
        }
    }
    return true;
}

void obj_geometry_free(ObjGeometry *geometry) {
    free(geometry->positions.items);
    free(geometry->uvs.items);
    free(geometry->normals.items);
    free(geometry->corners.items);
    free(geometry->postponed.items);
    buffer_free(&geometry->postponed_text);
}
