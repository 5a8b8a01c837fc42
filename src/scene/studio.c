#include "scene/studio.h"

#include "base/array.h"
#include "math/trig.h"
#include "mesh/builder.h"
#include "mesh/quad_grid.h"
#include "scene/surroundings.h"

// The ground's radius, in diagonals of the box around the model.
#define GROUND_REACH 0.9

enum { GROUND_SEGMENTS = 48, GROUND_RINGS = 8 };

// Blinn and Phong's highlight of exponent n is about as wide as GGX's of α² = 2/(n + 2), and
// roughness is √α.
static void make_physical(Material *material) {
    const Color highlight = material->specular;
    const bool is_glossy = highlight.r + highlight.g + highlight.b > 0;
    const float roughness = is_glossy ? (float)sqrt(sqrt(2 / (material->shininess + 2.0))) : 0.6F;
    material->physical.roughness = roughness;
    material->physical.specular = 1;
    material->physical.specular_color = (Color){1, 1, 1};
    material->shading = SHADING_PBR;
}

void studio_dress(Scene *scene) {
    const Color paper = color_from_srgb(0.94, 0.94, 0.94);
    scene->background = (ColorAlpha){paper.r, paper.g, paper.b, 1};
    scene->unsuited_model = NULL;
    scene->shows_environment = scene->presentation.shows_environment;
    scene->tone = TONE_NEUTRAL;
    scene->occlusion = true;
    for (size_t i = 0; i < scene->materials.count; i++) {
        Material *material = &scene->materials.items[i].material;
        if (material->shading == SHADING_PHONG) {
            make_physical(material);
        }
        if (scene->materials.items[i].is_blank) {
            material->color = color_from_srgb(0.47, 0.64, 0.82);
            material->physical.roughness = 0.32F;
            material->physical.metallic = 0;
        }
    }
}

// Of radius 1, facing +y. It fades out toward its rim, so that no shadow ends at an edge.
static bool build_disc(Mesh *disc) {
    MeshBuilder builder = {0};
    bool ok = true;
    for (int ring = GROUND_RINGS; ring >= 0; ring--) {
        const double radius = (double)ring / GROUND_RINGS;
        const double within = clamp((1 - radius) / 0.75, 0, 1);
        for (int segment = 0; ok && segment <= GROUND_SEGMENTS; segment++) {
            const Vec2 circle = unit_circle(2 * PI * segment / GROUND_SEGMENTS);
            const BuilderVertex vertex = {
                .position = {radius * circle.y, 0, radius * circle.x},
                .normal = {0, 1, 0},
                .has_color = true,
                .color = {1, 1, 1, (float)(within * within * (3 - 2 * within))}};
            ok = builder_add_vertex(&builder, &vertex);
        }
    }
    BuiltMeshes built;
    if (!ok ||
        !quad_grid_add_faces(&builder, (QuadGrid){GROUND_SEGMENTS, GROUND_RINGS, false, true})) {
        builder_free(&builder);
        return false;
    }
    ok = builder_finish(&builder, 0, &built);
    *disc = ok ? built.meshes[PRIMITIVE_TRIANGLES] : (Mesh){0};
    for (Primitive empty = PRIMITIVE_LINES; ok && empty <= PRIMITIVE_POINTS; empty++) {
        mesh_free(&built.meshes[empty]);
    }
    return ok;
}

bool studio_lay_ground(Scene *scene) {
    const Frame *frame = &scene->pose.frame;
    for (size_t i = 0; i < frame->draw_count; i++) {
        if (frame->draws[i].material->shading == SHADING_SHADOW) {
            return true;
        }
    }
    const Box bounds = framing_subject_bounds(frame);
    SceneGround *ground = &scene->ground;
    ground->level = box_is_empty(bounds) ? INFINITY : vec3_dot(bounds.min, surroundings_up(scene));
    ground->material = material_default();
    ground->material.shading = SHADING_SHADOW;
    ground->material.cull = CULL_BACK;
    return build_disc(&ground->disc);
}

// The ground stays level as the model moves, unless the model would sink through it.
static Mat4 ground_to_world(const Scene *scene, Box bounds) {
    const Vec3 up = surroundings_up(scene);
    const double diagonal = vec3_length(box_size(bounds));
    const double level = fmin(scene->ground.level, vec3_dot(bounds.min, up)) - 5e-4 * diagonal;
    const Vec3 centre = box_centre(bounds);
    const Vec3 across = {1, 0, 0};
    const double radius = GROUND_REACH * diagonal;
    return mat4_mul(mat4_affine(mat3_from_columns(across, up, vec3_cross(across, up)),
                                vec3_add(centre, vec3_scale(up, level - vec3_dot(centre, up)))),
                    mat4_scaling((Vec3){radius, radius, radius}));
}

bool studio_pose_ground(Scene *scene) {
    Pose *pose = &scene->pose;
    Frame *frame = &pose->frame;
    frame->ground = (Ground){0};
    const Box bounds =
        scene->ground.disc.primitive_count > 0 ? framing_subject_bounds(frame) : box_empty();
    if (box_is_empty(bounds)) {
        return true;
    }
    const Draw draw = {&scene->ground.disc, &scene->ground.material,
                       .object_to_world = ground_to_world(scene, bounds)};
    if (!ARRAY_RESERVE(&pose->draws, 1)) {
        return false;
    }
    pose->draws.items[pose->draws.count] = draw;
    frame->draws = pose->draws.items;
    const Camera *camera = &frame->camera;
    const Camera around =
        pose->depth_is_fitted
            ? framing_fit_depth(&(Frame){.draws = &draw, .draw_count = 1}, *camera)
            : *camera;
    frame->ground = (Ground){mat4_is_finite(&draw.object_to_world), fmin(camera->near, around.near),
                             fmax(camera->far, around.far)};
    return true;
}
