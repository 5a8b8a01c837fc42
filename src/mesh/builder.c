// Collects vertices and primitives. assemble.c makes the meshes from them.
#include "mesh/builder.h"

#include <float.h>
#include <stdlib.h>

#include "base/array.h"
#include "mesh/face.h"
#include "mesh/polygon.h"

static const ColorAlpha WHITE = {1, 1, 1, 1};

// The distance between any two such positions still fits a float. NaN fails the test too.
static bool is_drawable(Vec3 position) {
    const double most = FLT_MAX / 2;
    return fabs(position.x) < most && fabs(position.y) < most && fabs(position.z) < most;
}

// An array that is absent, or that cannot be resized, stays as it is.
static void *resize(void *items, size_t bytes, bool *failed) {
    void *moved = items ? pages_realloc(items, bytes) : NULL;
    *failed = *failed || (items && !moved);
    return moved ? moved : items;
}

static bool grow_vertices(MeshBuilder *builder, size_t wanted) {
    size_t capacity = builder->vertex_capacity;
    builder->positions =
        array_grow(builder->positions, &capacity, wanted, sizeof *builder->positions);
    pages_advise(builder->positions, capacity * sizeof *builder->positions);
    bool failed = capacity == builder->vertex_capacity;
    builder->normals = resize(builder->normals, capacity * sizeof *builder->normals, &failed);
    builder->uvs = resize(builder->uvs, capacity * sizeof *builder->uvs, &failed);
    builder->colors = resize(builder->colors, capacity * sizeof *builder->colors, &failed);
    if (!failed) {
        builder->vertex_capacity = capacity;
    }
    return !failed;
}

void builder_expect(MeshBuilder *builder, uint64_t vertices, uint64_t triangles) {
    enum { FEW = 1000, MOST = 1 << 24 };
    if (vertices > FEW && builder->vertex_capacity == 0) {
        grow_vertices(builder, vertices < MOST ? (size_t)vertices : MOST);
    }
    if (triangles > FEW) {
        const size_t corners = 3 * (triangles < MOST ? (size_t)triangles : MOST);
        (void)LARGE_RESERVE(&builder->indices[PRIMITIVE_TRIANGLES], corners);
    }
}

// Makes the arrays that this vertex is the first to need.
static inline bool make_arrays_for(MeshBuilder *builder, const BuilderVertex *vertex) {
    if (!builder->normals && !normal_is_missing(vertex->normal)) {
        builder->normals = pages_calloc(builder->vertex_capacity, sizeof *builder->normals);
        if (!builder->normals) {
            return false;
        }
    }
    if (!builder->uvs && vertex->has_uv) {
        builder->uvs = pages_calloc(builder->vertex_capacity, sizeof *builder->uvs);
        if (!builder->uvs) {
            return false;
        }
    }
    if (!builder->colors && vertex->has_color) {
        builder->colors = malloc(builder->vertex_capacity * sizeof *builder->colors);
        for (size_t i = 0; builder->colors && i < builder->vertex_count; i++) {
            builder->colors[i] = WHITE;
        }
        return builder->colors != NULL;
    }
    return true;
}

// An attribute that is not finite counts as absent.
static Float3 normal_of(const BuilderVertex *vertex) {
    const Float3 normal = vertex->normal;
    return isfinite(normal.x) && isfinite(normal.y) && isfinite(normal.z) ? normal : (Float3){0};
}

static Uv uv_of(const BuilderVertex *vertex) {
    return vertex->has_uv && isfinite(vertex->uv.u + vertex->uv.v) ? vertex->uv : (Uv){0};
}

static ColorAlpha color_of(const BuilderVertex *vertex) {
    const ColorAlpha color = vertex->color;
    return vertex->has_color && isfinite(color.r + color.g + color.b + color.a) ? color : WHITE;
}

bool builder_set_vertex(MeshBuilder *builder, uint32_t number, const BuilderVertex *vertex) {
    builder->positions[number] = vertex->position;
    builder->has_bad_vertex |= !is_drawable(vertex->position);
    if (!make_arrays_for(builder, vertex)) {
        return false;
    }
    if (builder->normals) {
        builder->normals[number] = normal_of(vertex);
    }
    if (builder->uvs) {
        builder->uvs[number] = uv_of(vertex);
    }
    if (builder->colors) {
        builder->colors[number] = color_of(vertex);
    }
    return true;
}

