// Sets the heap up for a short run.
#pragma once

// The first touch of each 4 KiB page is a trip into the kernel, and an ordinary model makes
// thousands. This has malloc serve all but the largest blocks from one stretch of 2 MiB pages, and
// reuse what is freed. It is a setting of the whole process, so the library leaves it alone.
void heap_prepare(void);
