#include "teach/trace/trace.h"

#include <stdlib.h>

#include "pipeline/2_view.h"
#include "pipeline/3_project.h"
#include "pipeline/5_divide.h"
#include "pipeline/6_viewport.h"

PointTrace trace_point(const Camera *camera, Convention convention, const Mat4 *object_to_world,
                       Vec3 object_position) {
    const TraceMatrices matrices = {*object_to_world, view_world_to_eye(camera, convention),
                                    project_eye_to_clip(camera, convention),
                                    viewport_ndc_to_screen(camera->viewport, convention)};
    const Mat4 object_to_eye =
        view_object_to_eye(&matrices.world_to_eye, camera->eye, object_to_world);
    const ClipVolume volume = clip_view_volume(convention);

    PointTrace trace = {.convention = convention, .matrices = matrices};
    trace.object = vec4_point(object_position);
    trace.world = mat4_apply(matrices.object_to_world, trace.object);
    trace.eye = mat4_apply(object_to_eye, trace.object);
    trace.clip = mat4_apply(matrices.eye_to_clip, trace.eye);
    trace.outcode = clip_outcode(&volume, trace.clip);
    trace.divided = trace.clip.w > 0;
    if (trace.divided) {
        trace.ndc = divide_point(trace.clip);
        trace.screen = mat4_apply_point(matrices.ndc_to_screen, trace.ndc);
    }
    return trace;
}

// The vertices of an object in the draws before `end`.
static size_t vertices_before(const Frame *frame, size_t object, size_t end) {
    size_t count = 0;
    for (size_t i = 0; i < end; i++) {
        count += frame->draws[i].object == object ? frame->draws[i].mesh->vertex_count : 0;
    }
    return count;
}

size_t trace_vertex_count(const Frame *frame, size_t object) {
    return vertices_before(frame, object, frame->draw_count);
}

static bool draw_has_triangles_of(const Draw *draw, size_t object) {
    return draw->object == object && draw->mesh->primitive == PRIMITIVE_TRIANGLES;
}

size_t trace_triangle_count(const Frame *frame, size_t object) {
    size_t count = 0;
    for (size_t i = 0; i < frame->draw_count; i++) {
        const Draw *draw = &frame->draws[i];
        count += draw_has_triangles_of(draw, object) ? draw->mesh->primitive_count : 0;
    }
    return count;
}

bool trace_find_vertex(const Frame *frame, size_t object, size_t number, MeshPart *vertex) {
    for (size_t i = 0; i < frame->draw_count; i++) {
        const Draw *draw = &frame->draws[i];
        const size_t count = draw->object == object ? draw->mesh->vertex_count : 0;
        if (number < count) {
            *vertex = (MeshPart){i, (uint32_t)number};
            return true;
        }
        number -= count;
    }
    return false;
}

bool trace_find_triangle(const Frame *frame, size_t object, size_t number, MeshPart *triangle) {
    for (size_t i = 0; i < frame->draw_count; i++) {
        const Draw *draw = &frame->draws[i];
        if (draw_has_triangles_of(draw, object) && number >= draw->first_primitive &&
            number - draw->first_primitive < draw->mesh->primitive_count) {
            *triangle = (MeshPart){i, (uint32_t)(number - draw->first_primitive)};
            return true;
        }
    }
    return false;
}

PointTrace trace_vertex(const Frame *frame, Convention convention, MeshPart vertex) {
    const Draw *draw = &frame->draws[vertex.draw];
    return trace_point(&frame->camera, convention, &draw->object_to_world,
                       mesh_object_position(draw->mesh, vertex.index));
}

static void trace_clipping(TriangleTrace *trace) {
    const PointTrace *corners = trace->corners;
    const ClipVolume volume = clip_view_volume(corners[0].convention);
    ClipPolygon polygon =
        clip_polygon_from_triangle(corners[0].clip, corners[1].clip, corners[2].clip);
    for (int plane = 0; plane < CLIP_PLANES; plane++) {
        clip_polygon_by_plane(&polygon, volume.planes[plane]);
        trace->after[plane] = polygon;
    }
    for (int i = 0; i < polygon.count; i++) {
        trace->screen[i] = mat4_apply_point(corners[0].matrices.ndc_to_screen,
                                            divide_point(polygon.vertices[i].clip_position));
    }
}

