// `object [NAME] { ... }`
#include <stdlib.h>

#include "base/array.h"
#include "base/limits.h"
#include "scene/meshes.h"
#include "scene/parse/reader.h"

// A file's name in place of a mesh's is a natural first guess, so the message shows the way.
static uint32_t read_mesh_name(Values *values, const Names *names) {
    const Word name = values->token.word;
    const bool is_unknown = values_remain(values) && names_find(names, name) == NO_INDEX;
    char *path = is_unknown ? word_copy(name) : NULL;
    if (path && model_file_is_known(path)) {
        values_fail(values, name.start,
                    "expected a mesh's name, not a file's; give it one at the top level, with: "
                    "mesh NAME { file \"%s\" }",
                    path);
    }
    free(path);
    return read_known_name(values, names, "mesh");
}

static void read_object_statement(Block *block, uint32_t index, Object *object, StepChain *steps) {
    Scene *scene = block->reader->scene;
    switch (block->keyword) {
    case KEYWORD_MESH:
        object->mesh = read_mesh_name(&block->values, &scene->mesh_names);
        if (object->mesh != NO_INDEX) {
            reader_allocated(block->reader, meshes_require(scene, object->mesh));
        }
        break;
    case KEYWORD_MATERIAL:
        object->material = read_known_name(&block->values, &scene->material_names, "material");
        break;
    case KEYWORD_OBJECT:
        read_object(block, index);
        break;
    case KEYWORD_CAMERA:
        read_camera(block, index);
        break;
    case KEYWORD_LIGHT:
        read_light(block, index);
        break;
    default:
        read_step(block, steps);
        break;
    }
}

void read_object(Block *block, uint32_t parent) {
    Reader *reader = block->reader;
    Scene *scene = reader->scene;
    const uint32_t index = (uint32_t)scene->objects.count;
    Object object = {parent, NO_INDEX, NO_INDEX, NO_INDEX};
    if (!reader_has_room(reader, &block->values, index, LIMIT_OBJECTS, "objects") ||
        !read_optional_name(block, &scene->object_names, "object") ||
        !reader_allocated(reader, ARRAY_PUSH(&scene->objects, object))) {
        return;
    }
    StepChain steps = {index, NO_INDEX, NO_INDEX};
    Block inside = block_open(reader, block->statement, IN_OBJECT);
    while (block_next(&inside)) {
        read_object_statement(&inside, index, &object, &steps);
    }
    object.first_step = steps.first;
    scene->objects.items[index] = object;
}
