// The colours of a stage view's guides, which must stand out from its background.
#pragma once

#include <stdbool.h>

#include "raster/shade/color.h"

typedef struct {
    Pixel paper; // around lettering
    Pixel title, quiet, leader, volume, axes[3];
    // Light adds up linearly, so on a dark background a little goes a long way, and on a light one
    // it takes more to be seen. This multiplies the opacity of what is faint.
    double faintness;
} Palette;

// The background that a stage view has when its frame's is neither white nor transparent.
ColorAlpha palette_dark_background(void);
bool palette_is_paper(ColorAlpha background);

// A transparent background counts as light.
Palette palette_for(ColorAlpha background);
