#include "scene/rig/animations.h"

#include <strings.h>

#include "base/array.h"
#include "base/limits.h"
#include "base/number.h"

enum { MOST_LISTED = 12, MOST_KEY_TIMES = 64 };

bool animations_find(const Rig *rig, Word name, AnimationRange *range) {
    const size_t count = rig->animations.count;
    const char *end = name.start + name.length;
    int64_t number = 0;
    if (word_is(name, "all") || word_is(name, "none")) {
        *range = (AnimationRange){0, word_is(name, "all") ? count : 0};
        return true;
    }
    if (number_parse_integer(name.start, end, &number) == end && (uint64_t)number < count) {
        *range = (AnimationRange){(size_t)number, 1};
        return true;
    }
    size_t found = count; // the first that is spelt just so, or else the first in any case
    for (size_t i = count; i-- > 0;) {
        const char *own = rig->animations.items[i].name;
        const bool is_alike =
            own && strlen(own) == name.length && strncasecmp(own, name.start, name.length) == 0;
        if (is_alike && (memcmp(own, name.start, name.length) == 0 || found == count ||
                         memcmp(rig->animations.items[found].name, name.start, name.length) != 0)) {
            found = i;
        }
    }
    if (found < count) {
        *range = (AnimationRange){found, 1};
    }
    return found < count;
}

void animations_describe_miss(const Rig *rig, Word name, Buffer *text) {
    const size_t count = rig->animations.count;
    buffer_print(text, "there is no animation '%.*s'; %s", word_shown_length(name), name.start,
                 count > 0 ? "the model has" : "nothing here has any");
    for (size_t i = 0; i < count && i < MOST_LISTED; i++) {
        const char *own = rig->animations.items[i].name;
        buffer_print(text, "%s %zu", i > 0 ? "," : "", i);
        if (own && *own) {
            buffer_print(text, " '%.*s'", word_shown_length(word_from_text(own)), own);
        }
    }
    if (count > MOST_LISTED) {
        buffer_print(text, " and %zu more", count - MOST_LISTED);
    }
}

// The presentation's choice goes for every model that has such an animation, and one must.
static bool choose_animations(Scene *scene, Report *report) {
    const char *name = scene->presentation.animation;
    const Rig *listed = &(Rig){0};
    bool is_found = !name || animations_find(listed, word_from_text(name), &(AnimationRange){0});
    for (size_t i = 0; i < scene->meshes.count; i++) {
        SceneMesh *mesh = &scene->meshes.items[i];
        const Rig *rig = mesh->model ? &mesh->model->rig : NULL;
        if (rig && rig->animations.count > 0) {
            listed = listed->animations.count > 0 ? listed : rig;
            mesh->playing = mesh->has_animation ? mesh->playing : (AnimationRange){0, 1};
            is_found |= name && animations_find(rig, word_from_text(name), &mesh->playing);
        }
    }
    if (is_found) {
        return true;
    }
    Buffer text = {0};
    animations_describe_miss(listed, word_from_text(name), &text);
    if (text.failed) {
        report_out_of_memory(report, scene->name);
    } else {
        report_error(report, place_file(scene->name), "%s", text.items);
    }
    buffer_free(&text);
    return false;
}

// Framing looks at the keys: here some of those of the channel that has most.
static bool extend_timeline(Timeline *timeline, const RigPose *pose) {
    const Channel *longest = NULL;
    for (size_t i = 0; i < pose->playing.count; i++) {
        const Animation *animation = &pose->model->rig.animations.items[pose->playing.first + i];
        for (size_t k = 0; k < animation->channels.count; k++) {
            const Channel *channel = &animation->channels.items[k];
            longest = !longest || channel->key_count > longest->key_count ? channel : longest;
        }
    }
    if (!longest || longest->key_count == 1) {
        return true;
    }
    timeline->changes = timeline->models_move = true;
    timeline->last_key = fmax(timeline->last_key, fmin(pose->duration, 1e30));
    bool ok = true;
    for (size_t key = 0; ok && key < longest->key_count;
         key += longest->key_count / MOST_KEY_TIMES + 1) {
        ok = ARRAY_PUSH(&timeline->key_times, longest->times[key]);
    }
    return ok;
}

static bool needs_posing(const Rig *rig) {
    return rig->attachments.count > 0 || rig->cameras.count > 0 || rig->lights.count > 0;
}

bool animations_prepare(Scene *scene, Report *report) {
    if (!choose_animations(scene, report)) {
        return false;
    }
    uint64_t posed = 0;
    for (size_t i = 0; i < scene->meshes.count; i++) {
        SceneMesh *mesh = &scene->meshes.items[i];
        if (!mesh->model || !needs_posing(&mesh->model->rig)) {
            continue;
        }
        mesh->moving = moving_model_create(mesh->model, mesh->playing);
        if (!mesh->moving || !extend_timeline(&scene->timeline, &mesh->moving->pose)) {
            return report_out_of_memory(report, scene->name);
        }
        posed += mesh->moving->bent_vertices + mesh->model->rig.nodes.count;
        if (posed > LIMIT_MESH_VERTICES) {
            return report_error(report, place_file(scene->name),
                                "too many vertices and nodes to pose: the limit is %d",
                                LIMIT_MESH_VERTICES);
        }
    }
    return true;
}
