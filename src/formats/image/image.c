#include "formats/image/image.h"

#include <stdlib.h>

#include "base/array.h"
#include "base/input.h"
#include "base/limits.h"

#define LACKING(format) .lacking = format " images are not supported; convert it to PNG"

typedef struct {
    size_t offset;
    const char *mark;
    const ImageFormat *format;
    const char *lacking;
} Signature;

static Signature find_signature(ImageFile file) {
    static const Signature signatures[] = {
        {0, "\x89PNG", .format = &image_png},
        {0, "\xff\xd8", .format = &image_jpeg},
        {8, "WEBP", .format = &image_webp},
        {0, "II*", .format = &image_tiff},
        {0, "II+", .format = &image_tiff},
        {0, "MM", .format = &image_tiff},
        {0, "v/1\x01", .format = &image_exr},
        {0, "#?R", .format = &image_hdr},
        {0, "BM", .format = &image_bmp},
        {0, "GIF8", .format = &image_gif},
        {1, "KTX 20", LACKING("KTX2")},
        {1, "KTX", LACKING("KTX")},
        {0, "DDS ", LACKING("DDS")},
        {0, "sB\x13", LACKING("Basis")},
        {0, "PVR\3", LACKING("PVR")},
        {0, "8BPS", LACKING("PSD")},
        {0, "gimp xcf", LACKING("XCF")},
        {0, "qoif", LACKING("QOI")},
        {0, "\1\xda", LACKING("SGI")},
        {4, "ftypavi", LACKING("AVIF")},
        {4, "ftyp", LACKING("HEIF")},
        {4, "jP  ", LACKING("JPEG 2000")},
        {0, "\xff\x4f\xff\x51", LACKING("JPEG 2000")},
        {4, "JXL ", LACKING("JPEG XL")},
        {0, "\xff\x0a", LACKING("JPEG XL")},
        {0, "<svg", LACKING("SVG")},
        {0, "P7", LACKING("PAM")},
        {0, "PF", LACKING("PFM")},
        {0, "Pf", LACKING("PFM")},
        {0, "\xff", .format = &image_jpeg}, // after padding; stb must not get it unchecked
    };
    for (size_t i = 0; i < COUNT_OF(signatures); i++) {
        if (image_has_mark(file, signatures[i].offset, signatures[i].mark)) {
            return signatures[i];
        }
    }
    const bool is_pnm =
        file.length >= 2 && file.bytes[0] == 'P' && file.bytes[1] >= '1' && file.bytes[1] <= '6';
    return (Signature){.format = is_pnm ? &image_pnm : &image_tga}; // TGA has no mark
}

static bool check_status(const char *name, ImageFile file, DecodeStatus status, Report *report) {
    const Place place = place_file(name);
    switch (status) {
    case DECODE_DONE:
        return true;
    case DECODE_CUT_SHORT:
        return report_error(report, place, "the image is cut short, at byte %zu", file.length);
    case DECODE_OUT_OF_MEMORY:
        return report_out_of_memory(report, name);
    default:
        return report_error(
            report, place, "the image is damaged%s",
            find_signature(file).format == &image_tga
                ? ", or is not PNG, JPEG, WebP, TIFF, TGA, BMP, GIF, PNM, EXR or HDR"
                : "");
    }
}

static bool check_float_size(const char *name, const ImageHeader *header, Report *report) {
    return image_count_pixels(header) <= LIMIT_FLOAT_PIXELS ||
           report_error(report, place_file(name),
                        "the image is %dx%d, past the limit of %d pixels for a panorama or a "
                        "floating-point image",
                        header->width, header->height, LIMIT_FLOAT_PIXELS);
}

bool image_measure(const char *name, ImageFile file, ImageHeader *header, Report *report) {
    const Place place = place_file(name);
    const Signature signature = find_signature(file);
    *header = (ImageHeader){.lacking = signature.lacking};
    if (file.length > LIMIT_IMAGE_BYTES) {
        return report_error(report, place, "larger than the limit of %d bytes", LIMIT_IMAGE_BYTES);
    }
    const DecodeStatus status = file.length == 0   ? DECODE_CUT_SHORT
                                : signature.format ? signature.format->measure(file, header)
                                                   : DECODE_UNSUPPORTED;
    if (status == DECODE_UNSUPPORTED) {
        return true;
    }
    if (header->width > LIMIT_TEXTURE_SIDE || header->height > LIMIT_TEXTURE_SIDE) {
        return report_error(report, place, "the image is %dx%d, past the limit of %d pixels a side",
                            header->width, header->height, LIMIT_TEXTURE_SIDE);
    }
    if (!check_status(name, file, status, report)) {
        return false;
    }
    if (header->width < 1 || header->height < 1) {
        return report_error(report, place, "the image has no pixels");
    }
    return signature.format->decode || check_float_size(name, header, report);
}

// NULL after reporting an error.
static const ImageFormat *require_format(const char *name, ImageFile file, ImageHeader *header,
                                         Report *report) {
    const bool ok =
        image_measure(name, file, header, report) &&
        (!header->lacking || report_error(report, place_file(name), "%s", header->lacking));
    return ok ? find_signature(file).format : NULL;
}

