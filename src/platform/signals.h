// The signals that would end a program.
#pragma once

#include "platform/stream.h"

// For Ctrl-C, a request to end, and a closed terminal. The handler may run on any thread.
void signals_catch_stop(void (*handler)(int signal_number));
// Ends the process as the signal would have, had it not been caught.
void signals_die_of(int signal_number);
// From now on, writing to a closed pipe only fails. It is a setting of the whole process.
void signals_ignore_closed_pipes(void);

// As stream_write, but a closed pipe or a limit on file size is only an error, whatever the host
// program does with signals.
int signals_write_blocked(Stream stream, const void *bytes, size_t length);
