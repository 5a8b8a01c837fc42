#include "viewer/reloader.h"

#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <sys/eventfd.h>
#include <sys/stat.h>
#include <unistd.h>

#include "arguments/arguments.h"
#include "base/array.h"
#include "base/limits.h"
#include "base/text.h"
#include "viewer/seconds.h"
#include "viewer/watch.h"

// The file that is open. Only the loading thread touches it.
typedef struct {
    char *path;
    Buffer piped_text; // a pipe can be read only once
    bool was_piped;
    bool has_loaded;
} Source;

// What the two threads share, under the lock.
typedef struct {
    char *path_to_open;
    bool must_load, must_stop;
    bool is_loading;
    bool has_news;
    Reload news;
    Scene *shown;
    Scene *retired; // the cache serves one thread, so the loader destroys it
} Mailbox;

struct Reloader {
    Presentation presentation;
    void (*alarm)(void);
    AssetCache *cache;
    Watch *watch;
    Source source;
    pthread_t thread;
    int doorbell; // wakes the thread to read the mailbox
    pthread_mutex_t lock;
    Mailbox mailbox;
};

static void source_free(Source *source) {
    free(source->path);
    buffer_free(&source->piped_text);
    *source = (Source){0};
}

static Scene *source_load_piped(Source *source, LoadOptions options, Report *report) {
    if (!source->was_piped &&
        !text_read_argument(source->path, LIMIT_SCENE_BYTES, &source->piped_text, report)) {
        buffer_free(&source->piped_text);
        return NULL;
    }
    source->was_piped = true;
    const char *name = command_input_name(source->path);
    return scene_parse(buffer_text(&source->piped_text), source->piped_text.count, name, options,
                       report);
}

static Scene *source_load(Source *source, LoadOptions options, Report *report) {
    struct stat status;
    const bool exists = stat(source->path, &status) == 0;
    if (source->was_piped || strcmp(source->path, "-") == 0 ||
        (exists && S_ISFIFO(status.st_mode) && !model_file_is_known(source->path))) {
        return source_load_piped(source, options, report);
    }
    char *own_path = strdup(source->path);
    if (!own_path || !ARRAY_PUSH(options.files, own_path)) {
        free(own_path);
    }
    // More likely a save that has only begun than a wish for a blank picture.
    if (exists && S_ISREG(status.st_mode) && status.st_size == 0) {
        report_error(report, place_file(source->path), "the file is empty");
        return NULL;
    }
    return scene_load(source->path, options, report);
}

static Reload reloader_load(Reloader *reloader) {
    const double started_at = clock_seconds();
    struct timespec read_at;
    clock_gettime(CLOCK_REALTIME, &read_at);

    Reload result = {0};
    PathList files = {0};
    const LoadOptions options = {
        .presentation = reloader->presentation, .cache = reloader->cache, .files = &files};
    result.scene = source_load(&reloader->source, options, &result.report);
    // Some mistakes come out only in a pose.
    const Frame *frame =
        result.scene ? scene_pose(result.scene, (PoseOptions){0}, &result.report) : NULL;
    if (frame) {
        result.width = frame->width;
        result.height = frame->height;
    } else {
        scene_destroy(result.scene);
        result.scene = NULL;
    }
    result.is_first = result.scene && !reloader->source.has_loaded;
    reloader->source.has_loaded = reloader->source.has_loaded || result.scene;
    result.seconds = clock_seconds() - started_at;

    watch_set_files(reloader->watch, &files, read_at);
    path_list_free(&files);
    return result;
}

// A good scene that has not been taken yet outlives a broken save after it.
static void reloader_post(Reloader *reloader, Reload result) {
    Mailbox *mailbox = &reloader->mailbox;
    pthread_mutex_lock(&reloader->lock);
    Reload overtaken = mailbox->news;
    if (!result.scene) {
        result.scene = overtaken.scene;
        result.width = overtaken.width;
        result.height = overtaken.height;
        overtaken.scene = NULL;
    }
    result.is_first = result.is_first || overtaken.is_first;
    mailbox->news = result;
    mailbox->has_news = true;
    mailbox->is_loading = false;
    Scene *retired = mailbox->retired; // makes room for the scene that this one will replace
    mailbox->retired = NULL;
    pthread_mutex_unlock(&reloader->lock);

    reloader->alarm();
    scene_destroy(overtaken.scene);
    report_free(&overtaken.report);
    scene_destroy(retired);
}

