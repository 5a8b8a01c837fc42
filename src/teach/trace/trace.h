// Follows one point, triangle or pixel through the pipeline, and keeps every step.
// Points and polygons are worked out again in double precision, with the renderer's own matrices
// and clipper. Spans and fragments are watched in its kernels. text.h and json.h write them out.
#pragma once

#include "pipeline/4_clip.h"
#include "pipeline/probe/probe.h"

typedef struct {
    Mat4 object_to_world, world_to_eye, eye_to_clip, ndc_to_screen;
} TraceMatrices;

typedef struct {
    Convention convention;
    TraceMatrices matrices;
    Vec4 object, world, eye, clip;
    Outcode outcode; // zero inside the view volume
    bool divided;    // false where w is not positive: there is then no NDC or screen position
    Vec3 ndc, screen;
} PointTrace;

PointTrace trace_point(const Camera *camera, Convention convention, const Mat4 *object_to_world,
                       Vec3 object_position);

// One vertex or primitive of a frame: its draw, and its number in that draw's mesh.
typedef struct {
    size_t draw;
    uint32_t index;
} MeshPart;

// An object may own several draws, or none. Its parts are numbered through all of them.
size_t trace_vertex_count(const Frame *frame, size_t object);
size_t trace_triangle_count(const Frame *frame, size_t object);
// Both return false if the object has no part with this number.
bool trace_find_vertex(const Frame *frame, size_t object, size_t number, MeshPart *vertex);
bool trace_find_triangle(const Frame *frame, size_t object, size_t number, MeshPart *triangle);

PointTrace trace_vertex(const Frame *frame, Convention convention, MeshPart vertex);

typedef struct {
    uint32_t vertices[3]; // as trace_find_vertex numbers them
    PointTrace corners[3];
    ClipPolygon after[CLIP_PLANES]; // what is left once each plane has cut, in turn
    Vec3 screen[CLIP_MAX_VERTICES]; // of the corners of the last of those polygons
    int samples;                    // in each pixel
    // The renderer itself cuts only at near, far and a guard band well outside the picture.
    ProbedPrimitive fill;
} TriangleTrace;

// Returns false when memory runs out.
bool trace_triangle(Renderer *renderer, const Frame *frame, Convention convention,
                    Breakage breakage, MeshPart triangle, TriangleTrace *trace);
size_t trace_covered_samples(const TriangleTrace *trace);
void trace_triangle_free(TriangleTrace *trace);

typedef struct {
    int x, y;
    Convention convention;
    Breakage breakage;
    ProbedPixel probed; // its normals are in `convention`
} PixelTrace;

// (x, y) lies in the picture. Returns false when memory runs out.
bool trace_pixel(Renderer *renderer, const Frame *frame, Convention convention, Breakage breakage,
                 int x, int y, PixelTrace *trace);
void trace_pixel_free(PixelTrace *trace);
bool trace_fragment_is_lit(const ProbedFragment *fragment);
bool trace_fragment_has_uv(const ProbedFragment *fragment, const Frame *frame);

// The words that the text and the JSON use: "near", "opengl", "hidden", "triangle".
const char *trace_plane_name(ClipPlane plane);
const char *trace_convention_name(Convention convention);
const char *trace_result_name(FragmentResult result);
const char *trace_primitive_name(Primitive primitive);
const char *trace_shading_name(Shading shading);
const char *trace_map_name(MapKind kind);
