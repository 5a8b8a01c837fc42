// Memory for a whole picture or the like. The first touch of each 4 KiB page costs a fault, and in
// a virtual machine those can take longer than the work itself, so this asks for huge pages.
#pragma once

#include <stddef.h>

// As malloc. Release it with free.
void *large_allocate(size_t size);
