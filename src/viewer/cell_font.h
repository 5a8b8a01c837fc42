// The font at one size, fitted to the pixel grid. Each character takes one cell, so columns line
// up.
#pragma once

#include "viewer/canvas.h"

enum { CELL_FONT_KEPT = 128 };

// All zeros has no size yet.
typedef struct {
    double scale;
    int width, height;             // of a cell
    Picture atlas;                 // a column of cells, white on black, drawn when first needed
    uint32_t kept[CELL_FONT_KEPT]; // the character in each, which is at its number modulo the count
} CellFont;

// At a scale of 1 a capital is 10 pixels high. False when memory runs out; it then has no size.
bool cell_font_resize(CellFont *font, double scale);
void cell_font_free(CellFont *font);

// (x, y) is the top left corner of the cell.
void cell_font_draw(CellFont *font, Picture *canvas, int x, int y, uint32_t character, Pixel color);
