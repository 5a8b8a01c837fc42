// Names each picture after its input, and sees that no two inputs share one.
#pragma once

#include "cli/schedule.h"

// "part.stl" gives "part.png". Beside "part.obj" it gives "part.stl.png", with a warning. An input
// whose name is still taken gets a rival. `folder` may be NULL. False when memory runs out.
bool batch_name_outputs(Schedule *schedule, const char *folder, Report *report);
