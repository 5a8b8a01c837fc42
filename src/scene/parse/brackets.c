#include "scene/parse/brackets.h"

#include "base/limits.h"
#include "base/number.h"
#include "scene/formula/formula.h"

// What lies between a bracket and its partner, leaving aside any further pairs.
typedef struct {
    const char *end; // past the partner; NULL if the statement has none
    bool has_comma, has_spaced_operator;
} Bracketed;

static bool is_operator(char c) {
    return c == '+' || c == '-' || c == '*' || c == '/' || c == '^' || c == '%';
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
    // (1)-2 and (1 2)-3 are lists of numbers.
    const bool has_signed_number =
        (*end == '-' || *end == '+') && (ascii_is_digit(end[1]) || end[1] == '.');
    const char *at = open + 1;
    double number;
    while (has_signed_number && at && at < end - 1) {
        at = number_parse(at, end, &number);
        at = at && (*at == ' ' || *at == ')') ? at + strspn(at, " ") : NULL;
    }
    if (has_signed_number && at) {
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
