#include "viewer/reloader.h"

#include <stdlib.h>
#include <string.h>

#include "api/call.h"
#include "arguments/arguments.h"
#include "base/limits.h"
#include "base/text.h"
#include "platform/file.h"
#include "platform/thread.h"
#include "viewer/watch.h"

// The file that is open. Only the loading thread touches it.
typedef struct {
    char *path;
    Buffer piped_text; // a pipe can be read only once
    bool was_piped;
    bool has_loaded;
} LoadedFile;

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
    Thread thread;
    LoadOptions options;
    const Sandbox *sandbox;
    void (*alarm)(void);
    AssetCache *cache;
    Watch *watch;
    LoadedFile file;
    Doorbell doorbell; // wakes the thread to read the mailbox
    Mutex lock;
    Mailbox mailbox;
};

static void loaded_file_free(LoadedFile *file) {
    free(file->path);
    buffer_free(&file->piped_text);
    *file = (LoadedFile){0};
}

static Scene *loaded_file_load_piped(LoadedFile *file, LoadOptions options, Report *report) {
    if (!file->was_piped &&
        !text_read_argument(file->path, LIMIT_SCENE_BYTES, &file->piped_text, report)) {
        buffer_free(&file->piped_text);
        return NULL;
    }
    file->was_piped = true;
    const char *name = command_input_name(file->path);
    return scene_parse(buffer_text(&file->piped_text), file->piped_text.count, name, options,
                       report);
}

static Scene *loaded_file_load(LoadedFile *file, LoadOptions options, Report *report) {
    const FileStatus status = file_status(file->path);
    if (file->was_piped || strcmp(file->path, "-") == 0 ||
        (status.kind == FILE_PIPE && !model_file_is_known(file->path))) {
        return loaded_file_load_piped(file, options, report);
    }
    path_list_add(options.files, file->path);
    // More likely a save that has only begun than a wish for a blank picture.
    if (status.kind == FILE_REGULAR && status.size == 0) {
        report_error(report, place_file(file->path), "the file is empty");
        return NULL;
    }
    return scene_load(file->path, options, report);
}

static Reload reloader_load(Reloader *reloader) {
    const double started_at = clock_seconds();
    const Timestamp read_at = clock_timestamp();

    Reload result = {0};
    PathList files = {0};
    LoadOptions options = reloader->options;
    options.cache = reloader->cache;
    options.files = &files;
    result.scene = loaded_file_load(&reloader->file, options, &result.report);
    // Some mistakes come out only in a pose.
    const Frame *frame =
        result.scene ? scene_pose(result.scene, (PoseOptions){0}, &result.report) : NULL;
    if (frame) {
        result.width = frame->width;
        result.height = frame->height;
    } else {
        scene_destroy(result.scene);
        result.scene = NULL;
        call_blame_cap(reloader->sandbox->cap, &result.report);
    }
    result.is_first = result.scene && !reloader->file.has_loaded;
    reloader->file.has_loaded = reloader->file.has_loaded || result.scene;
    result.seconds = clock_seconds() - started_at;

    watch_set_files(reloader->watch, &files, read_at);
    path_list_free(&files);
    return result;
}

// A good scene that has not been taken yet outlives a broken save after it.
static void reloader_post(Reloader *reloader, Reload result) {
    Mailbox *mailbox = &reloader->mailbox;
    mutex_lock(&reloader->lock);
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
    mutex_unlock(&reloader->lock);

    reloader->alarm();
    scene_destroy(overtaken.scene);
    report_free(&overtaken.report);
    scene_destroy(retired);
}

// Returns the mailbox as it was, having taken the requests out of it.
static Mailbox reloader_collect(Reloader *reloader, bool was_saved) {
    doorbell_answer(&reloader->doorbell);
    Mailbox *mailbox = &reloader->mailbox;
    mutex_lock(&reloader->lock);
    mailbox->is_loading = mailbox->must_load || was_saved;
    const Mailbox requests = *mailbox;
    mailbox->path_to_open = NULL;
    mailbox->retired = NULL;
    mailbox->must_load = false;
    mutex_unlock(&reloader->lock);
    return requests;
}

static void reloader_run(Thread *thread) {
    Reloader *reloader = (Reloader *)thread;
    sandbox_enter(reloader->sandbox);
    for (;;) {
        const bool was_saved = watch_wait(reloader->watch, INFINITY, reloader->doorbell.heard);
        const Mailbox requests = reloader_collect(reloader, was_saved);
        scene_destroy(requests.retired);
        if (requests.path_to_open) {
            loaded_file_free(&reloader->file);
            reloader->file.path = requests.path_to_open;
        }
        if (requests.must_stop) {
            return;
        }
        if (!requests.is_loading || !reloader->file.path) {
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
    loaded_file_free(&reloader->file);
    asset_cache_destroy(reloader->cache);
    watch_destroy(reloader->watch);
    doorbell_close(&reloader->doorbell);
    mutex_destroy(&reloader->lock);
    free(reloader);
}

Reloader *reloader_create(LoadOptions options, void (*alarm)(void)) {
    Reloader *reloader = malloc(sizeof *reloader);
    if (!reloader) {
        return NULL;
    }
    *reloader = (Reloader){
        .options = options,
        .sandbox = sandbox_current(),
        .alarm = alarm,
        .cache = asset_cache_create(),
        .watch = watch_create(),
        .lock = MUTEX_UNLOCKED,
    };
    if (!doorbell_open(&reloader->doorbell) || !reloader->cache || !reloader->watch ||
        !thread_start(&reloader->thread, reloader_run)) {
        reloader_free(reloader);
        return NULL;
    }
    return reloader;
}

static void reloader_unlock_and_ring(Reloader *reloader) {
    mutex_unlock(&reloader->lock);
    doorbell_ring(&reloader->doorbell);
}

void reloader_destroy(Reloader *reloader) {
    if (!reloader) {
        return;
    }
    mutex_lock(&reloader->lock);
    reloader->mailbox.must_stop = true;
    reloader_unlock_and_ring(reloader);
    thread_join(&reloader->thread);
    reloader_free(reloader);
}

bool reloader_is_loading(Reloader *reloader) {
    mutex_lock(&reloader->lock);
    const bool is_loading = reloader->mailbox.is_loading || reloader->mailbox.must_load;
    mutex_unlock(&reloader->lock);
    return is_loading;
}

bool reloader_open(Reloader *reloader, const char *path) {
    char *copy = strdup(path);
    if (!copy) {
        return false;
    }
    mutex_lock(&reloader->lock);
    free(reloader->mailbox.path_to_open);
    reloader->mailbox.path_to_open = copy;
    reloader->mailbox.must_load = true;
    reloader_unlock_and_ring(reloader);
    return true;
}

void reloader_refresh(Reloader *reloader) {
    mutex_lock(&reloader->lock);
    reloader->mailbox.must_load = true;
    reloader_unlock_and_ring(reloader);
}

bool reloader_take(Reloader *reloader, Reload *news) {
    Mailbox *mailbox = &reloader->mailbox;
    mutex_lock(&reloader->lock);
    if (!mailbox->has_news) {
        mutex_unlock(&reloader->lock);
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
