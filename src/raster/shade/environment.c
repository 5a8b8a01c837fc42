// Blurs a panorama by the lobe of each roughness.
//
// A lobe has a narrow peak and a long tail. So it is cut into rings, each twice as wide as the one
// inside it, and each ring is summed over a copy of the panorama that is half as fine. Alpha sums
// the weights, and dividing by it at the end conserves energy exactly.
#include "raster/shade/environment.h"

#include <stdlib.h>

#include "math/trig.h"

enum {
    WIDEST_MIRROR = 4096,
    WIDEST_BLUR = 512,
    NARROWEST_BLUR = 32,
    BLUR_SIZES = 5,
    RING_TEXELS = 4, // a ring's outer radius
};

typedef struct {
    ColorAlpha *texels; // at (0, 0)
    int width, height, stride;
} Panorama;

static ColorAlpha *panorama_row(Panorama panorama, int y) {
    return panorama.texels + (ptrdiff_t)y * panorama.stride;
}

static void texel_add(ColorAlpha *restrict sum, ColorAlpha texel, float weight) {
    *sum = (ColorAlpha){sum->r + texel.r * weight, sum->g + texel.g * weight,
                        sum->b + texel.b * weight, sum->a + texel.a * weight};
}

// The angle from +y to the middle of a row.
static double row_angle(int y, int height) {
    return PI * (y + 0.5) / height;
}

// Divides by the weights, and fills the border. Past a pole lies the row's opposite half.
static void panorama_finish(Panorama panorama) {
    const int width = panorama.width;
    for (int y = 0; y < panorama.height; y++) {
        ColorAlpha *row = panorama_row(panorama, y);
        for (int x = 0; x < width; x++) {
            const float scale = 1 / row[x].a;
            row[x] = (ColorAlpha){row[x].r * scale, row[x].g * scale, row[x].b * scale, 1};
        }
        row[-1] = row[width - 1];
        row[width] = row[0];
    }
    for (int x = -1; x <= width; x++) {
        const int opposite = (x + width + width / 2) % width;
        panorama_row(panorama, -1)[x] = panorama_row(panorama, 0)[opposite];
        panorama_row(panorama, panorama.height)[x] =
            panorama_row(panorama, panorama.height - 1)[opposite];
    }
}

// The part of texel `from`, of `from_count`, that lies in texel `to`, of `to_count`.
static float texel_overlap(int from, int from_count, int to, int to_count) {
    const int64_t starts[2] = {(int64_t)from * to_count, (int64_t)to * from_count};
    const int64_t ends[2] = {starts[0] + to_count, starts[1] + from_count};
    return (float)(ends[ends[1] < ends[0]] - starts[starts[1] > starts[0]]) / (float)to_count;
}

static float radiance_checked(float value) {
    return value > 0 && value <= 1e30F ? (value < 1e9F ? value : 1e9F) : 0;
}

// Adds a row of any length to a row of the panorama.
static void row_add(ColorAlpha *row, int width, const Color *pixels, int count, float weight) {
    for (int from = 0, to = 0; from < count && to < width;) {
        const Color pixel = pixels[from];
        texel_add(&row[to],
                  (ColorAlpha){radiance_checked(pixel.r), radiance_checked(pixel.g),
                               radiance_checked(pixel.b), 1},
                  weight * texel_overlap(from, count, to, width));
        const int64_t lead = (int64_t)(from + 1) * width - (int64_t)(to + 1) * count;
        from += lead <= 0;
        to += lead >= 0;
    }
}

// Averages by solid angle.
static void panorama_resample(Panorama panorama, const Color *pixels, int width, int height) {
    for (int from = 0, to = 0; from < height && to < panorama.height;) {
        row_add(panorama_row(panorama, to), panorama.width, pixels + (size_t)from * (size_t)width,
                width,
                (float)sin(row_angle(from, height)) *
                    texel_overlap(from, height, to, panorama.height));
        const int64_t lead = (int64_t)(from + 1) * panorama.height - (int64_t)(to + 1) * height;
        from += lead <= 0;
        to += lead >= 0;
    }
    panorama_finish(panorama);
}

