#include "scenes/real.h"

#include <limits.h>

#include "formats/image/png.h"
#include "math/trig.h"

// Squares at any angle, in a ball. More leaves are smaller, so the ball is about as dense.
void real_write_leaves(Writer *writer) {
    static const Vec2 corners[] = {{-1, -1}, {1, -1}, {1, 1}, {-1, 1}};
    const double size = 3.5 / cbrt(writer->recipe->count);
    fputs("vt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\n", writer->out);
    for (int i = 0; i < writer->recipe->count; i++) {
        const double distance = 3 * cbrt(random_between(&writer->random, 0, 1));
        const Vec3 centre = vec3_scale(vec3_unit(random_vec3(&writer->random, -1, 1)), distance);
        const Vec3 along = vec3_unit(random_vec3(&writer->random, -1, 1));
        const Vec3 across = vec3_unit(vec3_cross(along, random_vec3(&writer->random, -1, 1)));
        for (int k = 0; k < 4; k++) {
            const Vec3 offset =
                vec3_add(vec3_scale(across, corners[k].x), vec3_scale(along, corners[k].y));
            const Vec3 corner = vec3_add(centre, vec3_scale(offset, size));
            fprintf(writer->out, "v %.5f %.5f %.5f\n", corner.x, corner.y, corner.z);
        }
        fputs("f -4/1 -3/2 -2/3 -1/4\n", writer->out);
    }
}

bool real_write_leaf_image(const char *model_path, Report *report) {
    enum { SIDE = 128 };
    Pixel pixels[SIDE][SIDE];
    for (int y = 0; y < SIDE; y++) {
        for (int x = 0; x < SIDE; x++) {
            const double from_rib = fabs(x + 0.5 - SIDE / 2.0);
            const bool inside = from_rib < 0.4 * SIDE * sin(PI * (y + 0.5) / SIDE);
            pixels[y][x] = (Pixel){70, (uint8_t)(170 - from_rib), 50, inside ? UINT8_MAX : 0};
        }
    }
    char path[PATH_MAX + sizeof ".png"];
    snprintf(path, sizeof path, "%s.png", model_path);
    return png_write(path, pixels[0], SIDE, SIDE, report);
}

void real_write_tree(Writer *writer) {
    fprintf(
        writer->out,
        "ambient 0.2\nlight { direction -1 -2 -1; shadows on }\n"
        "material cut { texture \"%s.png\"; cutout 0.5 }\nmaterial solid { color 0.3 0.6 0.2 }\n"
        "mesh tree { file \"%s\" }\nobject { mesh tree; material %s; spin y 30 }\n"
        "object { mesh plane; scale 8; translate 0 -3.5 0 }\n",
        writer->model_file, writer->model_file, writer->recipe->is_solid ? "solid" : "cut");
}

// Each fills the picture. They are written from the back, as a renderer that cannot sort needs.
void real_write_sheets(Writer *writer) {
    fputs("ambient 0.2\nlight { direction -1 -2 -3 }\nmaterial glass { color 0.3 0.5 1; opacity "
          "0.02 }\n"
          "object {\n spin z 10\n",
          writer->out);
    for (int i = writer->recipe->count; i > 0; i--) {
        fprintf(writer->out,
                " object { mesh plane; material glass; scale 12; rotate x 85; translate 0 0 %g }\n",
                -2.0 * i / writer->recipe->count);
    }
    fputs("}\n", writer->out);
}

void real_write_physical(Writer *writer) {
    fputs("image { tone neutral }\nenvironment { studio }\n"
          "material worn {\n metallic 1; roughness 1; tiling 2 1\n texture \"" CRATE_FILE "\"\n"
          " metallic-roughness-map \"" CRATE_FILE "\"\n occlusion-map \"" CRATE_FILE "\"\n"
          " normal-map \"" GLMARK2_DATA "/textures/terrain-grasslight-512-nm.jpg\"\n}\n"
          "object { mesh sphere; material worn; spin y 30 }\n",
          writer->out);
}
