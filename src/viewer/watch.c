#include "viewer/watch.h"

#include <limits.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/inotify.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/array.h"
#include "viewer/seconds.h"

enum {
    MOST_LINKS = 40, // on the way to one file, as in the kernel
    FOLDER_EVENTS = IN_MOVE_SELF | IN_DELETE_SELF,
    WRITE_EVENTS = IN_MODIFY | IN_CLOSE_WRITE,
    NAME_EVENTS = WRITE_EVENTS | IN_ATTRIB | IN_CREATE | IN_DELETE | IN_MOVE,
};

// How long a file may stay missing, empty or open for writing before it is taken as it is.
static const double PATIENCE = 0.5;
// How often files are looked at when the system has no inotify watches left to give.
static const double POLL_INTERVAL = 0.05;
// File times come from a clock that lags by up to one tick of the kernel's.
static const double FILE_CLOCK_LAG = 0.011;

// A name in a watched folder, or a watched folder or file itself.
typedef struct {
    int descriptor;
    char *path;
    char *name; // the end of `path`, or "" for the thing itself
    bool is_mid_save;
} Entry;

typedef struct {
    Entry *items; // sorted by entry_compare
    size_t count, capacity;
} Entries;

struct Watch {
    int inotify;
    Entries entries;
    bool must_poll;
    uint64_t stamp;    // of every entry's status, while polling
    double touched_at; // 0 when no change is waiting
};

// Paths are found in any letter case, so names match in any.
static int entry_order(const Entry *entry, int descriptor, const char *name) {
    return entry->descriptor != descriptor ? entry->descriptor - descriptor
                                           : strcasecmp(entry->name, name);
}

static int entry_compare(const void *left, const void *right) {
    const Entry *other = right;
    return entry_order(left, other->descriptor, other->name);
}

