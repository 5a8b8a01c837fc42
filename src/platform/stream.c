#define _GNU_SOURCE // for memfd_create
#include "platform/stream.h"

#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <poll.h>
#include <stdio.h>
#include <unistd.h>

#include "platform/sandbox.h"
#include "platform/system.h"

#if PLATFORM_LINUX
#include <sys/mman.h>
#endif

#ifndef F_DUPFD_CLOEXEC // WASI copies no descriptor, and refuses this request
#define F_DUPFD_CLOEXEC (-1)
#endif

static int stream_adopt(int descriptor, Stream *stream) {
    stream->descriptor = descriptor;
    return descriptor < 0 ? errno : 0;
}

int stream_open(const char *path, OpenMode mode, Stream *stream) {
    static const int flags[] = {
        [OPEN_READ_FILE] = O_RDONLY | O_NONBLOCK,
        [OPEN_READ_PIPE] = O_RDONLY,
        [OPEN_APPEND] = O_WRONLY | O_APPEND,
        [OPEN_CREATE] = O_WRONLY | O_CREAT | O_EXCL,
    };
    Whereabouts found;
    sandbox_locate(path, &found);
    if (found.held) {
        lseek(found.held->descriptor, 0, SEEK_SET);
        return stream_copy((Stream){found.held->descriptor}, stream);
    }
    errno = found.error;
    return stream_adopt(
        found.error ? -1 : open(found.path, flags[mode] | O_CLOEXEC | O_NOCTTY, 0666), stream);
}

static int stream_open_nameless(Stream *stream) {
#if PLATFORM_LINUX
    return stream_adopt(memfd_create("hither", MFD_CLOEXEC), stream);
#elif defined(__wasi__)
    *stream = STREAM_CLOSED;
    return ENOSYS;
#else
    FILE *file = tmpfile();
    const int error = file ? stream_copy((Stream){fileno(file)}, stream) : stream_adopt(-1, stream);
    if (file) {
        fclose(file);
    }
    return error;
#endif
}

// The copy is clear of the standard streams, which a child gets anew.
int stream_from_memory(const void *bytes, size_t length, Stream *stream) {
    Stream first;
    *stream = STREAM_CLOSED;
    int error = stream_open_nameless(&first);
    error = error ? error : stream_write(first, bytes, length);
    error = error ? error : stream_adopt(fcntl(first.descriptor, F_DUPFD_CLOEXEC, 3), stream);
    stream_close(&first);
    return error;
}

int stream_copy(Stream original, Stream *stream) {
    return stream_adopt(fcntl(original.descriptor, F_DUPFD_CLOEXEC, 0), stream);
}

int stream_close(Stream *stream) {
    const bool failed = stream->descriptor >= 0 && close(stream->descriptor) != 0 && errno != EINTR;
    *stream = STREAM_CLOSED;
    return failed ? errno : 0;
}

int stream_read(Stream stream, void *bytes, size_t wanted, size_t *length) {
    ssize_t count;
    do {
        count = read(stream.descriptor, bytes, wanted);
    } while (count < 0 && errno == EINTR);
    *length = count > 0 ? (size_t)count : 0;
    return count < 0 ? errno : 0;
}

int stream_read_start(Stream stream, void *bytes, size_t length) {
    for (size_t done = 0; done < length;) {
        const ssize_t count =
            pread(stream.descriptor, (char *)bytes + done, length - done, (off_t)done);
        if (count > 0) {
            done += (size_t)count;
        } else if (count == 0 || errno != EINTR) {
            return count == 0 ? EIO : errno;
        }
    }
    return 0;
}

int stream_read_at(Stream stream, uint64_t offset, void *bytes, size_t wanted, size_t *length) {
    ssize_t count;
    do {
        count = pread(stream.descriptor, bytes, wanted, (off_t)offset);
    } while (count < 0 && errno == EINTR);
    *length = count > 0 ? (size_t)count : 0;
    return count < 0 ? errno : 0;
}

int stream_write(Stream stream, const void *bytes, size_t length) {
    enum { MOST_AT_ONCE = 1 << 30 }; // macOS refuses 2 GiB
    for (const char *rest = bytes; length > 0;) {
        const ssize_t count =
            write(stream.descriptor, rest, length < MOST_AT_ONCE ? length : MOST_AT_ONCE);
        if (count >= 0) {
            rest += count;
            length -= (size_t)count;
        } else if (errno == EAGAIN) { // a pipe that the parent process left non-blocking
            poll(&(struct pollfd){.fd = stream.descriptor, .events = POLLOUT}, 1, -1);
        } else if (errno != EINTR) {
            return errno;
        }
    }
    return 0;
}

bool stream_wait(Stream first, Stream second, double seconds) {
    struct pollfd streams[] = {{first.descriptor, POLLIN, 0}, {second.descriptor, POLLIN, 0}};
    poll(streams, 2, seconds == INFINITY ? -1 : (int)ceil(fmax(seconds, 0) * 1000));
    return streams[0].revents != 0;
}

bool stream_is_terminal(Stream stream) {
    return isatty(stream.descriptor);
}

bool stream_path_is_terminal(const char *device) {
    Stream stream = {open(device, O_WRONLY | O_NOCTTY | O_NONBLOCK)};
    const bool is_terminal = stream_is_terminal(stream);
    stream_close(&stream);
    return is_terminal;
}
