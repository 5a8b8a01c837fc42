// Which system's own calls the files here may use. Each has a POSIX fallback, and
// `make PORTABLE=1` forces them all. Only the .c files of this folder include this.
#pragma once

#if defined(__linux__) && !defined(PLATFORM_PORTABLE)
#define PLATFORM_LINUX 1
#else
#define PLATFORM_LINUX 0
#endif
