#include "formats/gltf/data_uri.h"

#include <stdlib.h>

#include "platform/pages.h"

enum { NOT_A_DIGIT = 64 };

bool data_uri_is(JsonValue uri) {
    const Word word = json_as_word(uri);
    return word.length >= 5 && word_is((Word){word.start, 5}, "data:");
}

// Takes the character that "%2B" stands for, or else a plain one.
static unsigned char take_byte(const char **at, const char *end) {
    const char *c = (*at)++;
    if (*c != '%' || end - c < 3 || ascii_hex_value(c[1]) < 0 || ascii_hex_value(c[2]) < 0) {
        return (unsigned char)*c;
    }
    *at += 2;
    return (unsigned char)(ascii_hex_value(c[1]) * 16 + ascii_hex_value(c[2]));
}

// Each digit gives six bits. Padding and spaces are skipped, and the digits for URLs will do too.
static bool decode_base64(const char *at, const char *end, unsigned char *bytes, size_t *length) {
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    unsigned char values[UINT8_MAX + 1];
    memset(values, NOT_A_DIGIT, sizeof values);
    for (int i = 0; i < NOT_A_DIGIT; i++) {
        values[(unsigned char)digits[i]] = (unsigned char)i;
    }
    values['-'] = values['+'];
    values['_'] = values['/'];
    size_t count = 0;
    for (uint32_t bits = 0, bit_count = 0; at < end;) {
        const unsigned char c = take_byte(&at, end);
        if (values[c] == NOT_A_DIGIT && c != '=' && c > ' ') {
            return false;
        }
        if (values[c] != NOT_A_DIGIT) {
            bits = bits << 6 | values[c];
            bit_count += 6;
        }
        if (bit_count >= 8) {
            bit_count -= 8;
            bytes[count++] = (unsigned char)(bits >> bit_count);
        }
    }
    *length = count;
    return true;
}

static bool decode(JsonValue uri, Word text, unsigned char *bytes, size_t *length) {
    const char *end = text.start + text.length;
    const char *comma = memchr(text.start, ',', text.length);
    if (!comma) {
        return json_fail(uri, "a data URI needs a comma before its data");
    }
    if (comma - text.start >= 7 && word_is((Word){comma - 7, 7}, ";base64")) {
        return decode_base64(comma + 1, end, bytes, length) ||
               json_fail(uri, "the data has a character that is not base64");
    }
    for (const char *at = comma + 1; at < end;) {
        bytes[(*length)++] = take_byte(&at, end);
    }
    return true;
}

unsigned char *data_uri_decode(JsonValue uri, size_t *length) {
    *length = 0;
    Word text = json_as_word(uri);
    char *unescaped = memchr(text.start, '\\', text.length) ? json_as_text(uri) : NULL;
    text = unescaped ? word_from_text(unescaped) : text;
    unsigned char *bytes = json_ok(uri) ? pages_malloc(text.length + 1) : NULL;
    if (bytes ? !decode(uri, text, bytes, length) : !json_allocated(uri, false)) {
        free(bytes);
        bytes = NULL;
    }
    free(unescaped);
    return bytes;
}
