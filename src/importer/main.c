// hither-import: reads one model with assimp, and writes it to the library as records.
// It is a program of its own so that assimp is loaded only when needed, and can fail alone.
#include <assimp/cimport.h>
#include <assimp/config.h>
#include <stdio.h>
#include <string.h>

#include "base/input.h"
#include "formats/gltf/gltf.h"
#include "importer/budget.h"
#include "importer/draco.h"
#include "importer/nodes.h"
#include "importer/send.h"
#include "platform/stream.h"

typedef struct {
    UpAxis up;
    Mat4 root_to_model;
} Upright;

static _Noreturn void send_failure(const SourceFile *source) {
    const char *cause = aiGetErrorString();
    if (source->missing) {
        send_error("cannot read %s, which holds the model's data: %s", source->missing,
                   input_problem(source->missing));
    }
    if (source->format == FORMAT_COLLADA && strstr(buffer_text(&source->bytes), "<COLLADA") &&
        !strstr(buffer_text(&source->bytes), "</COLLADA")) {
        send_error("the file is cut short: it ends before </COLLADA>");
    }
    if (strstr(cause, "bad_alloc") || strstr(cause, "bad_array_new_length")) {
        budget_out_of_memory();
    }
    if (strstr(cause, "No suitable reader")) {
        send_error("the contents are damaged, or not in the format that the name says");
    }
    send_error("assimp cannot read it: %.*s", (int)strcspn(cause, "\n"), cause);
}

// None of assimp's later steps is used: the library makes triangles and normals in its own way.
static const struct aiScene *import_scene(SourceFile *source) {
    struct aiPropertyStore *options = aiCreatePropertyStore();
    aiSetImportPropertyInteger(options, AI_CONFIG_IMPORT_NO_SKELETON_MESHES, 1);
    aiSetImportPropertyInteger(options, AI_CONFIG_IMPORT_FBX_READ_ANIMATIONS, 0);
    aiSetImportPropertyInteger(options, AI_CONFIG_IMPORT_FBX_PRESERVE_PIVOTS, 0);
    struct aiFileIO files = source_files(source);
    const struct aiScene *scene =
        aiImportFileExWithProperties(source_name(source), 0, &files, options);
    if (!scene || !scene->mRootNode) {
        send_failure(source);
    }
    return scene;
}

static int32_t metadata_integer(const struct aiMetadata *metadata, const char *key,
                                int32_t otherwise) {
    for (unsigned i = 0; metadata && i < metadata->mNumProperties; i++) {
        if (strcmp(metadata->mKeys[i].data, key) == 0 && metadata->mValues[i].mType == AI_INT32) {
            return *(const int32_t *)metadata->mValues[i].mData;
        }
    }
    return otherwise;
}

// Axes count from 0 for x. The file's coordinates are kept if y or z is up, and else turned.
static Upright stand_on_axis(int axis, int sign) {
    const double s = sign < 0 ? -1 : 1;
    if (axis == 0) {
        return (Upright){UP_Y, mat4_affine((Mat3){{{0, -s, 0}, {s, 0, 0}, {0, 0, 1}}}, (Vec3){0})};
    }
    return (Upright){axis == 2 ? UP_Z : UP_Y, mat4_scaling((Vec3){1, s, s})};
}

static int collada_up_axis(const char *text) {
    const char *element = strstr(text, "<up_axis>");
    const char *value = element ? element + strlen("<up_axis>") : "Y";
    value += strspn(value, " \t\n");
    return *value == 'X' ? 0 : *value == 'Z' ? 2 : 1;
}

// In FBX and COLLADA the root's own matrix holds only assimp's change of axes and units.
static Upright find_upright(const Imported *imported) {
    const struct aiScene *scene = imported->scene;
    switch (imported->source.format) {
    case FORMAT_FBX:
        return stand_on_axis(metadata_integer(scene->mMetaData, "UpAxis", 1),
                             metadata_integer(scene->mMetaData, "UpAxisSign", 1));
    case FORMAT_COLLADA:
        return stand_on_axis(collada_up_axis(buffer_text(&imported->source.bytes)), 1);
    default:
        return (Upright){UP_Y, mat4_from_assimp(scene->mRootNode->mTransformation)};
    }
}

int main(int argc, char **argv) {
    if (argc != 2 || stream_is_terminal(STREAM_OUTPUT)) {
        fputs("hither runs this program to read FBX, COLLADA and Draco.\n"
              "Try: hither render MODEL\n",
              stderr);
        return 2;
    }
    send_begin();
    if (gltf_is_known(argv[1])) {
        draco_send_all(argv[1]);
    }
    Imported imported = {.source = source_read(argv[1])};
    imported.scene = import_scene(&imported.source);
    const Upright upright = find_upright(&imported);
    nodes_send(&imported, upright.root_to_model);
    send_end(upright.up);
}
