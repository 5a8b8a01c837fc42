#include "scene/parse/brackets.h"

#include "base/limits.h"
#include "scene/formula/formula.h"

// What lies between a bracket and its partner, leaving aside any further pairs.
typedef struct {
    const char *end; // past the partner; NULL if the statement has none
    bool has_comma, has_spaced_operator;
    bool has_arithmetic; // at any depth
} Bracketed;

static bool is_operator(char c) {
    return c == '+' || c == '-' || c == '*' || c == '/' || c == '^' || c == '%';
}

// As opposed to the sign of a number or of its exponent.
static bool is_arithmetic(const char *at) {
    if (*at != '+' && *at != '-') {
        return is_operator(*at);
    }
    const bool in_exponent =
        ascii_lower(at[-1]) == 'e' && (ascii_is_digit(at[-2]) || at[-2] == '.');
    return at[1] == ' ' || ascii_is_letter(at[1]) ||
           ((ascii_is_letter(at[-1]) || ascii_is_digit(at[-1]) || at[-1] == '_') && !in_exponent);
}

static Bracketed look_inside(const char *open) {
    Bracketed inside = {0};
    int depth = 0;
    for (const char *at = open; !strchr("\n;{}#\"", *at) && depth <= LIMIT_FORMULA_DEPTH; at++) {
        if (at[0] == '/' && at[1] == '/') {
            break;
        }
        depth += (*at == '(') - (*at == ')');
        if (depth == 0) {
            inside.end = at + 1;
            break;
        }
        inside.has_arithmetic |= is_arithmetic(at);
        inside.has_comma |= depth == 1 && *at == ',';
        inside.has_spaced_operator |= depth == 1 && is_operator(*at) && at[1] == ' ';
    }
    return inside;
}

const char *brackets_leading_end(const char *open) {
    const Bracketed inside = look_inside(open);
    const char *end = inside.end;
    if (!end || inside.has_comma) {
        return NULL;
    }
    // (1)-2 and (y)-45 are two values each.
    if ((*end == '-' || *end == '+') && (ascii_is_digit(end[1]) || end[1] == '.') &&
        !inside.has_arithmetic) {
        return NULL;
    }
    const bool is_operand = is_operator(*end) && !(end[0] == '/' && end[1] == '/');
    const bool has_unit = strncmp(end, "rad", 3) == 0 || strncmp(end, "deg", 3) == 0;
    return is_operand || has_unit || inside.has_spaced_operator ? end : NULL;
}

const char *brackets_inner_end(const char *word, const char *open) {
    const char *name = open;
    while (name > word && (ascii_is_letter(name[-1]) || ascii_is_digit(name[-1]))) {
        name--;
    }
    const bool follows_operator = is_operator(open[-1]);
    return follows_operator || formula_is_function((Word){name, (size_t)(open - name)})
               ? look_inside(open).end
               : NULL;
}
