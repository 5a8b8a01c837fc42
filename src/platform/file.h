// Files and folders by name. Functions that return int give 0, or an errno value.
// What is there to be read depends on the thread's sandbox.
#pragma once

#include <limits.h>
#include <stdbool.h>
#include <stdint.h>

#include "platform/clock.h"
#include "platform/stream.h"

typedef enum {
    FILE_MISSING, // or out of reach
    FILE_REGULAR,
    FILE_FOLDER,
    FILE_LINK,
    FILE_PIPE,
    FILE_CHARACTER_DEVICE, // such as a terminal
    FILE_OTHER,
} FileKind;

// The same under every name and link.
typedef struct {
    uint64_t device, inode;
} FileIdentity;

// For a missing file, all is zero but `error`.
typedef struct {
    FileKind kind;
    int error;
    FileIdentity identity;
    uint64_t size;
    uint64_t name_count; // its hard links
    Timestamp modified;  // its contents; programs can set this
    Timestamp changed;   // its contents or its status; they cannot set this
} FileStatus;

// The longest path that the system takes.
typedef struct {
    char text[PATH_MAX];
} PathText;

FileStatus file_status(const char *path);
// Of a symbolic link itself, and not of where it leads.
FileStatus file_link_status(const char *path);
FileStatus file_stream_status(Stream stream);

static inline bool file_exists(const char *path) {
    return file_status(path).kind != FILE_MISSING;
}

static inline bool file_is_same(FileIdentity a, FileIdentity b) {
    return a.device == b.device && a.inode == b.inode;
}

static inline bool file_is_unchanged(FileStatus before, FileStatus now) {
    return file_is_same(before.identity, now.identity) && before.size == now.size &&
           before.modified == now.modified && before.changed == now.changed;
}

int file_check_readable(const char *path);
int file_check_writable(const char *path);
// Absolute, with every link followed.
int file_real_path(const char *path, PathText *real);
int file_read_link(const char *path, PathText *target);
int file_rename(const char *from, const char *to);
void file_remove(const char *path);
// Gives an open file the owner, group and permissions of another, as far as that is allowed.
void file_copy_permissions(const char *from, Stream to);

int folder_create(const char *path);

typedef struct Folder Folder;
Folder *folder_open(const char *path); // NULL if it cannot be listed
// The next name, in no order, or NULL after the last. It lasts until the next call.
const char *folder_next(Folder *folder);
void folder_close(Folder *folder);
