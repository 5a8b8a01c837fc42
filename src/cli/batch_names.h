// Names each picture after its input, and sees that no two inputs share one.
#pragma once

#include "base/report.h"
#include "cli/output_name.h"

typedef struct {
    const char *input;
    OutputName output;
    const char *rival; // an earlier input that has the same output, or NULL
} Job;

// "part.stl" gives "part". Beside "part.obj" it gives "part.stl", with a warning. An input
// whose name is still taken gets a rival. `folder` may be NULL. False when memory runs out.
bool batch_name_outputs(Job *jobs, size_t count, const char *folder, Report *report);
