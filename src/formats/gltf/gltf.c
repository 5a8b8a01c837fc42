#include "formats/gltf/gltf.h"

#include <stdlib.h>

#include "formats/assimp/import.h"
#include "formats/gltf/reader.h"
#include "mesh/normals.h"

static bool read_tables(GltfReader *reader) {
    GltfFile *file = &reader->file;
    const JsonValue root = file->root;
    reader->textures = json_table(root, "textures");
    reader->samplers = json_table(root, "samplers");
    reader->image_table = json_table(root, "images");
    reader->material_table = json_table(root, "materials");
    reader->mesh_table = json_table(root, "meshes");
    reader->node_table = json_table(root, "nodes");
    reader->skin_table = json_table(root, "skins");
    if (reader->node_table.count > LIMIT_OBJECTS) {
        return json_fail(json_member(root, "nodes"), "more than the limit of %d nodes",
                         LIMIT_OBJECTS);
    }
    reader->images = gltf_file_allocate(file, root, reader->image_table.count, sizeof(GltfImage));
    reader->materials =
        gltf_file_allocate(file, root, reader->material_table.count, sizeof(GltfMaterial));
    reader->meshes = gltf_file_allocate(file, root, reader->mesh_table.count, sizeof(GltfMesh));
    reader->nodes = gltf_file_allocate(file, root, reader->node_table.count, sizeof(GltfNode));
    return json_ok(root);
}

static void reader_close(GltfReader *reader) {
    draco_stop(&reader->draco);
    gltf_file_close(&reader->file);
    free(reader->textures.items);
    free(reader->samplers.items);
    free(reader->image_table.items);
    free(reader->material_table.items);
    free(reader->mesh_table.items);
    free(reader->node_table.items);
    free(reader->skin_table.items);
    free(reader->images);
    free(reader->materials);
    free(reader->meshes);
    free(reader->nodes);
    free(reader->node_order.items);
    free(reader->scratch.items);
    names_free(&reader->warned);
}

static bool finish_mesh(Mesh *mesh, double crease, Pool *pool) {
    const bool is_flat = !mesh->normals && crease == CREASE_USUAL;
    return (mesh->primitive != PRIMITIVE_TRIANGLES || is_flat ||
            normals_complete(mesh, crease_angle(crease), pool)) &&
           mesh_finish_on(mesh, pool);
}

bool gltf_is_known(const char *path) {
    return path_has_extension(path, ".gltf") || path_has_extension(path, ".glb");
}

bool gltf_read(const char *path, double crease, Model *model, Report *report) {
    ModelBuilder builder = {.path = path, .report = report, .model = model};
    model->up = UP_Y;
    GltfReader reader = {.model = model};
    bool ok = gltf_file_open(&reader.file, &builder) && gltf_check_extensions(&reader) &&
              read_tables(&reader) && gltf_read_nodes(&reader) && gltf_read_meshes(&reader) &&
              gltf_read_skins(&reader) && gltf_read_instances(&reader) &&
              gltf_read_animations(&reader) && gltf_read_cameras(&reader) &&
              gltf_read_lights(&reader);
    // The file's bytes go first, to keep the peak of memory low.
    reader_close(&reader);
    model_builder_warn_of_dropped(&builder, reader.dropped);
    for (size_t i = 0; ok && i < model->parts.count; i++) {
        ok = model_builder_allocated(
            &builder, finish_mesh(&model->parts.items[i].mesh, crease, model->threads));
    }
    model_builder_close(&builder);
    return reader.file.is_version_1 ? import_read(path, crease_angle(crease), model, report) : ok;
}
