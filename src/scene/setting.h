// A numeric statement of a camera, light or material, which may have keys in place of one value.
#pragma once

#include "scene/parse/grammar.h"
#include "scene/parse/values.h"
#include "scene/track.h"

// All zeros is a statement that was left out. Angles are in radians, and colours are linear.
typedef struct {
    bool is_given;
    Keyword keyword;
    Vec4 value;          // or that of the first key
    NumberTrack keys;    // if there are any, they decide
    bool follows_object; // a `target` that is the origin of `object`
    uint32_t object;
} Setting;

// The values that follow `keyword`, or follow the time in one of its keys.
Vec4 setting_read(Values *values, Keyword keyword);

// Between keys the value may leave the range that setting_read allows.
Vec4 setting_at(const Setting *setting, double time, Vec4 fallback);
double setting_number_at(const Setting *setting, double time, double fallback);
Vec3 setting_vector_at(const Setting *setting, double time, Vec3 fallback);

static inline bool setting_is(const Setting *setting, Keyword keyword) {
    return setting->is_given && setting->keyword == keyword;
}

static inline Setting setting_constant(Keyword keyword, Vec4 value) {
    return (Setting){.is_given = true, .keyword = keyword, .value = value};
}

static inline Color setting_color(Vec4 value) {
    return (Color){(float)clamp(value.x, 0, 1), (float)clamp(value.y, 0, 1),
                   (float)clamp(value.z, 0, 1)};
}
