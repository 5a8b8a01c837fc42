// OpenEXR, through tinyexr, which is loaded when such a file comes.
#include <limits.h>
#include <stdlib.h>

#include "base/limits.h"
#include "formats/image/exr_check.h"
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
static DecodeStatus parse_header(ImageFile file, EXRHeader *exr) {
    *exr = (EXRHeader){0};
    const DecodeStatus status = exr_check_header(file);
    if (status != DECODE_DONE) {
        return status;
    }
    EXRVersion version;
    int result = TINYEXR(ParseEXRVersionFromMemory)(&version, file.bytes, file.length);
    if (result == TINYEXR_SUCCESS) {
        result = TINYEXR(ParseEXRHeaderFromMemory)(exr, &version, file.bytes, file.length, NULL);
    }
    exr->line_order = 0;  // it is only the order in the file, but tinyexr would flip the image
    exr->chunk_count = 0; // so that they are counted from the size
    exr->tile_level_mode = TINYEXR_TILE_ONE_LEVEL; // the largest, which comes first
    return result == TINYEXR_SUCCESS                    ? DECODE_DONE
           : result == TINYEXR_ERROR_UNSUPPORTED_FORMAT ? DECODE_UNSUPPORTED
                                                        : DECODE_DAMAGED;
}

static int side_between(int low, int high) {
    const int64_t side = (int64_t)high - low + 1;
    return side < 0 ? 0 : side < INT_MAX ? (int)side : INT_MAX;
}

static DecodeStatus check_chunks(ImageFile file, const EXRHeader *exr, const ImageHeader *header) {
    const int compression = exr->compression_type;
    const int rows = compression == TINYEXR_COMPRESSIONTYPE_PIZ   ? 32
                     : compression == TINYEXR_COMPRESSIONTYPE_ZIP ? 16
                                                                  : 1;
    ExrLayout layout = {.table = 8 + (size_t)exr->header_len,
                        .top = exr->data_window.min_y,
                        .width = header->width,
                        .height = header->height,
                        .chunk_width = exr->tiled ? exr->tile_size_x : header->width,
                        .chunk_height = exr->tiled ? exr->tile_size_y : rows,
                        .is_tiled = exr->tiled,
                        .packing = compression == TINYEXR_COMPRESSIONTYPE_NONE  ? EXR_PLAIN
                                   : compression == TINYEXR_COMPRESSIONTYPE_PIZ ? EXR_PIZ
                                                                                : EXR_OTHER};
    for (int i = 0; i < exr->num_channels; i++) {
        layout.pixel_bytes += exr->pixel_types[i] == TINYEXR_PIXELTYPE_HALF ? 2 : 4;
    }
    const bool is_sound =
        layout.width <= LIMIT_TEXTURE_SIDE && layout.height <= LIMIT_TEXTURE_SIDE &&
        layout.chunk_width > 0 && layout.chunk_height > 0 &&
        (!exr->tiled ||
         (layout.chunk_width <= MOST_TILE_SIDE && layout.chunk_height <= MOST_TILE_SIDE));
    return is_sound ? exr_check_chunks(file, &layout) : DECODE_DAMAGED;
}

static DecodeStatus exr_measure(ImageFile file, ImageHeader *header) {
    if (!TINYEXR(LoadEXRImageFromMemory)) {
        return image_lacks(header, "OpenEXR images need tinyexr: install libtinyexr1d");
    }
    EXRHeader exr;
    DecodeStatus status = parse_header(file, &exr);
    if (status == DECODE_UNSUPPORTED) {
        image_lacks(header, "deep and multi-part OpenEXR images, and those compressed as DWA, B44 "
                            "or PXR24, are not supported; save it as ZIP or PIZ");
    } else if (status == DECODE_DONE && !has_plain_channels(&exr)) {
        status = image_lacks(header, "OpenEXR images whose channels are not grey or R, G and B, in "
                                     "floating point, are not supported; save it as plain RGB");
    } else if (status == DECODE_DONE) {
        const EXRBox2i window = exr.data_window;
        *header = (ImageHeader){side_between(window.min_x, window.max_x),
                                side_between(window.min_y, window.max_y),
                                find_channels(&exr).a != MISSING,
                                .decode_bytes = (exr.num_channels + 4) * (int)sizeof(float)};
        status = check_chunks(file, &exr, header);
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
    EXRImage image = {0};
    if (TINYEXR(LoadEXRImageFromMemory)(&image, exr, file.bytes, file.length, NULL) !=
        TINYEXR_SUCCESS) {
        return false; // and it has freed the image
    }
    const ExrChannels channels = find_channels(exr);
    if (image.images) {
        copy_piece((ExrPiece){image.images, 0, 0, header->width, header->height}, channels, header,
                   pixels);
    }
    const int64_t width = exr->tile_size_x;
    const int64_t height = exr->tile_size_y;
    for (int i = 0; i < image.num_tiles; i++) {
        const EXRTile *tile = &image.tiles[i];
        copy_piece((ExrPiece){tile->images, tile->offset_x * width, tile->offset_y * height, width,
                              height},
                   channels, header, pixels);
    }
    TINYEXR(FreeEXRImage)(&image);
    return true;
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
        parse_header(file, &exr) == DECODE_DONE && load_pixels(file, &exr, header, floats);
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
