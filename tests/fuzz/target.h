// What is done with each input, by the fuzzer and by the test that replays its inputs.
#pragma once

#include <stddef.h>

#include "pipeline/driver/renderer.h"

typedef struct {
    Renderer *scalar, *widest;
} Renderers;

typedef enum {
    VERDICT_REFUSED, // with an error
    VERDICT_LOADED,  // but too costly to draw
    VERDICT_DRAWN,
} Verdict;

Renderers renderers_create(void);
void renderers_destroy(Renderers *renderers);

// Reads the bytes as `kind`: scene, formula, obj, mtl, stl, ply, image, gltf, glb or parts (of a
// 3MF file). Then it draws a tiny frame. The working folder must be a copy of tests/fuzz/samples.
// It aborts if a failure has no message, a mesh is unsound, or two SIMD paths draw different
// pictures.
Verdict target_run(const Renderers *renderers, const char *kind, const char *bytes, size_t length);
