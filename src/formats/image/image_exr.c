// OpenEXR, through tinyexr, which is loaded when such a file comes.
#include <limits.h>
#include <stdlib.h>

#include "formats/image/decoded.h"
#include "platform/library.h"
#include "platform/pages.h"

#if __has_include(<tinyexr.h>)
#include <tinyexr.h>

#define TINYEXR(function) ((__typeof__(function) *)find_function(#function))

enum { MOST_CHANNELS = 16, MOST_TILE_SIDE = 4096, MISSING = -1 };

static LibraryFunction find_function(const char *name) {
    const LibraryFunction function = library_function_in_file("libtinyexr.so.1d", name); // Debian's
    return function ? function : library_function("tinyexr", 1, name);
}

// The number of the channel that holds each value.
typedef struct {
    int r, g, b, a;
} ExrChannels;

static int find_channel(const EXRHeader *exr, const char *name) {
    for (int i = 0; i < exr->num_channels; i++) {
        if (strcmp(exr->channels[i].name, name) == 0) {
            return i;
        }
    }
    return MISSING;
}

static ExrChannels find_channels(const EXRHeader *exr) {
    const int alpha = find_channel(exr, "A");
    if (exr->num_channels == 1) {
        return (ExrChannels){0, 0, 0, MISSING};
    }
    if (exr->num_channels == 2 && alpha != MISSING) {
        return (ExrChannels){1 - alpha, 1 - alpha, 1 - alpha, alpha};
    }
    return (ExrChannels){find_channel(exr, "R"), find_channel(exr, "G"), find_channel(exr, "B"),
                         alpha};
}

static bool has_plain_channels(const EXRHeader *exr) {
    const ExrChannels channels = find_channels(exr);
    bool is_plain = exr->num_channels <= MOST_CHANNELS && channels.r != MISSING &&
                    channels.g != MISSING && channels.b != MISSING;
    for (int i = 0; i < exr->num_channels; i++) {
        is_plain = is_plain && exr->channels[i].x_sampling == 1 &&
                   exr->channels[i].y_sampling == 1 &&
                   (exr->pixel_types[i] == TINYEXR_PIXELTYPE_HALF ||
                    exr->pixel_types[i] == TINYEXR_PIXELTYPE_FLOAT);
    }
    return is_plain;
}

// Free the header even on failure.
static int parse_header(ImageFile file, EXRHeader *exr) {
    *exr = (EXRHeader){0};
    EXRVersion version;
    const int result = TINYEXR(ParseEXRVersionFromMemory)(&version, file.bytes, file.length);
    if (result != TINYEXR_SUCCESS) {
        return result;
    }
    return version.multipart || version.non_image
               ? TINYEXR_ERROR_UNSUPPORTED_FORMAT
               : TINYEXR(ParseEXRHeaderFromMemory)(exr, &version, file.bytes, file.length, NULL);
}

static int side_between(int low, int high) {
    const int64_t side = (int64_t)high - low + 1;
    return side < 0 ? 0 : side < INT_MAX ? (int)side : INT_MAX;
}

static bool has_sound_tiles(const EXRHeader *exr) {
    return !exr->tiled || (exr->tile_size_x > 0 && exr->tile_size_x <= MOST_TILE_SIDE &&
                           exr->tile_size_y > 0 && exr->tile_size_y <= MOST_TILE_SIDE);
}

static DecodeStatus exr_measure(ImageFile file, ImageHeader *header) {
    if (!TINYEXR(LoadEXRImageFromMemory)) {
        return image_lacks(header, "OpenEXR images need tinyexr: install libtinyexr1d");
    }
    EXRHeader exr;
    const int result = parse_header(file, &exr);
    DecodeStatus status = DECODE_DAMAGED;
    if (result == TINYEXR_ERROR_UNSUPPORTED_FORMAT) {
        status = image_lacks(header, "deep and multi-part OpenEXR images, and those compressed as "
                                     "DWA, B44 or PXR24, are not supported; save it as ZIP or PIZ");
    } else if (result == TINYEXR_SUCCESS && !has_plain_channels(&exr)) {
        status = image_lacks(header, "OpenEXR images whose channels are not grey or R, G and B, in "
                                     "floating point, are not supported; save it as plain RGB");
    } else if (result == TINYEXR_SUCCESS && has_sound_tiles(&exr)) {
        const EXRBox2i window = exr.data_window;
        *header = (ImageHeader){side_between(window.min_x, window.max_x),
                                side_between(window.min_y, window.max_y),
                                find_channels(&exr).a != MISSING,
                                .decode_bytes = (exr.num_channels + 4) * (int)sizeof(float)};
        status = DECODE_DONE;
    }
    TINYEXR(FreeEXRHeader)(&exr);
    return status;
}