// The place of the first entry that does not sort before this one.
static size_t entries_seek(const Entries *entries, int descriptor, const char *name) {
    size_t low = 0;
    for (size_t high = entries->count; low < high;) {
        const size_t middle = low + (high - low) / 2;
        if (entry_order(&entries->items[middle], descriptor, name) < 0) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

static Entry *entries_find(const Entries *entries, int descriptor, const char *name) {
    const size_t place = entries_seek(entries, descriptor, name);
    const bool found =
        place < entries->count && entry_order(&entries->items[place], descriptor, name) == 0;
    return found ? &entries->items[place] : NULL;
}

static bool entries_use(const Entries *entries, int descriptor) {
    const size_t place = entries_seek(entries, descriptor, "");
    return place < entries->count && entries->items[place].descriptor == descriptor;
}

static void entries_free(Entries *entries) {
    for (size_t i = 0; i < entries->count; i++) {
        free(entries->items[i].path);
    }
    free(entries->items);
}

static void watch_keep(Watch *watch, int descriptor, const char *path, size_t name_offset) {
    char *copy = strdup(path);
    if (!copy ||
        !ARRAY_PUSH(&watch->entries, (Entry){descriptor, copy, copy + name_offset, false})) {
        free(copy);
    }
}

// A folder above ours may be closed to us, and nothing is lost by that.
static void watch_add_itself(Watch *watch, const char *path, uint32_t events) {
    const int descriptor = inotify_add_watch(watch->inotify, path, events | IN_MASK_ADD);
    if (descriptor >= 0) {
        watch_keep(watch, descriptor, path, strlen(path));
    }
}

static void watch_add_name(Watch *watch, const char *folder, const char *path) {
    const int descriptor = inotify_add_watch(watch->inotify, folder[0] ? folder : "/",
                                             NAME_EVENTS | FOLDER_EVENTS | IN_MASK_ADD);
    watch->must_poll = watch->must_poll || descriptor < 0;
    watch_keep(watch, descriptor, path, strlen(folder) + 1);
}

// A path being followed, one name at a time.
typedef struct {
    char folder[PATH_MAX]; // reached so far; "" is the root
    char rest[PATH_MAX];
    int links;
} Walk;

static bool walk_through_link(Walk *walk, const char *link) {
    char target[PATH_MAX];
    const ssize_t length = readlink(link, target, sizeof target);
    const size_t rest_size = strlen(walk->rest) + 1;
    if (length <= 0 || (size_t)length + rest_size > PATH_MAX || ++walk->links > MOST_LINKS) {
        return false;
    }
    memmove(walk->rest + length, walk->rest, rest_size);
    memcpy(walk->rest, target, (size_t)length);
    if (target[0] == '/') {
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

    struct stat status;
    const bool exists = lstat(path, &status) == 0;
    if (exists && S_ISDIR(status.st_mode) && walk->rest[0]) {
        watch_add_itself(watch, path, FOLDER_EVENTS);
        memcpy(walk->folder, path, strlen(path) + 1);
        return true;
    }
    watch_add_name(watch, walk->folder, path);
    if (exists && S_ISREG(status.st_mode) && status.st_nlink > 1) {
        watch_add_itself(watch, path, WRITE_EVENTS); // it may be written under its other name
    }
    return exists && S_ISLNK(status.st_mode) && walk_through_link(walk, path);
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

static double timespec_seconds(struct timespec time) {
    return (double)time.tv_sec + (double)time.tv_nsec * 1e-9;
}

static bool entry_changed_since(const Entry *entry, struct timespec moment) {
    struct stat status;
    if (!entry->name[0] || lstat(entry->path, &status) != 0) {
        return false;
    }
    struct timespec now; // a file server's clock may be ahead of ours
    clock_gettime(CLOCK_REALTIME, &now);
    const double changed_at = timespec_seconds(status.st_ctim);
    return changed_at >= timespec_seconds(moment) - FILE_CLOCK_LAG &&
           changed_at <= timespec_seconds(now);
}

static uint64_t entries_stamp(const Entries *entries) {
    uint64_t stamp = 0;
    for (size_t i = 0; i < entries->count; i++) {
        struct stat status;
        if (entries->items[i].name[0] && lstat(entries->items[i].path, &status) == 0) {
            stamp = stamp * 31 + status.st_ino;
            stamp = stamp * 31 + (uint64_t)status.st_size;
            stamp = stamp * 31 + (uint64_t)status.st_ctim.tv_sec;
            stamp = stamp * 31 + (uint64_t)status.st_ctim.tv_nsec;
        }
    }
    return stamp;
}

void watch_set_files(Watch *watch, const PathList *files, struct timespec read_at) {
    Entries old = watch->entries;
    Entries *entries = &watch->entries;
    *entries = (Entries){0};
    watch->must_poll = false;
    for (size_t i = 0; i < files->count; i++) {
        watch_add_file(watch, files->items[i]);
    }
    if (entries->count > 0) {
        qsort(entries->items, entries->count, sizeof(Entry), entry_compare);
    }
    watch->stamp = watch->must_poll ? entries_stamp(entries) : 0;

    for (size_t i = 0; i < entries->count; i++) {
        Entry *entry = &entries->items[i];
        const Entry *before = entries_find(&old, entry->descriptor, entry->name);
        entry->is_mid_save = before && before->is_mid_save &&
                             entry == entries_find(entries, entry->descriptor, entry->name);
        if ((!before || watch->must_poll) && entry_changed_since(entry, read_at)) {
            watch->touched_at = clock_seconds();
        }
    }
    for (size_t i = 0; i < old.count; i++) {
        const int descriptor = old.items[i].descriptor;
        if (!entries_use(entries, descriptor)) {
            inotify_rm_watch(watch->inotify, descriptor);
        }
    }
    entries_free(&old);
}

static bool file_is_missing_or_empty(const char *path) {
    struct stat status;
    return lstat(path, &status) != 0 || (S_ISREG(status.st_mode) && status.st_size == 0);
}

static void watch_note_event(Watch *watch, const struct inotify_event *event) {
    Entry *entry = entries_find(&watch->entries, event->wd, event->len > 0 ? event->name : "");
    if (entry) {
        // The same name, in the letter case that the file really has.
        memcpy(entry->name, event->name, strlen(entry->name));
        const bool is_open =
            event->mask & IN_MODIFY || (event->mask & IN_ATTRIB && entry->is_mid_save);
        entry->is_mid_save = is_open || file_is_missing_or_empty(entry->path);
    }
    if (entry || event->mask & (IN_Q_OVERFLOW | FOLDER_EVENTS)) {
        watch->touched_at = clock_seconds();
    }
}

bool watch_is_stirring(Watch *watch) {
    _Alignas(struct inotify_event) char events[4096];
    for (ssize_t length; (length = read(watch->inotify, events, sizeof events)) > 0;) {
        for (const char *next = events; next < events + length;) {
            const struct inotify_event *event = (const struct inotify_event *)next;
            watch_note_event(watch, event);
            next += sizeof *event + event->len;
        }
    }
    if (watch->must_poll) {
        const uint64_t stamp = entries_stamp(&watch->entries);
        watch->touched_at = stamp != watch->stamp ? clock_seconds() : watch->touched_at;
        watch->stamp = stamp;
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

bool watch_wait(Watch *watch, double deadline, int wake_descriptor) {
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
        const double look_at = fmin(ripe_at, watch->must_poll ? now + POLL_INTERVAL : INFINITY);
        struct pollfd sources[] = {{wake_descriptor, POLLIN, 0}, {watch->inotify, POLLIN, 0}};
        poll(sources, COUNT_OF(sources), seconds_timeout(fmin(look_at, deadline)));
        if (sources[0].revents || now >= deadline) {
            return false;
        }
    }
}

Watch *watch_create(void) {
    Watch *watch = calloc(1, sizeof *watch);
    if (watch) {
        watch->inotify = inotify_init1(IN_NONBLOCK | IN_CLOEXEC);
    }
    return watch;
}

void watch_destroy(Watch *watch) {
    if (!watch) {
        return;
    }
    if (watch->inotify >= 0) {
        close(watch->inotify);
    }
    entries_free(&watch->entries);
    free(watch);
}
