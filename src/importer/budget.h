// The memory and processor time that this program may use, which grow with the size of its input.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// Limits the memory and processor time of this process, as befits `bytes` more of input.
void budget_add_file(uint64_t bytes);
// Cleared memory, never NULL.
void *budget_allocate(size_t count, size_t size);
// Ends the program, as below, unless an allocation has succeeded.
void budget_require(bool succeeded);
// Sends an error that names the limit, and ends the program.
_Noreturn void budget_out_of_memory(void);
