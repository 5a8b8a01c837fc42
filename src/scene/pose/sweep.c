#include "scene/pose/sweep.h"

#include "scene/pose/cameras.h"
#include "scene/pose/draws.h"
#include "scene/pose/labels.h"

enum { LEAST_MOMENTS = 4, MOST_MOMENTS = 96, LEAST_COARSE_POINTS = 200 };

// In objects, steps and draws, summed over the moments. Heavy scenes get fewer moments.
#define WORK_ALLOWED 2e6

// Long formulas, or points that have no value, can cost more than the primitives that they give.
static double rebuilding_work(const SceneMesh *mesh) {
    double primitives = 0;
    for (size_t part = 0; part < mesh->own.parts.count; part++) {
        primitives += mesh->own.parts.items[part].mesh.primitive_count;
    }
    return fmax(4 * primitives, (double)formula_mesh_work(mesh->formulas) / 16);
}

// Only a bent part's extremes are posed: a few for each node, and an even scatter.
static double posing_work(const MovingModel *moving) {
    return 32 * (double)moving->pose.model->rig.nodes.count + 256 * (double)moving->bent_count;
}

static size_t moment_count(const Scene *scene) {
    double work = (double)(scene->objects.count + scene->steps.count + scene->pose.draws.count);
    for (size_t i = 0; i < scene->meshes.count; i++) {
        const SceneMesh *mesh = &scene->meshes.items[i];
        work += mesh->formulas ? rebuilding_work(mesh) : 0;
        work += mesh->moving && scene->timeline.models_move ? posing_work(mesh->moving) : 0;
    }
    return (size_t)clamp(WORK_ALLOWED / (work + 1), LEAST_MOMENTS, MOST_MOMENTS);
}

// Steps of the golden ratio fill an interval evenly, and never fall into step with a spin.
static double spread(size_t moment, double span) {
    return fmod((double)moment * 0.6180339887498949, 1) * span;
}

// The lens stays as it is at time 0, so that a zoom still zooms.
static Camera aim_steadily(const Scene *scene, const SceneCamera *source, int width, int height) {
    SceneCamera steady = *source;
    steady.lens = setting_constant(source->lens.keyword, setting_at(&source->lens, 0, (Vec4){0}));
    steady.lens.is_given = source->lens.is_given;
    steady.shift = setting_constant(KEYWORD_SHIFT, setting_at(&source->shift, 0, (Vec4){0}));
    return cameras_aim(scene, &steady, scene->pose.time, width, height);
}

static bool measure_moment(Scene *scene, const SceneCamera *source, double time, Report *report) {
    Sweep *sweep = &scene->pose.sweep;
    if (!draws_pose(scene, time, false, report)) {
        return false;
    }
    const Camera camera = aim_steadily(scene, source, sweep->width, sweep->height);
    labels_pose(scene, &camera);
    framing_measure(&sweep->extent, &scene->pose.frame, &camera);
    return true;
}

// A formula that uses `time` is built anew for each moment, so it is built coarsely: all the
// moments together get about as many points as the largest has in one picture.
static size_t coarse_points(const Scene *scene, size_t moments) {
    size_t points = LEAST_COARSE_POINTS;
    for (size_t i = 0; i < scene->meshes.count; i++) {
        const FormulaMesh *formulas = scene->meshes.items[i].formulas;
        const size_t share = formulas ? formula_mesh_points(formulas) / (3 * moments) : 0;
        points = share > points ? share : points;
    }
    return points;
}

// Each moment has another number of steps, so that no ripple hides between them in all.
static bool measure_span(Scene *scene, const SceneCamera *source, double span, size_t moments,
                         Report *report) {
    const size_t points = coarse_points(scene, moments);
    bool ok = span == 0 || measure_moment(scene, source, span, report);
    for (size_t moment = 1; ok && span > 0 && moment < moments; moment++) {
        scene->pose.sweep.coarse_points = points + points * (moment % 7) / 6;
        ok = measure_moment(scene, source, spread(moment, span), report);
    }
    return ok;
}

bool sweep_measure(Scene *scene, const SceneCamera *source, int width, int height, Report *report) {
    const Timeline *timeline = &scene->timeline;
    scene->pose.sweep = (Sweep){.width = width, .height = height, .extent = framing_no_extent()};
    bool ok = measure_moment(scene, source, 0, report);
    if (!ok || !timeline->changes) {
        return ok;
    }
    const size_t moments = moment_count(scene);
    scene->pose.sweep.coarse_points = coarse_points(scene, moments);
    // Things are often at their farthest at a key.
    const size_t stride = timeline->key_times.count / moments + 1;
    for (size_t key = 0; ok && key < timeline->key_times.count; key += stride) {
        ok = measure_moment(scene, source, timeline->key_times.items[key], report);
    }
    const double story = fmax(timeline->last_key, timeline->duration);
    const double cycle = fmax(timeline->longest_turn, timeline->meshes_change ? 2 * PI : 0);
    ok = ok && measure_span(scene, source, story, moments, report) &&
         measure_span(scene, source, cycle, moments, report);
    scene->pose.sweep.coarse_points = 0;
    scene->pose.is_listed &=
        !timeline->meshes_change && !timeline->models_move; // nothing coarse may be drawn
    return ok;
}

Camera sweep_camera(const Scene *scene, const SceneCamera *source, int width, int height) {
    const Pose *pose = &scene->pose;
    const bool is_placed = !cameras_need_framing(source);
    const Freedom freedom = {.target = !source->target.is_given && !is_placed,
                             .height = scene->presentation.view != VIEW_DEFAULT ||
                                       cameras_need_height(source)};
    Camera framed =
        framing_place(aim_steadily(scene, source, width, height), &pose->sweep.extent, freedom);
    if (scene->timeline.changes) {
        // Between the moments, or after them, something may have gone farther still.
        framed = framing_back_away(&pose->frame, framed, freedom);
    }
    Camera camera = cameras_aim(scene, source, pose->time, width, height);
    camera.eye = is_placed ? camera.eye : framed.eye;
    camera.target = is_placed ? camera.target : framed.target;
    camera.height = freedom.height ? framed.height : camera.height;
    return camera;
}
