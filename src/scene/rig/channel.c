#include "scene/rig/channel.h"

#include "math/blend.h"

// A moment between two keys. Where the channel holds still, both are the same.
typedef struct {
    uint32_t from, to;
    double t, seconds; // from 0 to 1; from one key to the other
} KeyPair;

static KeyPair find_keys(const Channel *channel, double time) {
    // A key's time was rounded to a float, and frame 3 at 30 a second must still meet a key at 0.1.
    const float moment = (float)clamp(time, -1e30, 1e30);
    uint32_t low = 0; // the last key that is not later, or else the first
    for (uint32_t high = channel->key_count; high - low > 1;) {
        const uint32_t middle = low + (high - low) / 2;
        *(channel->times[middle] <= moment ? &low : &high) = middle;
    }
    const double start = channel->times[low];
    if (channel->blend == KEYS_STEP || low + 1 == channel->key_count || moment <= start) {
        return (KeyPair){low, low, 0, 0};
    }
    const double seconds = channel->times[low + 1] - start;
    return (KeyPair){low, low + 1, (time - start) / seconds, seconds};
}

// One of the value's numbers.
static double number_between(const Channel *channel, KeyPair keys, size_t i) {
    const size_t width = channel->width;
    const double t = keys.t;
    if (channel->blend != KEYS_CUBIC) {
        const double from = channel->values[keys.from * width + i];
        return from + (channel->values[keys.to * width + i] - from) * t;
    }
    // Hermite's cubic has these values and slopes at its ends.
    const float *from = &channel->values[(3 * (size_t)keys.from + 1) * width + i];
    const float *to = &channel->values[(3 * (size_t)keys.to + 1) * width + i];
    const double leaving = from[width] * keys.seconds;
    const double arriving = *(to - width) * keys.seconds;
    const double s = 1 - t;
    return s * s * ((1 + 2 * t) * *from + t * leaving) + t * t * ((1 + 2 * s) * *to - s * arriving);
}

static Vec3 vector_between(const Channel *channel, KeyPair keys) {
    return (Vec3){number_between(channel, keys, 0), number_between(channel, keys, 1),
                  number_between(channel, keys, 2)};
}

static Quat unit_between(const Channel *channel, KeyPair keys) {
    return quat_unit((Quat){number_between(channel, keys, 3), vector_between(channel, keys)});
}

static Quat rotation_between(const Channel *channel, KeyPair keys) {
    if (channel->blend != KEYS_LINEAR || keys.from == keys.to) {
        return unit_between(channel, keys);
    }
    return blend_slerp(unit_between(channel, (KeyPair){keys.from, keys.from, 0, 0}),
                       unit_between(channel, (KeyPair){keys.to, keys.to, 0, 0}), keys.t);
}

void channel_move_node(const Channel *channel, double time, NodeTransform *transform) {
    const KeyPair keys = find_keys(channel, time);
    if (channel->kind == CHANNEL_ROTATION) {
        transform->rotation = rotation_between(channel, keys);
    } else if (channel->kind == CHANNEL_TRANSLATION) {
        transform->translation = vector_between(channel, keys);
    } else {
        transform->scale = vector_between(channel, keys);
    }
}

void channel_set_weights(const Channel *channel, double time, float *weights) {
    const KeyPair keys = find_keys(channel, time);
    for (size_t i = 0; i < channel->width; i++) {
        weights[i] = (float)clamp(number_between(channel, keys, i), -1e9, 1e9);
    }
}