bool trace_triangle(Renderer *renderer, const Frame *frame, Convention convention,
                    Breakage breakage, MeshPart triangle, TriangleTrace *trace) {
    const Draw *draw = &frame->draws[triangle.draw];
    const size_t first_vertex = vertices_before(frame, draw->object, triangle.draw);
    *trace = (TriangleTrace){.samples = frame->samples};
    for (uint32_t i = 0; i < 3; i++) {
        const uint32_t vertex = mesh_corner(draw->mesh, triangle.index, i);
        trace->vertices[i] = (uint32_t)(first_vertex + vertex);
        trace->corners[i] = trace_vertex(frame, convention, (MeshPart){triangle.draw, vertex});
    }
    trace_clipping(trace);
    return probe_primitive(renderer, frame, breakage, triangle.draw, triangle.index, &trace->fill);
}

size_t trace_covered_samples(const TriangleTrace *trace) {
    size_t covered = 0;
    for (size_t i = 0; i < trace->fill.count; i++) {
        covered += (size_t)(trace->fill.spans[i].right - trace->fill.spans[i].left);
    }
    return covered;
}

void trace_triangle_free(TriangleTrace *trace) {
    free(trace->fill.spans);
    trace->fill = (ProbedPrimitive){0};
}

bool trace_pixel(Renderer *renderer, const Frame *frame, Convention convention, Breakage breakage,
                 int x, int y, PixelTrace *trace) {
    *trace = (PixelTrace){.x = x, .y = y, .convention = convention, .breakage = breakage};
    if (!probe_pixel(renderer, frame, breakage, x, y, &trace->probed)) {
        return false;
    }
    for (size_t i = 0; i < trace->probed.count && convention == CONVENTION_OPENGL; i++) {
        trace->probed.fragments[i].eye_normal.z *= -1;
    }
    return true;
}

void trace_pixel_free(PixelTrace *trace) {
    free(trace->probed.fragments);
    trace->probed = (ProbedPixel){0};
}

const char *trace_plane_name(ClipPlane plane) {
    static const char *const names[] = {
        [CLIP_NEAR] = "near",   [CLIP_FAR] = "far",       [CLIP_LEFT] = "left",
        [CLIP_RIGHT] = "right", [CLIP_BOTTOM] = "bottom", [CLIP_TOP] = "top"};
    return names[plane];
}

const char *trace_convention_name(Convention convention) {
    return convention == CONVENTION_LEFT ? "left" : "opengl";
}

const char *trace_result_name(FragmentResult result) {
    static const char *const names[] = {[FRAGMENT_VISIBLE] = "visible",
                                        [FRAGMENT_HIDDEN] = "hidden",
                                        [FRAGMENT_CULLED] = "culled",
                                        [FRAGMENT_CUTOUT] = "cutout",
                                        [FRAGMENT_BLENDED] = "blended"};
    return names[result];
}

const char *trace_primitive_name(Primitive primitive) {
    static const char *const names[] = {[PRIMITIVE_TRIANGLES] = "triangle",
                                        [PRIMITIVE_LINES] = "line",
                                        [PRIMITIVE_POINTS] = "point"};
    return names[primitive];
}

const char *trace_shading_name(Shading shading) {
    static const char *const names[] = {
        [SHADING_PHONG] = "phong", [SHADING_GOURAUD] = "gouraud", [SHADING_FLAT] = "flat",
        [SHADING_UNLIT] = "unlit", [SHADING_PBR] = "pbr",         [SHADING_SHADOW] = "shadow"};
    return names[shading];
}

const char *trace_map_name(MapKind kind) {
    static const char *const names[MAP_COUNT] = {
        [MAP_COLOR] = "texture",
        [MAP_EMISSION] = "emission-map",
        [MAP_NORMAL] = "normal-map",
        [MAP_OCCLUSION] = "occlusion-map",
        [MAP_METALLIC_ROUGHNESS] = "metallic-roughness-map",
        [MAP_SPECULAR] = "specular-map",
        [MAP_SPECULAR_COLOR] = "specular-color-map",
        [MAP_CLEARCOAT] = "clearcoat-map",
        [MAP_CLEARCOAT_ROUGHNESS] = "clearcoat-roughness-map",
        [MAP_CLEARCOAT_NORMAL] = "clearcoat-normal-map",
        [MAP_TRANSMISSION] = "transmission-map"};
    return names[kind];
}

bool trace_fragment_has_uv(const ProbedFragment *fragment, const Frame *frame) {
    return fragment->is_textured || frame->draws[fragment->draw].mesh->uvs;
}

bool trace_fragment_is_lit(const ProbedFragment *fragment) {
    return vec3_length(fragment->eye_normal) > 0;
}
