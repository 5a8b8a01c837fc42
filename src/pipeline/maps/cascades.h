// Cascaded shadow maps, fitted to samples of what the eye sees.
//
// Each sample asks for texels as fine as the pixel that shows it. A cascade serves the samples that
// ask for about the same, so near ones get a small, fine picture and far ones a wide, coarse one.
// The two put a shadow's edge in slightly different places, so each fades into the next.
#pragma once

#include <stdbool.h>

#include "math/box.h"

// Each grade of samples asks for texels √2 times as large as the one before.
enum { GRADES = 64, MOST_CASCADES = 6 };

// Boxes lie in a map's plane, and their z is 0. Start with the first four fields set.
typedef struct {
    Box shadowed;        // no shadow lies outside it
    Box in_view;         // and no point that the eye sees, sampled or not, outside this
    double finest;       // the texel of grade 0
    double drawing_cost; // of one more picture of the scene, in texels filled
    struct {
        Box box;
        bool has_shadow;
    } grades[GRADES];
    unsigned long long grades_used; // a bit for each
} ShadowDemand;

typedef struct {
    Box serves;
    Box alone;   // outside this, it fades
    Box picture; // a whole number of texels
    double texel;
} CascadeFit;

// `spacing` is about how far it is to the next sample.
void demand_add(ShadowDemand *demand, Vec2 point, double texel, double spacing);

// Returns how many it has made: at most `most`, the finest first. Pictures are about `side` texels
// a side at most. They keep to a grid through `anchor`, so that edges stay still as the eye moves.
int cascades_fit(const ShadowDemand *demand, int most, int side, Vec2 anchor, CascadeFit *fits);
