// The files that a model names. One that is missing is only a warning, since the shape is still
// worth seeing. Functions that return bool have reported any failure.
#pragma once

#include "formats/model_builder.h"

// Tells files apart, however their paths are spelled.
typedef struct {
    char text[48];
} FileKey;

FileKey file_key(const char *path);

// Adds the path to the model's files, unless it is there. False when memory runs out, unreported.
bool linked_list_file(ModelBuilder *builder, const char *path, uint32_t *number);
// Finds the file that is named at `place`, and lists it among the model's. `what` is for the
// warning, after which `*path` is NULL. The path lasts as long as the model.
bool linked_find_file(ModelBuilder *builder, Place place, const char *what, Word name,
                      const char **path);
// The same for a texture's image.
bool linked_find_image(ModelBuilder *builder, Place place, Word name, const char **path);

// Hands the model a texture, even if that fails. A NULL one has been reported already, as an error.
bool linked_keep_texture(ModelBuilder *builder, Texture *texture);

// The colours of one image with the opacity of another, read once for the whole model.
// Either path may be NULL; with neither, so is the texture.
bool linked_texture(ModelBuilder *builder, const char *color_path, const char *mask_path,
                    const Texture **texture);
// One of a material's maps, from a file that is read once for the whole model. The texture is NULL
// if `path` is, or after a warning that the image is of a kind that we cannot decode.
bool linked_map(ModelBuilder *builder, const char *path, TexelEncoding encoding,
                const Texture **texture);
