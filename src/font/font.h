// The one font: lines and arcs, so it needs no file and stays sharp at any size. It has printable
// ASCII, the accented letters of Latin-1, and a few signs; any other character is a box.
// The baseline is y = 0, y points up, and a capital is 1 high.
#pragma once

#include <stdint.h>

#include "math/vec.h"

#define FONT_X_HEIGHT 0.7
#define FONT_LETTER_GAP (16.0 / 60)

enum { GLYPH_MAX_STROKES = 64 };

// The centre line of a stroke. Whoever draws it gives it a width and round ends.
typedef struct {
    Vec2 from, to;
} Stroke;

typedef struct {
    Stroke strokes[GLYPH_MAX_STROKES];
    int count;
    double width; // from x = 0; the next glyph starts FONT_LETTER_GAP further on
} Glyph;

// For letters that may fill the picture: each arc has more strokes.
enum { GLYPH_FINENESS = 4 };
typedef struct {
    Stroke strokes[GLYPH_FINENESS * GLYPH_MAX_STROKES];
    int count;
    double width;
} FineGlyph;

Glyph font_glyph(uint32_t character);
FineGlyph font_glyph_fine(uint32_t character);
// For a grid of equal cells: narrow letters have serifs, and stops are bolder.
Glyph font_glyph_monospaced(uint32_t character);

// Of one line of UTF-8.
double font_text_width(const char *text);
