// An ordinary file, so the wide numbers of vertex.h are plain floats here. They round just as the
// kernels' lanes do, which keeps a cut triangle joined to its uncut neighbours.
#include "pipeline/driver/polygon.h"

Outliner outliner_create(const Plan *plan, const Tile *tile, size_t draw) {
    const Mat4 object_to_clip = mat4_mul(plan->view.eye_to_clip, plan_object_to_eye(plan, draw));
    return (Outliner){plan, tile, draw, mat4_scale(object_to_clip, plan->placed[draw].clip_scale)};
}

// A vertex inside the volume must land exactly where the vertex stage puts it.
static Vec4 corner_clip_position(const Outliner *outliner, uint32_t primitive, uint32_t corner) {
    const Plan *plan = outliner->plan;
    const Mesh *mesh = plan->frame.draws[outliner->draw].mesh;
    const Float3 object = mesh->positions[mesh_corner(mesh, primitive, corner)];
    const WideVec4 rough =
        wide_mat4_apply_point(&plan->placed[outliner->draw].object_to_clip, wide3(object));
    const Vec4 clip =
        vertex_outcode(&plan->view, rough) == 0
            ? (Vec4){rough.x, rough.y, rough.z, rough.w}
            : mat4_apply(outliner->object_to_clip, vec4_point(vec3_from_float3(object)));
    // Negating all four changes nothing after the divide, but gets the point past the side planes.
    const bool slips_through = plan->options.breakage.no_near_clip && clip.w < 0;
    return slips_through ? (Vec4){-clip.x, -clip.y, -clip.z, -clip.w} : clip;
}

static ClipVolume outliner_volume(const Outliner *outliner) {
    ClipVolume volume = outliner->plan->view.guard_volume;
    if (outliner->plan->options.breakage.no_near_clip) {
        volume.planes[CLIP_NEAR] = volume.planes[CLIP_FAR] = (Vec4){0, 0, 0, 1};
    }
    return volume;
}

static ScreenVertex corner_to_screen(const Outliner *outliner, Vec4 clip) {
    const WideVec4 rounded = {(float)clip.x, (float)clip.y, (float)clip.z, (float)clip.w};
    const WideCorner screen =
        vertex_viewport(&outliner->plan->view, outliner->tile, vertex_divide(rounded));
    return (ScreenVertex){screen.x, screen.y, screen.depth, 0};
}

static Outline outline_triangle(const Outliner *outliner, uint32_t triangle) {
    const ClipVolume volume = outliner_volume(outliner);
    const ClipPolygon whole = clip_polygon_from_triangle(
        corner_clip_position(outliner, triangle, 0), corner_clip_position(outliner, triangle, 1),
        corner_clip_position(outliner, triangle, 2));
    const ClipPolygon kept = clip_polygon(&whole, &volume);
    Outline outline = {.count = kept.count};
    for (int i = 0; i < kept.count; i++) {
        outline.corners[i] = corner_to_screen(outliner, kept.vertices[i].clip_position);
    }
    return outline;
}

Outline outline_primitive(const Outliner *outliner, uint32_t primitive) {
    const Draw *draw = &outliner->plan->frame.draws[outliner->draw];
    if (draw->mesh->primitive == PRIMITIVE_TRIANGLES) {
        return outline_triangle(outliner, primitive);
    }
    const ClipVolume volume = outliner_volume(outliner);
    const uint32_t last = primitive_corners(draw->mesh->primitive) - 1;
    ClipVertex from = {.clip_position = corner_clip_position(outliner, primitive, 0)};
    ClipVertex to = {.clip_position = corner_clip_position(outliner, primitive, last)};
    if (!clip_line(&from, &to, &volume)) {
        return (Outline){.count = 0};
    }
    return outline_stroke(&outliner->plan->view, draw->material,
                          corner_to_screen(outliner, from.clip_position),
                          corner_to_screen(outliner, to.clip_position));
}

static ScreenVertex stroke_corner(const View *view, float width, ScreenVertex end, Vec2 offset) {
    const float pull = (end.depth * view->pull_factor + view->pull_offset) * stroke_pull(width);
    return (ScreenVertex){end.x + (int32_t)lrint(offset.x * SUBPIXELS),
                          end.y + (int32_t)lrint(offset.y * SUBPIXELS), end.depth + pull, 0};
}

Outline outline_stroke(const View *view, const Material *material, ScreenVertex from,
                       ScreenVertex to) {
    const float width = stroke_width(material);
    const Vec2 run = {to.x - from.x, to.y - from.y};
    const double length = sqrt(run.x * run.x + run.y * run.y);
    const Vec2 along = length > 0 ? (Vec2){run.x / length, run.y / length} : (Vec2){1, 0};
    // A point is a square. A wide line runs on past its ends, to close the gaps at its bends.
    const double overrun = length > 0 ? clamp(width - 1, 0, width) / 2 : width / 2;
    const Vec2 on = {along.x * overrun, along.y * overrun};
    const Vec2 side = {-along.y * width / 2, along.x * width / 2};
    Outline outline;
    outline.count = 4;
    outline.corners[0] = stroke_corner(view, width, from, (Vec2){side.x - on.x, side.y - on.y});
    outline.corners[1] = stroke_corner(view, width, to, (Vec2){side.x + on.x, side.y + on.y});
    outline.corners[2] = stroke_corner(view, width, to, (Vec2){on.x - side.x, on.y - side.y});
    outline.corners[3] = stroke_corner(view, width, from, (Vec2){-on.x - side.x, -on.y - side.y});
    return outline;
}
