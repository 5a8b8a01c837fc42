#include "viewer/watch.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/array.h"
#include "platform/file.h"
#include "platform/notifier.h"

enum { MOST_LINKS = 40 }; // on the way to one file, as in the kernel

// How long a file may stay missing, empty or open for writing before it is taken as it is.
static const double PATIENCE = 0.5;
// How often files are looked at when the system sends no notices of them.
static const double POLL_INTERVAL = 0.05;
// File times come from a clock that lags by up to one tick of the kernel's.
static const Timestamp FILE_CLOCK_LAG = 11000000;

// A name in a watched folder, or a watched folder or file itself.
typedef struct {
    int subscription; // -1 if it was refused, and the file is polled
    char *path;
    char *name; // the end of `path`, or "" for the thing itself
    bool is_mid_save;
    FileStatus polled;
} WatchEntry;

typedef struct {
    WatchEntry *items; // sorted by entry_compare
    size_t count, capacity;
} WatchEntries;

struct Watch {
    Notifier notifier;
    WatchEntries entries;
    double touched_at; // 0 when no change is waiting
};

// Paths are found in any letter case, so names match in any.
static int entry_order(const WatchEntry *entry, int subscription, const char *name) {
    return entry->subscription != subscription ? entry->subscription - subscription
                                               : strcasecmp(entry->name, name);
}

static int entry_compare(const void *left, const void *right) {
    const WatchEntry *other = right;
    return entry_order(left, other->subscription, other->name);
}

