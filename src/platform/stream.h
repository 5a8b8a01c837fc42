// Open files, pipes and terminals. Functions that return int give 0, or an errno value.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct {
    int descriptor;
} Stream;

#define STREAM_CLOSED ((Stream){-1})
#define STREAM_INPUT ((Stream){0})
#define STREAM_OUTPUT ((Stream){1})
#define STREAM_ERROR ((Stream){2})

typedef enum {
    OPEN_READ_FILE, // never waits, as some regular files under /proc would for ever
    OPEN_READ_PIPE, // or device
    OPEN_APPEND,
    OPEN_CREATE, // fails with EEXIST if the name is taken
} OpenMode;

// A failure leaves `stream` closed. No child process inherits it.
int stream_open(const char *path, OpenMode mode, Stream *stream);
// A regular file with no name, which holds a copy of the bytes.
int stream_from_memory(const void *bytes, size_t length, Stream *stream);
int stream_copy(Stream original, Stream *stream);
// Does nothing to one that is closed already.
int stream_close(Stream *stream);

// Takes what is there, and waits only if nothing is. `*length` is 0 at the end.
int stream_read(Stream stream, void *bytes, size_t wanted, size_t *length);
// Reads all of `length` bytes from the start of a file, wherever the stream stands.
int stream_read_start(Stream stream, void *bytes, size_t length);
// The same from any place in a regular file. Several threads may do so at once.
int stream_read_at(Stream stream, uint64_t offset, void *bytes, size_t wanted, size_t *length);
// Writes it all. A signal handler may call this.
int stream_write(Stream stream, const void *bytes, size_t length);
// Sleeps until either can be read, for `seconds` at most, which may be infinite. Returns whether
// the first can. A closed stream is ignored.
bool stream_wait(Stream first, Stream second, double seconds);

bool stream_is_terminal(Stream stream);
// Whether writing to this device would put bytes on a terminal.
bool stream_path_is_terminal(const char *device);
