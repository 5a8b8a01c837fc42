// JPEG, through stb_image.
#include "formats/image/image_stb.h"

enum {
    JPEG_BASELINE = 0xc0,
    JPEG_PROGRESSIVE = 0xc2,
    JPEG_TABLES = 0xc4,
    JPEG_LAST_FRAME = 0xcf,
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
static DecodeStatus jpeg_check(ImageFile file, ImageHeader *header) {
    const unsigned char *at = file.bytes;
    const unsigned char *end = at + file.length;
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
        if (marker >= JPEG_BASELINE && marker <= JPEG_LAST_FRAME && marker != JPEG_TABLES) {
            if (marker > JPEG_PROGRESSIVE || (length > 2 && at[3] > 8)) {
                return image_lacks(header, "arithmetic-coded, lossless and 12-bit JPEG images are "
                                           "not supported; convert it to PNG");
            }
            header->decode_bytes = marker == JPEG_PROGRESSIVE ? 13 : 7;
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

static DecodeStatus jpeg_measure(ImageFile file, ImageHeader *header) {
    const DecodeStatus status = jpeg_check(file, header);
    return status == DECODE_DONE ? image_stb_measure(file, header) : status;
}

const ImageFormat image_jpeg = {jpeg_measure, .decode = image_stb_decode};