// The place of the first entry that does not sort before this one.
static size_t entries_seek(const WatchEntries *entries, int subscription, const char *name) {
    size_t low = 0;
    for (size_t high = entries->count; low < high;) {
        const size_t middle = low + (high - low) / 2;
        if (entry_order(&entries->items[middle], subscription, name) < 0) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

static WatchEntry *entries_find(const WatchEntries *entries, int subscription, const char *name) {
    const size_t place = entries_seek(entries, subscription, name);
    const bool found =
        place < entries->count && entry_order(&entries->items[place], subscription, name) == 0;
    return found ? &entries->items[place] : NULL;
}

static bool entries_use(const WatchEntries *entries, int subscription) {
    const size_t place = entries_seek(entries, subscription, "");
    return place < entries->count && entries->items[place].subscription == subscription;
}

// They sort first.
static size_t entries_count_polled(const WatchEntries *entries) {
    return entries_seek(entries, 0, "");
}

static void entries_free(WatchEntries *entries) {
    for (size_t i = 0; i < entries->count; i++) {
        free(entries->items[i].path);
    }
    free(entries->items);
}

static void watch_keep(Watch *watch, int subscription, const char *path, size_t name_offset) {
    char *copy = strdup(path);
    if (!copy || !ARRAY_PUSH(&watch->entries, (WatchEntry){subscription, copy, copy + name_offset,
                                                           .is_mid_save = false})) {
        free(copy);
    }
}

// A folder above ours may be closed to us, and nothing is lost by that.
static void watch_add_itself(Watch *watch, const char *path, NotifyOf what) {
    const int subscription = notifier_add(&watch->notifier, path, what);
    if (subscription >= 0) {
        watch_keep(watch, subscription, path, strlen(path));
    }
}

static void watch_add_name(Watch *watch, const char *folder, const char *path) {
    const int subscription = notifier_add(&watch->notifier, folder[0] ? folder : "/", NOTIFY_NAMES);
    watch_keep(watch, subscription, path, strlen(folder) + 1);
}

// A path being followed, one name at a time.
typedef struct {
    char folder[PATH_MAX]; // reached so far; "" is the root
    char rest[PATH_MAX];
    int links;
} Walk;

static bool walk_through_link(Walk *walk, const char *link) {
    PathText target;
    const size_t length = file_read_link(link, &target) == 0 ? strlen(target.text) : 0;
    const size_t rest_size = strlen(walk->rest) + 1;
    if (length == 0 || length + rest_size > PATH_MAX || ++walk->links > MOST_LINKS) {
        return false;
    }
    memmove(walk->rest + length, walk->rest, rest_size);
    memcpy(walk->rest, target.text, length);
    if (target.text[0] == '/') {
        walk->folder[0] = '\0';
    }
    return true;
}

// Watches the next name on the way. Returns whether there is further to go.
static bool walk_step(Walk *walk, Watch *watch) {
    const char *name = walk->rest + strspn(walk->rest, "/");
    const size_t length = strcspn(name, "/");
    char path[PATH_MAX];
    if (length == 0 ||
        snprintf(path, sizeof path, "%s/%.*s", walk->folder, (int)length, name) >= PATH_MAX) {
        return false;
    }
    memmove(walk->rest, name + length, strlen(name + length) + 1);

    const FileStatus status = file_link_status(path);
    if (status.kind == FILE_FOLDER && walk->rest[0]) {
        watch_add_itself(watch, path, NOTIFY_FOLDER);
        memcpy(walk->folder, path, strlen(path) + 1);
        return true;
    }
    watch_add_name(watch, walk->folder, path);
    if (status.kind == FILE_REGULAR && status.name_count > 1) {
        watch_add_itself(watch, path, NOTIFY_WRITES); // it may be written under its other name
    }
    return status.kind == FILE_LINK && walk_through_link(walk, path);
}

static void watch_add_file(Watch *watch, const char *path) {
    Walk walk = {.folder = "."};
    if (path[0] == '/') {
        walk.folder[0] = '\0';
    }
    snprintf(walk.rest, sizeof walk.rest, "%s", path);
    while (walk_step(&walk, watch)) {
    }
}

static bool entry_changed_since(const WatchEntry *entry, Timestamp moment) {
    const Timestamp changed = entry->name[0] ? file_link_status(entry->path).changed : 0;
    // A file server's clock may be ahead of ours.
    return changed >= moment - FILE_CLOCK_LAG && changed <= clock_timestamp();
}

// A missing file may come in another letter case, so then its folder is looked at.
static FileStatus entry_poll(const WatchEntry *entry) {
    const FileStatus status = file_link_status(entry->path);
    char *folder = status.kind == FILE_MISSING ? path_beside(entry->path, ".") : NULL;
    const FileStatus seen = folder ? file_status(folder) : status;
    free(folder);
    return seen;
}

void watch_set_files(Watch *watch, const PathList *files, Timestamp read_at) {
    WatchEntries old = watch->entries;
    WatchEntries *entries = &watch->entries;
    *entries = (WatchEntries){0};
    for (size_t i = 0; i < files->count; i++) {
        watch_add_file(watch, files->items[i]);
    }
    if (entries->count > 0) {
        qsort(entries->items, entries->count, sizeof(WatchEntry), entry_compare);
    }

    for (size_t i = 0; i < entries->count; i++) {
        WatchEntry *entry = &entries->items[i];
        const WatchEntry *before = entries_find(&old, entry->subscription, entry->name);
        entry->is_mid_save = before && before->is_mid_save &&
                             entry == entries_find(entries, entry->subscription, entry->name);
        if (entry->subscription < 0) {
            entry->polled = entry_poll(entry);
        }
        if ((!before || entry->subscription < 0) && entry_changed_since(entry, read_at)) {
            watch->touched_at = clock_seconds();
        }
    }
    for (size_t i = 0; i < old.count; i++) {
        const int subscription = old.items[i].subscription;
        if (!entries_use(entries, subscription)) {
            notifier_remove(&watch->notifier, subscription);
        }
    }
    entries_free(&old);
}

static bool is_missing_or_empty(const char *path) {
    const FileStatus status = file_link_status(path);
    return status.kind == FILE_MISSING || (status.kind == FILE_REGULAR && status.size == 0);
}

static void watch_take_notice(Watch *watch, Notice notice) {
    WatchEntry *entry = entries_find(&watch->entries, notice.subscription, notice.name);
    if (entry) {
        // The same name, in the letter case that the file really has.
        memcpy(entry->name, notice.name, strlen(entry->name));
        const bool is_open = notice.kind == NOTICE_WRITING ||
                             (notice.kind == NOTICE_ATTRIBUTES && entry->is_mid_save);
        entry->is_mid_save = is_open || is_missing_or_empty(entry->path);
    }
    if (entry || notice.kind == NOTICE_LOST) {
        watch->touched_at = clock_seconds();
    }
}

static void watch_poll(Watch *watch, WatchEntry *entry) {
    const FileStatus before = entry->polled;
    entry->polled = entry_poll(entry);
    if (!file_is_unchanged(before, entry->polled)) {
        entry->is_mid_save = is_missing_or_empty(entry->path);
        watch->touched_at = clock_seconds();
    }
}

bool watch_is_stirring(Watch *watch) {
    for (Notice notice; notifier_next(&watch->notifier, &notice);) {
        watch_take_notice(watch, notice);
    }
    for (size_t i = 0; i < entries_count_polled(&watch->entries); i++) {
        watch_poll(watch, &watch->entries.items[i]);
    }
    return watch->touched_at > 0;
}

// When the change that is waiting may be taken as a whole save.
static double watch_ripe_at(const Watch *watch) {
    for (size_t i = 0; i < watch->entries.count; i++) {
        if (watch->entries.items[i].is_mid_save) {
            return watch->touched_at + PATIENCE;
        }
    }
    return watch->touched_at;
}

bool watch_wait(Watch *watch, double deadline, Stream wake) {
    for (;;) {
        const double ripe_at = watch_is_stirring(watch) ? watch_ripe_at(watch) : INFINITY;
        const double now = clock_seconds();
        if (now >= ripe_at) {
            watch->touched_at = 0;
            for (size_t i = 0; i < watch->entries.count; i++) {
                watch->entries.items[i].is_mid_save = false;
            }
            return true;
        }
        const double poll_at =
            entries_count_polled(&watch->entries) > 0 ? now + POLL_INTERVAL : INFINITY;
        const double look_at = fmin(fmin(ripe_at, poll_at), deadline);
        if (stream_wait(wake, watch->notifier.stream, look_at - now) || now >= deadline) {
            return false;
        }
    }
}

Watch *watch_create(void) {
    Watch *watch = calloc(1, sizeof *watch);
    if (watch) {
        notifier_open(&watch->notifier);
    }
    return watch;
}

void watch_destroy(Watch *watch) {
    if (!watch) {
        return;
    }
    notifier_close(&watch->notifier);
    entries_free(&watch->entries);
    free(watch);
}
