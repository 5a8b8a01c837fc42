// A rectangle of pixels to draw into.
#pragma once

#include <stdbool.h>
#include <stddef.h>

#include "raster/shade/color.h"

// All zeros is empty. To lend memory, set all but `capacity`, and neither resize nor free it.
typedef struct {
    Pixel *pixels; // the top row first
    int width, height;
    size_t stride;   // pixels from one row to the next; `width`, unless the memory is lent
    size_t capacity; // pixels
} Picture;

// A new size leaves the pixels undefined. False when memory runs out; the picture is then empty.
bool picture_resize(Picture *picture, int width, int height);
void picture_free(Picture *picture);

static inline Pixel *picture_row(const Picture *picture, int y) {
    return picture->pixels + (size_t)y * picture->stride;
}

static inline size_t picture_pixel_count(const Picture *picture) {
    return (size_t)picture->width * (size_t)picture->height;
}
