// Words → arguments. It knows every command's flags, but runs no command.
#pragma once

#include "arguments/arguments.h"

// argv[1] is the command. Returns false after reporting bad usage. Free the arguments either way.
bool arguments_parse(int argc, char **argv, Arguments *arguments, Report *report);
void arguments_free(Arguments *arguments);
