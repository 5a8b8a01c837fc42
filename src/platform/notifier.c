#include "platform/notifier.h"

#include "platform/system.h"

void notifier_close(Notifier *notifier) {
    stream_close(&notifier->stream);
}

#if PLATFORM_LINUX
#include <sys/inotify.h>

enum {
    FOLDER_EVENTS = IN_MOVE_SELF | IN_DELETE_SELF,
    WRITE_EVENTS = IN_MODIFY | IN_CLOSE_WRITE,
    NAME_EVENTS = FOLDER_EVENTS | WRITE_EVENTS | IN_ATTRIB | IN_CREATE | IN_DELETE | IN_MOVE,
};

void notifier_open(Notifier *notifier) {
    *notifier = (Notifier){.stream = {inotify_init1(IN_NONBLOCK | IN_CLOEXEC)}};
}

int notifier_add(Notifier *notifier, const char *path, NotifyOf what) {
    static const uint32_t events[] = {[NOTIFY_FOLDER] = FOLDER_EVENTS,
                                      [NOTIFY_NAMES] = NAME_EVENTS,
                                      [NOTIFY_WRITES] = WRITE_EVENTS};
    return inotify_add_watch(notifier->stream.descriptor, path, events[what] | IN_MASK_ADD);
}

void notifier_remove(Notifier *notifier, int subscription) {
    inotify_rm_watch(notifier->stream.descriptor, subscription);
}

bool notifier_next(Notifier *notifier, Notice *notice) {
    if (notifier->start == notifier->end) {
        notifier->start = 0;
        stream_read(notifier->stream, notifier->unread, sizeof notifier->unread, &notifier->end);
    }
    if (notifier->end == 0) {
        return false;
    }
    const struct inotify_event *event = (struct inotify_event *)&notifier->unread[notifier->start];
    notifier->start += sizeof *event + event->len;
    const NoticeKind kind = event->mask & (IN_Q_OVERFLOW | FOLDER_EVENTS) ? NOTICE_LOST
                            : event->mask & IN_MODIFY                     ? NOTICE_WRITING
                            : event->mask & IN_ATTRIB                     ? NOTICE_ATTRIBUTES
                                                                          : NOTICE_DONE;
    *notice = (Notice){kind, event->wd, event->len > 0 ? event->name : ""};
    return true;
}
#else
void notifier_open(Notifier *notifier) {
    *notifier = (Notifier){.stream = STREAM_CLOSED};
}

int notifier_add(Notifier *notifier, const char *path, NotifyOf what) {
    (void)notifier, (void)path, (void)what;
    return -1;
}

void notifier_remove(Notifier *notifier, int subscription) {
    (void)notifier, (void)subscription;
}

bool notifier_next(Notifier *notifier, Notice *notice) {
    (void)notifier, (void)notice;
    return false;
}
#endif
