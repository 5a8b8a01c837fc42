// Evaluates a compiled formula, and lists the functions that one may call.
#include "scene/formula/formula.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "math/vec.h"
#include "scene/formula/tree.h"

static double sign(double x) {
    return x > 0 ? 1 : x < 0 ? -1 : x;
}

static double fraction(double x) {
    return x - floor(x);
}

// Unlike fmod, it repeats without a break at zero.
static double modulo(double x, double period) {
    return x - period * floor(x / period);
}

// Unlike fmin and fmax, these do not hide a missing value.
static double smaller(double a, double b) {
    return a < b || isnan(a) ? a : b;
}

static double larger(double a, double b) {
    return a > b || isnan(a) ? a : b;
}

const FormulaFunction FORMULA_FUNCTIONS[] = {
    {"sin", .of_one = sin},
    {"cos", .of_one = cos},
    {"tan", .of_one = tan},
    {"asin", .of_one = asin},
    {"acos", .of_one = acos},
    {"atan", .of_one = atan},
    {"sinh", .of_one = sinh},
    {"cosh", .of_one = cosh},
    {"tanh", .of_one = tanh},
    {"asinh", .of_one = asinh},
    {"acosh", .of_one = acosh},
    {"atanh", .of_one = atanh},
    {"exp", .of_one = exp},
    {"log", .of_one = log},
    {"ln", .of_one = log},
    {"log2", .of_one = log2},
    {"log10", .of_one = log10},
    {"sqrt", .of_one = sqrt},
    {"cbrt", .of_one = cbrt},
    {"abs", .of_one = fabs},
    {"sign", .of_one = sign},
    {"floor", .of_one = floor},
    {"ceil", .of_one = ceil},
    {"round", .of_one = round},
    {"trunc", .of_one = trunc},
    {"fract", .of_one = fraction},
    {"atan2", .of_two = atan2},
    {"pow", .of_two = pow},
    {"hypot", .of_two = hypot},
    {"mod", .of_two = modulo},
    {"min", .of_two = smaller},
    {"max", .of_two = larger},
    {"radians", .of_one = radians},
    {"degrees", .of_one = degrees},
    {.name = NULL},
};

bool formula_is_function(Word name) {
    const FormulaFunction *function = FORMULA_FUNCTIONS;
    while (function->name && !word_is(name, function->name)) {
        function++;
    }
    return function->name != NULL;
}

bool formula_is_name(Word word) {
    for (size_t i = 0; i < word.length; i++) {
        const char c = word.start[i];
        if (!ascii_is_letter(c) && c != '_' && !(i > 0 && ascii_is_digit(c))) {
            return false;
        }
    }
    return word.length > 0;
}

static double node_value(const FormulaNode *nodes, size_t index, const FormulaInputs *inputs) {
    const FormulaNode *node = &nodes[index];
    switch (node->kind) {
    case NODE_NUMBER:
        return node->number;
    case NODE_T:
        return inputs->t;
    case NODE_U:
        return inputs->u;
    case NODE_V:
        return inputs->v;
    case NODE_TIME:
        return inputs->time;
    case NODE_NEGATE:
        return -node_value(nodes, node->left, inputs);
    case NODE_ADD:
        return node_value(nodes, node->left, inputs) + node_value(nodes, node->right, inputs);
    case NODE_SUBTRACT:
        return node_value(nodes, node->left, inputs) - node_value(nodes, node->right, inputs);
    case NODE_MULTIPLY:
        return node_value(nodes, node->left, inputs) * node_value(nodes, node->right, inputs);
    case NODE_DIVIDE:
        return node_value(nodes, node->left, inputs) / node_value(nodes, node->right, inputs);
    case NODE_MODULO:
        return modulo(node_value(nodes, node->left, inputs),
                      node_value(nodes, node->right, inputs));
    case NODE_POWER:
        return pow(node_value(nodes, node->left, inputs), node_value(nodes, node->right, inputs));
    case NODE_CALL:
        break;
    }
    const double first = node_value(nodes, node->left, inputs);
    return node->function->of_one
               ? node->function->of_one(first)
               : node->function->of_two(first, node_value(nodes, node->right, inputs));
}

double formula_evaluate(const Formula *formula, FormulaInputs inputs) {
    return node_value(formula->nodes, formula->count - 1, &inputs);
}

static bool has_known_operands(const FormulaNode *nodes, const FormulaNode *node) {
    switch (node->kind) {
    case NODE_NUMBER:
    case NODE_V:
    case NODE_TIME:
        return true;
    case NODE_T:
    case NODE_U:
        return false;
    default:
        return nodes[node->left].kind == NODE_NUMBER && nodes[node->right].kind == NODE_NUMBER;
    }
}

void formula_fold_row(Formula *row, const Formula *formula, double v, double time) {
    const FormulaInputs inputs = {.v = v, .time = time};
    for (size_t i = 0; i < formula->count; i++) {
        row->nodes[i] = formula->nodes[i];
        if (has_known_operands(row->nodes, &row->nodes[i])) {
            const double value = node_value(row->nodes, i, &inputs);
            row->nodes[i] = (FormulaNode){NODE_NUMBER, .number = value};
        }
    }
}

Formula *formula_copy(const Formula *formula) {
    const size_t size = sizeof *formula + formula->count * sizeof *formula->nodes;
    Formula *copy = malloc(size);
    return copy ? memcpy(copy, formula, size) : NULL;
}

bool formula_uses_time(const Formula *formula) {
    for (size_t i = 0; i < formula->count; i++) {
        if (formula->nodes[i].kind == NODE_TIME) {
            return true;
        }
    }
    return false;
}

size_t formula_count_terms(const Formula *formula) {
    return formula->count;
}

void formula_destroy(Formula *formula) {
    free(formula);
}
