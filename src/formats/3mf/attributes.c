#include "formats/3mf/attributes.h"

#include "base/number.h"

const char *attribute_text(const Xml *xml, const char *name) {
    for (const char *const *pair = xml_attributes(xml); pair[0]; pair += 2) {
        if (pair[0][0] == name[0] && strcmp(pair[0], name) == 0) {
            return pair[1];
        }
    }
    return NULL;
}

const char *attribute_prefixed(const Xml *xml, const char *name) {
    for (const char *const *pair = xml_attributes(xml); pair[0]; pair += 2) {
        const char *colon = strchr(pair[0], ':');
        if (colon && strcmp(colon + 1, name) == 0) {
            return pair[1];
        }
    }
    return NULL;
}

bool attribute_is(const Xml *xml, const char *name, const char *value) {
    const char *text = attribute_text(xml, name);
    return text && strcmp(text, value) == 0;
}

// expat has already turned tabs and line ends into spaces.
Word attribute_next_word(const char **list) {
    const char *start = *list;
    while (*start == ' ') {
        start++;
    }
    const char *end = start;
    while (*end && *end != ' ') {
        end++;
    }
    *list = end;
    return (Word){start, (size_t)(end - start)};
}

static bool refuse_value(const Xml *xml, const char *name, const char *expected) {
    const char *text = attribute_text(xml, name);
    return text ? xml_error(xml, "<%s> has %s=\"%.*s\", which is not %s", xml_name(xml), name,
                            word_shown_length(word_from_text(text)), text, expected)
                : xml_error(xml, "<%s> lacks the attribute %s", xml_name(xml), name);
}

// Empty unless the attribute is there, and is one word.
static Word only_word(const Xml *xml, const char *name) {
    const char *text = attribute_text(xml, name);
    text = text ? text : "";
    const Word word = attribute_next_word(&text);
    return (Word){word.start, attribute_next_word(&text).length == 0 ? word.length : 0};
}

static bool parse_number(Word word, double *value) {
    const char *end = word.start + word.length;
    return word.length > 0 && number_parse(word.start, end, value) == end;
}

bool attribute_number(const Xml *xml, const char *name, double *value) {
    return parse_number(only_word(xml, name), value) || refuse_value(xml, name, "a number");
}

bool attribute_index(const Xml *xml, const char *name, uint32_t *value) {
    const Word word = only_word(xml, name);
    const char *end = word.start + word.length;
    int64_t whole = -1;
    if (number_parse_integer(word.start, end, &whole) != end || whole < 0 || whole > INT32_MAX) {
        return refuse_value(xml, name, "a whole number from 0 to 2147483647");
    }
    *value = (uint32_t)whole;
    return true;
}

bool attribute_optional_index(const Xml *xml, const char *name, uint32_t *value) {
    const char *text = attribute_text(xml, name);
    return !text || !*text || attribute_index(xml, name, value);
}

bool hex_color_parse(Word text, Pixel *color) {
    if ((text.length != 7 && text.length != 9) || text.start[0] != '#') {
        return false;
    }
    uint8_t channels[4] = {0, 0, 0, UINT8_MAX};
    for (size_t i = 0; i < text.length / 2; i++) {
        const int high = ascii_hex_value(text.start[2 * i + 1]);
        const int low = ascii_hex_value(text.start[2 * i + 2]);
        if (high < 0 || low < 0) {
            return false;
        }
        channels[i] = (uint8_t)(high * 16 + low);
    }
    *color = (Pixel){channels[0], channels[1], channels[2], channels[3]};
    return true;
}

bool attribute_color(const Xml *xml, const char *name, Pixel *color) {
    return hex_color_parse(only_word(xml, name), color) ||
           refuse_value(xml, name, "a colour such as #FF8000");
}

bool attribute_numbers(const Xml *xml, const char *name, double *values, size_t most,
                       size_t *count) {
    const char *list = attribute_text(xml, name);
    if (!list) {
        return refuse_value(xml, name, "");
    }
    *count = 0;
    for (Word word; (word = attribute_next_word(&list)).length > 0; ++*count) {
        double value = 0;
        if (!parse_number(word, &value) || !isfinite(value)) {
            return refuse_value(xml, name, "a list of numbers");
        }
        if (*count < most) {
            values[*count] = value;
        }
    }
    return true;
}

// 3MF puts points in rows, so its rows are our columns.
bool attribute_transform(const Xml *xml, Mat4 *transform) {
    double m[12] = {0};
    size_t count = 0;
    if (attribute_text(xml, "transform") && !attribute_numbers(xml, "transform", m, 12, &count)) {
        return false;
    }
    if (count == 12) {
        *transform =
            mat4_affine(mat3_from_columns((Vec3){m[0], m[1], m[2]}, (Vec3){m[3], m[4], m[5]},
                                          (Vec3){m[6], m[7], m[8]}),
                        (Vec3){m[9], m[10], m[11]});
    }
    return count == 0 || count == 12 || refuse_value(xml, "transform", "12 numbers");
}
