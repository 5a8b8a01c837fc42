#include "platform/stream.h"

#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <poll.h>
#include <unistd.h>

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
    return stream_adopt(open(path, flags[mode] | O_CLOEXEC | O_NOCTTY, 0666), stream);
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
