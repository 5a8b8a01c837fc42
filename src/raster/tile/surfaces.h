// What shading needs to know about the visible primitives of one tile.
#pragma once

#include "raster/shade/fragment.h"
#include "raster/tile/tile.h"

// Values that vary across a primitive, in groups of four. Vectors are in eye space.
typedef enum {
    VARYING_NORMAL, // its fourth value is 1, which gives 1/w
    VARYING_UV,     // both sets
    VARYING_TANGENT,
    VARYING_COLOR,
    VARYING_POSITION,
    VARYING_DIFFUSE, // the light found at the vertices, for flat and Gouraud shading
    VARYING_SPECULAR,
    VARYING_COUNT,
} Varying;

// Four values divided by w, each as a plane over the tile's pixels.
typedef struct {
    float at_corner[4], per_x[4], per_y[4];
} Planes;

typedef struct {
    WideVec4 at_corner, per_x, per_y;
} WidePlanes;

// Pixel centres, from the tile's corner, and the slot of the primitive seen at each.
struct Pixels {
    WideFloat x, y;
    WideInt centroid; // a point that the primitive does cover: see centroid_pack
    Lanes slots;
    bool one_slot; // all lanes have the same
};

// Primitives with ids in a row.
typedef struct {
    int32_t first, count;
} IdRange;

enum { SQUARE_SIDE = MAX_WIDTH };

// What is known about one primitive, all over a square of pixels: see squares.h.
typedef struct {
    int32_t slot;
    KnownShadows shadows;
} Square;

typedef struct {
    Planes *planes[VARYING_COUNT]; // by slot
    int32_t *style_numbers;        // by slot
    Style *styles;
    IdRange *style_ranges; // by style: some of the primitives that have it, and often all
    int32_t style_count, capacity;
    int32_t first_slot; // the one at the start of these arrays, which stands for nothing
    Square squares[TILE_MAX_HEIGHT / SQUARE_SIDE][TILE_WIDTH / SQUARE_SIDE]; // if there are shadows
} Surfaces;

// Makes room for `count` slots, and may forget the contents. Returns false when memory runs out.
bool surfaces_reserve(Surfaces *surfaces, int32_t count);
void surfaces_free(Surfaces *surfaces);

// Subpixels from the pixel's corner, in one number.
static inline int32_t centroid_pack(SamplePosition position) {
    return position.x | position.y << SUBPIXEL_BITS;
}

enum { CENTROID_CENTRE = SUBPIXELS / 2 * (SUBPIXELS + 1) };

WIDE_INLINE Pixels pixels_at_centroids(const Pixels *pixels) {
    return (Pixels){
        .x = pixels->x + wide_from_int((pixels->centroid & (SUBPIXELS - 1)) - SUBPIXELS / 2) *
                             (1.0F / SUBPIXELS),
        .y = pixels->y + wide_from_int((pixels->centroid >> SUBPIXEL_BITS) - SUBPIXELS / 2) *
                             (1.0F / SUBPIXELS)};
}

WIDE_INLINE WideVec4 quad_in_every_lane(const float quad[4]) {
    return (WideVec4){wide_float(quad[0]), wide_float(quad[1]), wide_float(quad[2]),
                      wide_float(quad[3])};
}

WIDE_INLINE WidePlanes planes_load(const Planes *planes, const Pixels *pixels) {
    if (pixels->one_slot) {
        const Planes *only = &planes[pixels->slots.lane[0]];
        return (WidePlanes){quad_in_every_lane(only->at_corner), quad_in_every_lane(only->per_x),
                            quad_in_every_lane(only->per_y)};
    }
    return (WidePlanes){wide_gather(planes->at_corner, sizeof *planes, &pixels->slots),
                        wide_gather(planes->per_x, sizeof *planes, &pixels->slots),
                        wide_gather(planes->per_y, sizeof *planes, &pixels->slots)};
}

// The values at the pixels, still divided by w.
WIDE_INLINE WideVec4 planes_at(const WidePlanes *planes, const Pixels *pixels) {
    const WideVec4 on_row = wide4_add_scaled(planes->at_corner, planes->per_y, pixels->y);
    return wide4_add_scaled(on_row, planes->per_x, pixels->x);
}

// Radians that an interpolated vector turns from one pixel to the next, at most.
WIDE_INLINE WideFloat planes_turn_rate(const WidePlanes *planes, WideVec3 here) {
    const WideVec3 across = wide3_cross(here, wide4_xyz(planes->per_x));
    const WideVec3 down = wide3_cross(here, wide4_xyz(planes->per_y));
    const WideFloat rate = wide_sqrt(wide_max(wide3_dot(across, across), wide3_dot(down, down)));
    return wide_clamp(rate / wide3_dot(here, here), 0, 1);
}
