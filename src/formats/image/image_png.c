#include "formats/image/image_png.h"

#include <limits.h>
#include <stdlib.h>

#include "formats/image/image_stb.h"
#include "formats/image/png_deflate.h"
#include "platform/pages.h"

enum {
    SIGNATURE_BYTES = 8,
    CHUNK_FRAME = 12,    // a length and a type before the body, and a checksum after it
    MOST_PACKING = 1032, // that deflate can reach
    ROW_PADDING = 8,     // for reading a whole vector at the last pixel
};
enum { HAS_PALETTE = 1, HAS_COLOR = 2, HAS_ALPHA = 4 }; // the bits of a colour type
enum { PREDICT_NONE, PREDICT_LEFT, PREDICT_UP, PREDICT_AVERAGE, PREDICT_PAETH };

typedef struct {
    int width, height, depth, color_type, channels;
    bool is_rare; // interlaced, or with a chunk that changes the meaning of the pixels
    ImageFile palette, transparency;
    size_t packed_length; // of all the IDAT chunks
} Png;

static uint32_t big_endian_32(const unsigned char *at) {
    return (uint32_t)at[0] << 24 | (uint32_t)at[1] << 16 | (uint32_t)at[2] << 8 | at[3];
}

static int read_side(const unsigned char *at) {
    return at[0] >= 0x80 ? INT_MAX : (int)big_endian_32(at);
}

static void read_header(Png *png, const unsigned char *body) {
    png->width = read_side(body);
    png->height = read_side(body + 4);
    png->depth = body[8];
    png->color_type = body[9];
    png->channels = (png->color_type & (HAS_PALETTE | HAS_COLOR)) == HAS_COLOR ? 3 : 1;
    png->channels += (png->color_type & HAS_ALPHA) != 0;
    png->is_rare |= body[10] != 0 || body[11] != 0 || body[12] != 0;
}

// Joins the IDAT chunks in `packed`, if that is not NULL.
static DecodeStatus read_chunks(ImageFile file, Png *png, unsigned char *packed) {
    *png = (Png){0};
    for (size_t at = SIGNATURE_BYTES; at + 8 <= file.length;) {
        const ImageFile body = {file.bytes + at + 8, big_endian_32(file.bytes + at)};
        if (image_has_mark(file, at + 4, "IEND")) {
            return png->depth > 0 && png->packed_length > 0 ? DECODE_DONE : DECODE_DAMAGED;
        }
        if (body.length > file.length - at - 8) {
            break;
        }
        if (image_has_mark(file, at + 4, "IHDR") && body.length == 13 && png->depth == 0) {
            read_header(png, body.bytes);
        } else if (image_has_mark(file, at + 4, "PLTE")) {
            png->palette = body;
        } else if (image_has_mark(file, at + 4, "tRNS")) {
            png->transparency = body;
        } else if (image_has_mark(file, at + 4, "IDAT")) {
            if (packed) {
                memcpy(packed + png->packed_length, body.bytes, body.length);
            }
            png->packed_length += body.length;
        } else {
            png->is_rare |= file.bytes[at + 4] < 'a'; // a capital means that it must be understood
        }
        at += CHUNK_FRAME + body.length;
    }
    return DECODE_CUT_SHORT;
}

static size_t row_bytes(const Png *png) {
    return ((size_t)png->width * (size_t)(png->channels * png->depth) + 7) / 8;
}

static bool is_usual(const Png *png) {
    if (png->color_type == (HAS_PALETTE | HAS_COLOR)) {
        return !png->is_rare && 8 % png->depth == 0 && png->palette.length > 0 &&
               png->palette.length <= (size_t)256 * 3 &&
               png->transparency.length <= png->palette.length / 3;
    }
    return !png->is_rare && (png->color_type & ~(HAS_COLOR | HAS_ALPHA)) == 0 &&
           (png->depth == 8 || png->depth == 16) && !png->transparency.bytes;
}

static DecodeStatus png_measure(ImageFile file, ImageHeader *header) {
    Png png;
    const DecodeStatus status = read_chunks(file, &png, NULL);
    *header = (ImageHeader){png.width, png.height,
                            .may_have_alpha = png.color_type & HAS_ALPHA || png.transparency.bytes};
    if (status != DECODE_DONE) {
        return status;
    }
    const int pixel_bytes = (png.channels * png.depth + 7) / 8;
    header->decode_bytes = is_usual(&png) ? pixel_bytes : 3 * pixel_bytes + 4;
    return png.height > 0 &&
                   row_bytes(&png) / MOST_PACKING > png.packed_length * 2 / (size_t)png.height + 1
               ? DECODE_CUT_SHORT
               : DECODE_DONE;
}

// All the bytes of one pixel, and perhaps some of the next.
typedef uint8_t PixelBytes __attribute__((vector_size(8)));
typedef int16_t PixelValues __attribute__((vector_size(16)));

static PixelValues values_load(const unsigned char *at) {
    PixelBytes bytes;
    memcpy(&bytes, at, sizeof bytes);
    return __builtin_convertvector(bytes, PixelValues);
}

static PixelValues values_select(PixelValues mask, PixelValues yes, PixelValues no) {
    return (mask & yes) | (~mask & no);
}

static PixelValues values_abs(PixelValues values) {
    return (values ^ values >> 15) - (values >> 15);
}

