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

// COLOR, COLOR K, or K alone for white. The factor comes last.
static Vec4 read_color_and_factor(Values *values) {
    const bool is_white = values_count_remaining(values) == 1 && values_number_is_next(values) &&
                          !values_color_is_named(values);
    Vec4 value = is_white ? (Vec4){1, 1, 1, 0} : read_color(values);
    value.w = values_remain(values) ? read_not_negative(values).x : 1;
    return value;
}

// Half angles. One alone is the outer, and gets a soft edge.
static Vec4 read_cone(Values *values) {
    const double first = values_angle(values);
    const bool has_two = values_remain(values);
    const double inner = has_two ? first : 0.8 * first;
    const double outer = has_two ? values_angle(values) : first;
    values_require(values, outer > 0 && outer <= radians(90.001),
                   "a cone's outer angle counts from its axis, and must be above 0 and at most 90 "
                   "degrees");
    values_require(values, inner >= 0 && inner <= outer,
                   "a cone's inner angle comes first, and runs from 0 to its outer angle");
    return (Vec4){inner, outer, 0, 0};
}

static Vec4 read_ior(Values *values) {
    const double ior = values_number(values, "an index of refraction");
    values_require(values, ior >= 1, "an index of refraction is at least 1: glass has 1.5");
    return one(ior);
}

static Vec4 read_clearcoat(Values *values) {
    const double amount = read_fraction(values).x;
    return (Vec4){amount, values_remain(values) ? read_fraction(values).x : 0, 0, 0};
}

static Vec4 read_tiling(Values *values) {
    const double u = values_number(values, "a number of tiles");
    return (Vec4){u, values_remain(values) ? values_number(values, "a number of tiles") : u, 0, 0};
}

static Vec4 read_scale(Values *values) {
    const double x = values_number(values, "a factor, or three");
    if (!values_remain(values)) {
        return (Vec4){x, x, x, 0};
    }
    const double y = values_number(values, "a factor for y");
    return (Vec4){x, y, values_number(values, "a factor for z"), 0};
}

// Those of lights, materials and the image.
static Vec4 read_appearance(Values *values, Keyword keyword) {
    switch (keyword) {
    case KEYWORD_COLOR:
        return read_color(values);
    case KEYWORD_SPECULAR:
    case KEYWORD_EMISSION:
        return read_color_and_factor(values);
    case KEYWORD_CONE:
        return read_cone(values);
    case KEYWORD_EXPOSURE:
        return read_positive(values, "a factor");
    case KEYWORD_OPACITY:
    case KEYWORD_CUTOUT:
    case KEYWORD_METALLIC:
    case KEYWORD_ROUGHNESS:
    case KEYWORD_TRANSMISSION:
        return read_fraction(values);
    case KEYWORD_IOR:
        return read_ior(values);
    case KEYWORD_CLEARCOAT:
        return read_clearcoat(values);
    case KEYWORD_TILING:
        return read_tiling(values);
    case KEYWORD_WIDTH:
        return read_line_width(values);
    default:
        return read_not_negative(values);
    }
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
    case KEYWORD_ROTATE: // an environment's, which turns only about the up axis
        values_take(values, "y");
        return one(values_angle(values));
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
    case KEYWORD_NEAR:
    case KEYWORD_FAR:
        return one(values_number(values, "a distance"));
    default:
        return read_appearance(values, keyword);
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
