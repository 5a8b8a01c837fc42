#include "mesh/shape_lathe.h"

#include "math/trig.h"
#include "mesh/quad_grid.h"

static Vec3 spin(Vec2 profile, Vec2 circle) {
    // Adding 0 turns -0 into 0, so that a pole is the same point all the way round.
    return (Vec3){-profile.x * circle.y + 0.0, profile.y, -profile.x * circle.x + 0.0};
}

static BuilderVertex lathe_vertex(const Lathe *lathe, ProfilePoint point, uint32_t segment) {
    const Vec2 circle = unit_circle(2 * PI * segment / lathe->segments);
    return (BuilderVertex){
        .position = mat3_apply(lathe->turn, spin(point.position, circle)),
        .normal = float3_from_vec3(mat3_apply(lathe->turn, spin(point.normal, circle))),
        .has_uv = true,
        .has_color = lathe->has_color,
        .color = lathe->color,
    };
}

bool lathe_add_band(MeshBuilder *builder, const Lathe *lathe, const ProfilePoint *profile,
                    uint32_t count) {
    for (uint32_t row = 0; row < count; row++) {
        for (uint32_t segment = 0; segment <= lathe->segments; segment++) {
            BuilderVertex vertex = lathe_vertex(lathe, profile[row], segment);
            vertex.uv =
                (Uv){(float)segment / (float)lathe->segments, (float)row / (float)(count - 1)};
            if (!builder_add_vertex(builder, &vertex)) {
                return false;
            }
        }
    }
    return quad_grid_add_faces(builder,
                               (QuadGrid){lathe->segments, count - 1, profile[0].position.x == 0,
                                          profile[count - 1].position.x == 0});
}

bool lathe_add_side(MeshBuilder *builder, const Lathe *lathe, Vec2 from, Vec2 to) {
    // Long tapering quads would make a texture zigzag, so a cone gets several rows.
    enum { CONE_ROWS = 16 };
    const uint32_t rows = from.x == to.x ? 1 : CONE_ROWS;
    ProfilePoint profile[CONE_ROWS + 1];
    for (uint32_t row = 0; row <= rows; row++) {
        const double t = (double)row / rows;
        profile[row].position = (Vec2){from.x * (1 - t) + to.x * t, from.y * (1 - t) + to.y * t};
        profile[row].normal = (Vec2){to.y - from.y, from.x - to.x};
    }
    return lathe_add_band(builder, lathe, profile, rows + 1);
}

bool lathe_add_cap(MeshBuilder *builder, const Lathe *lathe, Vec2 from, Vec2 to) {
    const Vec2 normal = {0, from.x < to.x ? -1 : 1};
    const double width = 2 * fmax(from.x, to.x);
    for (int row = 0; row < 2; row++) {
        for (uint32_t segment = 0; segment <= lathe->segments; segment++) {
            BuilderVertex vertex =
                lathe_vertex(lathe, (ProfilePoint){row ? to : from, normal}, segment);
            const Vec3 flat = mat3_apply(mat3_transpose(lathe->turn), vertex.position);
            vertex.uv =
                (Uv){(float)(0.5 + flat.x / width), (float)(0.5 - normal.y * flat.z / width)};
            if (!builder_add_vertex(builder, &vertex)) {
                return false;
            }
        }
    }
    return quad_grid_add_faces(builder, (QuadGrid){lathe->segments, 1, from.x == 0, to.x == 0});
}
