#include "importer/budget.h"

#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <unistd.h>

#include "importer/send.h"

static uint64_t file_bytes;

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

void budget_add_file(uint64_t bytes) {
    static uint64_t at_start;
    at_start = at_start ? at_start : address_space_in_use();
    file_bytes += bytes;
    set_limit(RLIMIT_AS, at_start + import_memory_allowed(file_bytes));
    // The library keeps the deadline. This ends an endless loop whose parent has been killed.
    set_limit(RLIMIT_CPU, 2 * (uint64_t)import_seconds_allowed(file_bytes));
    set_limit(RLIMIT_CORE, 0);
}

void budget_out_of_memory(void) {
    send_error("out of memory in assimp, which has a limit of %zu MiB for a file this size",
               (size_t)(import_memory_allowed(file_bytes) >> 20));
}

void *budget_allocate(size_t count, size_t size) {
    void *block = calloc(count + 1, size);
    if (!block) {
        budget_out_of_memory();
    }
    return block;
}
