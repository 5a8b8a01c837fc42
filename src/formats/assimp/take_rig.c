#include "formats/assimp/take_rig.h"

#include <stdlib.h>

static Rig *rig_of(const Import *import) {
    return &import->builder.model->rig;
}

static Mat4 made_affine(Mat4 matrix) {
    return mat4_affine(mat4_linear(matrix), mat4_apply_point(matrix, (Vec3){0}));
}

// A rig's numbers are finite. What hangs from a node that is not is left out when it comes.
static bool add_node(Import *import, uint32_t parent, Mat4 node_to_parent) {
    Rig *rig = rig_of(import);
    if (!import_require(import, parent == NO_INDEX || parent < rig->nodes.count)) {
        return false;
    }
    const Mat4 to_model = parent == NO_INDEX
                              ? node_to_parent
                              : mat4_mul(import->node_to_model.items[parent], node_to_parent);
    const RigNode node = rig_node_from_matrix(
        parent, mat4_is_finite(&node_to_parent) ? node_to_parent : mat4_identity());
    return import_allocated(import, ARRAY_PUSH(&import->node_to_model, to_model) &&
                                        ARRAY_PUSH(&rig->nodes, node));
}

bool import_take_node(Import *import, ImportRecord record) {
    const WireNode *wire = record.body;
    return add_node(import, wire->parent, made_affine(wire->node_to_parent));
}

bool import_take_skin(Import *import, ImportRecord record) {
    const WireJoint *joints = record.body;
    Rig *rig = rig_of(import);
    const Skin skin = {calloc(record.length / sizeof *joints + 1, sizeof(Joint)),
                       (uint32_t)(record.length / sizeof *joints)};
    if (!skin.joints || !ARRAY_PUSH(&rig->skins, skin)) {
        free(skin.joints);
        return import_allocated(import, false);
    }
    for (uint32_t i = 0; i < skin.joint_count; i++) {
        skin.joints[i] = (Joint){joints[i].node, made_affine(joints[i].mesh_to_joint)};
        if (!mat4_is_finite(&skin.joints[i].part_to_joint)) {
            return report_error(import->builder.report, place_file(import->builder.path),
                                "joint %u of a skin has a NaN or infinite bind matrix",
                                (unsigned)i);
        }
        if (!import_require(import, joints[i].node < rig->nodes.count)) {
            return false;
        }
    }
    const bool is_first = import->mesh.skin == NO_INDEX;
    import->mesh.skin = (uint32_t)rig->skins.count - 1;
    return import_require(import, is_first && skin.joint_count > 0);
}

// For a record with one item for each vertex. NULL after an error.
static Deformer *find_deformer(Import *import, size_t count) {
    Deformer *deformer = import->mesh.deformer;
    if (deformer) {
        return import_require(import, count == deformer->vertex_count) ? deformer : NULL;
    }
    deformer = import->mesh.deformer = rig_add_deformer(rig_of(import));
    if (deformer) {
        deformer->vertex_count = (uint32_t)count;
    }
    return import_allocated(import, deformer != NULL) ? deformer : NULL;
}

bool import_take_influences(Import *import, ImportRecord record) {
    const size_t count = record.length / sizeof(Influences);
    Deformer *deformer = find_deformer(import, count);
    if (!deformer || !import_require(import, import->mesh.skin != NO_INDEX && count > 0)) {
        return false;
    }
    Influences *all = realloc(deformer->influences, (deformer->set_count + 1) * record.length);
    if (!all) {
        return import_allocated(import, false);
    }
    deformer->influences = all;
    Influences *set = memcpy(all + deformer->set_count++ * count, record.body, record.length);
    const uint32_t joint_count = rig_of(import)->skins.items[import->mesh.skin].joint_count;
    bool are_in_range = true;
    for (size_t i = 0; i < count * INFLUENCES_IN_SET; i++) {
        Influences *vertex = &set[i / INFLUENCES_IN_SET];
        are_in_range =
            are_in_range && (uint32_t)vertex->joints[i % INFLUENCES_IN_SET] < joint_count;
        vertex->weights[i % INFLUENCES_IN_SET] =
            (float)clamp(vertex->weights[i % INFLUENCES_IN_SET], 0, 1e9);
    }
    return import_require(import, are_in_range);
}

static Float3 finite_or_zero(Float3 step) {
    return isfinite(step.x) && isfinite(step.y) && isfinite(step.z) ? step : (Float3){0};
}

bool import_take_target(Import *import, ImportRecord record) {
    const WireStep *steps = record.body;
    const size_t count = record.length / sizeof *steps;
    Deformer *deformer = find_deformer(import, count);
    MorphTarget *all =
        deformer ? realloc(deformer->targets, (deformer->target_count + 1) * sizeof *all) : NULL;
    if (!all) {
        return deformer && import_allocated(import, false);
    }
    deformer->targets = all;
    MorphTarget *target = &all[deformer->target_count++];
    *target = (MorphTarget){.positions = calloc(count + 1, sizeof(Float3)),
                            .normals = calloc(count + 1, sizeof(Float3))};
    if (!target->positions || !target->normals) {
        return import_allocated(import, false);
    }
    for (size_t i = 0; i < count; i++) {
        target->positions[i] = finite_or_zero(steps[i].position);
        target->normals[i] = finite_or_zero(steps[i].normal);
    }
    return true;
}

