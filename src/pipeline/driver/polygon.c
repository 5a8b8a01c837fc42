// An ordinary file, so the wide numbers of the stages are plain floats here. They round just as the
// kernels' lanes do, which keeps a cut triangle joined to its uncut neighbours.
#include "pipeline/driver/polygon.h"

#include "pipeline/driver/breakage.h"

Clipper clipper_create(const Plan *plan, Viewport viewport, size_t draw) {
    DrawMatrices matrices = vertex_matrices(&plan->view, &plan->frame.draws[draw]);
    matrices.object_to_clip = mat4_scale(matrices.object_to_clip, plan->placed[draw].clip_scale);
    return (Clipper){plan, viewport, draw, matrices};
}

// A vertex inside the volume must land exactly where the vertex stage puts it.
static Vec4 corner_clip_position(const Clipper *clipper, uint32_t primitive, uint32_t corner) {
    const Plan *plan = clipper->plan;
    const Mesh *mesh = plan->frame.draws[clipper->draw].mesh;
    const Float3 object = mesh->positions[mesh_corner(mesh, primitive, corner)];
    const WideVec4 rough =
        wide_mat4_apply_point(&plan->placed[clipper->draw].object_to_clip, wide3(object));
    const Vec4 clip =
        clip_outcodes(&plan->view.bounds, rough) == 0
            ? (Vec4){rough.x, rough.y, rough.z, rough.w}
            : mat4_apply(clipper->matrices.object_to_clip, vec4_point(vec3_from_float3(object)));
    return broken_clip_position(&plan->options.breakage, clip);
}

static ClipVolume clipper_volume(const Clipper *clipper) {
    const Plan *plan = clipper->plan;
    return broken_clip_volume(&plan->options.breakage, clip_guard_volume(&plan->view.bounds));
}

static ScreenVertex corner_to_screen(const Clipper *clipper, Vec4 clip) {
    const WideVec4 rounded = {(float)clip.x, (float)clip.y, (float)clip.z, (float)clip.w};
    const WideCorner screen = viewport_apply(&clipper->viewport, divide(rounded));
    return (ScreenVertex){screen.x, screen.y, screen.depth, 0};
}

static ScreenPolygon polygon_from_triangle(const Clipper *clipper, uint32_t triangle) {
    const ClipVolume volume = clipper_volume(clipper);
    ClipPolygon kept = clip_polygon_from_triangle(corner_clip_position(clipper, triangle, 0),
                                                  corner_clip_position(clipper, triangle, 1),
                                                  corner_clip_position(clipper, triangle, 2));
    clip_polygon(&kept, &volume);
    ScreenPolygon polygon = {.count = kept.count};
    for (int i = 0; i < kept.count; i++) {
        polygon.corners[i] = corner_to_screen(clipper, kept.vertices[i].clip_position);
    }
    return polygon;
}

ScreenPolygon polygon_from_primitive(const Clipper *clipper, uint32_t primitive) {
    const Draw *draw = &clipper->plan->frame.draws[clipper->draw];
    if (draw->mesh->primitive == PRIMITIVE_TRIANGLES) {
        return polygon_from_triangle(clipper, primitive);
    }
    const ClipVolume volume = clipper_volume(clipper);
    const uint32_t last = primitive_corners(draw->mesh->primitive) - 1;
    ClipVertex from = {.clip_position = corner_clip_position(clipper, primitive, 0)};
    ClipVertex to = {.clip_position = corner_clip_position(clipper, primitive, last)};
    if (!clip_line(&from, &to, &volume)) {
        return (ScreenPolygon){.count = 0};
    }
    return polygon_from_stroke(&clipper->plan->view, draw->material,
                               corner_to_screen(clipper, from.clip_position),
                               corner_to_screen(clipper, to.clip_position));
}

static ScreenVertex stroke_corner(const View *view, float width, ScreenVertex end, Vec2 offset) {
    const float pull = (end.depth * view->pull_factor + view->pull_offset) * stroke_pull(width);
    return (ScreenVertex){end.x + (int32_t)lrint(offset.x * SUBPIXELS),
                          end.y + (int32_t)lrint(offset.y * SUBPIXELS), end.depth + pull, 0};
}

ScreenPolygon polygon_from_stroke(const View *view, const Material *material, ScreenVertex from,
                                  ScreenVertex to) {
    const float width = stroke_width(material);
    const Vec2 run = {to.x - from.x, to.y - from.y};
    const double length = sqrt(run.x * run.x + run.y * run.y);
    const Vec2 along = length > 0 ? (Vec2){run.x / length, run.y / length} : (Vec2){1, 0};
    // A point is a square. A wide line runs on past its ends, to close the gaps at its bends.
    const double overrun = length > 0 ? clamp(width - 1, 0, width) / 2 : width / 2;
    const Vec2 on = {along.x * overrun, along.y * overrun};
    const Vec2 side = {-along.y * width / 2, along.x * width / 2};
    ScreenPolygon polygon;
    polygon.count = 4;
    polygon.corners[0] = stroke_corner(view, width, from, (Vec2){side.x - on.x, side.y - on.y});
    polygon.corners[1] = stroke_corner(view, width, to, (Vec2){side.x + on.x, side.y + on.y});
    polygon.corners[2] = stroke_corner(view, width, to, (Vec2){on.x - side.x, on.y - side.y});
    polygon.corners[3] = stroke_corner(view, width, from, (Vec2){-on.x - side.x, -on.y - side.y});
    return polygon;
}
