#include "formats/linked_files.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/array.h"
#include "base/input.h"
#include "base/path.h"
#include "formats/image/image.h"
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
    static const char *const lacking[] = {".tif",  ".tiff", ".dds",  ".exr",
                                          ".webp", ".ktx",  ".ktx2", ".psd"};
    if (!linked_find_file(builder, place, "texture", name, path)) {
        return false;
    }
    const char *extension = *path ? path_match_extension(*path, lacking, COUNT_OF(lacking)) : NULL;
    if (extension) {
        report_warning(
            builder->report, place,
            "cannot read the texture \"%s\": %s images are not supported; convert it to PNG",
            path_name(*path), extension);
        *path = NULL;
    }
    return true;
}

// A mask speaks through its alpha if it has any, and otherwise through its brightness.
static void move_brightness_to_alpha(Image *mask) {
    const size_t count = (size_t)mask->width * (size_t)mask->height;
    bool is_opaque = true;
    for (size_t i = 0; i < count; i++) {
        is_opaque = is_opaque && mask->pixels[i].a == UINT8_MAX;
    }
    for (size_t i = 0; i < count; i++) {
        const Pixel pixel = mask->pixels[i];
        const uint8_t alpha = is_opaque ? (uint8_t)((pixel.r + pixel.g + pixel.b) / 3) : pixel.a;
        mask->pixels[i] = (Pixel){UINT8_MAX, UINT8_MAX, UINT8_MAX, alpha};
    }
}

// The pixel of `image` that lies under pixel (x, y) of `grid`, when both cover the same square.
static Pixel pixel_under(const Image *image, const Image *grid, int64_t x, int64_t y) {
    return image
        ->pixels[y * image->height / grid->height * image->width + x * image->width / grid->width];
}

// Writes over the larger of the two, and returns it.
static const Image *apply_mask(Image *color, Image *mask) {
    Image *result = color->width * color->height >= mask->width * mask->height ? color : mask;
    for (int64_t y = 0; color->pixels && y < result->height; y++) {
        for (int64_t x = 0; x < result->width; x++) {
            Pixel pixel = pixel_under(color, result, x, y);
            pixel.a = pixel_under(mask, result, x, y).a;
            result->pixels[y * result->width + x] = pixel;
        }
    }
    return result;
}

static Texture *read_masked_texture(ModelBuilder *builder, const char *color_path,
                                    const char *mask_path) {
    Image color = {0};
    Image mask = {0};
    Texture *texture = NULL;
    if ((!color_path || image_read(color_path, &color, builder->report)) &&
        image_read(mask_path, &mask, builder->report)) {
        move_brightness_to_alpha(&mask);
        const Image *both = apply_mask(&color, &mask);
        texture = texture_create(both->pixels, both->width, both->height);
        model_builder_allocated(builder, texture != NULL);
    }
    image_free(&color);
    image_free(&mask);
    return texture;
}

static bool check_texels(const ModelBuilder *builder, uint64_t texels) {
    return texels <= LIMIT_ALL_TEXELS ||
           report_error(builder->report, place_file(builder->path),
                        "the textures together are past the limit of %d pixels", LIMIT_ALL_TEXELS);
}

bool linked_expect_image(ModelBuilder *builder, const char *path) {
    if (!path) {
        return true;
    }
    const FileKey key = file_key(path);
    bool is_new = false;
    if (!names_note(&builder->expected_keys, word_from_text(key.text), &is_new)) {
        return report_out_of_memory(builder->report, builder->path);
    }
    builder->expected_texels += is_new ? image_count_texels(path) : 0;
    return check_texels(builder, builder->expected_texels);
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
    return check_texels(builder, builder->texels);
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
        Texture *made = read_masked_texture(builder, color_path, mask_path);
        if (!linked_keep_texture(builder, made)) {
            return false;
        }
        *known = made;
    }
    *texture = known ? *known : NULL;
    return known != NULL;
}
