// What a compiled formula is made of. Only the formula files need this.
#pragma once

#include <stddef.h>
#include <stdint.h>

typedef struct {
    const char *name;
    double (*of_one)(double); // exactly one of the two is set
    double (*of_two)(double, double);
} FormulaFunction;

// Ends with a NULL name.
extern const FormulaFunction FORMULA_FUNCTIONS[];

typedef enum {
    NODE_NUMBER,
    NODE_T,
    NODE_U,
    NODE_V,
    NODE_TIME,
    NODE_NEGATE,
    NODE_ADD,
    NODE_SUBTRACT,
    NODE_MULTIPLY,
    NODE_DIVIDE,
    NODE_MODULO,
    NODE_POWER,
    NODE_CALL,
} FormulaNodeKind;

typedef struct {
    FormulaNodeKind kind;
    uint16_t left, right; // the nodes that give the operands; the same one twice if there is one
    union {
        double number;
        const FormulaFunction *function;
    };
} FormulaNode;

// A node comes after its operands, so the last one is the root.
struct Formula {
    size_t count;
    FormulaNode nodes[];
};