// Whichever neighbour is nearest to left + up - corner.
static PixelValues predict_paeth(PixelValues left, PixelValues up, PixelValues corner) {
    const PixelValues to_left = values_abs(up - corner);
    const PixelValues to_up = values_abs(left - corner);
    const PixelValues to_corner = values_abs(left + up - corner - corner);
    return values_select((to_left > to_up) | (to_left > to_corner),
                         values_select(to_up > to_corner, corner, up), left);
}

// Each byte was stored as its difference from a prediction, made from the pixels before it.
// `stored` starts with the kind of prediction.
static void unfilter_row(const unsigned char *stored, const unsigned char *above,
                         unsigned char *row, size_t length, size_t step) {
    const int kind = *stored++;
    if (kind == PREDICT_NONE || kind == PREDICT_UP) {
        for (size_t i = 0; i < length; i += sizeof(PixelBytes)) {
            PixelBytes bytes, up;
            memcpy(&bytes, stored + i, sizeof bytes);
            memcpy(&up, above + i, sizeof up);
            bytes = kind == PREDICT_UP ? bytes + up : bytes;
            memcpy(row + i, &bytes, sizeof bytes);
        }
        return;
    }
    PixelValues left = {0};
    PixelValues corner = {0};
    for (size_t i = 0; i < length; i += step) {
        const PixelValues up = values_load(above + i);
        const PixelValues predicted = kind == PREDICT_PAETH  ? predict_paeth(left, up, corner)
                                      : kind == PREDICT_LEFT ? left
                                                             : (left + up) >> 1;
        left = (values_load(stored + i) + predicted) & UINT8_MAX;
        corner = up;
        const PixelBytes bytes = __builtin_convertvector(left, PixelBytes);
        memcpy(row + i, &bytes, sizeof bytes);
    }
}

// Of a 16-bit value, the high byte comes first, and is kept.
static void expand_colors(const Png *png, const unsigned char *row, Pixel *pixels) {
    const int size = png->depth / 8;
    const int green = png->color_type & HAS_COLOR ? size : 0;
    const int blue = 2 * green;
    const int alpha = (png->channels - 1) * size;
    const uint8_t opaque = png->color_type & HAS_ALPHA ? 0 : UINT8_MAX;
    const int step = png->channels * size;
    for (const Pixel *end = pixels + png->width; pixels < end; pixels++, row += step) {
        *pixels = (Pixel){row[0], row[green], row[blue], row[alpha] | opaque};
    }
}

static void expand_indices(const Png *png, const Pixel palette[256], const unsigned char *row,
                           Pixel *pixels) {
    const int depth = png->depth;
    for (int bit = 0, end = png->width * depth; bit < end; bit += depth) {
        *pixels++ = palette[row[bit >> 3] >> (8 - depth - (bit & 7)) & ((1 << depth) - 1)];
    }
}

static void read_palette(const Png *png, Pixel palette[256]) {
    for (size_t i = 0; i < 256; i++) {
        palette[i] =
            (Pixel){.a = i < png->transparency.length ? png->transparency.bytes[i] : UINT8_MAX};
        if (i < png->palette.length / 3) {
            memcpy(&palette[i], png->palette.bytes + 3 * i, 3);
        }
    }
}

static bool add_rows(const Png *png, const unsigned char *stored, Mipmap *mipmap) {
    const size_t length = row_bytes(png);
    for (size_t y = 0; y < (size_t)png->height; y++) {
        if (stored[y * (length + 1)] > PREDICT_PAETH) {
            return false;
        }
    }
    Pixel palette[256];
    read_palette(png, palette);
    unsigned char *rows = calloc(2, length + ROW_PADDING); // this one and the one above, by turns
    Pixel *pixels = malloc((size_t)png->width * sizeof *pixels);
    const bool ok = rows && pixels;
    for (size_t y = 0; ok && y < (size_t)png->height; y++, stored += length + 1) {
        unsigned char *row = rows + y % 2 * (length + ROW_PADDING);
        unfilter_row(stored, rows + (y + 1) % 2 * (length + ROW_PADDING), row, length,
                     (size_t)(png->channels * png->depth + 7) / 8);
        if (png->color_type & HAS_PALETTE) {
            expand_indices(png, palette, row, pixels);
        } else {
            expand_colors(png, row, pixels);
        }
        mipmap_add_row(mipmap, pixels);
    }
    free(rows);
    free(pixels);
    return ok;
}

bool png_add_rows(ImageFile file, Mipmap *mipmap) {
    Png png;
    if (!image_has_mark(file, 0, "\x89PNG\r\n\x1a\n") ||
        read_chunks(file, &png, NULL) != DECODE_DONE || !is_usual(&png)) {
        return false;
    }
    const size_t length = (row_bytes(&png) + 1) * (size_t)png.height;
    unsigned char *packed = pages_malloc(png.packed_length);
    unsigned char *stored = pages_malloc(length + ROW_PADDING);
    bool ok = packed && stored && read_chunks(file, &png, packed) == DECODE_DONE &&
              inflate_whole(packed, png.packed_length, stored, length);
    free(packed);
    if (ok) {
        memset(stored + length, 0, ROW_PADDING);
        ok = add_rows(&png, stored, mipmap);
    }
    free(stored);
    return ok;
}

const ImageFormat image_png = {png_measure, .decode = image_stb_decode};
