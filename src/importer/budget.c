#include "importer/budget.h"

#include <stdlib.h>

#include "importer/send.h"
#include "platform/process.h"
#include "platform/sandbox.h"

static uint64_t file_bytes;

// Shared libraries count as address space, and a sanitizer reserves terabytes of it.
static uint64_t address_space_at_start(void) {
    enum { GUESS = 1 << 28 };
    static uint64_t bytes;
    bytes = bytes ? bytes : process_address_space();
    return bytes ? bytes : GUESS;
}

void budget_add_file(uint64_t bytes) {
    file_bytes += bytes;
    process_limit_address_space(address_space_at_start() +
                                sandbox_bytes_allowed(import_memory_allowed(file_bytes)));
    // The library keeps the deadline. This ends an endless loop whose parent has been suspended.
    process_limit_processor_time(2 * (uint64_t)import_seconds_allowed(file_bytes));
    process_forbid_core_dumps();
}

void budget_out_of_memory(void) {
    if (sandbox_bytes_allowed(UINT64_MAX) < import_memory_allowed(file_bytes)) {
        send_error("out of memory: this file needs more than the memory limit");
    }
    send_error("out of memory in assimp, which has a limit of %zu MiB for a file this size",
               (size_t)(import_memory_allowed(file_bytes) >> 20));
}

void budget_require(bool succeeded) {
    if (!succeeded) {
        budget_out_of_memory();
    }
}

void *budget_allocate(size_t count, size_t size) {
    void *block = calloc(count + 1, size);
    if (!block) {
        budget_out_of_memory();
    }
    return block;
}
