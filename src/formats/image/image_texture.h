// Textures made from image files. Only the header is looked at here: the pixels wait for a
// picture that shows them.
//
// Each function returns false after reporting an error. An image of a kind that we cannot decode is
// only a warning, after which `*texture` is NULL. Free a texture with texture_destroy.
#pragma once

#include "base/report.h"
#include "raster/shade/texture.h"

// Where a missing file should only be a warning, ask input_problem (base/input.h) first.
bool image_texture_from_file(const char *path, TexelEncoding encoding, Texture **texture,
                             Report *report);
// From a copy of a file's bytes. `name` is for messages, and is copied too.
bool image_texture_copy_bytes(const char *name, const unsigned char *bytes, size_t length,
                              TexelEncoding encoding, Texture **texture, Report *report);
// The same, but takes over bytes that came from malloc, even if it fails.
bool image_texture_take_bytes(const char *name, unsigned char *bytes, size_t length,
                              TexelEncoding encoding, Texture **texture, Report *report);

// Gives `color` the opacity of `mask`: the mask's alpha if it has any, or else its brightness.
// `color` may be NULL, for white. Both must come from the functions above, and are taken over.
// Returns NULL when memory runs out.
Texture *image_texture_masked(Texture *color, Texture *mask);

// Says why such a texture failed to load. Returns false.
bool image_texture_report_failure(const Texture *texture, Report *report);
