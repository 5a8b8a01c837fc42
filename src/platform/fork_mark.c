#include "platform/fork_mark.h"

#include <sys/mman.h>

#include "platform/process.h"
#include "platform/system.h"

// A grandchild may be given the id of a grandparent that has ended, so the id has a page of its
// own, which Linux clears in every child.
bool fork_mark_create(ForkMark *mark) {
    void *page = mmap(NULL, sizeof(long), PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANON, -1, 0);
    if (page == MAP_FAILED) {
        return false;
    }
#if PLATFORM_LINUX && defined(MADV_WIPEONFORK)
    madvise(page, sizeof(long), MADV_WIPEONFORK);
#endif
    mark->process_id = page;
    return true;
}

void fork_mark_free(ForkMark *mark) {
    munmap(mark->process_id, sizeof(long));
}

void fork_mark_set(ForkMark *mark) {
    *mark->process_id = process_id();
}

bool fork_mark_is_ours(const ForkMark *mark) {
    return *mark->process_id == process_id();
}
