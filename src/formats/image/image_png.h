// PNG. stb_image reads every kind, and the usual kinds also have a quicker way into a texture.
#pragma once

#include "formats/image/decoded.h"
#include "raster/shade/mipmap.h"

// Inflates a measured image with libdeflate, and hands over each row while it is in the cache.
// Returns false, having added no row, for another format, a rare kind of PNG, or any trouble.
bool png_add_rows(ImageFile file, Mipmap *mipmap);
