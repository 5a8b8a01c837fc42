// Cuts a draw at the view volume, and paints the scene's light onto its vertices. It then keeps its
// colours however a space bends it.
#pragma once

#include "pipeline/4_clip.h"
#include "teach/stage/color_mesh.h"
#include "teach/stage/survey.h"
#include "teach/surface.h"

typedef enum {
    LAYER_INSIDE,  // what the camera keeps
    LAYER_MARGIN,  // clipped away, but still close to the box after the divide
    LAYER_OUTSIDE, // clipped away; the divide would fling it far, or turn it inside out
    LAYER_OBJECT,  // the object for object space, whole
    LAYER_COUNT,
} Layer;

// The same for every draw. The planes are in relative space.
typedef struct {
    ClipVolume view, margin, region;
    SurfaceLights lights;
    double longest_edge; // where light varies across a face, it is divided until this fine
} Cutter;

typedef struct {
    const Cutter *cutter;
    Surface surface;
    bool two_sided;         // each triangle is added twice, with each side in its own light
    double spare_triangles; // how many more the dividing may add
    ColorMesh layers[LAYER_COUNT];
} Cutting;

void cutter_make(Cutter *cutter, const StageSurvey *survey, const Frame *frame);

// Fills the first three layers, in relative space. Returns false when memory runs out.
bool cutting_split(Cutting *cutting);
// Fills the last, in the mesh's own space, counting from its origin.
bool cutting_copy(Cutting *cutting);
