// Finds where one corner of a crate lands in the picture.
#include <stdio.h>

#include <hither/hither.h>

static const char *const text =
    "image { size 800 600 }\n"
    "camera { eye 10 12 18; target 0 0 0; up 1 1 0; fov 60; near 1; far 100 }\n"
    "object crate { mesh cube; rotate y 45; translate 5 1 8 }\n";

int main(void) {
    hither_report *report = hither_report_create();
    hither_scene *scene = hither_scene_parse(text, "crate.scene", NULL, report);
    const double corner[3] = {1, 1, 1};
    hither_point_trace trace = {.struct_size = sizeof trace};
    const bool traced = scene && hither_trace_point(scene, NULL, "crate", corner, &trace, report);
    if (traced) {
        printf("world  %.3f %.3f %.3f\n", trace.world[0], trace.world[1], trace.world[2]);
        printf("eye    %.3f %.3f %.3f\n", trace.eye[0], trace.eye[1], trace.eye[2]);
        printf("pixel  %.2f %.2f\n", trace.screen[0], trace.screen[1]);
    }
    fputs(hither_report_text(report), stderr);

    hither_scene_destroy(scene);
    hither_report_destroy(report);
    return traced ? 0 : 1;
}
