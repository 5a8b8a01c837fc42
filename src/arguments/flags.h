// The table of commands and flags, which both the parser and the help read.
#pragma once

#include "arguments/arguments.h"
#include "arguments/flag_values.h"

typedef struct {
    const char *name;
    const char *operands; // as the help shows them
    const char *summary;
    const char *examples;
} CommandSyntax;

typedef struct {
    const char *name;
    unsigned commands; // bit c is set if Command c takes it
    const char *help;
    const char *short_name;
    // A flag with values has a word here for each, and a function that reads them.
    const char *shape;
    bool (*apply)(Arguments *arguments, const FlagValues *values);
    // If its value is one of a list, this is told which instead, counting from 0.
    void (*choose)(Arguments *arguments, int choice);
    // A flag without values sets the bool at this offset in the arguments.
    size_t sets;
} Flag;

extern const CommandSyntax command_syntax[COMMAND_COUNT];
extern const Flag flags[];
extern const size_t flag_count;

static inline bool flag_serves(const Flag *flag, Command command) {
    return flag->commands >> command & 1;
}