// Rows of floats, with an array for each channel, and where they lie in the image.
typedef struct {
    unsigned char *const *planes;
    int64_t left, top, width, height;
} ExrPiece;

static void copy_piece(ExrPiece piece, ExrChannels channels, const ImageHeader *header,
                       ColorAlpha *pixels) {
    const float *const *planes = (const float *const *)piece.planes;
    for (int64_t y = 0; y < piece.height && piece.top + y < header->height; y++) {
        ColorAlpha *row = pixels + (piece.top + y) * header->width;
        for (int64_t x = 0; x < piece.width && piece.left + x < header->width; x++) {
            const int64_t i = y * piece.width + x;
            row[piece.left + x] =
                (ColorAlpha){planes[channels.r][i], planes[channels.g][i], planes[channels.b][i],
                             channels.a == MISSING ? 1 : planes[channels.a][i]};
        }
    }
}

static bool load_pixels(ImageFile file, EXRHeader *exr, const ImageHeader *header,
                        ColorAlpha *pixels) {
    for (int i = 0; i < exr->num_channels; i++) {
        exr->requested_pixel_types[i] = TINYEXR_PIXELTYPE_FLOAT;
    }
    exr->line_order = 0; // it is only the order in the file, but tinyexr would flip the image
    EXRImage image = {0};
    if (TINYEXR(LoadEXRImageFromMemory)(&image, exr, file.bytes, file.length, NULL) !=
        TINYEXR_SUCCESS) {
        return false; // and it has freed the image
    }
    bool ok = true;
    const ExrChannels channels = find_channels(exr);
    if (image.images) {
        copy_piece((ExrPiece){image.images, 0, 0, header->width, header->height}, channels, header,
                   pixels);
    }
    for (int i = 0; ok && i < image.num_tiles; i++) {
        const EXRTile *tile = &image.tiles[i];
        const int64_t width = exr->tile_size_x;
        const int64_t height = exr->tile_size_y;
        ok = tile->offset_x >= 0 && tile->offset_y >= 0;
        if (ok) {
            copy_piece((ExrPiece){tile->images, tile->offset_x * width, tile->offset_y * height,
                                  width, height},
                       channels, header, pixels);
        }
    }
    TINYEXR(FreeEXRImage)(&image);
    return ok;
}

static DecodeStatus exr_decode(ImageFile file, const ImageHeader *header, ColorAlpha **pixels) {
    const size_t count = image_count_pixels(header);
    // tinyexr does not check its allocations, so first see that there is room for them too.
    void *room = pages_malloc(count * (size_t)header->decode_bytes);
    const bool has_room = room != NULL;
    free(room);
    ColorAlpha *floats = has_room ? pages_calloc(count, sizeof *floats) : NULL;
    if (!floats) {
        return DECODE_OUT_OF_MEMORY;
    }
    EXRHeader exr;
    const bool ok =
        parse_header(file, &exr) == TINYEXR_SUCCESS && load_pixels(file, &exr, header, floats);
    TINYEXR(FreeEXRHeader)(&exr);
    if (!ok) {
        free(floats);
        return DECODE_DAMAGED;
    }
    *pixels = floats;
    return DECODE_DONE;
}

const ImageFormat image_exr = {exr_measure, .decode_floats = exr_decode};

#else

static DecodeStatus exr_measure(ImageFile file __attribute__((unused)), ImageHeader *header) {
    return image_lacks(header,
                       "OpenEXR images need tinyexr: install libtinyexr-dev, and build again");
}

const ImageFormat image_exr = {.measure = exr_measure};

#endif
