#include "scene/pose/labels.h"

#include "pipeline/2_view.h"

// How far the label's parent and all its children reach. Their draws come just before the label's.
static Reach reach_of_parent(const Scene *scene, size_t label, const Gauge *gauge) {
    const Draw *draws = scene->pose.draws.items;
    const uint32_t parent = scene->objects.items[draws[label].object].parent;
    size_t end = label;
    while (end > 0 && draws[end - 1].object == draws[label].object) {
        end--;
    }
    size_t first = end;
    while (first > 0 && draws[first - 1].object >= parent) {
        first--;
    }
    Reach reach = reach_nothing();
    reach_include(&reach, gauge, &(Frame){.draws = draws + first, .draw_count = end - first});
    return reach;
}

static Mat4 label_to_world(const Scene *scene, size_t label, ViewAxes axes) {
    const Draw *draw = &scene->pose.draws.items[label];
    const Vec3 origin =
        mat4_apply_point(scene->pose.object_to_world[draw->object], (Vec3){0, 0, 0});
    const Vec3 toward = vec3_scale(axes.forward, -1);
    const Gauge gauge = {origin,
                         {axes.right, vec3_scale(axes.right, -1), axes.up, vec3_scale(axes.up, -1),
                          axes.forward, toward}};
    const Reach reach = reach_of_parent(scene, label, &gauge);
    const double height = draw->mesh->bounds.max.y;
    Vec3 place = {0, -height / 2, 0}; // along right, up and toward
    if (!reach_is_nothing(&reach)) {
        const double *sides = reach.sides;
        place = (Vec3){(sides[SIDE_RIGHT] - sides[SIDE_LEFT]) / 2, sides[SIDE_TOP] + 0.6 * height,
                       (sides[SIDE_FRONT] - sides[SIDE_BACK]) / 2};
    }
    const Mat3 turn = mat3_from_columns(axes.right, axes.up, toward);
    const Mat4 matrix = mat4_affine(turn, vec3_add(origin, mat3_apply(turn, place)));
    return mat4_is_finite(&matrix) ? matrix : mat4_scaling((Vec3){0, 0, 0});
}

void labels_pose(Scene *scene, const Camera *camera) {
    for (size_t i = 0; scene->has_labels && i < scene->pose.draws.count; i++) {
        Draw *draw = &scene->pose.draws.items[i];
        if (scene->objects.items[draw->object].is_label) {
            draw->object_to_world = label_to_world(scene, i, view_axes(camera));
        }
    }
}
