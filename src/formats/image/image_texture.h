// Textures made from image files. Only the header is read here: the pixels wait for a picture
// that shows them.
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
