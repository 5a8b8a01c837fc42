// Each file has limits of its own. These are for all the files of one scene together.
#include "base/limits.h"
#include "scene/parse/reader.h"

static bool total_fits(Reader *reader, Values *values, uint64_t total, int limit,
                       const char *what) {
    return total <= (uint64_t)limit || reader_has_room(reader, values, SIZE_MAX, limit, what);
}

bool read_totals_fit(Reader *reader, Values *values) {
    const AssetList *used = reader->loader.used;
    return total_fits(reader, values, used->texels, LIMIT_ALL_TEXELS,
                      "pixels in the scene's textures") &&
           total_fits(reader, values, used->count, LIMIT_SCENE_FILES, "models and textures") &&
           total_fits(reader, values, reader->model_primitives, LIMIT_SCENE_PRIMITIVES,
                      "triangles, lines and points in the scene's models");
}
