#include "mesh/shape_sheet.h"

static bool vertices_coincide(const MeshBuilder *builder, uint32_t a, uint32_t b) {
    const Float3 p = builder->positions[a], q = builder->positions[b];
    return p.x == q.x && p.y == q.y && p.z == q.z;
}

static bool add_triangle(MeshBuilder *builder, uint32_t a, uint32_t b, uint32_t c) {
    return vertices_coincide(builder, a, b) || vertices_coincide(builder, b, c) ||
           vertices_coincide(builder, c, a) || builder_add_face(builder, (uint32_t[]){a, b, c}, 3);
}

bool sheet_add_faces(MeshBuilder *builder, uint32_t columns, uint32_t rows) {
    const uint32_t first = (uint32_t)builder->vertex_count - (columns + 1) * (rows + 1);
    for (uint32_t row = 0; row < rows; row++) {
        for (uint32_t column = 0; column < columns; column++) {
            const uint32_t below = first + row * (columns + 1) + column;
            const uint32_t above = below + columns + 1;
            if (!add_triangle(builder, below, below + 1, above + 1) ||
                !add_triangle(builder, below, above + 1, above)) {
                return false;
            }
        }
    }
    return true;
}
