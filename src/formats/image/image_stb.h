// stb_image, set up so that it cannot abort, leak, or make up pixels past the end of a file.
// These fit an ImageFormat.
#pragma once

#include "formats/image/decoded.h"

DecodeStatus image_stb_measure(ImageFile file, ImageHeader *header);
DecodeStatus image_stb_decode(ImageFile file, const ImageHeader *header, Pixel **pixels);
DecodeStatus image_stb_decode_floats(ImageFile file, const ImageHeader *header,
                                     ColorAlpha **pixels);
