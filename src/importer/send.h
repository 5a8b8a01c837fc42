// Writes records to the library, in the form that formats/assimp/wire.h lays out.
// This program handles one file and then ends, so an error simply ends it.
#pragma once

#include "base/report.h"
#include "formats/assimp/wire.h"

// Keeps standard output for records. Anything printed afterwards goes to standard error.
void send_begin(void);
void send_record(WireKind kind, const void *body, size_t length);
void send_text(WireKind kind, const char *text);
void send_warning(const char *format, ...) PRINTF_LIKE(1, 2);
// True the first time that it is asked of a topic, so that a warning comes only once.
bool send_is_new(const char *topic);

// These end the program.
_Noreturn void send_end(uint32_t up);
_Noreturn void send_error(const char *format, ...) PRINTF_LIKE(1, 2);
