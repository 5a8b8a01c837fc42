// Chooses the triangles that are best to watch being clipped and being filled.
#include "explain/choice.h"
#include "pipeline/2_view.h"
#include "pipeline/5_divide.h"

// How much is looked at, however large the scene.
enum { MOST_DRAWS = 20000, MOST_TRIANGLES = 400000 };

// In pixels: enough to show slopes, and few enough to count.
#define GOOD_WIDTH 18.0
#define GOOD_HEIGHT 14.0

// One draw, on its way to the screen.
typedef struct {
    const Frame *frame;
    const DepthMap *depth_map;
    const Mesh *mesh;
    Mat4 object_to_eye, eye_to_clip, ndc_to_screen;
    ClipVolume volume;
} DrawTransform;

// What clipping leaves of a triangle.
typedef struct {
    ClipPolygon polygon;
    Vec3 eye_depths; // of the uncut corners
    int cuts;
    bool crosses_near;
} Remains;

// How it lies on the screen, in pixels.
typedef struct {
    double width, height, area;
    bool seen;
} Footprint;

static Outcode polygon_outcodes(const ClipPolygon *polygon, const ClipVolume *volume) {
    Outcode any = 0;
    for (int i = 0; i < polygon->count; i++) {
        any |= clip_outcode(volume, polygon->vertices[i].clip_position);
    }
    return any;
}

static Remains triangle_clip(const DrawTransform *transform, uint32_t triangle) {
    Vec4 eye[3];
    Vec4 clip[3];
    for (uint32_t i = 0; i < 3; i++) {
        const Vec3 object =
            mesh_object_position(transform->mesh, mesh_corner(transform->mesh, triangle, i));
        eye[i] = mat4_apply(transform->object_to_eye, vec4_point(object));
        clip[i] = mat4_apply(transform->eye_to_clip, eye[i]);
    }
    Remains remains = {.polygon = clip_polygon_from_triangle(clip[0], clip[1], clip[2]),
                       .eye_depths = {eye[0].z, eye[1].z, eye[2].z}};
    Outcode outside = polygon_outcodes(&remains.polygon, &transform->volume);
    remains.crosses_near = outside >> CLIP_NEAR & 1;
    for (int plane = 0; plane < CLIP_PLANES; plane++) {
        if (outside >> plane & 1) {
            clip_polygon_by_plane(&remains.polygon, transform->volume.planes[plane]);
            remains.cuts++;
            outside = polygon_outcodes(&remains.polygon, &transform->volume);
        }
    }
    return remains;
}

static Vec3 transform_to_screen(const DrawTransform *transform, Vec4 clip_position) {
    return mat4_apply_point(transform->ndc_to_screen, divide_point(clip_position));
}

static Footprint remains_footprint(const DrawTransform *transform, const Remains *remains) {
    const ClipVertex *corners = remains->polygon.vertices;
    const int count = remains->polygon.count;
    Vec3 previous = transform_to_screen(transform, corners[count - 1].clip_position);
    Box bounds = {previous, previous};
    Vec4 middle = {0};
    double depth_sum = 0;
    double twice_area = 0;
    for (int i = 0; i < count; i++) {
        const Vec3 corner = transform_to_screen(transform, corners[i].clip_position);
        twice_area += previous.x * corner.y - corner.x * previous.y;
        bounds = box_including(bounds, corner);
        middle = vec4_lerp(middle, corners[i].clip_position, 1.0 / (i + 1));
        depth_sum += vec3_dot(corners[i].weights, remains->eye_depths);
        previous = corner;
    }
    return (Footprint){bounds.max.x - bounds.min.x, bounds.max.y - bounds.min.y,
                       fabs(twice_area) / 2,
                       depth_map_sees(transform->depth_map, transform_to_screen(transform, middle),
                                      depth_sum / count)};
}

static double fill_score(const Remains *remains, Footprint footprint) {
    const double misfit =
        fabs(log(footprint.width / GOOD_WIDTH)) + fabs(log(footprint.height / GOOD_HEIGHT));
    const double plumpness = log(footprint.area / (footprint.width * footprint.height));
    return plumpness - misfit + (footprint.seen ? 4 : 0) - (remains->cuts > 0);
}

static void triangle_rate(const DrawTransform *transform, MeshPart triangle,
                          TriangleChoice *choice) {
    const Remains remains = triangle_clip(transform, triangle.index);
    if (remains.polygon.count < 3) {
        shortlist_offer(&choice->removed, (Candidate){triangle, remains.cuts});
        return;
    }
    const Footprint footprint = remains_footprint(transform, &remains);
    const double share = footprint.area / transform->frame->width / transform->frame->height;
    const double prominence = 0.4 * log(share + 1e-12) + footprint.seen;
    shortlist_offer(remains.cuts > 0 ? &choice->cut : &choice->whole,
                    (Candidate){triangle, remains.cuts + remains.crosses_near + prominence});
    shortlist_offer(&choice->filled, (Candidate){triangle, fill_score(&remains, footprint)});
}

static TriangleChoice choose_in_draw(const Frame *frame, const DepthMap *depth_map, size_t number,
                                     size_t most) {
    const Draw *draw = &frame->draws[number];
    const TraceMatrices matrices =
        trace_point(&frame->camera, CONVENTION_LEFT, &draw->object_to_world, (Vec3){0}).matrices;
    const DrawTransform transform = {
        frame,
        depth_map,
        draw->mesh,
        view_object_to_eye(&matrices.world_to_eye, frame->camera.eye, &draw->object_to_world),
        matrices.eye_to_clip,
        matrices.ndc_to_screen,
        clip_view_volume(CONVENTION_LEFT)};
    TriangleChoice choice = {0};
    const size_t count = draw->mesh->primitive_count;
    for (size_t i = 0; i < count; i += count / most + 1) {
        triangle_rate(&transform, (MeshPart){number, (uint32_t)i}, &choice);
    }
    return choice;
}

// Each further triangle of one draw counts for less, so that others get a turn.
static void shortlist_merge(Shortlist *list, const Shortlist *of_draw) {
    for (size_t i = 0; i < of_draw->count; i++) {
        const Candidate candidate = of_draw->items[i];
        shortlist_offer(list, (Candidate){candidate.part, candidate.score - 0.3 * (double)i});
    }
}

TriangleChoice choose_triangles(const Frame *frame, const DepthMap *depth_map) {
    TriangleChoice choice = {0};
    const size_t stride = frame->draw_count / MOST_DRAWS + 1;
    const size_t most_in_a_draw = MOST_TRIANGLES / (frame->draw_count / stride + 1);
    for (size_t i = 0, met = 0; i < frame->draw_count; i++) {
        if (frame->draws[i].mesh->primitive == PRIMITIVE_TRIANGLES && met++ % stride == 0) {
            const TriangleChoice of_draw = choose_in_draw(frame, depth_map, i, most_in_a_draw);
            shortlist_merge(&choice.cut, &of_draw.cut);
            shortlist_merge(&choice.whole, &of_draw.whole);
            shortlist_merge(&choice.removed, &of_draw.removed);
            shortlist_merge(&choice.filled, &of_draw.filled);
        }
    }
    return choice;
}
