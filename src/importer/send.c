#include "importer/send.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

enum { MESSAGE_SIZE = 1000 };

static FILE *records;
static uint64_t file_bytes;

void send_begin(void) {
    static char buffer[1 << 16];
    records = fdopen(dup(STDOUT_FILENO), "wb");
    if (!records || dup2(STDERR_FILENO, STDOUT_FILENO) < 0) {
        _exit(1);
    }
    setvbuf(records, buffer, _IOFBF, sizeof buffer);
}

void send_record(WireKind kind, const void *body, size_t length) {
    const WireHead head = {WIRE_VERSION, kind, (uint32_t)length};
    if (fwrite(&head, sizeof head, 1, records) != 1 || fwrite(body, 1, length, records) != length) {
        _exit(1);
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

void send_end(uint32_t up) {
    send_record(WIRE_END, &up, sizeof up);
    _exit(fflush(records) == 0 ? 0 : 1);
}

void send_error(const char *format, ...) {
    char message[MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    send_text(WIRE_ERROR, message);
    _exit(1);
}

void send_out_of_memory(void) {
    send_error("out of memory in assimp, which has a limit of %zu MiB for a file this size",
               (size_t)(import_memory_allowed(file_bytes) >> 20));
}

// Shared libraries count as address space, and a sanitizer reserves terabytes of it.
static uint64_t address_space_in_use(void) {
    char pages[32] = "";
    FILE *status = fopen("/proc/self/statm", "r");
    if (status) {
        pages[fread(pages, 1, sizeof pages - 1, status)] = '\0';
        fclose(status);
    }
    return strtoull(pages, NULL, 10) * (uint64_t)sysconf(_SC_PAGESIZE);
}

// Only the soft limit moves, so that it can rise again for the next file.
static void set_limit(int resource, uint64_t value) {
    struct rlimit limit;
    if (getrlimit(resource, &limit) == 0) {
        limit.rlim_cur = value < limit.rlim_max ? value : limit.rlim_max;
        setrlimit(resource, &limit);
    }
}

void allow_for_file(uint64_t bytes) {
    static uint64_t at_start;
    at_start = at_start ? at_start : address_space_in_use();
    file_bytes += bytes;
    set_limit(RLIMIT_AS, at_start + import_memory_allowed(file_bytes));
    // The library keeps the deadline. This ends an endless loop whose parent has been killed.
    set_limit(RLIMIT_CPU, 2 * (uint64_t)import_seconds_allowed(file_bytes));
    set_limit(RLIMIT_CORE, 0);
}

void *allocate(size_t count, size_t size) {
    void *block = calloc(count + 1, size);
    if (!block) {
        send_out_of_memory();
    }
    return block;
}
