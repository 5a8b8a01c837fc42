// Viewport transform: NDC → screen space.
//
// Stretches the square from -1 to 1 over the pixels. Screen y runs down from the top left corner,
// and pixel centres lie at halves. Positions snap to whole subpixels, so that the fill is exact.
#pragma once

#include "math/wide_vec.h"
#include "pipeline/frame/camera.h"
#include "raster/fill/queue.h"
#include "raster/tile/samples.h"

enum { GUARD_BAND = 12288 }; // pixels from the viewport's centre

// In pixels. The centre counts from the corner of the picture, or of a tile.
typedef struct {
    float centre_x, centre_y, half_width, half_height;
} Viewport;

WIDE_INLINE WideInt viewport_snap(WideFloat pixels) {
    const float limit = (GUARD_BAND + 1) * SUBPIXELS; // met only by a vertex that will be cut
    return wide_round(wide_clamp(pixels * (float)SUBPIXELS, -limit, limit));
}

// The centre is a whole subpixel. Added after the snap, it gives every tile the same position.
WIDE_INLINE WideCorner viewport_apply(const Viewport *port, WideVec3 ndc) {
    return (WideCorner){
        (int32_t)(port->centre_x * SUBPIXELS) + viewport_snap(ndc.x * port->half_width),
        (int32_t)(port->centre_y * SUBPIXELS) - viewport_snap(ndc.y * port->half_height), ndc.z};
}

// The same as a matrix, without the snap.
Mat4 viewport_ndc_to_screen(Rect viewport, Convention convention);
