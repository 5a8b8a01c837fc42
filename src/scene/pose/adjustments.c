#include "scene/pose/adjustments.h"

#include "base/array.h"
#include "scene/pose/draws.h"
#include "scene/pose/placement.h"

bool adjustments_find_centre(Scene *scene, Report *report) {
    if (!scene->knows_centre && draws_pose(scene, 0, false, report)) {
        const Vec3 centre = box_centre(framing_subject_bounds(&scene->pose.frame));
        scene->centre = vec3_is_finite(centre) ? centre : scene->centre;
        scene->knows_centre = true;
    }
    return scene->knows_centre;
}

// Returns whether it changed.
static bool adjust_view(Scene *scene, const PoseOptions *options) {
    Presentation wanted = scene->loaded_presentation;
    wanted.ortho |= options->ortho;
    if (options->has_orbit) {
        wanted.view = VIEW_ORBIT;
        wanted.azimuth = options->azimuth;
        wanted.elevation = options->elevation;
    }
    const Presentation last = scene->presentation;
    scene->presentation = wanted;
    return wanted.view != last.view || wanted.azimuth != last.azimuth ||
           wanted.elevation != last.elevation || wanted.ortho != last.ortho;
}

// Each transform is one more step at the end of the scene's. False when memory runs out.
static bool adjust_objects(Scene *scene, const PoseOptions *options) {
    for (; scene->displaced.count > 0; scene->steps.count--) {
        const DisplacedSteps own = scene->displaced.items[--scene->displaced.count];
        scene->objects.items[own.object].first_step = own.first_step;
    }
    const size_t count = options->transform_count;
    const bool has_room = count == 0 || (ARRAY_RESERVE(&scene->displaced, count) &&
                                         ARRAY_RESERVE(&scene->steps, count));
    for (size_t i = 0; has_room && i < count; i++) {
        const ObjectTransform *transform = &options->transforms[i];
        Object *object = &scene->objects.items[transform->object];
        scene->displaced.items[scene->displaced.count++] =
            (DisplacedSteps){transform->object, object->first_step};
        object->first_step = (uint32_t)scene->steps.count;
        scene->steps.items[scene->steps.count++] =
            (Step){STEP_CONSTANT, NO_INDEX, .matrix = transform->object_to_parent};
    }
    placement_reset(scene);
    scene->pose.is_listed = false;
    return has_room;
}

bool adjustments_apply(Scene *scene, const PoseOptions *options, Report *report) {
    const bool moves = options->transform_count > 0 || scene->displaced.count > 0;
    if ((moves || options->has_orbit) && !adjustments_find_centre(scene, report)) {
        return false;
    }
    if (adjust_view(scene, options) || moves) {
        scene->pose.sweep.camera = NULL;
    }
    return !moves || adjust_objects(scene, options) || report_out_of_memory(report, scene->name);
}
