#include "importer/send.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/names.h"
#include "platform/process.h"

enum { MESSAGE_SIZE = 1000 };

static FILE *records;

void send_begin(void) {
    static char buffer[1 << 16];
    records = process_take_output();
    if (!records) {
        _Exit(1);
    }
    process_end_with_parent(records);
    setvbuf(records, buffer, _IOFBF, sizeof buffer);
}

void send_record(WireKind kind, const void *body, size_t length) {
    const WireHead head = {WIRE_VERSION, kind, (uint32_t)length};
    if (fwrite(&head, sizeof head, 1, records) != 1 || fwrite(body, 1, length, records) != length) {
        _Exit(1);
    }
}

// At once, so that a later crash does not lose it.
void send_text(WireKind kind, const char *text) {
    send_record(kind, text, strlen(text));
    fflush(records);
}

void send_warning(const char *format, ...) {
    char message[MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    send_text(WIRE_WARNING, message);
}

bool send_is_new(const char *topic) {
    static Names topics;
    bool is_new = true;
    return !names_note(&topics, word_from_text(topic), &is_new) || is_new;
}

void send_end(uint32_t up) {
    send_record(WIRE_END, &up, sizeof up);
    _Exit(fflush(records) == 0 ? 0 : 1);
}

void send_error(const char *format, ...) {
    char message[MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    send_text(WIRE_ERROR, message);
    _Exit(1);
}
