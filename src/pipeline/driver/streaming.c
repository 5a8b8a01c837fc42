#include "pipeline/driver/streaming.h"

#include "pipeline/driver/foresight.h"
#include "platform/sandbox.h"

enum {
    DECODING_BYTES = 400 << 20, // for all threads together, unless one image alone takes more
    WAVE_CAPACITY = 256,
    SMALL_TEXELS_PER_PIXEL = 2,
    MATERIALS_REMEMBERED = 64,
};

// Textures that are loaded side by side.
typedef struct {
    PoolJob job;
    Texture *textures[WAVE_CAPACITY];
    size_t most_bytes; // that one of them takes to decode
} LoadingWave;

static void list_maps(Streaming *streaming, const Material *material) {
    for (MapKind kind = 0; kind < MAP_COUNT; kind++) {
        // Loading changes what is in memory, and not what the texture looks like.
        Texture *texture = (Texture *)material->maps[kind].texture;
        if (texture && texture->first_whole > 0 && !texture->is_listed) {
            texture->is_listed = true;
            texture->next_partial = streaming->partial;
            streaming->partial = texture;
        }
    }
}

Streaming streaming_begin(const Frame *frame, Pool *pool) {
    Streaming streaming = {.frame = frame, .pool = pool};
    const Material *seen[MATERIALS_REMEMBERED] = {0}; // many draws share few materials
    for (size_t i = 0; i < frame->draw_count; i++) {
        const Material *material = frame->draws[i].material;
        const Material **slot =
            &seen[(uintptr_t)material / sizeof(Material) % MATERIALS_REMEMBERED];
        if (*slot != material) {
            *slot = material;
            list_maps(&streaming, material);
        }
    }
    for (Texture *texture = streaming.partial; texture; texture = texture->next_partial) {
        texture->is_listed = false;
    }
    return streaming;
}

static void task_load(const PoolJob *job, int thread __attribute__((unused)), int number) {
    texture_load(((const LoadingWave *)job)->textures[number]);
}

// Returns false if the threads together could then take too much memory.
static bool wave_add(LoadingWave *wave, Texture *texture, int threads) {
    const size_t bytes = texture->source->decode_bytes;
    const size_t most_bytes = bytes > wave->most_bytes ? bytes : wave->most_bytes;
    const size_t at_once = (size_t)(wave->job.count < threads ? wave->job.count + 1 : threads);
    if (wave->job.count == WAVE_CAPACITY ||
        (at_once > 1 && most_bytes > DECODING_BYTES / at_once)) {
        return false;
    }
    wave->textures[wave->job.count++] = texture;
    wave->most_bytes = most_bytes;
    return true;
}

bool streaming_fetch(Streaming *streaming) {
    Texture *next = streaming->partial;
    while (next && !next->wants->is_pending) {
        next = next->next_partial;
    }
    if (!next || streaming->has_failed) {
        return false;
    }
    foresee_blocks(streaming->frame);
    while (next && !streaming->has_failed) {
        LoadingWave wave = {.job.task = task_load};
        while (next &&
               (!next->wants->is_pending || wave_add(&wave, next, pool_size(streaming->pool)))) {
            next = next->next_partial;
        }
        const int64_t bytes_used = sandbox_bytes_used();
        pool_run(streaming->pool, &wave.job);
        sandbox_keep_since(bytes_used);
        for (int i = 0; i < wave.job.count; i++) {
            streaming->has_failed |= wave.textures[i]->has_failed;
        }
    }
    return !streaming->has_failed;
}

void streaming_fetch_small(Streaming *streaming) {
    const Frame *frame = streaming->frame;
    uint64_t texels = 0;
    for (const Texture *texture = streaming->partial; texture; texture = texture->next_partial) {
        texels += texture_count_texels(texture);
    }
    if (texels > (uint64_t)frame->width * (uint64_t)frame->height * SMALL_TEXELS_PER_PIXEL) {
        return;
    }
    for (const Texture *texture = streaming->partial; texture; texture = texture->next_partial) {
        texture_want_all(texture);
    }
    streaming_fetch(streaming);
}

const Texture *streaming_find_failure(const Frame *frame) {
    const Texture *texture = streaming_begin(frame, NULL).partial;
    while (texture && !texture->has_failed) {
        texture = texture->next_partial;
    }
    return texture;
}
