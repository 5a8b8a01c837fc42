// Every way to write a colour.
#include "base/array.h"
#include "base/number.h"
#include "base/spelling.h"
#include "scene/parse/color_names.h"
#include "scene/parse/values.h"

static Color color_from_bytes(uint32_t rgb) {
    return color_from_srgb((rgb >> 16) / 255.0, (rgb >> 8 & 255) / 255.0, (rgb & 255) / 255.0);
}

static const NamedColor *find_name(Word word) {
    for (size_t i = 0; word.length > 0 && ascii_is_letter(*word.start) && i < COUNT_OF(COLOR_NAMES);
         i++) {
        if (word_is(word, COLOR_NAMES[i].name)) {
            return &COLOR_NAMES[i];
        }
    }
    return NULL;
}

// In #f80, each digit stands twice.
static Color read_hex(Values *values) {
    const Word word = values->token.word;
    bool is_good = word.length == 7 || word.length == 4;
    uint32_t rgb = 0;
    for (size_t i = 0; is_good && i < 6; i++) {
        const int digit = ascii_hex_value(word.start[1 + (word.length == 7 ? i : i / 2)]);
        is_good = digit >= 0;
        rgb = rgb << 4 | (uint32_t)(digit & 15);
    }
    if (!is_good) {
        values_expected(values, "a colour with three or six hexadecimal digits, as in #cc4d33");
    }
    values_text(values, "a colour");
    return color_from_bytes(rgb);
}

static double read_up_to(Values *values, const char *what, double most) {
    double number = values_number(values, what);
    number *= !values->failed && values->last.start[values->last.length - 1] == '%' ? most : 1;
    if (number < 0 || number > most) {
        values_fail(values, values->last.start, "expected %s", what);
    }
    return number / most;
}

static Color read_rgb(Values *values) {
    const double r = read_up_to(values, "red, from 0 to 255", 255);
    const double g = read_up_to(values, "green, from 0 to 255", 255);
    return color_from_srgb(r, g, read_up_to(values, "blue, from 0 to 255", 255));
}

// Each channel is at its highest for a third of the wheel of hues, and its lowest for another.
static Color read_hsl(Values *values) {
    const double hue = values_angle(values);
    const double saturation = read_up_to(values, "a saturation from 0 to 1", 1);
    const double lightness = read_up_to(values, "a lightness from 0 to 1", 1);
    const double swing = saturation * fmin(lightness, 1 - lightness);
    double channels[3];
    for (int i = 0; i < 3; i++) {
        const double degrees_away = degrees(fabs(remainder(hue - radians(120 * i), 2 * PI)));
        channels[i] = lightness + swing * clamp((90 - degrees_away) / 30, -1, 1);
    }
    return color_from_srgb(channels[0], channels[1], channels[2]);
}

// One alone is a grey.
static Color read_fractions(Values *values) {
    const char *start = values->token.word.start;
    const double r = values_number(values, "a colour (a name, #rrggbb, or R G B from 0 to 1)");
    const bool is_grey = !values_remain(values) && r >= 0 && r <= 1;
    const double g = is_grey ? r : values_number(values, "a number for green");
    const double b = is_grey ? r : values_number(values, "a number for blue");
    const double low = fmin(r, fmin(g, b));
    const double high = fmax(r, fmax(g, b));
    if (low >= 0 && high >= 2 && high <= 255) {
        values_fail(values, start,
                    "colours run from 0 to 1, not from 0 to 255: write %s %s %s or #%02x%02x%02x",
                    number_text_digits(r / 255, 3).text, number_text_digits(g / 255, 3).text,
                    number_text_digits(b / 255, 3).text, (unsigned)r, (unsigned)g, (unsigned)b);
    } else if (low < 0 || high > 1) {
        values_fail(values, start, "colours run from 0 to 1");
    }
    return color_from_srgb(r, g, b);
}

static void fail_unknown_name(Values *values) {
    const Word word = values->token.word;
    Spelling spelling = {.word = word.start, .length = word.length};
    for (size_t i = 0; i < COUNT_OF(COLOR_NAMES); i++) {
        spelling_offer(&spelling, COLOR_NAMES[i].name);
    }
    if (spelling.nearest) {
        values_fail(values, word.start, "there is no colour named '%.*s'; did you mean '%s'?",
                    word_shown_length(word), word.start, spelling.nearest);
    } else {
        values_expected(values, "a colour (a CSS name, #rrggbb, or R G B from 0 to 1)");
    }
}

static Color read_any_form(Values *values) {
    const Word word = values->token.word;
    if (values_remain(values) && *word.start == '#') {
        return read_hex(values);
    }
    const NamedColor *named = values_remain(values) ? find_name(word) : NULL;
    // After `let red 0.5`, `red 0 0` is three numbers.
    if (named && !(scope_find(values->scope, word) && values_count_remaining(values) >= 3)) {
        values_text(values, "a colour");
        return color_from_bytes(named->rgb);
    }
    if (values_remain(values) && !values_number_is_next(values)) {
        if (values_take(values, "rgb") || values_take(values, "hsl")) {
            return word_is(word, "rgb") ? read_rgb(values) : read_hsl(values);
        }
        if (values_count_remaining(values) < 3) {
            fail_unknown_name(values);
        }
    }
    return read_fractions(values);
}

Color values_color(Values *values) {
    const Color color = read_any_form(values);
    return values->failed ? (Color){0, 0, 0} : color;
}

bool values_color_is_named(const Values *values) {
    return values_remain(values) &&
           (*values->token.word.start == '#' || find_name(values->token.word));
}
