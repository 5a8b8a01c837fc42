#include "formats/assimp/format.h"

#include "base/path.h"

static const char *const NAMES[FORMAT_NONE] = {"the-model.fbx", "the-model.dae", "the-model.3ds",
                                               "the-model.off", "the-model.dxf", "the-model.amf",
                                               "the-model.x3d", "the-model.ifc", "the-model.x",
                                               "the-model.lwo", "the-model.gltf"};

ImportFormat import_format(const char *path) {
    ImportFormat format = 0;
    while (format < FORMAT_NONE && !path_has_extension(path, path_extension(NAMES[format]))) {
        format++;
    }
    return format;
}

const char *import_format_sample_name(ImportFormat format) {
    return NAMES[format];
}
