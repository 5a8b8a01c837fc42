#include "formats/image/exr_check.h"

enum {
    FLAGS_AT = 5,
    FLAG_TILED = 2,
    FLAG_DEEP_OR_MULTI_PART = 8 | 16,
    ATTRIBUTES_AT = 8,
    TILES_LENGTH = 9, // two sizes and a mode
};

static bool word_is(ImageFile value, const char *word) {
    return value.length == strlen(word) && image_has_mark(value, 0, word);
}

// Steps over text that ends in a zero, or past the end of the file.
static ImageFile take_word(ImageFile file, size_t *at) {
    const size_t start = *at < file.length ? *at : file.length;
    const size_t length = strnlen((const char *)file.bytes + start, file.length - start);
    *at = start + length + 1;
    return (ImageFile){file.bytes + start, length};
}

// An attribute is a name, a type, a length and a value.
DecodeStatus exr_check_header(ImageFile file) {
    if (file.length <= ATTRIBUTES_AT) {
        return DECODE_CUT_SHORT;
    }
    if (file.bytes[FLAGS_AT] & FLAG_DEEP_OR_MULTI_PART) {
        return DECODE_UNSUPPORTED;
    }
    const bool is_tiled = file.bytes[FLAGS_AT] & FLAG_TILED;
    bool has_tiles = false;
    size_t at = ATTRIBUTES_AT;
    while (at < file.length && file.bytes[at] != 0) {
        const ImageFile name = take_word(file, &at);
        take_word(file, &at);
        if (at + 4 > file.length || image_uint32(file, at) > file.length - at - 4) {
            return DECODE_CUT_SHORT;
        }
        const ImageFile value = {file.bytes + at + 4, image_uint32(file, at)};
        has_tiles |= word_is(name, "tiles");
        if ((word_is(name, "tiles") && value.length != TILES_LENGTH) ||
            (word_is(name, "type") && !word_is(value, is_tiled ? "tiledimage" : "scanlineimage"))) {
            return DECODE_DAMAGED;
        }
        at += 4 + value.length;
    }
    return at >= file.length        ? DECODE_CUT_SHORT
           : is_tiled && !has_tiles ? DECODE_DAMAGED
                                    : DECODE_DONE;
}

// It starts with a range of bytes and those bytes, then the length of its Huffman code and the
// code. But a chunk that would not shrink is stored as it is.
static bool piz_fits(ImageFile chunk, size_t plain_length) {
    enum { HUFFMAN_HEADER = 20 };
    if (chunk.length == plain_length || chunk.length < 4) {
        return chunk.length == plain_length;
    }
    const size_t first = image_uint32(chunk, 0) & UINT16_MAX;
    const size_t last = image_uint32(chunk, 0) >> 16;
    const size_t at = 4 + (first <= last ? last - first + 1 : 0);
    return at + 4 + HUFFMAN_HEADER <= chunk.length && image_uint32(chunk, at) >= HUFFMAN_HEADER &&
           image_uint32(chunk, at) <= chunk.length - at - 4;
}

static size_t part_inside(int start, int size, int whole) {
    return (size_t)(size < whole - start ? size : whole - start);
}

// A chunk starts with its place, which is a row, or a tile's column, row and level. Then its
// length.
static DecodeStatus check_chunk(ImageFile file, const ExrLayout *layout, size_t entry, int x,
                                int y) {
    const size_t head = layout->is_tiled ? 20 : 8;
    if (entry + 8 > file.length) {
        return DECODE_CUT_SHORT;
    }
    const size_t at = image_uint32(file, entry);
    if (image_uint32(file, entry + 4) != 0 || at < layout->table) {
        return DECODE_DAMAGED;
    }
    if (at > file.length || head > file.length - at ||
        image_uint32(file, at + head - 4) > file.length - at - head) {
        return DECODE_CUT_SHORT;
    }
    const ImageFile chunk = {file.bytes + at + head, image_uint32(file, at + head - 4)};
    const bool is_in_place =
        layout->is_tiled ? image_uint32(file, at) == (uint32_t)(x / layout->chunk_width) &&
                               image_uint32(file, at + 4) == (uint32_t)(y / layout->chunk_height) &&
                               image_uint32(file, at + 8) == 0 && image_uint32(file, at + 12) == 0
                         : image_uint32(file, at) == (uint32_t)layout->top + (uint32_t)y;
    const size_t plain_length = part_inside(x, layout->chunk_width, layout->width) *
                                part_inside(y, layout->chunk_height, layout->height) *
                                layout->pixel_bytes;
    const bool fits = layout->packing == EXR_PLAIN ? chunk.length == plain_length
                      : layout->packing == EXR_PIZ ? piz_fits(chunk, plain_length)
                                                   : chunk.length > 0;
    return is_in_place && fits ? DECODE_DONE : DECODE_DAMAGED;
}

DecodeStatus exr_check_chunks(ImageFile file, const ExrLayout *layout) {
    size_t entry = layout->table;
    for (int y = 0; y < layout->height; y += layout->chunk_height) {
        for (int x = 0; x < layout->width; x += layout->chunk_width, entry += 8) {
            const DecodeStatus status = check_chunk(file, layout, entry, x, y);
            if (status != DECODE_DONE) {
                return status;
            }
        }
    }
    return DECODE_DONE;
}
