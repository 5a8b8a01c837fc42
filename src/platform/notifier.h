// Word from the system that a file has changed. Only Linux gives it, through inotify. Elsewhere
// every notifier_add is refused, and the caller has to look at the files for itself.
#pragma once

#include "platform/stream.h"

typedef enum {
    NOTIFY_FOLDER, // is moved or deleted
    NOTIFY_NAMES,  // that, or anything happens to a name in the folder
    NOTIFY_WRITES, // to a file, under any of its names
} NotifyOf;

typedef enum {
    NOTICE_WRITING, // the file is still open
    NOTICE_ATTRIBUTES,
    NOTICE_DONE, // it was closed, made, deleted or renamed
    NOTICE_LOST, // a folder has gone, or there was too much to tell
} NoticeKind;

typedef struct {
    NoticeKind kind;
    int subscription;
    const char *name; // in the folder, or "" for the thing itself; it lasts until the next notice
} Notice;

typedef struct {
    Stream stream; // can be read when there are notices
    _Alignas(8) char unread[4096];
    size_t start, end;
} Notifier;

void notifier_open(Notifier *notifier);
void notifier_close(Notifier *notifier);

// Returns the subscription, which is the same for every path to one thing, or -1 if refused.
int notifier_add(Notifier *notifier, const char *path, NotifyOf what);
void notifier_remove(Notifier *notifier, int subscription);
// Never waits. False when there is no notice.
bool notifier_next(Notifier *notifier, Notice *notice);
