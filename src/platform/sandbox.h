// What the work on a thread may read and allocate, and whether it should stop. It belongs to the
// thread, and passes to a pool's tasks and to child processes, so that no reader can overlook it:
// file.c, stream.c and api/heap.c consult it for all of them.
#pragma once

#include <limits.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// A file that has no name on any disk.
typedef struct {
    const char *name;
    int descriptor;
} HeldFile;

// In bytes.
typedef struct {
    int64_t limit;
    _Atomic int64_t used;
    int64_t kept; // the part of `used` that stays with the scene from one call to the next
    atomic_bool has_refused;
} MemoryCap;

// All zeros allows everything.
typedef struct {
    const HeldFile *files; // these come before those on disk
    size_t file_count;
    // A folder's real path, outside which no file exists; "" leaves no disk at all.
    const char *root;
    MemoryCap *cap;
    const atomic_bool *is_cancelled;
} Sandbox;

const Sandbox *sandbox_current(void); // never NULL
// NULL allows everything. Returns the one that it replaces, which the caller enters again
// afterwards.
const Sandbox *sandbox_enter(const Sandbox *sandbox);

bool sandbox_is_cancelled(void);

// Counts bytes that are about to be allocated. Fails past the cap, or once the work is cancelled.
bool sandbox_reserve(size_t bytes);
// Adds to the count, or takes from it, without asking.
void sandbox_count(int64_t bytes);
int64_t sandbox_bytes_used(void);
// Marks what has been allocated since that reading as staying with the scene.
void sandbox_keep_since(int64_t bytes_used);
// The lesser of `bytes` and what the cap leaves.
uint64_t sandbox_bytes_allowed(uint64_t bytes);

// Where a path leads.
typedef struct {
    int error;            // EXDEV if it is not inside the root
    const HeldFile *held; // or else
    bool is_held_folder;  // or else
    const char *path;     // to give the system; it may point into `real`
    char real[PATH_MAX];
} Whereabouts;

void sandbox_locate(const char *path, Whereabouts *found);

// The current sandbox as a child's arguments, after `first_count` others that the caller fills in.
// They end with NULL, and come in one block from malloc.
char **sandbox_write_arguments(size_t first_count);
// In the child: enters that sandbox for good. False if memory runs out.
bool sandbox_inherit(char *const *arguments, size_t count);
