#include "scene/assets.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <time.h>

#include "base/array.h"
#include "formats/image.h"
#include "scene/named_file.h"

// Enough to tell that a file has changed. All zeros stands for a missing file.
typedef struct {
    dev_t device;
    ino_t inode;
    off_t size;
    struct timespec modified, changed;
} Stamp;

typedef enum { ASSET_MODEL, ASSET_TEXTURE } AssetKind;

struct Asset {
    AssetKind kind;
    char *path;
    double crease;
    Model model;
    Texture *texture;
    Report report; // what reading it said, to be said again in each load
    bool is_good;
    Stamp stamp;
    Stamp *other_stamps; // for model.files
    size_t users;
    const AssetList *last_user;
};

struct AssetCache {
    AssetList assets;
};

static Stamp stamp_take(const char *path) {
    struct stat file;
    if (stat(path, &file) != 0) {
        return (Stamp){0};
    }
    return (Stamp){file.st_dev, file.st_ino, file.st_size, file.st_mtim, file.st_ctim};
}

static int time_compare(struct timespec a, struct timespec b) {
    if (a.tv_sec != b.tv_sec) {
        return a.tv_sec < b.tv_sec ? -1 : 1;
    }
    return (a.tv_nsec > b.tv_nsec) - (a.tv_nsec < b.tv_nsec);
}

static bool stamp_holds(Stamp stamp, const char *path) {
    const Stamp now = stamp_take(path);
    return now.device == stamp.device && now.inode == stamp.inode && now.size == stamp.size &&
           time_compare(now.modified, stamp.modified) == 0 &&
           time_compare(now.changed, stamp.changed) == 0;
}

static bool asset_is_fresh(const Asset *asset) {
    bool is_fresh = asset->is_good && stamp_holds(asset->stamp, asset->path);
    for (size_t i = 0; is_fresh && i < asset->model.files.count; i++) {
        is_fresh = stamp_holds(asset->other_stamps[i], asset->model.files.items[i]);
    }
    return is_fresh;
}

// A model's other files are known only once it is read. One saved meanwhile gets a stamp that
// matches nothing, so that it is read again.
static bool stamp_other_files(Asset *asset, struct timespec started) {
    asset->other_stamps = calloc(asset->model.files.count + 1, sizeof *asset->other_stamps);
    if (!asset->other_stamps) {
        return report_out_of_memory(&asset->report, asset->path);
    }
    for (size_t i = 0; i < asset->model.files.count; i++) {
        asset->other_stamps[i] = stamp_take(asset->model.files.items[i]);
        if (time_compare(asset->other_stamps[i].changed, started) > 0) {
            asset->other_stamps[i].size = -1;
        }
    }
    return true;
}

static void asset_read(Asset *asset) {
    struct timespec started;
    clock_gettime(CLOCK_REALTIME, &started);
    asset->stamp = stamp_take(asset->path);
    if (asset->kind == ASSET_TEXTURE) {
        asset->texture = image_read_texture(asset->path, &asset->report);
        asset->is_good = asset->texture != NULL;
    } else {
        asset->is_good =
            model_file_read(asset->path, asset->crease, &asset->model, &asset->report) &&
            stamp_other_files(asset, started);
    }
}

static void asset_destroy(Asset *asset) {
    model_free(&asset->model);
    if (asset->texture) {
        texture_destroy(asset->texture);
    }
    report_free(&asset->report);
    free(asset->other_stamps);
    free(asset->path);
    free(asset);
}

static Asset *cache_add(AssetCache *cache, AssetKind kind, const char *path, double crease) {
    Asset *asset = calloc(1, sizeof *asset);
    if (!asset) {
        return NULL;
    }
    *asset = (Asset){.kind = kind, .path = strdup(path), .crease = crease};
    if (!asset->path || !ARRAY_PUSH(&cache->assets, asset)) {
        asset_destroy(asset);
        return NULL;
    }
    asset_read(asset);
    return asset;
}

// Within one load a file is read once, even if it is broken.
static Asset *cache_find(const AssetLoader *loader, AssetKind kind, const char *path,
                         double crease) {
    const AssetList *assets = &loader->cache->assets;
    for (size_t i = assets->count; i-- > 0;) {
        Asset *asset = assets->items[i];
        if (asset->kind == kind && asset->crease == crease && strcmp(asset->path, path) == 0) {
            return asset->last_user == loader->used || asset_is_fresh(asset) ? asset : NULL;
        }
    }
    return NULL;
}

static bool asset_adopt(const AssetLoader *loader, Asset *asset) {
    if (asset->last_user == loader->used) {
        return true;
    }
    if (!ARRAY_PUSH(loader->used, asset)) {
        return false;
    }
    asset->users++;
    asset->last_user = loader->used;
    Report *report = loader->report;
    buffer_append(&report->text, buffer_text(&asset->report.text), asset->report.text.count);
    report->text.failed = report->text.failed || asset->report.text.failed;
    report->errors += asset->report.errors;
    report->warnings += asset->report.warnings;
    for (size_t i = 0; i < asset->model.files.count; i++) {
        if (!files_note(loader->files, asset->model.files.items[i])) {
            return false;
        }
    }
    return true;
}

static const Asset *assets_get(const AssetLoader *loader, AssetKind kind, const char *path,
                               double crease) {
    Asset *asset = cache_find(loader, kind, path, crease);
    asset = asset ? asset : cache_add(loader->cache, kind, path, crease);
    if (!asset || !asset_adopt(loader, asset)) {
        report_out_of_memory(loader->report, path);
        return NULL;
    }
    return asset->is_good ? asset : NULL;
}

const Model *assets_model(const AssetLoader *loader, const char *path, double crease) {
    const Asset *asset = assets_get(loader, ASSET_MODEL, path, crease);
    return asset ? &asset->model : NULL;
}

const Texture *assets_texture(const AssetLoader *loader, const char *path) {
    const Asset *asset = assets_get(loader, ASSET_TEXTURE, path, 0);
    return asset ? asset->texture : NULL;
}

void assets_release(AssetList *used) {
    for (size_t i = 0; i < used->count; i++) {
        used->items[i]->users--;
        used->items[i]->last_user = NULL;
    }
    free(used->items);
    *used = (AssetList){0};
}

void assets_drop_unused(AssetCache *cache) {
    size_t kept = 0;
    for (size_t i = 0; i < cache->assets.count; i++) {
        if (cache->assets.items[i]->users > 0) {
            cache->assets.items[kept++] = cache->assets.items[i];
        } else {
            asset_destroy(cache->assets.items[i]);
        }
    }
    cache->assets.count = kept;
}

AssetCache *asset_cache_create(void) {
    return calloc(1, sizeof(AssetCache));
}

void asset_cache_destroy(AssetCache *cache) {
    if (cache) {
        assets_drop_unused(cache);
        free(cache->assets.items);
        free(cache);
    }
}
