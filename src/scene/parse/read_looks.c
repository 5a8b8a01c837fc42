// An object wears its own `material`, or else its parent's. Material statements that stand in the
// object then change a copy of that; or, with no `material` above it, of each of its model's own.
#include <stdlib.h>

#include "base/array.h"
#include "scene/parse/reader.h"

typedef struct {
    Reader *reader;
    size_t *first_looks; // for each object; its own run up to the next object's first
    bool *has_named;     // whether it or an ancestor names a `material`
} Dressing;

static int compare_looks(const void *a, const void *b) {
    const Look *first = a;
    const Look *second = b;
    if (first->object != second->object) {
        return first->object < second->object ? -1 : 1;
    }
    return (first->order > second->order) - (first->order < second->order);
}

// The copy shares the original's keys. NO_INDEX after an error.
static uint32_t copy_material(Reader *reader, uint32_t original) {
    Scene *scene = reader->scene;
    const uint32_t index = (uint32_t)scene->materials.count;
    SceneMaterial copy = original == NO_INDEX ? (SceneMaterial){.material = material_default()}
                                              : scene->materials.items[original];
    if (index >= LIMIT_DEFINITIONS || scene->material_animations.count > LIMIT_STEPS) {
        report_error(reader->report, place_file(scene->name),
                     "too many materials in objects: the limit is %d, with %d animations",
                     LIMIT_DEFINITIONS, LIMIT_STEPS);
        reader->error_limit = 0;
        return NO_INDEX;
    }
    const size_t first = copy.first_animation;
    copy.is_blank = false;
    copy.first_animation =
        copy.animation_count > 0 ? (uint32_t)scene->material_animations.count : 0;
    bool ok = ARRAY_PUSH(&scene->materials, copy);
    for (size_t i = 0; ok && i < copy.animation_count; i++) {
        const MaterialAnimation shared = {
            index, scene->material_animations.items[first + i].setting, true};
        ok = ARRAY_PUSH(&scene->material_animations, shared);
    }
    return reader_allocated(reader, ok) ? index : NO_INDEX;
}

static void apply_looks(const Dressing *dressing, uint32_t object, uint32_t material) {
    Reader *reader = dressing->reader;
    // An inherited `shading` must not hide this object's own `metallic`.
    reader->scene->materials.items[material].has_shading = false;
    for (size_t i = dressing->first_looks[object]; i < dressing->first_looks[object + 1]; i++) {
        for (Block block = block_around(reader, reader->looks.items[i].statement, IN_MATERIAL);
             block_next(&block) && reader_may_reread(reader, &block.values);) {
            read_material_statement(&block, material);
        }
    }
}

static void apply_inherited_looks(const Dressing *dressing, uint32_t object, uint32_t material) {
    if (object != NO_INDEX) {
        apply_inherited_looks(dressing, dressing->reader->scene->objects.items[object].parent,
                              material);
        apply_looks(dressing, object, material);
    }
}

// The objects of a `repeat` often all come out alike, and then one material does for them.
// Bytes that differ only in their padding cost a material, and no more.
static uint32_t share_if_alike(Scene *scene, uint32_t last) {
    const char *bytes = (const char *)&scene->materials.items[last];
    if (last == 0 || scene->materials.items[last].animation_count > 0 ||
        memcmp(bytes, bytes - sizeof(SceneMaterial), sizeof(SceneMaterial)) != 0) {
        return last;
    }
    scene->materials.count--;
    return last - 1;
}

// A label has its parent's colour, and nothing else of its look.
static void dress_label(Reader *reader, Object *label) {
    Scene *scene = reader->scene;
    const uint32_t parents = label->material;
    label->material = copy_material(reader, NO_INDEX);
    if (label->material != NO_INDEX) {
        Material *material = &scene->materials.items[label->material].material;
        material->color =
            parents == NO_INDEX ? material->color : scene->materials.items[parents].material.color;
        material->shading = SHADING_UNLIT;
        material->is_shadowless = true;
        label->material = share_if_alike(scene, label->material);
    }
}

static void dress_object(const Dressing *dressing, uint32_t index) {
    Scene *scene = dressing->reader->scene;
    Object *object = &scene->objects.items[index];
    dressing->has_named[index] = object->material != NO_INDEX;
    if (object->material == NO_INDEX && object->parent != NO_INDEX) {
        object->material = scene->objects.items[object->parent].material;
        dressing->has_named[index] = dressing->has_named[object->parent];
    }
    if (object->is_label) {
        dress_label(dressing->reader, object);
    } else if (dressing->first_looks[index] < dressing->first_looks[index + 1]) {
        object->material = copy_material(dressing->reader, object->material);
        if (object->material != NO_INDEX) {
            apply_looks(dressing, index, object->material);
            object->material = share_if_alike(scene, object->material);
        }
    }
}

static void dress_parts(const Dressing *dressing, uint32_t index) {
    Reader *reader = dressing->reader;
    Object *object = &reader->scene->objects.items[index];
    if (object->mesh == NO_INDEX || object->material == NO_INDEX || dressing->has_named[index]) {
        return;
    }
    const SceneMesh *mesh = &reader->scene->meshes.items[object->mesh];
    for (uint32_t part = 0; mesh->first_material != NO_INDEX && part < mesh->model->parts.count;
         part++) {
        const uint32_t material = copy_material(reader, mesh->first_material + part);
        if (material == NO_INDEX) {
            return;
        }
        apply_inherited_looks(dressing, index, material);
        object->material = material - part;
        object->has_part_materials = true;
    }
}

static void dress_all(const Dressing *dressing) {
    Reader *reader = dressing->reader;
    const size_t count = reader->scene->objects.count;
    if (reader->looks.count > 0) {
        qsort(reader->looks.items, reader->looks.count, sizeof(Look), compare_looks);
    }
    for (size_t object = 0, at = 0; object <= count; object++) {
        while (at < reader->looks.count && reader->looks.items[at].object < object) {
            at++;
        }
        dressing->first_looks[object] = at;
    }
    for (uint32_t i = 0; i < count && reader->report->errors < reader->error_limit; i++) {
        dress_object(dressing, i);
    }
    for (uint32_t i = 0; i < count && reader->report->errors < reader->error_limit; i++) {
        dress_parts(dressing, i);
    }
}

void read_looks(Reader *reader) {
    const size_t count = reader->scene->objects.count;
    const Dressing dressing = {reader, calloc(count + 1, sizeof(size_t)),
                               calloc(count + 1, sizeof(bool))};
    if (dressing.first_looks && dressing.has_named) {
        dress_all(&dressing);
    } else {
        reader_allocated(reader, false);
    }
    free(dressing.first_looks);
    free(dressing.has_named);
}
