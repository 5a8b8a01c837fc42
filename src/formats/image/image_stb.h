// stb_image, set up so that it cannot abort, leak, or make up pixels past the end of a file.
#pragma once

#include "formats/image/decoded.h"

// Fills in only the width and height, from the header.
DecodeStatus image_stb_measure(const unsigned char *bytes, int length, Image *image);
// Fills in the pixels of a measured image.
DecodeStatus image_stb_decode(const unsigned char *bytes, int length, Image *image);