// Returns the mailbox as it was, having taken the requests out of it.
static Mailbox reloader_collect(Reloader *reloader, bool was_saved) {
    eventfd_t rings;
    eventfd_read(reloader->doorbell, &rings);
    Mailbox *mailbox = &reloader->mailbox;
    pthread_mutex_lock(&reloader->lock);
    mailbox->is_loading = mailbox->must_load || was_saved;
    const Mailbox requests = *mailbox;
    mailbox->path_to_open = NULL;
    mailbox->retired = NULL;
    mailbox->must_load = false;
    pthread_mutex_unlock(&reloader->lock);
    return requests;
}

static void *reloader_run(void *argument) {
    Reloader *reloader = argument;
    for (;;) {
        const bool was_saved = watch_wait(reloader->watch, INFINITY, reloader->doorbell);
        const Mailbox requests = reloader_collect(reloader, was_saved);
        scene_destroy(requests.retired);
        if (requests.path_to_open) {
            source_free(&reloader->source);
            reloader->source.path = requests.path_to_open;
        }
        if (requests.must_stop) {
            return NULL;
        }
        if (!requests.is_loading || !reloader->source.path) {
            continue;
        }
        Reload result = reloader_load(reloader);
        if (!result.scene && watch_is_stirring(reloader->watch)) {
            report_free(&result.report); // it may have read half a save; another load will follow
        } else {
            reloader_post(reloader, result);
        }
    }
}

static void reloader_free(Reloader *reloader) {
    Mailbox *mailbox = &reloader->mailbox;
    scene_destroy(mailbox->news.scene);
    scene_destroy(mailbox->shown);
    report_free(&mailbox->news.report);
    source_free(&reloader->source);
    asset_cache_destroy(reloader->cache);
    watch_destroy(reloader->watch);
    if (reloader->doorbell >= 0) {
        close(reloader->doorbell);
    }
    pthread_mutex_destroy(&reloader->lock);
    free(reloader);
}

Reloader *reloader_create(Presentation presentation, void (*alarm)(void)) {
    Reloader *reloader = malloc(sizeof *reloader);
    if (!reloader) {
        return NULL;
    }
    *reloader = (Reloader){
        .presentation = presentation,
        .alarm = alarm,
        .cache = asset_cache_create(),
        .watch = watch_create(),
        .doorbell = eventfd(0, EFD_NONBLOCK | EFD_CLOEXEC),
        .lock = PTHREAD_MUTEX_INITIALIZER,
    };
    if (!reloader->cache || !reloader->watch || reloader->doorbell < 0 ||
        pthread_create(&reloader->thread, NULL, reloader_run, reloader) != 0) {
        reloader_free(reloader);
        return NULL;
    }
    return reloader;
}

static void reloader_unlock_and_ring(Reloader *reloader) {
    pthread_mutex_unlock(&reloader->lock);
    eventfd_write(reloader->doorbell, 1);
}

void reloader_destroy(Reloader *reloader) {
    if (!reloader) {
        return;
    }
    pthread_mutex_lock(&reloader->lock);
    reloader->mailbox.must_stop = true;
    reloader_unlock_and_ring(reloader);
    pthread_join(reloader->thread, NULL);
    reloader_free(reloader);
}

bool reloader_is_loading(Reloader *reloader) {
    pthread_mutex_lock(&reloader->lock);
    const bool is_loading = reloader->mailbox.is_loading || reloader->mailbox.must_load;
    pthread_mutex_unlock(&reloader->lock);
    return is_loading;
}

bool reloader_open(Reloader *reloader, const char *path) {
    char *copy = strdup(path);
    if (!copy) {
        return false;
    }
    pthread_mutex_lock(&reloader->lock);
    free(reloader->mailbox.path_to_open);
    reloader->mailbox.path_to_open = copy;
    reloader->mailbox.must_load = true;
    reloader_unlock_and_ring(reloader);
    return true;
}

void reloader_refresh(Reloader *reloader) {
    pthread_mutex_lock(&reloader->lock);
    reloader->mailbox.must_load = true;
    reloader_unlock_and_ring(reloader);
}

bool reloader_take(Reloader *reloader, Reload *news) {
    Mailbox *mailbox = &reloader->mailbox;
    pthread_mutex_lock(&reloader->lock);
    if (!mailbox->has_news) {
        pthread_mutex_unlock(&reloader->lock);
        return false;
    }
    *news = mailbox->news;
    mailbox->news = (Reload){0};
    mailbox->has_news = false;
    if (news->scene) {
        mailbox->retired = mailbox->shown;
        mailbox->shown = news->scene;
    }
    reloader_unlock_and_ring(reloader);
    return true;
}
