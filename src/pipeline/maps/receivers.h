// Samples what the eye sees, so that shadow maps can be fitted to it.
#pragma once

#include "pipeline/driver/dispatch.h"

// A point that the eye sees, and the texel that it asks for.
typedef struct {
    Float3 eye_position;
    float texel;
} Receiver;

typedef struct {
    Receiver *items; // in the renderer's `surface_store`
    int count;
    double spacing; // between neighbours, in their texels
    double least_texel;
} Receivers;

// Returns false when memory runs out.
bool receivers_find(Renderer *renderer, const Frame *frame, Receivers *receivers);
