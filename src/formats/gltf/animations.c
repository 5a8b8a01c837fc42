// Animations: each channel changes one property of one node, by the keys of a sampler.
#include <stdlib.h>

#include "base/array.h"
#include "base/number.h"
#include "formats/gltf/reader.h"

static bool check_times(JsonValue input, const Channel *channel) {
    for (uint32_t key = 1; key < channel->key_count; key++) {
        if (channel->times[key] < channel->times[key - 1]) {
            return json_fail(input,
                             "the keys are out of order: key %u is at %s seconds, after one at %s",
                             key, number_text_digits(channel->times[key], 7).text,
                             number_text_digits(channel->times[key - 1], 7).text);
        }
    }
    return channel->key_count > 0 || json_fail(input, "it has no keys");
}

static bool read_keys(GltfFile *file, JsonValue sampler, Channel *channel) {
    static const char *const blends[] = {"STEP", "LINEAR", "CUBICSPLINE"}; // by KeyBlend
    const JsonValue input = json_required(sampler, "input");
    const JsonValue output = json_required(sampler, "output");
    channel->blend = (KeyBlend)json_as_choice(json_member(sampler, "interpolation"), blends,
                                              COUNT_OF(blends), KEYS_LINEAR);
    // Weights come one to an element, and all else one value to an element.
    const uint32_t element_width = channel->kind == CHANNEL_WEIGHTS ? 1 : channel->width;
    uint32_t count = 0;
    channel->times = accessor_read(file, input, 1, &channel->key_count);
    channel->values = accessor_read(file, output, element_width, &count);
    if (!channel->times || !channel->values || !check_times(input, channel)) {
        return false;
    }
    const uint64_t wanted = (uint64_t)channel->key_count * (channel->blend == KEYS_CUBIC ? 3 : 1) *
                            (channel->width / element_width);
    return count == wanted || json_fail(output, "it has %u elements, but %u keys need %llu", count,
                                        channel->key_count, (unsigned long long)wanted);
}

// A channel without a node belongs to some extension.
static bool read_channel(GltfReader *reader, JsonValue json, const JsonTable *samplers,
                         Animation *animation) {
    static const char *const paths[] = {"translation", "rotation", "scale",
                                        "weights"}; // by ChannelKind
    const JsonValue target = json_required(json, "target");
    const JsonValue sampler = json_follow(json_required(json, "sampler"), samplers);
    const uint32_t index = json_as_index(json_member(target, "node"), &reader->node_table);
    gltf_warn_of_extensions(reader, target);
    if (index == NO_INDEX || json_is(json_member(target, "path"), "pointer")) {
        return json_ok(json);
    }
    const GltfNode *node = &reader->nodes[index];
    Channel channel = {.kind = (ChannelKind)json_as_choice(json_required(target, "path"), paths,
                                                           COUNT_OF(paths), 0)};
    channel.target = channel.kind == CHANNEL_WEIGHTS ? node->first_weight : node->number;
    channel.width = channel.kind == CHANNEL_WEIGHTS    ? node->weight_count
                    : channel.kind == CHANNEL_ROTATION ? 4
                                                       : 3;
    if (channel.width == 0 || !json_ok(json)) { // nothing that is shown has those weights
        return json_ok(json);
    }
    return json_allocated(json, ARRAY_PUSH(&animation->channels, channel)) &&
           read_keys(&reader->file, sampler,
                     &animation->channels.items[animation->channels.count - 1]);
}

static bool read_animation(GltfReader *reader, JsonValue json, Animation *animation) {
    animation->name = json_as_text(json_member(json, "name"));
    const JsonTable samplers = json_table(json, "samplers");
    JsonValue channel = json_first(json_member(json, "channels"));
    while (json_exists(channel) && read_channel(reader, channel, &samplers, animation)) {
        channel = json_next(channel);
    }
    free(samplers.items);
    return json_ok(json);
}

bool gltf_read_animations(GltfReader *reader) {
    Rig *rig = &reader->model->rig;
    JsonValue json = json_first(json_member(reader->file.root, "animations"));
    while (json_exists(json) &&
           json_allocated(json, ARRAY_PUSH(&rig->animations, (Animation){0})) &&
           read_animation(reader, json, &rig->animations.items[rig->animations.count - 1])) {
        json = json_next(json);
    }
    return json_ok(json);
}
