#include "scene/setting.h"

#include "pipeline/frame/frame.h"

static Vec4 one(double number) {
    return (Vec4){number, 0, 0, 0};
}

static Vec4 read_positive(Values *values, const char *what) {
    const double number = values_number(values, what);
    if (number <= 0) {
        values_fail(values, values->last.start, "expected %s above 0", what);
    }
    return one(number);
}

static Vec4 read_not_negative(Values *values) {
    const double number = values_number(values, "a number");
    values_require(values, number >= 0, "expected a number that is not negative");
    return one(number);
}

static Vec4 read_fraction(Values *values) {
    const double number = values_number(values, "a number from 0 to 1");
    values_require(values, number >= 0 && number <= 1, "expected a number from 0 to 1");
    return one(number);
}

static Vec4 read_field_of_view(Values *values) {
    const double angle = values_angle(values);
    values_require(values, angle > 0 && angle < PI,
                   "a field of view must be above 0 and under 180 degrees");
    return one(angle);
}

static Vec4 read_line_width(Values *values) {
    const Vec4 width = read_positive(values, "a width in pixels");
    if (width.x > MATERIAL_MAX_WIDTH) {
        values_fail(values, values->last.start, "too wide: the limit is %d pixels",
                    MATERIAL_MAX_WIDTH);
    }
    return width;
}

// A distance of 0 means that it was left out.
static Vec4 read_orbit(Values *values) {
    const double azimuth = values_angle(values);
    const double elevation = values_angle(values);
    const double distance = values_remain(values) ? read_positive(values, "a distance").x : 0;
    return (Vec4){azimuth, elevation, distance, 0};
}

static Vec4 read_shift(Values *values) {
    const double x = values_number(values, "a number for x");
    return (Vec4){x, values_number(values, "a number for y"), 0, 0};
}

static Vec4 read_viewport(Values *values) {
    const int x = values_integer(values, "the left edge", -FRAME_MAX_SIDE, FRAME_MAX_SIDE);
    const int y = values_integer(values, "the top edge", -FRAME_MAX_SIDE, FRAME_MAX_SIDE);
    const int width = values_integer(values, "a width in pixels", 1, FRAME_MAX_SIDE);
    return (Vec4){x, y, width, values_integer(values, "a height in pixels", 1, FRAME_MAX_SIDE)};
}

static Vec4 read_color(Values *values) {
    const Color color = values_color(values);
    return (Vec4){color.r, color.g, color.b, 0};
}

static Vec4 read_scale(Values *values) {
    const double x = values_number(values, "a factor, or three");
    if (!values_remain(values)) {
        return (Vec4){x, x, x, 0};
    }
    const double y = values_number(values, "a factor for y");
    return (Vec4){x, y, values_number(values, "a factor for z"), 0};
}

Vec4 setting_read(Values *values, Keyword keyword) {
    switch (keyword) {
    case KEYWORD_EYE:
    case KEYWORD_TARGET:
    case KEYWORD_POSITION:
    case KEYWORD_TRANSLATE:
        return vec4_point(values_point(values));
    case KEYWORD_UP:
    case KEYWORD_PLANE:
    case KEYWORD_DIRECTION:
        return vec4_point(values_direction(values, grammar_rule(keyword)->word));
    case KEYWORD_SCALE:
        return read_scale(values);
    case KEYWORD_ORBIT:
        return read_orbit(values);
    case KEYWORD_TILT:
        return one(values_angle(values));
    case KEYWORD_FOV:
    case KEYWORD_HFOV:
        return read_field_of_view(values);
    case KEYWORD_ORTHO:
        return read_positive(values, "the view's height");
    case KEYWORD_SHIFT:
        return read_shift(values);
    case KEYWORD_VIEWPORT:
        return read_viewport(values);
    case KEYWORD_COLOR:
    case KEYWORD_SPECULAR:
        return read_color(values);
    case KEYWORD_INTENSITY:
    case KEYWORD_SHININESS:
    case KEYWORD_AMBIENT:
    case KEYWORD_DURATION:
        return read_not_negative(values);
    case KEYWORD_OPACITY:
    case KEYWORD_CUTOUT:
        return read_fraction(values);
    case KEYWORD_WIDTH:
        return read_line_width(values);
    default:
        return one(values_number(values, "a distance"));
    }
}

Vec4 setting_at(const Setting *setting, double time, Vec4 fallback) {
    if (setting->keys.count == 0) {
        return setting->is_given ? setting->value : fallback;
    }
    const NumberKey key = number_track_at(&setting->keys, time);
    return (Vec4){key.values[0], key.values[1], key.values[2], key.values[3]};
}

double setting_number_at(const Setting *setting, double time, double fallback) {
    return setting_at(setting, time, one(fallback)).x;
}

Vec3 setting_vector_at(const Setting *setting, double time, Vec3 fallback) {
    return vec4_xyz(setting_at(setting, time, vec4_point(fallback)));
}