// Even NaN comes out between 0 and `most`.
static float bounded(float value, float most) {
    return value > 0 ? (value < most ? value : most) : 0;
}

// Floating-point images have their alpha multiplied in. A table stands in for the sRGB curve.
static void pixels_from_floats(const ColorAlpha *floats, size_t count, TexelEncoding encoding,
                               Pixel *pixels) {
    uint8_t bytes[TEXEL_ONE + 1];
    for (int i = 0; i <= TEXEL_ONE; i++) {
        const double value = (double)i / TEXEL_ONE;
        bytes[i] =
            (uint8_t)lround(255 * (encoding == TEXELS_SRGB ? srgb_from_linear(value) : value));
    }
    for (size_t i = 0; i < count; i++) {
        const ColorAlpha color = floats[i];
        const float alpha = bounded(color.a, 1);
        const float scale = TEXEL_ONE / (encoding == TEXELS_SRGB && alpha > 0 ? alpha : 1);
        pixels[i] = (Pixel){bytes[lrintf(bounded(color.r * scale, TEXEL_ONE))],
                            bytes[lrintf(bounded(color.g * scale, TEXEL_ONE))],
                            bytes[lrintf(bounded(color.b * scale, TEXEL_ONE))],
                            (uint8_t)lrintf(alpha * 255)};
    }
}

bool image_decode(const char *name, ImageFile file, TexelEncoding encoding, Image *image,
                  Report *report) {
    *image = (Image){0};
    ImageHeader header;
    const ImageFormat *format = require_format(name, file, &header, report);
    if (!format) {
        return false;
    }
    Pixel *pixels = NULL;
    ColorAlpha *floats = NULL;
    DecodeStatus status = format->decode ? format->decode(file, &header, &pixels)
                                         : format->decode_floats(file, &header, &floats);
    if (floats) {
        pixels = malloc(image_count_pixels(&header) * sizeof *pixels);
        if (pixels) {
            pixels_from_floats(floats, image_count_pixels(&header), encoding, pixels);
        }
        status = pixels ? DECODE_DONE : DECODE_OUT_OF_MEMORY;
        free(floats);
    }
    *image = pixels ? (Image){pixels, header.width, header.height} : *image;
    return check_status(name, file, status, report);
}

static void colors_from_pixels(const Pixel *pixels, size_t count, Color *colors) {
    float linear[256];
    for (int i = 0; i < 256; i++) {
        linear[i] = (float)srgb_to_linear(i / 255.0);
    }
    for (size_t i = 0; i < count; i++) {
        colors[i] = (Color){linear[pixels[i].r], linear[pixels[i].g], linear[pixels[i].b]};
    }
}

bool image_decode_linear(const char *name, ImageFile file, LinearImage *image, Report *report) {
    // A half float that overflowed is infinite. This leaves room to add up a whole image of those.
    const float most = 1e20F;
    *image = (LinearImage){0};
    ImageHeader header;
    const ImageFormat *format = require_format(name, file, &header, report);
    if (!format || !check_float_size(name, &header, report)) {
        return false;
    }
    Pixel *pixels = NULL;
    ColorAlpha *floats = NULL;
    if (!check_status(name, file,
                      format->decode ? format->decode(file, &header, &pixels)
                                     : format->decode_floats(file, &header, &floats),
                      report)) {
        return false;
    }
    const size_t count = image_count_pixels(&header);
    Color *colors = malloc(count * sizeof *colors);
    if (colors && pixels) {
        colors_from_pixels(pixels, count, colors);
    }
    for (size_t i = 0; colors && floats && i < count; i++) {
        colors[i] = (Color){bounded(floats[i].r, most), bounded(floats[i].g, most),
                            bounded(floats[i].b, most)};
    }
    free(pixels);
    free(floats);
    *image = colors ? (LinearImage){colors, header.width, header.height} : *image;
    return colors || report_out_of_memory(report, name);
}

static bool read_file(const char *path, Buffer *bytes, Report *report) {
    Input input;
    const bool ok = input_open(&input, path, report) &&
                    input_read_all(&input, LIMIT_IMAGE_BYTES, bytes, report);
    input_close(&input);
    return ok;
}

bool image_read(const char *path, Image *image, Report *report) {
    *image = (Image){0};
    Buffer bytes = {0};
    const bool ok = read_file(path, &bytes, report) &&
                    image_decode(path, (ImageFile){(unsigned char *)bytes.items, bytes.count},
                                 TEXELS_SRGB, image, report);
    buffer_free(&bytes);
    return ok;
}

bool image_read_linear(const char *path, LinearImage *image, Report *report) {
    *image = (LinearImage){0};
    Buffer bytes = {0};
    const bool ok =
        read_file(path, &bytes, report) &&
        image_decode_linear(path, (ImageFile){(unsigned char *)bytes.items, bytes.count}, image,
                            report);
    buffer_free(&bytes);
    return ok;
}

void image_free(Image *image) {
    free(image->pixels);
    *image = (Image){0};
}

void linear_image_free(LinearImage *image) {
    free(image->pixels);
    *image = (LinearImage){0};
}
