// The camera of a frame, in the forms that the stages use.
#pragma once

#include "pipeline/4_clip.h"
#include "pipeline/6_viewport.h"
#include "pipeline/frame/frame.h"
#include "raster/shade/lights.h"
#include "raster/tile/tile.h"

// Faces in one plane differ in depth by less than this many pixels, unless they are almost edge on.
#define CLOSE_DEPTHS 0.13F

typedef struct {
    Vec3 world_eye;
    Mat4 world_to_eye, eye_to_clip; // clip space is the reversed one of 3_project.h
    Vec4 eye_position;              // in eye space; infinitely far back in a parallel view
    ClipBounds bounds;
    Viewport viewport;
    Extent extent; // of the viewport, within the picture
    // Moving a pixel's size toward the eye adds depth · `pull_factor` + `pull_offset`.
    float pull_factor, pull_offset;
} View;

View view_from_frame(const Frame *frame);
// Undoes the whole way from eye space, for a point of the picture and the depth stored there.
Vec3 view_eye_point(const View *view, Vec2 pixel, double depth);
EyeRays view_eye_rays(const View *view);

// The viewport as a tile sees it.
static inline Viewport view_viewport_from(const View *view, int32_t left, int32_t top) {
    const Viewport port = view->viewport;
    return (Viewport){port.centre_x - (float)left, port.centre_y - (float)top, port.half_width,
                      port.half_height};
}

// Applies the viewport before the divide: gives (x·w, y·w, z, w), with x and y in pixels.
static inline Mat4Float viewport_times(Viewport port, Mat4Float to_clip) {
    for (int column = 0; column < 4; column++) {
        const float w = to_clip.m[3][column];
        to_clip.m[0][column] = port.centre_x * w + port.half_width * to_clip.m[0][column];
        to_clip.m[1][column] = port.centre_y * w - port.half_height * to_clip.m[1][column];
    }
    return to_clip;
}

static inline float stroke_width(const Material *material) {
    return (float)clamp(material->width, 0, MATERIAL_MAX_WIDTH);
}

// A line keeps its depth across its width, while a surface under it slopes. Drawn this many pixels
// nearer than it is, it does not sink in.
static inline float stroke_pull(float width) {
    return 0.75F * width + 1;
}
