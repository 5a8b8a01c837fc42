// Lettering made of lines and arcs, which stays sharp at any size: small letters, digits, and the
// signs that numbers need. The baseline is y = 0, and a digit is 1 high.
#pragma once

#include "math/vec.h"

typedef struct {
    Vec2 from, to;
} Stroke;

enum { FONT_MAX_STROKES = 80 };

// Returns how many strokes there are; none for a character that the font lacks.
int font_strokes(char character, Stroke strokes[FONT_MAX_STROKES]);
// From this character's left side to the next one's.
double font_advance(char character);