BuilderVertex builder_vertex(const MeshBuilder *builder, uint32_t number) {
    return (BuilderVertex){.position = builder->positions[number],
                           .normal = builder->normals ? builder->normals[number] : (Float3){0},
                           .has_uv = builder->uvs != NULL,
                           .has_color = builder->colors != NULL,
                           .uv = builder->uvs ? builder->uvs[number] : (Uv){0},
                           .color = builder->colors ? builder->colors[number] : WHITE};
}

bool builder_add_vertex(MeshBuilder *builder, const BuilderVertex *vertex) {
    return (builder->vertex_count < builder->vertex_capacity ||
            grow_vertices(builder, builder->vertex_count + 1)) &&
           builder_set_vertex(builder, (uint32_t)builder->vertex_count++, vertex);
}

bool builder_add_positions(MeshBuilder *builder, const double *numbers, size_t count) {
    const size_t first = builder->vertex_count;
    if (first + count > builder->vertex_capacity && !grow_vertices(builder, first + count)) {
        return false;
    }
    const bool has_more = builder->normals || builder->uvs || builder->colors;
    bool is_sound = true;
    for (size_t i = 0; i < count; i++) {
        const Vec3 position = {numbers[3 * i], numbers[3 * i + 1], numbers[3 * i + 2]};
        builder->positions[first + i] = position;
        is_sound &= is_drawable(position);
        if (has_more) { // it cannot fail, since it needs no new array
            builder_set_vertex(builder, (uint32_t)(first + i),
                               &(BuilderVertex){.position = position});
        }
    }
    builder->vertex_count += count;
    builder->has_bad_vertex |= !is_sound;
    return true;
}

static uint64_t hash_mix_pair(uint64_t state, float first, float second) {
    const float pair[2] = {first, second};
    uint64_t bits;
    memcpy(&bits, pair, sizeof bits);
    return hash_mix(state, bits);
}

static inline uint32_t vertex_hash(const BuilderVertex *vertex) {
    uint64_t state = hash_mix_number(hash_mix_number(0, vertex->position.x), vertex->position.y);
    state = hash_mix_number(state, vertex->position.z);
    if (!normal_is_missing(vertex->normal)) {
        const Float3 normal = normal_of(vertex);
        state = hash_mix_pair(hash_mix_pair(state, normal.x, normal.y), normal.z, 0);
    }
    if (vertex->has_uv) {
        state = hash_mix_pair(state, uv_of(vertex).u, uv_of(vertex).v);
    }
    if (vertex->has_color) {
        const ColorAlpha color = color_of(vertex);
        state = hash_mix_pair(hash_mix_pair(state, color.r, color.g), color.b, color.a);
    }
    return hash_finish(state);
}

static bool is_same_uv(Uv a, Uv b) {
    return a.u == b.u && a.v == b.v;
}

static bool is_same_color(ColorAlpha a, ColorAlpha b) {
    return a.r == b.r && a.g == b.g && a.b == b.b && a.a == b.a;
}

static bool is_same_vertex(const MeshBuilder *builder, uint32_t number,
                           const BuilderVertex *other) {
    const Vec3 position = builder->positions[number];
    return position.x == other->position.x && position.y == other->position.y &&
           position.z == other->position.z &&
           float3_equal(builder->normals ? builder->normals[number] : (Float3){0},
                        normal_of(other)) &&
           is_same_uv(builder->uvs ? builder->uvs[number] : (Uv){0}, uv_of(other)) &&
           is_same_color(builder->colors ? builder->colors[number] : WHITE, color_of(other));
}

void builder_expect_vertex(const MeshBuilder *builder, const BuilderVertex *vertex) {
    if (builder->shared.slots) {
        hash_table_prefetch(&builder->shared, vertex_hash(vertex));
    }
}

bool builder_share_vertex(MeshBuilder *builder, const BuilderVertex *vertex, uint32_t *number) {
    *number = (uint32_t)builder->vertex_count;
    if (!is_drawable(vertex->position)) {
        return builder_add_vertex(builder, vertex); // NaN equals nothing, and would jam the table
    }
    if (!hash_table_reserve(&builder->shared, 1)) {
        return false;
    }
    const uint32_t hash = vertex_hash(vertex);
    HashSlot *slot = hash_table_first(&builder->shared, hash);
    while (slot->hash && !is_same_vertex(builder, slot->item, vertex)) {
        slot = hash_table_next(&builder->shared, slot);
    }
    if (slot->hash) {
        *number = slot->item;
        return true;
    }
    hash_table_fill(&builder->shared, slot, hash, *number);
    return builder_add_vertex(builder, vertex);
}

