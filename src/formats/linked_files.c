#include "formats/linked_files.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/array.h"
#include "base/input.h"
#include "base/path.h"
#include "formats/image/image_texture.h"
#include "platform/file.h"

FileKey file_key(const char *path) {
    FileKey key = {""};
    const FileStatus status = path ? file_status(path) : (FileStatus){0};
    if (status.kind != FILE_MISSING) {
        snprintf(key.text, sizeof key.text, "%" PRIx64 ":%" PRIx64, status.identity.device,
                 status.identity.inode);
    }
    return key;
}

bool linked_list_file(ModelBuilder *builder, const char *path, uint32_t *number) {
    PathList *files = &builder->model->files;
    return names_intern(&builder->files, word_from_text(path), number) &&
           (*number < files->count || path_list_add(files, path));
}

bool linked_find_file(ModelBuilder *builder, Place place, const char *what, Word name,
                      const char **path) {
    *path = NULL;
    if (builder->files.count >= LIMIT_MODEL_FILES) {
        return report_error(builder->report, place,
                            "the model names more than the limit of %d files", LIMIT_MODEL_FILES);
    }
    char *written = word_copy(name);
    char *found = written ? path_find(place.file, written) : NULL;
    const size_t known = builder->files.count;
    uint32_t number = 0;
    const bool listed = found && linked_list_file(builder, found, &number);
    const char *problem = listed ? input_problem(found) : NULL;
    if (problem && number == known) {
        report_warning(builder->report, place, "cannot read the %s \"%s\": %s", what, written,
                       problem);
    } else if (listed && !problem) {
        *path = builder->model->files.items[number];
    }
    free(written);
    free(found);
    return model_builder_allocated(builder, listed);
}

bool linked_find_image(ModelBuilder *builder, Place place, Word name, const char **path) {
    return linked_find_file(builder, place, "texture", name, path);
}

bool linked_keep_texture(ModelBuilder *builder, Texture *texture) {
    if (!texture) {
        return false;
    }
    if (!ARRAY_PUSH(&builder->model->textures, texture)) {
        texture_destroy(texture);
        return report_out_of_memory(builder->report, builder->path);
    }
    builder->texels += texture_count_texels(texture);
    return builder->texels <= LIMIT_ALL_TEXELS ||
           report_error(builder->report, place_file(builder->path),
                        "the textures together are past the limit of %d pixels", LIMIT_ALL_TEXELS);
}

// Where the builder remembers the texture that is made from these files.
static const Texture **find_linked(ModelBuilder *builder, const char *key, bool *is_new) {
    uint32_t number = 0;
    if (!ARRAY_RESERVE(&builder->linked_textures, 1) ||
        !names_intern(&builder->texture_keys, word_from_text(key), &number)) {
        report_out_of_memory(builder->report, builder->path);
        return NULL;
    }
    *is_new = number == builder->linked_textures.count;
    if (*is_new) {
        builder->linked_textures.items[builder->linked_textures.count++] = NULL;
    }
    return &builder->linked_textures.items[number];
}

bool linked_map(ModelBuilder *builder, const char *path, TexelEncoding encoding,
                const Texture **texture) {
    *texture = NULL;
    if (!path) {
        return true;
    }
    char key[2 * sizeof(FileKey)];
    snprintf(key, sizeof key, "%s %d", file_key(path).text, (int)encoding);
    bool is_new = false;
    const Texture **known = find_linked(builder, key, &is_new);
    if (known && is_new) {
        Texture *made = NULL;
        if (!image_texture_from_file(path, encoding, &made, builder->report) ||
            (made && !linked_keep_texture(builder, made))) {
            return false;
        }
        *known = made;
    }
    *texture = known ? *known : NULL;
    return known != NULL;
}

// An image that is left out leaves the other to do its own part.
static bool read_masked(ModelBuilder *builder, const char *color_path, const char *mask_path,
                        Texture **made) {
    Texture *color = NULL;
    Texture *mask = NULL;
    if ((color_path &&
         !image_texture_from_file(color_path, TEXELS_SRGB, &color, builder->report)) ||
        !image_texture_from_file(mask_path, TEXELS_SRGB, &mask, builder->report)) {
        texture_destroy(color);
        return false;
    }
    *made = mask ? image_texture_masked(color, mask) : color;
    return model_builder_allocated(builder, !mask || *made);
}

bool linked_texture(ModelBuilder *builder, const char *color_path, const char *mask_path,
                    const Texture **texture) {
    const FileKey color_key = file_key(color_path);
    const FileKey mask_key = file_key(mask_path);
    // Exporters name one image twice to say that its own alpha counts, even if it has none.
    if (!mask_path || (color_path && strcmp(color_key.text, mask_key.text) == 0)) {
        return linked_map(builder, color_path, TEXELS_SRGB, texture);
    }
    *texture = NULL;
    char key[2 * sizeof(FileKey)];
    snprintf(key, sizeof key, "%s %s", color_key.text, mask_key.text);
    bool is_new = false;
    const Texture **known = find_linked(builder, key, &is_new);
    if (known && is_new) {
        Texture *made = NULL;
        if (!read_masked(builder, color_path, mask_path, &made) ||
            (made && !linked_keep_texture(builder, made))) {
            return false;
        }
        *known = made;
    }
    *texture = known ? *known : NULL;
    return known != NULL;
}
