// What decoding an image gives.
#pragma once

#include "raster/shade/color.h"

typedef struct {
    Pixel *pixels; // top row first
    int width, height;
} Image;

typedef enum {
    DECODE_DONE,
    DECODE_DAMAGED, // or of a kind that the decoder lacks
    DECODE_CUT_SHORT,
    DECODE_OUT_OF_MEMORY,
} DecodeStatus;