// Whether the primitive must be left out, in which case it is counted.
static inline bool drop_if_bad(MeshBuilder *builder, const uint32_t *corners, size_t count) {
    for (size_t i = 0; builder->has_bad_vertex && i < count; i++) {
        if (!is_drawable(builder->positions[corners[i]])) {
            builder->dropped++;
            return true;
        }
    }
    return false;
}

static inline bool add_primitive(MeshBuilder *builder, Primitive primitive,
                                 const uint32_t *corners) {
    const size_t count = primitive_corners(primitive);
    IndexList *indices = &builder->indices[primitive];
    if (drop_if_bad(builder, corners, count)) {
        return true;
    }
    if (!LARGE_RESERVE(indices, count)) {
        return false;
    }
    memcpy(indices->items + indices->count, corners, count * sizeof *corners);
    indices->count += count;
    return true;
}

// An edge is a diagonal unless it joins two corners that follow each other in the outline.
static uint8_t diagonals_of(const uint32_t places[3], size_t corner_count) {
    unsigned diagonals = 0;
    for (unsigned edge = 0; edge < 3; edge++) {
        const uint32_t following = places[edge] + 1 < corner_count ? places[edge] + 1 : 0;
        diagonals |= (unsigned)(places[(edge + 1) % 3] != following) << edge;
    }
    return (uint8_t)diagonals;
}

static bool add_polygon(MeshBuilder *builder, const uint32_t *corners, size_t count) {
    IndexList *indices = &builder->indices[PRIMITIVE_TRIANGLES];
    const size_t unmarked = indices->count / 3 - builder->diagonals.count;
    if (!LARGE_RESERVE(indices, (count - 2) * 3) ||
        !ARRAY_RESERVE(&builder->diagonals, unmarked + count - 2) ||
        !polygon_triangulate(builder->positions, corners, (uint32_t)count,
                             indices->items + indices->count)) {
        return false;
    }
    memset(builder->diagonals.items + builder->diagonals.count, 0, unmarked);
    builder->diagonals.count += unmarked;
    for (size_t triangle = 0; triangle < count - 2; triangle++) {
        uint32_t *places = indices->items + indices->count;
        builder->diagonals.items[builder->diagonals.count++] = diagonals_of(places, count);
        for (int corner = 0; corner < 3; corner++) {
            places[corner] = corners[places[corner]];
        }
        indices->count += 3;
    }
    return true;
}

bool builder_add_face(MeshBuilder *builder, const uint32_t *corners, size_t count) {
    if (count == 3) {
        return add_primitive(builder, PRIMITIVE_TRIANGLES, corners);
    }
    return count < 3 || drop_if_bad(builder, corners, count) ||
           add_polygon(builder, corners, count);
}

bool builder_add_polyline(MeshBuilder *builder, const uint32_t *corners, size_t count) {
    for (size_t i = 0; i + 1 < count; i++) {
        if (!add_primitive(builder, PRIMITIVE_LINES, &corners[i])) {
            return false;
        }
    }
    return true;
}

bool builder_add_point(MeshBuilder *builder, uint32_t vertex) {
    return add_primitive(builder, PRIMITIVE_POINTS, &vertex);
}

bool builder_add_element(MeshBuilder *builder, Primitive primitive, const uint32_t *corners,
                         size_t count) {
    if (primitive == PRIMITIVE_TRIANGLES) {
        return builder_add_face(builder, corners, count);
    }
    if (primitive == PRIMITIVE_LINES) {
        return builder_add_polyline(builder, corners, count);
    }
    bool done = true;
    for (size_t i = 0; done && i < count; i++) {
        done = builder_add_point(builder, corners[i]);
    }
    return done;
}

void builder_free(MeshBuilder *builder) {
    free(builder->positions);
    free(builder->normals);
    free(builder->uvs);
    free(builder->colors);
    hash_table_free(&builder->shared);
    for (size_t i = 0; i < COUNT_OF(builder->indices); i++) {
        free(builder->indices[i].items);
    }
    free(builder->diagonals.items);
    *builder = (MeshBuilder){0};
}
