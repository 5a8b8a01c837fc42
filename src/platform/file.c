#include "platform/file.h"

#include <dirent.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "platform/sandbox.h"

#ifdef __wasi__
#include "platform/wasm/absent.h"
#endif

#ifdef __APPLE__ // which has older names for POSIX's fields
#define st_mtim st_mtimespec
#define st_ctim st_ctimespec
#endif

static int error_of(int result) {
    return result < 0 ? errno : 0;
}

static FileKind kind_of(mode_t mode) {
    return S_ISREG(mode)    ? FILE_REGULAR
           : S_ISDIR(mode)  ? FILE_FOLDER
           : S_ISLNK(mode)  ? FILE_LINK
           : S_ISFIFO(mode) ? FILE_PIPE
           : S_ISCHR(mode)  ? FILE_CHARACTER_DEVICE
                            : FILE_OTHER;
}

static FileStatus status_of(int result, const struct stat *file) {
    if (result != 0) {
        return (FileStatus){.error = errno};
    }
    return (FileStatus){.kind = kind_of(file->st_mode),
                        .identity = {(uint64_t)file->st_dev, (uint64_t)file->st_ino},
                        .size = (uint64_t)file->st_size,
                        .name_count = file->st_nlink,
                        .modified = timestamp_from_timespec(file->st_mtim),
                        .changed = timestamp_from_timespec(file->st_ctim)};
}

FileStatus file_status(const char *path) {
    Whereabouts found;
    sandbox_locate(path, &found);
    if (found.held) {
        return file_stream_status((Stream){found.held->descriptor});
    }
    if (found.is_held_folder || found.error) {
        return found.is_held_folder ? (FileStatus){.kind = FILE_FOLDER}
                                    : (FileStatus){.error = found.error};
    }
    struct stat file;
    return status_of(stat(found.path, &file), &file);
}

FileStatus file_link_status(const char *path) {
    struct stat file;
    return status_of(lstat(path, &file), &file);
}

FileStatus file_stream_status(Stream stream) {
    struct stat file;
    return status_of(fstat(stream.descriptor, &file), &file);
}

int file_check_readable(const char *path) {
    Whereabouts found;
    sandbox_locate(path, &found);
    return found.held || found.is_held_folder ? 0
           : found.error                      ? found.error
                                              : error_of(access(found.path, R_OK));
}

int file_real_path(const char *path, PathText *real) {
    return realpath(path, real->text) ? 0 : errno;
}

int file_check_writable(const char *path) {
    return error_of(access(path, W_OK));
}

int file_read_link(const char *path, PathText *target) {
    const ssize_t length = readlink(path, target->text, sizeof target->text - 1);
    target->text[length > 0 ? length : 0] = '\0';
    return error_of((int)length);
}

int file_rename(const char *from, const char *to) {
    return error_of(rename(from, to));
}

void file_remove(const char *path) {
    unlink(path);
}

// Only root can give a file away, but anyone can give it to a group that they are in.
void file_copy_permissions(const char *from, Stream to) {
#ifdef __wasi__ // whose files have none
    (void)from, (void)to;
#else
    struct stat old;
    if (stat(from, &old) != 0) {
        return;
    }
    const bool same_owner = fchown(to.descriptor, old.st_uid, old.st_gid) == 0;
    const bool same_group = same_owner || fchown(to.descriptor, (uid_t)-1, old.st_gid) == 0;
    unsigned mode = old.st_mode & (same_owner ? 07777U : 0777U);
    if (!same_group) { // the new group gets no more than everyone had
        mode &= 0707U | (mode & 07U) << 3;
    }
    fchmod(to.descriptor, (mode_t)mode);
#endif
}

int folder_create(const char *path) {
    return error_of(mkdir(path, 0777));
}

Folder *folder_open(const char *path) {
    Whereabouts found;
    sandbox_locate(path, &found);
    return found.error ? NULL : (Folder *)opendir(found.path);
}

const char *folder_next(Folder *folder) {
    const struct dirent *entry = readdir((DIR *)folder);
    return entry ? entry->d_name : NULL;
}

void folder_close(Folder *folder) {
    closedir((DIR *)folder);
}
