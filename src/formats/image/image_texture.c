#include "formats/image/image_texture.h"

#include <stdlib.h>

#include "base/input.h"
#include "base/limits.h"
#include "formats/image/image.h"
#include "formats/image/image_png.h"
#include "formats/image/png_stb.h"
#include "platform/pages.h"

// A larger file is kept open instead of in memory. Either way, it may be moved or deleted.
enum { MOST_BYTES_KEPT = 8 << 20 };

typedef struct ImageSource ImageSource;
struct ImageSource {
    TextureSource source;
    char *name;
    unsigned char *bytes; // NULL while a large file is not being decoded
    size_t length;
    Stream stream;     // of a large file
    uint32_t checksum; // of that, when it was measured
    ImageSource *mask; // for masked_decode; if NULL, this image is the mask
    Report failure;    // of the last decoding
};

static ImageFile source_file(const ImageSource *image) {
    return (ImageFile){image->bytes, image->length};
}

static bool source_open(ImageSource *image, Report *report) {
    if (image->bytes) {
        return true;
    }
    image->bytes = pages_malloc(image->length);
    if (!image->bytes) {
        return report_out_of_memory(report, image->name);
    }
    return (stream_read_start(image->stream, image->bytes, image->length) == 0 &&
            png_stb_crc32((const char *)image->bytes, image->length) == image->checksum) ||
           report_error(report, place_file(image->name),
                        "the image has changed since it was loaded");
}

static void source_close(ImageSource *image) {
    if (image->stream.descriptor >= 0) {
        free(image->bytes);
        image->bytes = NULL;
    }
}

static bool source_decode_whole(ImageSource *image, Image *whole, Report *report) {
    const bool ok =
        source_open(image, report) &&
        image_decode(image->name, source_file(image), image->source.encoding, whole, report);
    source_close(image);
    return ok;
}

static void add_rows(const Image *whole, Mipmap *mipmap) {
    for (ptrdiff_t y = 0; y < whole->height; y++) {
        mipmap_add_row(mipmap, whole->pixels + y * whole->width);
    }
}

// A damaged image stays damaged, and a window would ask for it with every picture.
static bool source_may_decode(ImageSource *image) {
    if (image->failure.ran_out_of_memory) {
        report_free(&image->failure);
    }
    return image->failure.errors == 0;
}

static bool source_decode(TextureSource *source, Mipmap *mipmap) {
    ImageSource *image = (ImageSource *)source;
    Image whole = {0};
    const bool ok = source_may_decode(image) && source_open(image, &image->failure) &&
                    (png_add_rows(source_file(image), mipmap) ||
                     source_decode_whole(image, &whole, &image->failure));
    source_close(image);
    add_rows(&whole, mipmap);
    image_free(&whole);
    return ok;
}

static void source_free(ImageSource *image) {
    if (image) {
        stream_close(&image->stream);
        report_free(&image->failure);
        free(image->bytes);
        free(image->name);
        free(image);
    }
}

static void source_destroy(TextureSource *source) {
    source_free(((ImageSource *)source)->mask);
    source_free((ImageSource *)source);
}

// Takes over what `given` holds.
static bool texture_from_image(const char *name, ImageSource given, Texture **texture,
                               Report *report) {
    *texture = NULL;
    ImageSource *image = malloc(sizeof *image);
    if (!image) {
        stream_close(&given.stream);
        free(given.bytes);
        return report_out_of_memory(report, name);
    }
    *image = given;
    image->name = strdup(name);
    ImageHeader header = {0};
    const bool ok = image->name ? image_measure(name, source_file(image), &header, report)
                                : report_out_of_memory(report, name);
    if (ok && header.lacking) {
        report_warning(report, place_file(name), "cannot read the texture: %s", header.lacking);
    }
    if (!ok || header.lacking) {
        source_free(image);
        return ok;
    }
    source_close(image);
    image->source = (TextureSource){
        .decode = source_decode,
        .destroy = source_destroy,
        .width = header.width,
        .height = header.height,
        .encoding = given.source.encoding,
        .may_have_alpha = header.may_have_alpha,
        .decode_bytes = image_count_pixels(&header) * (size_t)header.decode_bytes + image->length};
    *texture = texture_from_source(&image->source);
    return *texture || report_out_of_memory(report, name);
}

bool image_texture_take_bytes(const char *name, unsigned char *bytes, size_t length,
                              TexelEncoding encoding, Texture **texture, Report *report) {
    ImageSource image = {.source.encoding = encoding, .length = length, .stream = STREAM_CLOSED};
    image.bytes = bytes;
    return texture_from_image(name, image, texture, report);
}

bool image_texture_copy_bytes(const char *name, const unsigned char *bytes, size_t length,
                              TexelEncoding encoding, Texture **texture, Report *report) {
    *texture = NULL;
    unsigned char *copy = malloc(length + 1);
    if (!copy) {
        return report_out_of_memory(report, name);
    }
    if (length > 0) {
        memcpy(copy, bytes, length);
    }
    return image_texture_take_bytes(name, copy, length, encoding, texture, report);
}

bool image_texture_from_file(const char *path, TexelEncoding encoding, Texture **texture,
                             Report *report) {
    *texture = NULL;
    Input input;
    Buffer bytes = {0};
    if (!input_open(&input, path, report)) {
        return false;
    }
    if (!input_read_all(&input, LIMIT_IMAGE_BYTES, &bytes, report)) {
        input_close(&input);
        buffer_free(&bytes);
        return false;
    }
    const bool is_large = bytes.count > MOST_BYTES_KEPT;
    if (!is_large) {
        input_close(&input);
    }
    const ImageSource image = {.source.encoding = encoding,
                               .bytes = (unsigned char *)bytes.items,
                               .length = bytes.count,
                               .stream = input.stream,
                               .checksum = is_large ? png_stb_crc32(bytes.items, bytes.count) : 0};
    return texture_from_image(path, image, texture, report);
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

static bool masked_decode(TextureSource *source, Mipmap *mipmap) {
    ImageSource *image = (ImageSource *)source;
    Image color = {0};
    Image mask = {0};
    const bool ok = source_may_decode(image) &&
                    (!image->mask || source_decode_whole(image, &color, &image->failure)) &&
                    source_decode_whole(image->mask ? image->mask : image, &mask, &image->failure);
    if (ok) {
        move_brightness_to_alpha(&mask);
        add_rows(apply_mask(&color, &mask), mipmap);
    }
    image_free(&color);
    image_free(&mask);
    return ok;
}

static ImageSource *texture_take_source(Texture *texture) {
    ImageSource *image = (ImageSource *)texture->source;
    texture->source = NULL;
    texture_destroy(texture);
    return image;
}

Texture *image_texture_masked(Texture *color, Texture *mask) {
    ImageSource *image = texture_take_source(color ? color : mask);
    TextureSource *source = &image->source;
    if (color) {
        image->mask = texture_take_source(mask);
        const TextureSource *other = &image->mask->source;
        if (source->width * source->height < other->width * other->height) {
            source->width = other->width;
            source->height = other->height;
        }
        source->decode_bytes += other->decode_bytes;
    }
    source->decode = masked_decode;
    source->decode_bytes *= 2; // whole images, and not rows
    source->may_have_alpha = true;
    return texture_from_source(source);
}

bool image_texture_report_failure(const Texture *texture, Report *report) {
    const ImageSource *image = (const ImageSource *)texture->source;
    if (image->failure.errors == 0) {
        return report_out_of_memory(report, image->name);
    }
    report_append(report, &image->failure);
    return false;
}
