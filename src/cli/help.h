// The text of --help.
#pragma once

#include "arguments/arguments.h"

void help_write_overview(Buffer *text);
void help_write_command(Command command, Buffer *text);
