#include "mesh/quad_grid.h"

bool quad_grid_add_faces(MeshBuilder *builder, QuadGrid quads) {
    const uint32_t stride = quads.columns + 1;
    const uint32_t first = (uint32_t)builder->vertex_count - stride * (quads.rows + 1);
    for (uint32_t row = 0; row < quads.rows; row++) {
        const bool has_lower = row > 0 || !quads.pole_below;
        const bool has_upper = row + 1 < quads.rows || !quads.pole_above;
        for (uint32_t column = 0; column < quads.columns; column++) {
            const uint32_t below = first + row * stride + column, above = below + stride;
            const uint32_t lower[3] = {below, below + 1, above + 1};
            const uint32_t upper[3] = {below, above + 1, above};
            if ((has_lower && !builder_add_face(builder, lower, 3)) ||
                (has_upper && !builder_add_face(builder, upper, 3))) {
                return false;
            }
        }
    }
    return true;
}
