#include "formats/image/image_texture.h"

#include <stdlib.h>

#include "base/input.h"
#include "base/limits.h"
#include "formats/image/image.h"

bool image_texture_copy_bytes(const char *name, const unsigned char *bytes, size_t length,
                              TexelEncoding encoding, Texture **texture, Report *report) {
    *texture = NULL;
    const char *lacking = image_lacking_format(bytes, length);
    if (lacking) {
        report_warning(report, place_file(name),
                       "the texture is left out: %s images are not supported; save it as PNG",
                       lacking);
        return true;
    }
    Image image;
    if (!image_decode(name, bytes, length, &image, report)) {
        return false;
    }
    *texture = encoding == TEXELS_SRGB
                   ? texture_create(image.pixels, image.width, image.height)
                   : texture_create_linear(image.pixels, image.width, image.height);
    image_free(&image);
    return *texture || report_out_of_memory(report, name);
}

bool image_texture_take_bytes(const char *name, unsigned char *bytes, size_t length,
                              TexelEncoding encoding, Texture **texture, Report *report) {
    const bool ok = image_texture_copy_bytes(name, bytes, length, encoding, texture, report);
    free(bytes);
    return ok;
}

bool image_texture_from_file(const char *path, TexelEncoding encoding, Texture **texture,
                             Report *report) {
    *texture = NULL;
    Input input;
    Buffer bytes = {0};
    const bool ok = input_open(&input, path, report) &&
                    input_read_all(&input, LIMIT_IMAGE_BYTES, &bytes, report) &&
                    image_texture_copy_bytes(path, (unsigned char *)bytes.items, bytes.count,
                                             encoding, texture, report);
    input_close(&input);
    buffer_free(&bytes);
    return ok;
}
