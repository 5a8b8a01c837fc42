// The `rotation` command.
#pragma once

#include "cli/command.h"

ExitStatus command_rotation(const Arguments *arguments, Report *report);
