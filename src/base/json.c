#include "base/json.h"

#include <inttypes.h>
#include <string.h>

#include "base/number.h"
#include "base/text_encoding.h"

// Besides control characters: what could end a script element, or a line of JavaScript.
static bool needs_escape(uint32_t code) {
    return code < ' ' || (code >= 0x7f && code < 0xa0) || code == '<' || code == '>' ||
           code == '&' || code == 0x2028 || code == 0x2029;
}

static void append_string(Buffer *text, const char *value) {
    buffer_append(text, "\"", 1);
    for (const char *end = value + strlen(value); value < end;) {
        const uint32_t code = utf8_next(&value, end);
        if (code == '"' || code == '\\' || code == '\n') {
            buffer_print(text, "\\%c", code == '\n' ? 'n' : (int)code);
        } else if (needs_escape(code)) {
            buffer_print(text, "\\u%04" PRIx32, code);
        } else {
            utf8_append(text, code);
        }
    }
    buffer_append(text, "\"", 1);
}

// Writes all that comes before a value, and as much of the value as the caller has ready.
static void begin_value(Json *json, const char *key, const char *start) {
    if (json->needs_comma) {
        buffer_append(json->text, ", ", 2);
    }
    if (key) {
        append_string(json->text, key);
        buffer_append(json->text, ": ", 2);
    }
    buffer_append(json->text, start, strlen(start));
    json->needs_comma = true;
}

void json_begin_object(Json *json, const char *key) {
    begin_value(json, key, "{");
    json->needs_comma = false;
}

void json_end_object(Json *json) {
    buffer_append(json->text, "}", 1);
    json->needs_comma = true;
}

void json_begin_list(Json *json, const char *key) {
    begin_value(json, key, "[");
    json->needs_comma = false;
}

void json_end_list(Json *json) {
    buffer_append(json->text, "]", 1);
    json->needs_comma = true;
}

void json_null(Json *json, const char *key) {
    begin_value(json, key, "null");
}

void json_bool(Json *json, const char *key, bool value) {
    begin_value(json, key, value ? "true" : "false");
}

void json_integer(Json *json, const char *key, int64_t value) {
    begin_value(json, key, "");
    buffer_print(json->text, "%" PRId64, value);
}

void json_number(Json *json, const char *key, double value) {
    const NumberText digits = number_text(value);
    begin_value(json, key, isfinite(value) ? digits.text : "null");
}

void json_string(Json *json, const char *key, const char *value) {
    begin_value(json, key, value ? "" : "null");
    if (value) {
        append_string(json->text, value);
    }
}

void json_numbers(Json *json, const char *key, const double *values, size_t count) {
    json_begin_list(json, key);
    for (size_t i = 0; i < count; i++) {
        json_number(json, NULL, values[i]);
    }
    json_end_list(json);
}

void json_vec2(Json *json, const char *key, Vec2 value) {
    json_numbers(json, key, (double[]){value.x, value.y}, 2);
}

void json_vec3(Json *json, const char *key, Vec3 value) {
    json_numbers(json, key, (double[]){value.x, value.y, value.z}, 3);
}

void json_vec4(Json *json, const char *key, Vec4 value) {
    json_numbers(json, key, (double[]){value.x, value.y, value.z, value.w}, 4);
}

void json_mat3(Json *json, const char *key, Mat3 value) {
    json_begin_list(json, key);
    for (int row = 0; row < 3; row++) {
        json_numbers(json, NULL, value.m[row], 3);
    }
    json_end_list(json);
}

void json_mat4(Json *json, const char *key, Mat4 value) {
    json_begin_list(json, key);
    for (int row = 0; row < 4; row++) {
        json_numbers(json, NULL, value.m[row], 4);
    }
    json_end_list(json);
}
