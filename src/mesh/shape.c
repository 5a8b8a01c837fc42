#include "mesh/shape.h"

#include <stdlib.h>

#include "math/orientation.h"
#include "math/trig.h"
#include "mesh/quad_grid.h"
#include "mesh/shape_aircraft.h"
#include "mesh/shape_lathe.h"

enum {
    SEGMENTS = 64, // round enough for a picture, yet a wireframe or flat shading shows the facets
    ARROW_SEGMENTS = 24,
    GRID_REACH = 5,
};

// Two units a side. From the front, a texture stands upright.
static bool add_square(MeshBuilder *builder, Vec3 centre, Vec3 normal, Vec3 up) {
    const Vec3 right = vec3_cross(up, normal);
    for (int corner = 0; corner < 4; corner++) {
        const int u = corner & 1, v = corner >> 1;
        const Vec3 offset = vec3_add(vec3_scale(right, 2 * u - 1), vec3_scale(up, 2 * v - 1));
        const BuilderVertex vertex = {.position = vec3_add(centre, offset),
                                      .normal = float3_from_vec3(normal),
                                      .has_uv = true,
                                      .uv = {(float)u, (float)v}};
        if (!builder_add_vertex(builder, &vertex)) {
            return false;
        }
    }
    return quad_grid_add_faces(builder, (QuadGrid){.columns = 1, .rows = 1});
}

static bool add_cube(MeshBuilder *builder) {
    static const Vec3 normals[6] = {{0, 0, 1},  {1, 0, 0}, {0, 0, -1},
                                    {-1, 0, 0}, {0, 1, 0}, {0, -1, 0}};
    for (int side = 0; side < 6; side++) {
        const Vec3 normal = normals[side];
        const Vec3 up = normal.y == 0 ? (Vec3){0, 1, 0} : (Vec3){0, 0, -normal.y};
        if (!add_square(builder, normal, normal, up)) {
            return false;
        }
    }
    return true;
}

static bool add_plane(MeshBuilder *builder) {
    return add_square(builder, (Vec3){0, 0, 0}, (Vec3){0, 1, 0}, (Vec3){0, 0, -1});
}

// Spins the part of a circle that lies within `reach` radians of its outermost point.
static bool add_spun_arc(MeshBuilder *builder, const Lathe *lathe, int steps, double centre_x,
                         double radius, double reach) {
    ProfilePoint *profile = calloc((size_t)steps + 1, sizeof *profile);
    for (int step = 0; profile && step <= steps; step++) {
        const Vec2 circle = unit_circle(reach * (2.0 * step / steps - 1));
        profile[step] = (ProfilePoint){{centre_x + radius * circle.x, radius * circle.y}, circle};
    }
    const bool ok = profile && lathe_add_band(builder, lathe, profile, (uint32_t)steps + 1);
    free(profile);
    return ok;
}

static bool add_round(MeshBuilder *builder, Shape shape, Segments segments) {
    const Lathe lathe = {.segments = (uint32_t)segments.around, .turn = mat3_identity()};
    if (shape == SHAPE_SPHERE) {
        return add_spun_arc(builder, &lathe, segments.along, 0, 1, PI / 2);
    }
    if (shape == SHAPE_TORUS) {
        return add_spun_arc(builder, &lathe, segments.along, 1, 0.25, PI);
    }
    const Vec2 top = {shape == SHAPE_CONE ? 0 : 1, 1};
    return lathe_add_side(builder, &lathe, (Vec2){1, -1}, top) &&
           lathe_add_cap(builder, &lathe, (Vec2){0, -1}, (Vec2){1, -1}) &&
           (shape == SHAPE_CONE || lathe_add_cap(builder, &lathe, top, (Vec2){0, 1}));
}

static bool add_line(MeshBuilder *builder, Vec3 from, Vec3 to) {
    const uint32_t first = (uint32_t)builder->vertex_count;
    return builder_add_vertex(builder, &(BuilderVertex){.position = from}) &&
           builder_add_vertex(builder, &(BuilderVertex){.position = to}) &&
           builder_add_polyline(builder, (uint32_t[]){first, first + 1}, 2);
}

static bool add_grid(MeshBuilder *builder) {
    for (int i = -GRID_REACH; i <= GRID_REACH; i++) {
        if (!add_line(builder, (Vec3){i, 0, -GRID_REACH}, (Vec3){i, 0, GRID_REACH}) ||
            !add_line(builder, (Vec3){-GRID_REACH, 0, i}, (Vec3){GRID_REACH, 0, i})) {
            return false;
        }
    }
    return true;
}

static bool add_arrow(MeshBuilder *builder, Axis axis, Color color) {
    const Lathe lathe = {
        .segments = ARROW_SEGMENTS,
        .turn =
            axis_angle_to_matrix(axis_angle_between(axis_direction(AXIS_Y), axis_direction(axis))),
        .has_color = true,
        .color = {color.r, color.g, color.b, 1},
    };
    const Vec2 foot = {0.015, 0}, neck = {0.015, 0.84}, barb = {0.05, 0.84}, tip = {0, 1};
    return lathe_add_cap(builder, &lathe, (Vec2){0, 0}, foot) &&
           lathe_add_side(builder, &lathe, foot, neck) &&
           lathe_add_cap(builder, &lathe, neck, barb) && lathe_add_side(builder, &lathe, barb, tip);
}

static bool add_axes(MeshBuilder *builder) {
    return add_arrow(builder, AXIS_X, color_from_srgb(0.92, 0.24, 0.22)) &&
           add_arrow(builder, AXIS_Y, color_from_srgb(0.30, 0.78, 0.30)) &&
           add_arrow(builder, AXIS_Z, color_from_srgb(0.24, 0.48, 0.96));
}

static const struct {
    const char *name;
    bool (*add)(MeshBuilder *builder); // NULL for the round ones
} SHAPES[SHAPE_COUNT] = {
    [SHAPE_CUBE] = {"cube", add_cube},
    [SHAPE_SPHERE] = {"sphere", NULL},
    [SHAPE_CYLINDER] = {"cylinder", NULL},
    [SHAPE_CONE] = {"cone", NULL},
    [SHAPE_TORUS] = {"torus", NULL},
    [SHAPE_PLANE] = {"plane", add_plane},
    [SHAPE_GRID] = {"grid", add_grid},
    [SHAPE_AXES] = {"axes", add_axes},
    [SHAPE_AIRCRAFT] = {"aircraft", aircraft_add},
};

const char *shape_name(Shape shape) {
    return SHAPES[shape].name;
}

static bool finish(MeshBuilder *builder, bool is_added, BuiltMeshes *built) {
    *built = (BuiltMeshes){0};
    if (!is_added) {
        builder_free(builder);
        return false;
    }
    return builder_finish(builder, radians(70), built);
}

bool shape_build_round(Shape shape, Segments segments, BuiltMeshes *built) {
    MeshBuilder builder = {0};
    return finish(&builder, add_round(&builder, shape, segments), built);
}

bool shape_build(Shape shape, BuiltMeshes *built) {
    MeshBuilder builder = {0};
    return shape_is_round(shape) ? shape_build_round(shape, shape_segments(SEGMENTS), built)
                                 : finish(&builder, SHAPES[shape].add(&builder), built);
}
