#include "font/font.h"

#include <stdlib.h>
#include <string.h>

#include "base/array.h"
#include "base/text_encoding.h"
#include "font/glyphs.h"

enum { UNITS = 60, ARC_STROKES = 16, PART_MAX_NUMBERS = 24, FIRST_ACCENTED = 0xc0 };

// Where a glyph's strokes go.
typedef struct {
    Stroke *strokes;
    int *count;
    int arc_strokes;
} StrokeSink;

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

static void add_stroke(StrokeSink sink, Vec2 origin, Vec2 from, Vec2 to) {
    sink.strokes[(*sink.count)++] = (Stroke){{origin.x + from.x / UNITS, origin.y + from.y / UNITS},
                                             {origin.x + to.x / UNITS, origin.y + to.y / UNITS}};
}

static void add_path(StrokeSink sink, Vec2 origin, const char *path) {
    while (*path) {
        const bool is_arc = *path == '(';
        double numbers[PART_MAX_NUMBERS] = {0};
        int count = 0;
        for (path += is_arc; !strchr(");", *path);) {
            char *end;
            numbers[count++] = (double)strtol(path, &end, 10);
            path = end;
        }
        for (int i = 0; is_arc && i < sink.arc_strokes; i++) {
            add_stroke(sink, origin, arc_point(numbers, (double)i / sink.arc_strokes),
                       arc_point(numbers, (i + 1.0) / sink.arc_strokes));
        }
        for (int i = 2; !is_arc && i < count; i += 2) {
            add_stroke(sink, origin, (Vec2){numbers[i - 2], numbers[i - 1]},
                       (Vec2){numbers[i], numbers[i + 1]});
        }
        path += strspn(path, "); ");
    }
}

// These three give the glyph's width.
static double add_shape(StrokeSink sink, const GlyphShape *shape) {
    add_path(sink, (Vec2){0, 0}, shape->path);
    return (double)shape->width / UNITS;
}

static double add_with_accent(StrokeSink sink, uint8_t letter, uint8_t accent) {
    const double width =
        add_shape(sink, letter == 'i' ? &DOTLESS_I_SHAPE
                                      : shape_find(GLYPH_SHAPES, COUNT_OF(GLYPH_SHAPES), letter));
    const double height = accent == ',' || accent == '/' ? 0 : letter < 'a' ? 1 : FONT_X_HEIGHT;
    add_path(sink, (Vec2){width / 2, height},
             shape_find(ACCENT_SHAPES, COUNT_OF(ACCENT_SHAPES), accent)->path);
    return width;
}

static double add_character(StrokeSink sink, uint32_t character) {
    const uint32_t place = character - FIRST_ACCENTED;
    if (place < sizeof ACCENTS - 1 && ACCENTS[place] != ' ') {
        return add_with_accent(sink, (uint8_t)ACCENTED_LETTERS[place], (uint8_t)ACCENTS[place]);
    }
    const GlyphShape *shape = shape_find(GLYPH_SHAPES, COUNT_OF(GLYPH_SHAPES), character);
    return add_shape(sink, shape ? shape : &MISSING_SHAPE);
}

Glyph font_glyph(uint32_t character) {
    Glyph glyph = {0};
    glyph.width = add_character((StrokeSink){glyph.strokes, &glyph.count, ARC_STROKES}, character);
    return glyph;
}

FineGlyph font_glyph_fine(uint32_t character) {
    FineGlyph glyph = {0};
    glyph.width = add_character(
        (StrokeSink){glyph.strokes, &glyph.count, GLYPH_FINENESS * ARC_STROKES}, character);
    return glyph;
}

Glyph font_glyph_monospaced(uint32_t character) {
    const GlyphShape *shape = shape_find(MONOSPACED_SHAPES, COUNT_OF(MONOSPACED_SHAPES), character);
    Glyph glyph = {0};
    const StrokeSink sink = {glyph.strokes, &glyph.count, ARC_STROKES};
    glyph.width = shape ? add_shape(sink, shape) : add_character(sink, character);
    return glyph;
}

double font_text_width(const char *text) {
    double width = 0;
    for (const char *end = text + strlen(text); text < end;) {
        width += font_glyph(utf8_next(&text, end)).width;
        width += text < end ? FONT_LETTER_GAP : 0;
    }
    return width;
}
