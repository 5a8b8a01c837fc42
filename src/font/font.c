#include "font/font.h"

#include <stdlib.h>
#include <string.h>

#include "base/array.h"
#include "base/text_encoding.h"
#include "font/glyphs.h"

enum { UNITS = 60, ARC_STROKES = 16, PART_MAX_NUMBERS = 24, FIRST_ACCENTED = 0xc0 };

static const GlyphShape *shape_find(const GlyphShape *shapes, size_t count, uint32_t character) {
    for (size_t i = 0; i < count; i++) {
        if (shapes[i].character == character) {
            return &shapes[i];
        }
    }
    return NULL;
}

static Vec2 arc_point(const double arc[6], double t) {
    const double angle = radians(arc[4] + (arc[5] - arc[4]) * t);
    return (Vec2){arc[0] + (arc[2] - arc[0]) * (1 + cos(angle)) / 2,
                  arc[1] + (arc[3] - arc[1]) * (1 + sin(angle)) / 2};
}

static void glyph_add_stroke(Glyph *glyph, Vec2 origin, Vec2 from, Vec2 to) {
    glyph->strokes[glyph->count++] =
        (Stroke){{origin.x + from.x / UNITS, origin.y + from.y / UNITS},
                 {origin.x + to.x / UNITS, origin.y + to.y / UNITS}};
}

static void glyph_add_path(Glyph *glyph, Vec2 origin, const char *path) {
    while (*path) {
        const bool is_arc = *path == '(';
        double numbers[PART_MAX_NUMBERS] = {0};
        int count = 0;
        for (path += is_arc; !strchr(");", *path);) {
            char *end;
            numbers[count++] = (double)strtol(path, &end, 10);
            path = end;
        }
        for (int i = 0; is_arc && i < ARC_STROKES; i++) {
            glyph_add_stroke(glyph, origin, arc_point(numbers, (double)i / ARC_STROKES),
                             arc_point(numbers, (i + 1.0) / ARC_STROKES));
        }
        for (int i = 2; !is_arc && i < count; i += 2) {
            glyph_add_stroke(glyph, origin, (Vec2){numbers[i - 2], numbers[i - 1]},
                             (Vec2){numbers[i], numbers[i + 1]});
        }
        path += strspn(path, "); ");
    }
}

static Glyph glyph_from_shape(const GlyphShape *shape) {
    Glyph glyph = {.width = (double)shape->width / UNITS};
    glyph_add_path(&glyph, (Vec2){0, 0}, shape->path);
    return glyph;
}

static Glyph glyph_with_accent(uint8_t letter, uint8_t accent) {
    Glyph glyph =
        glyph_from_shape(letter == 'i' ? &DOTLESS_I_SHAPE
                                       : shape_find(GLYPH_SHAPES, COUNT_OF(GLYPH_SHAPES), letter));
    const double height = accent == ',' || accent == '/' ? 0 : letter < 'a' ? 1 : FONT_X_HEIGHT;
    glyph_add_path(&glyph, (Vec2){glyph.width / 2, height},
                   shape_find(ACCENT_SHAPES, COUNT_OF(ACCENT_SHAPES), accent)->path);
    return glyph;
}

Glyph font_glyph(uint32_t character) {
    const uint32_t place = character - FIRST_ACCENTED;
    if (place < sizeof ACCENTS - 1 && ACCENTS[place] != ' ') {
        return glyph_with_accent((uint8_t)ACCENTED_LETTERS[place], (uint8_t)ACCENTS[place]);
    }
    const GlyphShape *shape = shape_find(GLYPH_SHAPES, COUNT_OF(GLYPH_SHAPES), character);
    return glyph_from_shape(shape ? shape : &MISSING_SHAPE);
}

Glyph font_glyph_monospaced(uint32_t character) {
    const GlyphShape *shape = shape_find(MONOSPACED_SHAPES, COUNT_OF(MONOSPACED_SHAPES), character);
    return shape ? glyph_from_shape(shape) : font_glyph(character);
}

double font_text_width(const char *text) {
    double width = 0;
    for (const char *end = text + strlen(text); text < end;) {
        width += font_glyph(utf8_next(&text, end)).width;
        width += text < end ? FONT_LETTER_GAP : 0;
    }
    return width;
}
