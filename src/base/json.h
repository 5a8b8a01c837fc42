// Writes JSON onto a buffer, and puts in the commas. Start with `Json json = {.text = &buffer}`.
// The result is valid UTF-8 whatever the strings hold, and is safe inside an HTML script element.
#pragma once

#include <stdint.h>

#include "base/buffer.h"
#include "math/mat.h"

typedef struct {
    Buffer *text;
    bool needs_comma;
} Json;

// In every call, `key` names the member inside an object, and is NULL anywhere else.
void json_begin_object(Json *json, const char *key);
void json_end_object(Json *json);
void json_begin_list(Json *json, const char *key);
void json_end_list(Json *json);

void json_null(Json *json, const char *key);
void json_bool(Json *json, const char *key, bool value);
void json_integer(Json *json, const char *key, int64_t value);
// With every digit that it needs. NaN and infinity become null.
void json_number(Json *json, const char *key, double value);
// NULL becomes null.
void json_string(Json *json, const char *key, const char *value);

void json_numbers(Json *json, const char *key, const double *values, size_t count);
void json_vec2(Json *json, const char *key, Vec2 value);
void json_vec3(Json *json, const char *key, Vec3 value);
void json_vec4(Json *json, const char *key, Vec4 value);
// As lists of rows.
void json_mat3(Json *json, const char *key, Mat3 value);
void json_mat4(Json *json, const char *key, Mat4 value);
