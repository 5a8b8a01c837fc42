// The commands that main chooses between. Each is a CommandFunction.
#pragma once

#include "cli/command.h"

ExitStatus command_render(const Arguments *arguments, Report *report);
ExitStatus command_view(const Arguments *arguments, Report *report);
ExitStatus command_check(const Arguments *arguments, Report *report);
ExitStatus command_trace(const Arguments *arguments, Report *report);
ExitStatus command_explain(const Arguments *arguments, Report *report);
ExitStatus command_rotation(const Arguments *arguments, Report *report);
