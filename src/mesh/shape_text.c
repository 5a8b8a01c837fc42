// Each of the font's strokes becomes a band with round ends. Along a curve, neighbours share a
// slanted edge (a mitre) instead, so the outline is smooth and has no cracks.
#include "mesh/shape_text.h"

#include <string.h>

#include "base/text_encoding.h"
#include "font/font.h"

#define RADIUS 0.07     // half a stroke's width, in the font's units
#define GENTLE_TURN 0.9 // the least cosine of a turn that gets a mitre

enum { END_STEPS = 10 };

typedef struct {
    MeshBuilder builder;
    Vec2 origin; // of the next glyph
    double scale;
} Typesetter;

typedef struct {
    uint32_t corners[2 * (END_STEPS + 1)];
    size_t count;
} StrokeOutline;

static Vec2 stroke_normal(const Stroke *stroke) {
    const Vec2 along = {stroke->to.x - stroke->from.x, stroke->to.y - stroke->from.y};
    const double length = sqrt(along.x * along.x + along.y * along.y);
    return length > 0 ? (Vec2){-along.y / length, along.x / length} : (Vec2){0, 1};
}

// From the joint to the left edge of both strokes, in radii. False if they do not flow together.
static bool find_mitre(const Stroke *first, const Stroke *second, Vec2 *mitre) {
    const Vec2 a = stroke_normal(first), b = stroke_normal(second);
    const double cosine = a.x * b.x + a.y * b.y;
    if (first->to.x != second->from.x || first->to.y != second->from.y || cosine < GENTLE_TURN) {
        return false;
    }
    *mitre = (Vec2){(a.x + b.x) / (1 + cosine), (a.y + b.y) / (1 + cosine)};
    return true;
}

static bool add_corner(Typesetter *setter, StrokeOutline *outline, Vec2 centre, Vec2 radii) {
    const Vec2 point = {(setter->origin.x + centre.x + RADIUS * radii.x) * setter->scale,
                        (setter->origin.y + centre.y + RADIUS * radii.y) * setter->scale};
    const BuilderVertex vertex = {.position = {point.x, point.y, 0}, .normal = {0, 0, 1}};
    return builder_share_vertex(&setter->builder, &vertex, &outline->corners[outline->count++]);
}

// Counter-clockwise from `side` to its opposite, in this many steps.
static bool add_end(Typesetter *setter, StrokeOutline *outline, Vec2 centre, Vec2 side, int steps) {
    bool ok = add_corner(setter, outline, centre, side);
    for (int step = 1; ok && step < steps; step++) {
        const double c = cos(PI * step / steps), s = sin(PI * step / steps);
        ok = add_corner(setter, outline, centre,
                        (Vec2){side.x * c - side.y * s, side.x * s + side.y * c});
    }
    return ok && add_corner(setter, outline, centre, (Vec2){-side.x, -side.y});
}

static bool add_stroke(Typesetter *setter, const FineGlyph *glyph, int index) {
    const Stroke *stroke = &glyph->strokes[index];
    Vec2 start = stroke_normal(stroke), end = start;
    const bool flows_in = index > 0 && find_mitre(stroke - 1, stroke, &start);
    const bool flows_out = index + 1 < glyph->count && find_mitre(stroke, stroke + 1, &end);
    StrokeOutline outline = {0};
    return add_end(setter, &outline, stroke->from, start, flows_in ? 1 : END_STEPS) &&
           add_end(setter, &outline, stroke->to, (Vec2){-end.x, -end.y},
                   flows_out ? 1 : END_STEPS) &&
           builder_add_face(&setter->builder, outline.corners, outline.count);
}

bool shape_build_text(Lettering lettering, BuiltMeshes *built) {
    const char *text = lettering.text;
    const double width = font_text_width(text) + 2 * RADIUS;
    Typesetter setter = {.origin = {RADIUS - lettering.anchor * width, RADIUS},
                         .scale = lettering.height / (1 + 2 * RADIUS)};
    *built = (BuiltMeshes){0};
    for (const char *end = text + strlen(text); text < end;) {
        const FineGlyph glyph = font_glyph_fine(utf8_next(&text, end));
        for (int i = 0; i < glyph.count; i++) {
            if (!add_stroke(&setter, &glyph, i)) {
                builder_free(&setter.builder);
                return false;
            }
        }
        setter.origin.x += glyph.width + FONT_LETTER_GAP;
    }
    return builder_finish(&setter.builder, 0, built);
}
