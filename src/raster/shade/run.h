// A run: some groups of pixels with one style, on their way through the steps of shading.
//
// Shading is a long chain in which each result waits for the one before. So each step is a short
// loop over the run, and the processor works on one group while another waits.
#pragma once

#include "raster/shade/sampler.h"
#include "raster/tile/groups.h"

typedef struct {
    const Tile *tile;
    const Surfaces *surfaces;
    const Lighting *lighting;
} Shader;

// One group's results so far.
typedef struct {
    Group *group;
    WideVec3 normal; // not unit
    WideFloat w;
    WideFloat inverse_w_per_x, inverse_w_per_y;
    TexturePoint texture_point;
    TextureTaps taps;
    WideVec4 base; // material colour × vertex colour × texture, and the last two's alpha
    SurfacePoint point;
    LightAngles angles;
    WideFloat unshadowed;
} Shaded;

enum { RUN_LENGTH = GROUPS_READY + 4 };

typedef struct {
    Shaded first[RUN_LENGTH];
    Shaded *end;
    Shader shader;
    Style style;
} Run;

WIDE_INLINE WidePlanes run_planes(const Run *run, const Shaded *at, Varying varying) {
    return planes_load(run->shader.surfaces->planes[varying], &at->group->pixels);
}

// After run_interpolate.
WIDE_INLINE WideVec4 run_varying(const Run *run, const Shaded *at, Varying varying) {
    return interpolate(run->shader.surfaces->planes[varying], &at->group->pixels, at->w);
}

// Finds the normal, and the w that every other varying needs.
WIDE_INLINE void run_interpolate(Run *run) {
    for (Shaded *at = run->first, *end = run->end; at < end; at++) {
        const WidePlanes planes = run_planes(run, at, VARYING_NORMAL);
        const WideVec4 here = planes_at(&planes, &at->group->pixels);
        at->normal = wide4_xyz(here);
        at->w = 1.0F / here.w;
        at->inverse_w_per_x = planes.per_x.w;
        at->inverse_w_per_y = planes.per_y.w;
    }
}

// A normal is made unit later, so by itself it needs no w.
WIDE_INLINE void run_interpolate_normals(Run *run) {
    for (Shaded *at = run->first, *end = run->end; at < end; at++) {
        const WidePlanes planes = run_planes(run, at, VARYING_NORMAL);
        at->normal = wide4_xyz(planes_at(&planes, &at->group->pixels));
    }
}
