#include "formats/ply/splat.h"

// The spherical harmonic of degree 0, which is the same in every direction: 1 / (2 √π).
#define HARMONIC_0 0.28209479177387814

enum { CHUNK_SPLATS = 256 };

bool splat_is_element(const PlyElement *element) {
    return element->kind == PLY_VERTICES &&
           (element->has[PLY_HARMONIC_RED] || element->has[PLY_PACKED_POSITION]);
}

static Vec3 three_values(const PlyRow *row, PlyRole first) {
    return (Vec3){row->values[first], row->values[first + 1], row->values[first + 2]};
}

SplatChunk splat_read_chunk(const PlyRow *row) {
    const Box colors = {three_values(row, PLY_MIN_RED), three_values(row, PLY_MAX_RED)};
    return (SplatChunk){{three_values(row, PLY_MIN_X), three_values(row, PLY_MAX_X)},
                        row->element->has[PLY_MAX_RED] ? colors : (Box){{0, 0, 0}, {1, 1, 1}}};
}

// Some of a packed value's bits, from 0 to 1.
static double fraction(double packed, unsigned lowest, unsigned count) {
    const uint32_t most = (1U << count) - 1;
    return (double)((uint32_t)clamp(packed, 0, UINT32_MAX) >> lowest & most) / most;
}

static Vec3 within(Box range, double x, double y, double z) {
    const Vec3 size = vec3_sub(range.max, range.min);
    return vec3_add(range.min, (Vec3){size.x * x, size.y * y, size.z * z});
}

static void paint(BuilderVertex *vertex, Vec3 color) {
    vertex->has_color = true;
    vertex->color = (ColorAlpha){(float)clamp(color.x, 0, 1), (float)clamp(color.y, 0, 1),
                                 (float)clamp(color.z, 0, 1), 1};
}

bool splat_read_vertex(const SplatChunks *chunks, const PlyRow *row, BuilderVertex *vertex) {
    vertex->normal = (Float3){0, 0, 0}; // a splat's colour has the light in it already
    if (!row->element->has[PLY_PACKED_POSITION]) {
        const Vec3 harmonics = three_values(row, PLY_HARMONIC_RED);
        paint(vertex, vec3_add((Vec3){0.5, 0.5, 0.5}, vec3_scale(harmonics, HARMONIC_0)));
        return true;
    }
    if (row->number / CHUNK_SPLATS >= chunks->count) {
        return ply_row_error(row, "no row of \"chunk\" gives the range of this packed position");
    }
    const SplatChunk *chunk = &chunks->items[row->number / CHUNK_SPLATS];
    const double position = row->values[PLY_PACKED_POSITION];
    const double color = row->values[PLY_PACKED_COLOR];
    vertex->position = within(chunk->positions, fraction(position, 21, 11),
                              fraction(position, 11, 10), fraction(position, 0, 11));
    paint(vertex, within(chunk->colors, fraction(color, 24, 8), fraction(color, 16, 8),
                         fraction(color, 8, 8)));
    return true;
}
