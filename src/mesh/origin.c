#include "mesh/origin.h"

#include <stddef.h>

enum { FAR_AWAY = 16 }; // times a mesh's own size; a float has lost four of its bits by then

Vec3 origin_choose(Box box) {
    const Vec3 centre = box_centre(box);
    return vec3_length(centre) > FAR_AWAY * vec3_length(box_size(box)) ? centre : (Vec3){0, 0, 0};
}

void origin_move_near(Mesh *mesh) {
    const size_t corners = (size_t)mesh->primitive_count * primitive_corners(mesh->primitive);
    Box box = box_empty();
    for (size_t at = 0; at < corners; at += corners / ORIGIN_SAMPLES + 1) {
        box = box_including(box, vec3_from_float3(mesh->positions[mesh->indices[at]]));
    }
    const Vec3 origin = origin_choose(box);
    if (vec3_length(origin) == 0 || vec3_length(origin) > 1e30) { // past that, it could overflow
        return;
    }
    mesh->origin = origin;
    for (uint32_t i = 0; i < mesh->vertex_count; i++) {
        mesh->positions[i] =
            float3_from_vec3(vec3_sub(vec3_from_float3(mesh->positions[i]), origin));
    }
}