static void panorama_halve(Panorama half, Panorama whole) {
    for (int y = 0; y < whole.height; y++) {
        const float weight = (float)sin(row_angle(y, whole.height));
        for (int x = 0; x < whole.width; x++) {
            texel_add(&panorama_row(half, y / 2)[x / 2], panorama_row(whole, y)[x], weight);
        }
    }
    panorama_finish(half);
}

// Adds a panorama half as fine, bilinearly.
static void panorama_add_doubled(Panorama whole, Panorama half) {
    for (int y = 0; y < whole.height; y++) {
        const int other_y = (int)clamp(y % 2 ? (y + 1) >> 1 : (y >> 1) - 1, 0, half.height - 1);
        const ColorAlpha *near = panorama_row(half, y / 2);
        const ColorAlpha *far = panorama_row(half, other_y);
        for (int x = 0; x < whole.width; x++) {
            const int other_x = (x / 2 + (x % 2 ? 1 : -1)) & (half.width - 1);
            ColorAlpha *sum = &panorama_row(whole, y)[x];
            texel_add(sum, near[x / 2], 9.0F / 16);
            texel_add(sum, near[other_x], 3.0F / 16);
            texel_add(sum, far[x / 2], 3.0F / 16);
            texel_add(sum, far[other_x], 1.0F / 16);
        }
    }
}

// One ring of a lobe. Its two edges are given as 1 - cosine, and may be 0 and infinite.
typedef struct {
    double alpha_squared, inner, outer;
} LobeRing;

// From 1 well inside an edge to 0 at it.
static double edge_fade(double edge, double versine) {
    const double t = edge > 0 ? clamp((1 - versine / edge) / 0.75, 0, 1) : 0;
    return t * t * (3 - 2 * t);
}

// GGX times the cosine, for an eye on the lobe's axis.
static double ring_weight(LobeRing ring, double cosine) {
    const double spread = (1 + cosine) / 2 * (ring.alpha_squared - 1) + 1;
    return (cosine > 0 ? cosine : 0) / (spread * spread) *
           (edge_fade(ring.outer, 1 - cosine) - edge_fade(ring.inner, 1 - cosine));
}

static void row_add_turned(ColorAlpha *restrict row, const ColorAlpha *restrict from, int width,
                           int turn, float weight) {
    for (int x = 0; x < width; x++) {
        texel_add(&row[x], from[(x + turn) & (width - 1)], weight);
    }
}

// The weights depend on two rows and on the turn between two columns, so a whole row shares them.
static void panorama_add_ring(Panorama sum, Panorama source, LobeRing ring) {
    double cosines[WIDEST_BLUR / 2 + 1] = {0};
    for (int turn = 0; turn <= sum.width / 2; turn++) {
        cosines[turn] = cos(2 * PI * turn / sum.width);
    }
    const int reach = isfinite(ring.outer) ? RING_TEXELS : sum.height;
    for (int y = 0; y < sum.height; y++) {
        for (int from = y > reach ? y - reach : 0; from < sum.height && from <= y + reach; from++) {
            const double sine = sin(row_angle(from, sum.height));
            const double sines = sin(row_angle(y, sum.height)) * sine;
            const double heights = cos(row_angle(y, sum.height)) * cos(row_angle(from, sum.height));
            for (int turn = 0; turn <= sum.width / 2; turn++) {
                const double cosine = heights + sines * cosines[turn];
                if (cosine <= 0 || 1 - cosine >= ring.outer) {
                    break;
                }
                const float weight =
                    (float)(ring_weight(ring, cosine) * sine / sum.width / sum.height);
                row_add_turned(panorama_row(sum, y), panorama_row(source, from), sum.width, turn,
                               weight);
                if (turn > 0 && turn < sum.width / 2) {
                    row_add_turned(panorama_row(sum, y), panorama_row(source, from), sum.width,
                                   -turn, weight);
                }
            }
        }
    }
}

static size_t layout_add(PanoramaLayout *layout, size_t total, int width, int height) {
    *layout = (PanoramaLayout){width, height, width + 2, (int32_t)total + width + 3};
    return total + (size_t)(width + 2) * (size_t)(height + 2);
}

static Panorama panorama_at(ColorAlpha *texels, PanoramaLayout layout) {
    return (Panorama){texels + layout.origin, layout.width, layout.height, layout.stride};
}

