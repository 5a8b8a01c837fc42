// Recognises how text was saved, and converts it to UTF-8.
#pragma once

#include <stdint.h>

#include "base/buffer.h"

typedef struct {
    size_t unit; // bytes: 1 for UTF-8 and Windows-1252, 2 for UTF-16, 4 for UTF-32
    bool big_endian;
    size_t mark_length; // of the byte-order mark, if there is one
} Encoding;

// Looks at no more than the first four bytes.
Encoding encoding_detect(const char *bytes, size_t length);

// Appends the text as valid UTF-8. Returns how many bytes it used, which leaves out a UTF-16 or
// UTF-32 character that is cut short.
size_t encoding_convert(Encoding encoding, const char *bytes, size_t length, Buffer *utf8);

// Reads a character, and moves `*at` past it. A byte that is not part of valid UTF-8 is taken as
// Windows-1252, so a file may even mix the two.
uint32_t utf8_next(const char **at, const char *end);
void utf8_append(Buffer *utf8, uint32_t character);
