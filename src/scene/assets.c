#include "scene/assets.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "base/array.h"
#include "base/names.h"
#include "formats/image/image.h"
#include "formats/image/image_texture.h"
#include "platform/file.h"
#include "raster/shade/environment.h"
#include "scene/parse/named_file.h"

typedef enum { ASSET_MODEL, ASSET_TEXTURE, ASSET_LINEAR_TEXTURE, ASSET_PANORAMA } AssetKind;

struct Asset {
    AssetKind kind;
    char *path;
    double crease;
    uint32_t number; // in the cache's keys
    Model model;
    Texture *texture;
    Environment *environment;
    Report report; // what reading it said, to be said again in each load
    bool is_good;
    FileStatus status;
    FileStatus *other_statuses; // for model.files
    size_t users;
    const AssetList *last_user;
};

struct AssetCache {
    AssetList assets;
    Names keys;       // each a kind, a crease angle and a path
    AssetList newest; // in step with the keys; NULL where it was dropped
};

static bool asset_is_fresh(const Asset *asset) {
    bool is_fresh = asset->is_good && file_is_unchanged(asset->status, file_status(asset->path));
    for (size_t i = 0; is_fresh && i < asset->model.files.count; i++) {
        is_fresh =
            file_is_unchanged(asset->other_statuses[i], file_status(asset->model.files.items[i]));
    }
    return is_fresh;
}

// A model's other files are known only once it is read. One saved meanwhile gets a status that
// matches nothing, so that it is read again.
static bool note_other_files(Asset *asset, Timestamp started) {
    asset->other_statuses = calloc(asset->model.files.count + 1, sizeof *asset->other_statuses);
    if (!asset->other_statuses) {
        return report_out_of_memory(&asset->report, asset->path);
    }
    for (size_t i = 0; i < asset->model.files.count; i++) {
        asset->other_statuses[i] = file_status(asset->model.files.items[i]);
        if (asset->other_statuses[i].changed > started) {
            asset->other_statuses[i].size = UINT64_MAX;
        }
    }
    return true;
}

static Environment *read_panorama(const char *path, Report *report) {
    LinearImage image;
    if (!image_read_linear(path, &image, report)) {
        return NULL;
    }
    if (image.width < image.height * 3 / 2 && image.height > 8) {
        report_warning(report, place_file(path),
                       "this image is %d by %d, so it will look stretched: a panorama is twice as "
                       "wide as it is high",
                       image.width, image.height);
    }
    Environment *environment = environment_from_panorama(image.pixels, image.width, image.height);
    linear_image_free(&image);
    if (!environment) {
        report_out_of_memory(report, path);
    }
    return environment;
}

static void asset_read(Asset *asset, ModelOptions options) {
    const Timestamp started = clock_timestamp();
    asset->status = file_status(asset->path);
    if (asset->kind == ASSET_PANORAMA) {
        asset->environment = read_panorama(asset->path, &asset->report);
        asset->is_good = asset->environment != NULL;
    } else if (asset->kind != ASSET_MODEL) {
        const TexelEncoding encoding = asset->kind == ASSET_TEXTURE ? TEXELS_SRGB : TEXELS_LINEAR;
        asset->is_good =
            image_texture_from_file(asset->path, encoding, &asset->texture, &asset->report);
    } else {
        asset->is_good = model_file_read_on(asset->path, asset->crease, options, &asset->model,
                                            &asset->report) &&
                         note_other_files(asset, started);
    }
}

static void asset_destroy(Asset *asset) {
    model_free(&asset->model);
    if (asset->texture) {
        texture_destroy(asset->texture);
    }
    environment_destroy(asset->environment);
    report_free(&asset->report);
    free(asset->other_statuses);
    free(asset->path);
    free(asset);
}

// The number under which the cache keeps its newest reading of this file.
static bool cache_number(AssetCache *cache, AssetKind kind, const char *path, double crease,
                         uint32_t *number) {
    uint64_t crease_bits = 0;
    memcpy(&crease_bits, &crease, sizeof crease);
    Buffer key = {0};
    buffer_print(&key, "%d %" PRIx64 " %s", (int)kind, crease_bits, path);
    const bool ok = !key.failed && ARRAY_RESERVE(&cache->newest, 1) &&
                    names_intern(&cache->keys, (Word){key.items, key.count}, number);
    if (ok && *number == cache->newest.count) {
        cache->newest.items[cache->newest.count++] = NULL;
    }
    buffer_free(&key);
    return ok;
}

static Asset *cache_add(const AssetLoader *loader, AssetKind kind, const char *path, double crease,
                        uint32_t number) {
    AssetCache *cache = loader->cache;
    Asset *asset = calloc(1, sizeof *asset);
    if (!asset) {
        return NULL;
    }
    *asset = (Asset){.kind = kind, .path = strdup(path), .crease = crease, .number = number};
    if (!asset->path || !ARRAY_PUSH(&cache->assets, asset)) {
        asset_destroy(asset);
        return NULL;
    }
    cache->newest.items[number] = asset;
    asset_read(asset, loader->models);
    return asset;
}

// Within one load a file is read once, even if it is broken.
static Asset *cache_find(const AssetLoader *loader, uint32_t number) {
    Asset *asset = loader->cache->newest.items[number];
    return asset && (asset->last_user == loader->used || asset_is_fresh(asset)) ? asset : NULL;
}

static uint64_t asset_count_texels(const Asset *asset) {
    uint64_t texels = asset->texture ? texture_count_texels(asset->texture) : 0;
    for (size_t i = 0; asset->is_good && i < asset->model.textures.count; i++) {
        texels += texture_count_texels(asset->model.textures.items[i]);
    }
    return texels;
}

static bool asset_adopt(const AssetLoader *loader, Asset *asset) {
    if (asset->last_user == loader->used) {
        return true;
    }
    if (!ARRAY_PUSH(loader->used, asset)) {
        return false;
    }
    asset->users++;
    loader->used->texels += asset_count_texels(asset);
    asset->last_user = loader->used;
    report_append(loader->report, &asset->report);
    for (size_t i = 0; i < asset->model.files.count; i++) {
        if (!files_note(loader->files, asset->model.files.items[i])) {
            return false;
        }
    }
    return true;
}

static const Asset *assets_get(const AssetLoader *loader, AssetKind kind, const char *path,
                               double crease) {
    Asset *asset = NULL;
    uint32_t number = 0;
    if (cache_number(loader->cache, kind, path, crease, &number)) {
        asset = cache_find(loader, number);
        asset = asset ? asset : cache_add(loader, kind, path, crease, number);
    }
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

const Texture *assets_texture(const AssetLoader *loader, const char *path, TexelEncoding encoding) {
    const AssetKind kind = encoding == TEXELS_LINEAR ? ASSET_LINEAR_TEXTURE : ASSET_TEXTURE;
    const Asset *asset = assets_get(loader, kind, path, 0);
    return asset ? asset->texture : NULL;
}

const Environment *assets_panorama(const AssetLoader *loader, const char *path) {
    const Asset *asset = assets_get(loader, ASSET_PANORAMA, path, 0);
    return asset ? asset->environment : NULL;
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
        Asset *asset = cache->assets.items[i];
        if (asset->users > 0) {
            cache->assets.items[kept++] = asset;
            continue;
        }
        if (cache->newest.items[asset->number] == asset) {
            cache->newest.items[asset->number] = NULL;
        }
        asset_destroy(asset);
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
        free(cache->newest.items);
        names_free(&cache->keys);
        free(cache);
    }
}
