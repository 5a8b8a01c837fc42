#include "importer/draco.h"

#include "formats/gltf/draco.h"
#include "importer/budget.h"
#include "importer/draco_decode.h"
#include "importer/send.h"

#ifdef HAVE_DRACO
static void send_array(DracoHead head, const void *items, size_t length) {
    if (length > LIMIT_IMAGE_BYTES) {
        send_error("a Draco primitive unpacks to more than the limit of %d bytes in one array",
                   LIMIT_IMAGE_BYTES);
    }
    send_record(WIRE_DRACO, &head, sizeof head);
    send_record(WIRE_DRACO, items, length);
}

static void send_primitive(GltfFile *file, JsonValue packing) {
    const uint64_t known = file->bytes_read;
    ByteRange packed = {0};
    DracoHead head = {.packing = packing.token};
    const bool is_found = gltf_file_view(file, json_required(packing, "bufferView"), &packed);
    budget_add_file(file->bytes_read - known);
    head.id = is_found && draco_decode(packed.start, packed.length, head, send_array)
                  ? DRACO_END
                  : DRACO_DAMAGED;
    send_record(WIRE_DRACO, &head, sizeof head);
}

_Noreturn void draco_send_all(GltfFile *file) {
    budget_add_file(file->bytes_read);
    for (JsonValue mesh = json_first(json_member(file->root, "meshes")); json_exists(mesh);
         mesh = json_next(mesh)) {
        for (JsonValue primitive = json_first(json_member(mesh, "primitives"));
             json_exists(primitive); primitive = json_next(primitive)) {
            report_free(file->builder->report); // a mesh that is not shown may be broken
            const JsonValue packing = draco_packing(file, primitive);
            if (json_exists(packing)) {
                send_primitive(file, packing);
            }
        }
    }
    send_end(UP_Y);
}
#else
_Noreturn void draco_send_all(GltfFile *file __attribute__((unused))) {
    send_error("its meshes need Draco; install libdraco-dev and g++, and build hither again");
}
#endif