bool import_take_weight(Import *import, ImportRecord record) {
    const float weight = *(const float *)record.body;
    return import_allocated(import,
                            ARRAY_PUSH(&rig_of(import)->weights, isfinite(weight) ? weight : 0));
}

bool import_take_animation(Import *import, ImportRecord record) {
    Rig *rig = rig_of(import);
    if (!ARRAY_PUSH(&rig->animations, (Animation){0})) {
        return import_allocated(import, false);
    }
    char **name = &rig->animations.items[rig->animations.count - 1].name;
    return record.length == 0 ||
           import_allocated(import, (*name = word_copy(word_from_text(record.body))) != NULL);
}

bool import_take_channel(Import *import, ImportRecord record) {
    static const uint32_t widths[] = {[CHANNEL_TRANSLATION] = 3,
                                      [CHANNEL_ROTATION] = 4,
                                      [CHANNEL_SCALE] = 3,
                                      [CHANNEL_WEIGHTS] = 1};
    const WireChannel *wire = record.body;
    const Rig *rig = rig_of(import);
    const size_t targets = wire->kind == CHANNEL_WEIGHTS ? rig->weights.count : rig->nodes.count;
    if (!import_require(import, wire->kind < COUNT_OF(widths) && wire->target < targets &&
                                    rig->animations.count > 0)) {
        return false;
    }
    import->channel =
        (Channel){(ChannelKind)wire->kind, wire->target, widths[wire->kind], .blend = KEYS_LINEAR};
    return true;
}

bool import_take_keys(Import *import, ImportRecord record) {
    const WireKey *keys = record.body;
    Channel channel = import->channel;
    channel.key_count = (uint32_t)(record.length / sizeof *keys);
    if (channel.width == 0 || channel.key_count == 0) {
        return import_process_refuse(&import->process);
    }
    channel.times = calloc(channel.key_count, sizeof(float));
    channel.values = calloc(channel.key_count, channel.width * sizeof(float));
    Animation *animation = &rig_of(import)->animations.items[rig_of(import)->animations.count - 1];
    if (!channel.times || !channel.values || !ARRAY_PUSH(&animation->channels, channel)) {
        free(channel.times);
        free(channel.values);
        return import_allocated(import, false);
    }
    bool is_sound = true;
    for (size_t i = 0; i < channel.key_count; i++) {
        const float *value = keys[i].value;
        is_sound = is_sound && isfinite(keys[i].time + value[0] + value[1] + value[2] + value[3]) &&
                   (i == 0 || keys[i].time >= keys[i - 1].time);
        channel.times[i] = keys[i].time;
        memcpy(channel.values + i * channel.width, value, channel.width * sizeof *value);
    }
    return import_require(import, is_sound);
}

bool import_take_camera(Import *import, ImportRecord record) {
    const WireCamera *wire = record.body;
    Rig *rig = rig_of(import);
    if (rig->cameras.count >= LIMIT_CAMERAS) {
        return report_error(import->builder.report, place_file(import->builder.path),
                            "more than the limit of %d cameras", LIMIT_CAMERAS);
    }
    const RigCamera camera = {.node = (uint32_t)rig->nodes.count,
                              .projection = PROJECTION_PERSPECTIVE,
                              .fov = clamp(wire->fov, 1e-6, radians(179)),
                              .aspect = clamp(wire->aspect, 0, 1e6)};
    if (!add_node(import, wire->node, made_affine(wire->camera_to_node)) ||
        !import_allocated(import, ARRAY_PUSH(&rig->cameras, camera))) {
        return false;
    }
    char **name = &rig->cameras.items[rig->cameras.count - 1].name;
    *name = word_copy(word_from_text(wire->name)); // a zero byte follows the record
    return import_allocated(import, *name != NULL);
}

bool import_take_light(Import *import, ImportRecord record) {
    const WireLight *wire = record.body;
    const double length = vec3_length(wire->direction);
    const double outer = clamp(wire->outer_angle, 0, PI / 2);
    const Light light = {
        .kind = (LightKind)wire->kind,
        .world_direction = length > 0 && isfinite(length) ? wire->direction : (Vec3){0, 0, -1},
        .color = {(float)clamp(wire->color.r, 0, 1), (float)clamp(wire->color.g, 0, 1),
                  (float)clamp(wire->color.b, 0, 1)},
        .intensity = 1,
        .inner_angle = clamp(wire->inner_angle, 0, outer),
        .outer_angle = outer};
    Rig *rig = rig_of(import);
    return import_require(import, wire->kind <= LIGHT_SPOT && wire->node < rig->nodes.count) &&
           import_allocated(import, ARRAY_PUSH(&rig->lights, (RigLight){wire->node, light}));
}
