// Ctrl-C, and other requests to stop. They end the program at once, unless a file is half written:
// then they wait until it is whole or gone.
#pragma once

#include <stdbool.h>

// `advice` follows the message, and must last as long as the program.
void interrupt_watch(const char *advice);

// Bracket the writing of `path`. A pipe or a device may block for ever, and is never waited for.
void interrupt_hold(const char *path);
void interrupt_release(void); // does not return if a request came meanwhile

bool interrupt_is_waiting(void);
