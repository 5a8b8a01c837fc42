#include "base/text_encoding.h"

enum {
    REPLACEMENT = 0xfffd,
    BYTE_ORDER_MARK = 0xfeff,
    HIGH_SURROGATE = 0xd800,
    LOW_SURROGATE = 0xdc00,
    SURROGATE_COUNT = 0x400, // of each kind
};

static bool is_character(uint32_t code) {
    return code <= 0x10ffff && (code < HIGH_SURROGATE || code >= LOW_SURROGATE + SURROGATE_COUNT);
}

static uint32_t read_unit(Encoding encoding, const char *bytes) {
    uint32_t unit = 0;
    for (size_t i = 0; i < encoding.unit; i++) {
        unit = unit << 8 | (unsigned char)bytes[encoding.big_endian ? i : encoding.unit - 1 - i];
    }
    return unit;
}

// Without a mark, the first character tells: every format that we read starts in ASCII.
Encoding encoding_detect(const char *bytes, size_t length) {
    for (size_t unit = 4; unit >= 2; unit /= 2) {
        for (int order = 0; order < 2 && unit <= length; order++) {
            const Encoding encoding = {unit, order == 1, 0};
            const uint32_t first = read_unit(encoding, bytes);
            if (first == BYTE_ORDER_MARK || (first >= '\t' && first < 0x80)) {
                return (Encoding){unit, order == 1, first == BYTE_ORDER_MARK ? unit : 0};
            }
        }
    }
    const bool marked = length >= 3 && utf8_next(&bytes, bytes + 3) == BYTE_ORDER_MARK;
    return (Encoding){.unit = 1, .mark_length = marked ? 3 : 0};
}

// It differs from Latin-1, and so from Unicode, only from 0x80 to 0x9f.
static uint32_t from_windows_1252(unsigned char byte) {
    static const uint16_t differing[32] = {
        0x20ac, 0xfffd, 0x201a, 0x0192, 0x201e, 0x2026, 0x2020, 0x2021, 0x02c6, 0x2030, 0x0160,
        0x2039, 0x0152, 0xfffd, 0x017d, 0xfffd, 0xfffd, 0x2018, 0x2019, 0x201c, 0x201d, 0x2022,
        0x2013, 0x2014, 0x02dc, 0x2122, 0x0161, 0x203a, 0x0153, 0xfffd, 0x017e, 0x0178,
    };
    return byte >= 0x80 && byte < 0xa0 ? differing[byte - 0x80] : byte;
}

uint32_t utf8_next(const char **at, const char *end) {
    static const uint32_t smallest[] = {0, 0x80, 0x800, 0x10000}; // longer forms are invalid
    const unsigned char *bytes = (const unsigned char *)(*at)++;
    const int following = (bytes[0] >= 0xc0) + (bytes[0] >= 0xe0) + (bytes[0] >= 0xf0);
    bool valid = following > 0 && bytes[0] < 0xf8 && following <= end - *at;
    uint32_t code = bytes[0] & (0x3fU >> following);
    for (int i = 1; valid && i <= following; i++) {
        valid = (bytes[i] & 0xc0) == 0x80;
        code = code << 6 | (bytes[i] & 0x3fU);
    }
    if (!valid || code < smallest[following] || !is_character(code)) {
        return from_windows_1252(bytes[0]);
    }
    *at += following;
    return code;
}

void utf8_append(Buffer *utf8, uint32_t character) {
    static const unsigned char leads[] = {0, 0xc0, 0xe0, 0xf0};
    const size_t following = character < 0x80      ? 0
                             : character < 0x800   ? 1
                             : character < 0x10000 ? 2
                                                   : 3;
    char bytes[4];
    for (size_t i = following; i > 0; i--, character >>= 6) {
        bytes[i] = (char)(0x80 | (character & 0x3f));
    }
    bytes[0] = (char)(leads[following] | character);
    buffer_append(utf8, bytes, following + 1);
}

static void convert_narrow(const char *at, const char *end, Buffer *utf8) {
    while (at < end) {
        const char *ascii = at;
        while (at < end && (unsigned char)*at < 0x80) {
            at++;
        }
        buffer_append(utf8, ascii, (size_t)(at - ascii));
        if (at < end) {
            utf8_append(utf8, utf8_next(&at, end));
        }
    }
}

static size_t convert_wide(Encoding encoding, const char *bytes, size_t length, Buffer *utf8) {
    size_t used = 0;
    for (; used + encoding.unit <= length; used += encoding.unit) {
        uint32_t code = read_unit(encoding, bytes + used);
        if (encoding.unit == 2 && code - HIGH_SURROGATE < SURROGATE_COUNT) {
            if (used + 4 > length) {
                break;
            }
            const uint32_t low = read_unit(encoding, bytes + used + 2) - LOW_SURROGATE;
            if (low < SURROGATE_COUNT) {
                code = 0x10000 + (code - HIGH_SURROGATE) * SURROGATE_COUNT + low;
                used += 2;
            }
        }
        utf8_append(utf8, is_character(code) ? code : REPLACEMENT);
    }
    return used;
}

size_t encoding_convert(Encoding encoding, const char *bytes, size_t length, Buffer *utf8) {
    if (encoding.unit > 1) {
        return convert_wide(encoding, bytes, length, utf8);
    }
    convert_narrow(bytes, bytes + length, utf8);
    return length;
}
