#include "formats/image/image.h"

#include <stdlib.h>
#include <string.h>

#include "base/array.h"
#include "base/input.h"
#include "base/limits.h"
#include "formats/image/image_stb.h"

enum {
    HEADER_BYTES = 1 << 14,
    JPEG_TABLES = 0xc4,
    JPEG_FIRST_RESTART = 0xd0,
    JPEG_START = 0xd8,
    JPEG_END = 0xd9,
    JPEG_SCAN = 0xda,
    JPEG_MOST_SCANS = 64, // each is a pass over the whole image; encoders write up to 18
};

// A table is a number, 16 counts, and as many symbols as they add up to.
static bool jpeg_tables_fit(const unsigned char *at, const unsigned char *end) {
    while (at < end) {
        ptrdiff_t symbols = 0;
        for (int i = 1; i <= 16 && i < end - at; i++) {
            symbols += at[i];
        }
        if (symbols > 256 || 17 + symbols > end - at) {
            return false;
        }
        at += 17 + symbols;
    }
    return true;
}

// Checks what stb takes on trust: oversized Huffman tables would overrun its memory.
static DecodeStatus jpeg_check(const unsigned char *at, const unsigned char *end) {
    int scans = 0;
    while ((at = memchr(at, 0xff, (size_t)(end - at))) && end - at >= 2) {
        const int marker = *++at;
        if (marker == JPEG_END) {
            return scans > 0 ? DECODE_DONE : DECODE_DAMAGED;
        }
        if (marker == 0 || marker == 0xff ||
            (marker >= JPEG_FIRST_RESTART && marker <= JPEG_START)) {
            continue; // no segment follows
        }
        const ptrdiff_t length = end - at >= 3 ? at[1] << 8 | at[2] : 2;
        if (length >= end - at) {
            break;
        }
        scans += marker == JPEG_SCAN;
        if (scans > JPEG_MOST_SCANS ||
            (marker == JPEG_TABLES && !jpeg_tables_fit(at + 3, at + 1 + length))) {
            return DECODE_DAMAGED;
        }
        at += 1 + length;
    }
    return DECODE_CUT_SHORT;
}

const char *image_lacking_format(const unsigned char *bytes, size_t length) {
    static const struct {
        const char *format, *mark;
        size_t offset;
    } lacking[] = {
        {"WebP", "WEBP", 8},       {"KTX", "KTX", 1},        {"DDS", "DDS ", 0},
        {"TIFF", "II*", 0},        {"PSD", "8BPS", 0},       {"AVIF", "avif", 8},
        {"OpenEXR", "v/1\x01", 0}, {"HDR", "#?RADIANCE", 0},
    };
    for (size_t i = 0; i < COUNT_OF(lacking); i++) {
        const size_t mark_length = strlen(lacking[i].mark);
        if (length >= lacking[i].offset + mark_length &&
            memcmp(bytes + lacking[i].offset, lacking[i].mark, mark_length) == 0) {
            return lacking[i].format;
        }
    }
    return NULL;
}

static bool report_unreadable(const char *name, const unsigned char *bytes, size_t length,
                              Report *report) {
    const char *lacking = image_lacking_format(bytes, length);
    if (lacking) {
        return report_error(report, place_file(name),
                            "%s images are not supported; save it as PNG or JPEG", lacking);
    }
    return report_error(report, place_file(name),
                        "the image is damaged, or is not PNG, JPEG, TGA, BMP, GIF or 8-bit PNM");
}

static bool check_size(const char *name, const Image *image, Report *report) {
    if (image->width < 1 || image->height < 1) {
        return report_error(report, place_file(name), "the image has no pixels");
    }
    if (image->width > LIMIT_TEXTURE_SIDE || image->height > LIMIT_TEXTURE_SIDE ||
        image->width * image->height > LIMIT_TEXTURE_TEXELS) {
        return report_error(report, place_file(name),
                            "the image is %dx%d, past the limit of %d pixels a side and %d in all",
                            image->width, image->height, LIMIT_TEXTURE_SIDE, LIMIT_TEXTURE_TEXELS);
    }
    return true;
}

bool image_decode(const char *name, const unsigned char *bytes, size_t length, Image *image,
                  Report *report) {
    *image = (Image){0};
    if (length > LIMIT_IMAGE_BYTES) {
        return report_error(report, place_file(name), "larger than the limit of %d bytes",
                            LIMIT_IMAGE_BYTES);
    }
    DecodeStatus status = length == 0        ? DECODE_CUT_SHORT
                          : bytes[0] == 0xff ? jpeg_check(bytes, bytes + length)
                                             : DECODE_DONE;
    if (status == DECODE_DONE) {
        status = image_stb_measure(bytes, (int)length, image);
    }
    if (status == DECODE_DONE) {
        if (!check_size(name, image, report)) {
            return false;
        }
        status = image_stb_decode(bytes, (int)length, image);
    }
    switch (status) {
    case DECODE_DONE:
        return true;
    case DECODE_CUT_SHORT:
        return report_error(report, place_file(name), "the image is cut short, at byte %zu",
                            length);
    case DECODE_OUT_OF_MEMORY:
        return report_out_of_memory(report, name);
    default:
        return report_unreadable(name, bytes, length, report);
    }
}

bool image_read(const char *path, Image *image, Report *report) {
    *image = (Image){0};
    Input input;
    Buffer bytes = {0};
    const bool ok = input_open(&input, path, report) &&
                    input_read_all(&input, LIMIT_IMAGE_BYTES, &bytes, report) &&
                    image_decode(path, (unsigned char *)bytes.items, bytes.count, image, report);
    input_close(&input);
    buffer_free(&bytes);
    return ok;
}

uint64_t image_count_texels(const char *path) {
    Input input;
    Report unheard = {0};
    char start[HEADER_BYTES];
    size_t length = 0;
    Image image = {0};
    const bool is_known =
        input_open(&input, path, &unheard) &&
        input_read(&input, start, sizeof start, &length, &unheard) && length > 0 &&
        image_stb_measure((unsigned char *)start, (int)length, &image) == DECODE_DONE &&
        check_size(path, &image, &unheard);
    input_close(&input);
    report_free(&unheard);
    return is_known ? (uint64_t)image.width * (uint64_t)image.height : 0;
}

void image_free(Image *image) {
    free(image->pixels);
    *image = (Image){0};
}

static Texture *image_into_texture(const char *name, Image *image, Report *report) {
    Texture *texture = texture_create(image->pixels, image->width, image->height);
    image_free(image);
    if (!texture) {
        report_out_of_memory(report, name);
    }
    return texture;
}

Texture *image_read_texture(const char *path, Report *report) {
    Image image;
    return image_read(path, &image, report) ? image_into_texture(path, &image, report) : NULL;
}
