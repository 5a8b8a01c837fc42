// Models, textures and panoramas, read once and shared by every scene that uses the same
// AssetCache.
#pragma once

#include "formats/model_file.h"
#include "scene/scene.h"

typedef struct Asset Asset;

// What one scene uses. All zeros is empty.
typedef struct {
    Asset **items;
    size_t count, capacity;
    uint64_t texels; // of them all
} AssetList;

typedef struct {
    AssetCache *cache;
    AssetList *used;
    PathList *files; // may be NULL
    Report *report;
    ModelOptions models;
} AssetLoader;

// These return NULL after reporting an error, or a warning of an image that we cannot decode.
// The result lasts until `used` is released.
const Model *assets_model(const AssetLoader *loader, const char *path, double crease);
const Texture *assets_texture(const AssetLoader *loader, const char *path, TexelEncoding encoding);
const Environment *assets_panorama(const AssetLoader *loader, const char *path);

void assets_release(AssetList *used);
void assets_drop_unused(AssetCache *cache);