// The panorama at each size from the narrowest up, and room for a sum at each.
typedef struct {
    ColorAlpha *texels;
    Panorama sources[BLUR_SIZES], sums[BLUR_SIZES];
} Pyramid;

static bool pyramid_create(Pyramid *pyramid, int sizes) {
    PanoramaLayout layouts[2 * BLUR_SIZES];
    size_t total = layout_add(&layouts[0], 0, NARROWEST_BLUR, NARROWEST_BLUR / 2);
    for (int i = 1; i < 2 * sizes; i++) {
        total =
            layout_add(&layouts[i], total, NARROWEST_BLUR << i / 2, NARROWEST_BLUR / 2 << i / 2);
    }
    pyramid->texels = calloc(total, sizeof(ColorAlpha));
    for (int size = 0; pyramid->texels && size < sizes; size++) {
        pyramid->sources[size] = panorama_at(pyramid->texels, layouts[2 * size]);
        pyramid->sums[size] = panorama_at(pyramid->texels, layouts[2 * size + 1]);
    }
    return pyramid->texels != NULL;
}

static void pyramid_blur(const Pyramid *pyramid, Panorama level, double roughness) {
    LobeRing ring = {roughness * roughness * roughness * roughness, .outer = INFINITY};
    for (int size = 0; NARROWEST_BLUR << size <= level.width; size++) {
        const bool is_last = NARROWEST_BLUR << size == level.width;
        const Panorama sum = is_last ? level : pyramid->sums[size];
        memset(sum.texels, 0, (size_t)sum.stride * (size_t)sum.height * sizeof(ColorAlpha));
        if (size > 0) {
            panorama_add_doubled(sum, pyramid->sums[size - 1]);
        }
        ring.inner = is_last ? 0 : 1 - cos(PI * RING_TEXELS / (2 * sum.height));
        panorama_add_ring(sum, pyramid->sources[size], ring);
        ring.outer = ring.inner;
    }
    panorama_finish(level);
}

// Gives each level about two texels across its lobe's peak. Returns how many sizes the blurs need.
static int environment_lay_out(Environment *environment, int width, int height) {
    static const int sizes[ENVIRONMENT_LEVELS] = {0, 5, 3, 2, 2, 1, 1, 1, 1};
    int most = 2;
    while (most < BLUR_SIZES && NARROWEST_BLUR << most <= width) {
        most++;
    }
    size_t total =
        layout_add(&environment->levels[0], 0, width < WIDEST_MIRROR ? width : WIDEST_MIRROR,
                   height < WIDEST_MIRROR / 2 ? height : WIDEST_MIRROR / 2);
    for (int i = 1; i < ENVIRONMENT_LEVELS; i++) {
        const int level_width = NARROWEST_BLUR << ((sizes[i] < most ? sizes[i] : most) - 1);
        total = layout_add(&environment->levels[i], total, level_width, level_width / 2);
    }
    environment->texels = calloc(total, sizeof(ColorAlpha));
    return most;
}

Environment *environment_from_panorama(const Color *pixels, int width, int height) {
    Environment *environment = calloc(1, sizeof *environment);
    const int sizes = environment ? environment_lay_out(environment, width, height) : 0;
    Pyramid pyramid;
    if (!environment || !environment->texels || !pyramid_create(&pyramid, sizes)) {
        environment_destroy(environment);
        return NULL;
    }
    panorama_resample(panorama_at(environment->texels, environment->levels[0]), pixels, width,
                      height);
    panorama_resample(pyramid.sources[sizes - 1], pixels, width, height);
    for (int size = sizes - 1; size > 0; size--) {
        panorama_halve(pyramid.sources[size - 1], pyramid.sources[size]);
    }
    for (int i = 1; i < ENVIRONMENT_LEVELS; i++) {
        pyramid_blur(&pyramid, panorama_at(environment->texels, environment->levels[i]),
                     (double)i / (ENVIRONMENT_LEVELS - 1));
    }
    free(pyramid.texels);
    return environment;
}

void environment_destroy(Environment *environment) {
    if (environment) {
        free(environment->texels);
        free(environment);
    }
}
