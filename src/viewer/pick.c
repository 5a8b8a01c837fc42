#include "viewer/pick.h"

#include <stdlib.h>

enum { REACH = 3 }; // pixels

static const ProbedFragment *nearest_that_shows(const ProbedPixel *pixel) {
    const ProbedFragment *nearest = NULL;
    for (size_t i = 0; i < pixel->count; i++) {
        const ProbedFragment *fragment = &pixel->fragments[i];
        const bool shows =
            fragment->result == FRAGMENT_VISIBLE || fragment->result == FRAGMENT_BLENDED;
        if (shows && (!nearest || fragment->eye_depth < nearest->eye_depth)) {
            nearest = fragment;
        }
    }
    return nearest;
}

static Pick pick_exactly_at(Renderer *renderer, const Frame *frame, Breakage breakage, int x,
                            int y) {
    // With one sample, the surface that wins is the one at the pixel's centre.
    Frame centred = *frame;
    centred.samples = 1;
    ProbedPixel pixel = {0};
    if (x < 0 || x >= frame->width || y < 0 || y >= frame->height ||
        !probe_pixel(renderer, &centred, breakage, x, y, &pixel)) {
        return (Pick){0};
    }
    Pick pick = {0};
    const ProbedFragment *fragment = nearest_that_shows(&pixel);
    if (fragment) {
        const Draw *draw = &frame->draws[fragment->draw];
        pick = (Pick){fragment->draw,
                      draw->object,
                      draw->mesh->primitive,
                      fragment->primitive,
                      draw->mesh->primitive_count,
                      fragment->weights};
    }
    free(pixel.fragments);
    return pick;
}

// A line or a point is hard to hit, so a miss by a pixel or two counts.
Pick pick_at(Renderer *renderer, const Frame *frame, Breakage breakage, int x, int y) {
    static const struct { int x, y; } STEPS[] = {{1, 0}, {0, 1}, {-1, 0}, {0, -1}};
    Pick pick = pick_exactly_at(renderer, frame, breakage, x, y);
    for (int i = 0; i < 4 * REACH && pick.primitive_count == 0; i++) {
        const int distance = 1 + i / 4;
        pick = pick_exactly_at(renderer, frame, breakage, x + distance * STEPS[i % 4].x,
                               y + distance * STEPS[i % 4].y);
    }
    return pick;
}

bool pick_is_in(const Pick *pick, const Frame *frame) {
    if (pick->primitive_count == 0 || pick->draw >= frame->draw_count) {
        return false;
    }
    const Draw *draw = &frame->draws[pick->draw];
    return draw->object == pick->object && draw->mesh->primitive == pick->kind &&
           draw->mesh->primitive_count == pick->primitive_count;
}

uint32_t pick_number(const Pick *pick, const Frame *frame) {
    return frame->draws[pick->draw].first_primitive + pick->primitive;
}

static Vec3 pick_mesh_position(const Pick *pick, const Mesh *mesh) {
    const double weights[] = {pick->weights.x, pick->weights.y, pick->weights.z};
    const Vec3 first = mesh_object_position(mesh, mesh_corner(mesh, pick->primitive, 0));
    Vec3 position = first;
    for (uint32_t i = 1; i < 3 && i < primitive_corners(mesh->primitive); i++) {
        const Vec3 corner = mesh_object_position(mesh, mesh_corner(mesh, pick->primitive, i));
        position = vec3_add(position, vec3_scale(vec3_sub(corner, first), weights[i]));
    }
    return position;
}

// A part of a model file has a space of its own, inside its object's.
PointTrace pick_trace(const Pick *pick, const Scene *scene, const Frame *frame,
                      Convention convention) {
    const Draw *draw = &frame->draws[pick->draw];
    const Vec3 position = pick_mesh_position(pick, draw->mesh);
    const Mat4 object_to_world = scene_object_to_world(scene, pick->object);
    Mat4 world_to_object;
    if (!mat4_invert(object_to_world, &world_to_object)) {
        return trace_point(&frame->camera, convention, &draw->object_to_world, position);
    }
    const Mat4 part_to_object = mat4_mul(world_to_object, draw->object_to_world);
    return trace_point(&frame->camera, convention, &object_to_world,
                       mat4_apply_point(part_to_object, position));
}
