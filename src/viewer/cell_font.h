// Monospaced letters at one size. Each character takes one cell, so columns always line up.
#pragma once

#include <stdint.h>

#include "viewer/canvas.h"

typedef struct Font Font;

// The file of a monospaced TrueType font that this system has; NULL if there is none.
const char *font_find_file(void);

// Without a readable file, it is a plain built-in font. Returns NULL when memory runs out.
Font *font_create(const char *path, double pixel_size);
void font_destroy(Font *font);

int font_cell_width(const Font *font);
int font_cell_height(const Font *font);

// (x, y) is the top left corner of the cell.
void font_draw(Font *font, Picture *canvas, int x, int y, uint32_t character, Pixel color);
