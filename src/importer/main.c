// hither-import: reads one model with assimp, and writes it to the library as records.
// It is a program of its own so that assimp is loaded only when needed, and can fail alone.
#include <assimp/cimport.h>
#include <assimp/config.h>
#include <stdio.h>
#include <string.h>

#include "base/input.h"
#include "formats/assimp/import.h"
#include "formats/gltf/gltf.h"
#include "importer/animation.h"
#include "importer/budget.h"
#include "importer/cameras.h"
#include "importer/draco.h"
#include "importer/fbx.h"
#include "importer/fbx_faults.h"
#include "importer/nodes.h"
#include "importer/omissions.h"
#include "importer/send.h"
#include "platform/sandbox.h"
#include "platform/stream.h"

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
    if (source->format == FORMAT_COLLADA && strstr(cause, "<h>")) {
        send_error("assimp cannot read polygons with holes; export the model again as triangles");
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
    aiSetImportPropertyInteger(options, AI_CONFIG_IMPORT_FBX_PRESERVE_PIVOTS, 1);
    struct aiFileIO files = source_files(source);
    const struct aiScene *scene =
        aiImportFileExWithProperties(source_name(source), 0, &files, options);
    if (!scene || !scene->mRootNode) {
        send_failure(source);
    }
    return scene;
}

static bool is_from_blender_280_or_later(const SourceFile *source) {
    static const char tag[] = "<authoring_tool>Blender ";
    const char *found = strstr(buffer_text(&source->bytes), tag);
    return found && strncmp(found + strlen(tag), "2.8", 3) >= 0;
}

// Blender and Maya write the linear colours that they work in. Other programs write sRGB.
static void survey_source(Imported *imported) {
    const SourceFile *source = &imported->source;
    if (source->format == FORMAT_FBX) {
        imported->fbx = fbx_file_read(source);
        imported->has_linear_colors =
            fbx_is_from(&imported->fbx, "blender") || fbx_is_from(&imported->fbx, "maya");
    } else if (source->format == FORMAT_COLLADA) {
        imported->has_linear_colors = source_contains(source, "<authoring_tool>Blender");
        imported->has_height_maps = source_contains(source, "HEIGHTFIELD");
        imported->has_local_bind_shapes = is_from_blender_280_or_later(source);
    } else if (source->format == FORMAT_GLTF_1) {
        imported->has_linear_colors = true;
    }
}

static _Noreturn void import_model(const char *path) {
    Imported imported = {.source = source_read(path)};
    const ImportFormat format = imported.source.format;
    if (format == FORMAT_FBX) {
        fbx_check_version(&imported.source);
    }
    omissions_watch();
    imported.scene = import_scene(&imported.source);
    omissions_warn(&imported.source);
    survey_source(&imported);
    const UpAxis up = nodes_gather(&imported);
    if (format == FORMAT_FBX) {
        fbx_mend(&imported);
        fbx_warn_of_faults(&imported);
    }
    nodes_send(&imported);
    if (format == FORMAT_FBX || format == FORMAT_COLLADA) {
        animations_send(&imported);
        cameras_send(&imported);
        lights_send(&imported);
    }
    send_end(up);
}

// A glTF file comes here for its Draco meshes, or, if it is of version 1, for assimp.
static _Noreturn void import_gltf(const char *path) {
    Report report = {0};
    Model model = {0};
    ModelBuilder builder = {.path = path, .report = &report, .model = &model};
    GltfFile file;
    if (gltf_file_open(&file, &builder)) {
        draco_send_all(&file);
    }
    if (!file.is_version_1) {
        send_error("the file changed while it was being read");
    }
    gltf_file_close(&file);
    import_model(path);
}

int main(int argc, char **argv) {
    if (argc < 2 || !(gltf_is_known(argv[1]) || import_is_known(argv[1])) ||
        stream_is_terminal(STREAM_OUTPUT)) {
        fputs("hither runs this program to read FBX, COLLADA, Draco and other formats.\n"
              "Try: hither render MODEL\n",
              stderr);
        return 2;
    }
    send_begin();
    if (!sandbox_inherit(argv + 2, (size_t)argc - 2)) {
        budget_out_of_memory();
    }
    if (gltf_is_known(argv[1])) {
        import_gltf(argv[1]);
    }
    import_model(argv[1]);
}
