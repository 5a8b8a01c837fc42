#define _GNU_SOURCE // for the set of cores that the process may use
#include "platform/cores.h"

#include <limits.h>
#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "platform/file.h"
#include "platform/system.h"

// As much of the file as fits. Empty if it cannot be read.
static void read_text(const char *folder, const char *name, char *text, size_t size) {
    PathText path;
    Stream stream = STREAM_CLOSED;
    size_t length = 0;
    if (snprintf(path.text, sizeof path.text, "%s/%s", folder, name) < PATH_MAX &&
        stream_open(path.text, OPEN_READ_FILE, &stream) == 0) {
        stream_read(stream, text, size - 1, &length);
    }
    stream_close(&stream);
    text[length] = '\0';
}

// A group may run for `quota` microseconds in every `period`. With no limit, that is "max" or -1.
static int cores_from(const char *quota_text, const char *period_text) {
    const long long quota = strtoll(quota_text, NULL, 10);
    const long long period = strtoll(period_text, NULL, 10);
    const bool is_limited = quota > 0 && period > 0 && quota / period < INT_MAX;
    return is_limited ? (int)((quota - 1) / period + 1) : INT_MAX;
}

static int cores_in_version_1_group(const char *folder) {
    char quota[32];
    char period[32];
    read_text(folder, "cpu.cfs_quota_us", quota, sizeof quota);
    read_text(folder, "cpu.cfs_period_us", period, sizeof period);
    return cores_from(quota, period);
}

static int cores_in_version_2_group(const char *folder) {
    char both[64];
    read_text(folder, "cpu.max", both, sizeof both);
    return cores_from(both, both + strcspn(both, " "));
}

typedef struct {
    const char *controller; // as /proc/self/cgroup names it
    const char *mount;
    int (*cores_in_group)(const char *folder);
} CgroupHierarchy;

// Every group above ours limits it too. A container often sees its own group as the topmost, and
// the folders under that are then missing.
static int cores_in_hierarchy(const char *root, const CgroupHierarchy *hierarchy, char *group) {
    int least = INT_MAX;
    for (char *end = group + strlen(group); end; end = strrchr(group, '/')) {
        *end = '\0';
        PathText folder;
        if (snprintf(folder.text, PATH_MAX, "%s%s%s", root, hierarchy->mount, group) < PATH_MAX) {
            const int cores = hierarchy->cores_in_group(folder.text);
            least = cores < least ? cores : least;
        }
    }
    return least;
}

static bool list_has(const char *list, const char *item) {
    for (const char *at = list;; at++) {
        const size_t length = strcspn(at, ",");
        if (length == strlen(item) && strncmp(at, item, length) == 0) {
            return true;
        }
        at += length;
        if (!*at) {
            return false;
        }
    }
}

// Each line is "number:controllers:group".
int cores_in_quota(const char *root) {
    static const CgroupHierarchy hierarchies[] = {
        {"cpu", "/sys/fs/cgroup/cpu", cores_in_version_1_group},
        {"", "/sys/fs/cgroup", cores_in_version_2_group}};
    char text[2 * PATH_MAX];
    read_text(root, "proc/self/cgroup", text, sizeof text);
    int least = INT_MAX;
    char *rest = NULL;
    for (char *line = strtok_r(text, "\n", &rest); line; line = strtok_r(NULL, "\n", &rest)) {
        char *controllers = strchr(line, ':');
        char *group = controllers ? strchr(++controllers, ':') : NULL;
        if (!group) {
            continue;
        }
        *group++ = '\0';
        for (size_t i = 0; i < sizeof hierarchies / sizeof *hierarchies; i++) {
            if (list_has(controllers, hierarchies[i].controller)) {
                const int cores = cores_in_hierarchy(root, &hierarchies[i], group);
                least = cores < least ? cores : least;
            }
        }
    }
    return least;
}

static int cores_allowed(void) {
#if PLATFORM_LINUX
    cpu_set_t cores;
    if (sched_getaffinity(0, sizeof cores, &cores) == 0) {
        return CPU_COUNT(&cores);
    }
#endif
    const long count = sysconf(_SC_NPROCESSORS_ONLN);
    return count > 0 ? (int)count : 1;
}

int cores_count(void) {
    const int allowed = cores_allowed();
    const int in_quota = PLATFORM_LINUX ? cores_in_quota("") : INT_MAX;
    return in_quota < allowed ? in_quota : allowed;
}
