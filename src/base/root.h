// Keeps this thread's reading inside one folder, for a while.
#pragma once

#include "base/report.h"
#include "platform/file.h"
#include "platform/sandbox.h"

typedef struct {
    PathText real;
    Sandbox sandbox;
    const Sandbox *outer;
} Root;

// A NULL folder changes nothing, and "" allows no file on disk. Call root_leave even on failure.
bool root_enter(Root *root, const char *folder, Report *report);
void root_leave(const Root *root);
