#include "pipeline/maps/shadow_maps.h"

#include "pipeline/2_view.h"
#include "pipeline/maps/cascades.h"
#include "pipeline/maps/casters.h"
#include "pipeline/maps/receivers.h"

enum {
    SHADOW_SIDE = 2048,
    TEXELS_PER_TRIANGLE = 12, // that can be filled in the time that one takes to draw
    FULL_SIZE_SHADOWS = 4,    // with more lights than this, all maps are half as wide
};

// One light's pictures, before they are drawn.
typedef struct {
    ShadowMap *map;
    Camera cameras[SHADOW_MAX_CASCADES];
    int side;
    double drawing_cost;
} ShadowPlan;

// A power of two that is as small as any sample's texel, and within reach of the largest.
static double finest_texel(double least) {
    return exp2(floor(log2(clamp(least, 1e-30, 1e30))) - 1);
}

static Sides box_sides(Box box) {
    return (Sides){(float)box.min.x, (float)box.min.y, (float)box.max.x, (float)box.max.y};
}

static float fade_rate(double width) {
    return width > FLT_MIN ? (float)(1 / width) : FLT_MAX;
}

static void plan_add_cascades(ShadowPlan *plan, const ShadowDemand *demand, Camera camera, int face,
                              Vec2 anchor) {
    CascadeFit fits[MOST_CASCADES];
    const int most =
        camera.projection == PROJECTION_PARALLEL ? MOST_CASCADES : SHADOW_MAX_CASCADES / CUBE_FACES;
    for (int i = cascades_fit(demand, most, plan->side, anchor, fits) - 1; i >= 0; i--) {
        const CascadeFit *fit = &fits[i];
        const Vec3 size = box_size(fit->picture);
        const Vec2 texels = {round(size.x / fit->texel), round(size.y / fit->texel)};
        if (!(texels.x >= 1 && texels.y >= 1 && fmax(texels.x, texels.y) <= 2 * plan->side)) {
            continue; // the numbers have run out of digits
        }
        camera.viewport = (Rect){0, 0, (int)texels.x, (int)texels.y};
        camera.height = size.y;
        camera.fov = 2 * atan(size.y / 2);
        camera.shift =
            (Vec2){box_centre(fit->picture).x / size.x, box_centre(fit->picture).y / size.y};
        plan->cameras[plan->map->cascade_count] = camera;
        plan->map->cascades[plan->map->cascade_count++] =
            (Cascade){face,
                      box_sides(fit->serves),
                      box_sides(fit->alone),
                      {fade_rate(fit->alone.min.x - fit->serves.min.x),
                       fade_rate(fit->alone.min.y - fit->serves.min.y),
                       fade_rate(fit->serves.max.x - fit->alone.max.x),
                       fade_rate(fit->serves.max.y - fit->alone.max.y)},
                      (float)(1 / fit->texel),
                      (float)(-fit->picture.min.x / fit->texel),
                      (float)(fit->picture.max.y / fit->texel),
                      (float)texels.x,
                      (float)texels.y,
                      0};
    }
}

static Box view_volume_box(const Frame *frame, Mat4 eye_to_light) {
    const View view = view_from_frame(frame);
    const Viewport port = view.viewport;
    const Box screen = {{port.centre_x - 1.01 * port.half_width - 2,
                         port.centre_y - 1.01 * port.half_height - 2, view.bounds.depth.far},
                        {port.centre_x + 1.01 * port.half_width + 2,
                         port.centre_y + 1.01 * port.half_height + 2, view.bounds.depth.near}};
    Box box = box_empty();
    for (int i = 0; i < BOX_CORNERS; i++) {
        const Vec3 corner = box_corner(screen, i);
        box = box_including(
            box, mat4_apply_point(eye_to_light,
                                  view_eye_point(&view, (Vec2){corner.x, corner.y}, corner.z)));
    }
    return box;
}

static void plan_distant_light(ShadowPlan *plan, const Frame *frame, const Light *light,
                               const Receivers *receivers) {
    Camera camera = camera_looking_along(frame, light->world_direction);
    const Mat4 eye_to_light = cameras_eye_to_eye(&frame->camera, &camera);
    const Mat3 turn = mat4_linear(eye_to_light);
    const CasterBoxes casters = casters_measure(frame, &camera);
    const double slack = 0.01 * vec3_length(box_size(casters.all));
    camera.near = casters.all.min.z - slack;
    camera.far = casters.all.max.z + slack;
    ShadowDemand demand = {casters.shadowed, view_volume_box(frame, eye_to_light),
                           .finest = finest_texel(receivers->least_texel), plan->drawing_cost};
    for (const Receiver *at = receivers->items; at < receivers->items + receivers->count; at++) {
        const Vec3 point = mat3_apply(turn, vec3_from_float3(at->eye_position));
        demand_add(&demand, (Vec2){point.x, point.y}, at->texel,
                   2 * at->texel * receivers->spacing);
    }
    const Vec3 origin =
        mat4_apply_point(view_world_to_eye(&camera, CONVENTION_LEFT), (Vec3){0, 0, 0});
    plan->map->eye_to_light = mat3_to_float(turn);
    plan_add_cascades(plan, &demand, camera, 0, (Vec2){origin.x, origin.y});
}

static Camera camera_for_face(const Light *light, int face) {
    const Mat3 axes = mat3_identity();
    const Vec3 step = vec3_scale(mat3_column(axes, face / 2),
                                 (face % 2 ? -1 : 1) * (1 + vec3_length(light->world_position)));
    return (Camera){.eye = light->world_position,
                    .target = vec3_add(light->world_position, step),
                    .up = mat3_column(axes, (face / 2 + 2) % 3)};
}

// Where a box shows on the plane z = 1.
static Box box_projected(Box box) {
    if (box_is_empty(box) || box.max.z <= 0) {
        return box_empty();
    }
    const double near = fmax(box.min.z, 1e-9 * box.max.z);
    return (Box){{fmin(box.min.x / near, box.min.x / box.max.z),
                  fmin(box.min.y / near, box.min.y / box.max.z), 0},
                 {fmax(box.max.x / near, box.max.x / box.max.z),
                  fmax(box.max.y / near, box.max.y / box.max.z), 0}};
}

static bool light_reaches(const Light *light, Vec3 axis, Vec3 from_light, double margin) {
    const double distance = vec3_length(from_light);
    return light->kind != LIGHT_SPOT ||
           vec3_dot(axis, from_light) > distance * (cos(light->outer_angle) - margin);
}

static void plan_face(ShadowPlan *plan, const Frame *frame, const Light *light,
                      const Receivers *receivers, Camera camera, int face, Box shadowed) {
    const Mat4 eye_to_face = cameras_eye_to_eye(&frame->camera, &camera);
    const Vec3 axis = mat4_apply_direction(view_world_to_eye(&camera, CONVENTION_LEFT),
                                           vec3_unit(light->world_direction));
    const double corner_angle = 0.96; // from a face's middle
    if (light->kind == LIGHT_SPOT &&
        acos(clamp(axis.z, -1, 1)) > light->outer_angle + corner_angle) {
        return;
    }
    ShadowDemand demand = {box_projected(shadowed),
                           {{-1.001, -1.001, 0}, {1.001, 1.001, 0}},
                           .finest = 0x1p-20,
                           plan->drawing_cost / CUBE_FACES};
    for (const Receiver *at = receivers->items; at < receivers->items + receivers->count; at++) {
        const Vec3 point = mat4_apply_point(eye_to_face, vec3_from_float3(at->eye_position));
        if (fabs(point.x) < 1.1 * point.z && fabs(point.y) < 1.1 * point.z &&
            light_reaches(light, axis, point, 0.02)) {
            // Close to the light, a pixel spans a wide angle.
            const double texel = fmin(at->texel / point.z, 1.0 / 128);
            demand_add(&demand, (Vec2){point.x / point.z, point.y / point.z}, texel,
                       fmin(2 * texel * receivers->spacing, 0.2));
        }
    }
    plan_add_cascades(plan, &demand, camera, face, (Vec2){0, 0});
}

static void plan_point_light(ShadowPlan *plan, const Frame *frame, const Light *light,
                             const Receivers *receivers) {
    const Camera first = camera_for_face(light, 0);
    const CasterBoxes casters = casters_measure(frame, &first);
    const double far =
        1.01 * (vec3_length(box_centre(casters.all)) + vec3_length(box_size(casters.all)) / 2);
    const double near = 1e-4 * fmin(far, vec3_length(box_centre(casters.shadowed)) +
                                             vec3_length(box_size(casters.shadowed)));
    plan->map->eye_to_light = mat3_to_float(
        mat3_transpose(mat4_linear(view_world_to_eye(&frame->camera, CONVENTION_LEFT))));
    plan->map->depth_scale = (float)(near * far / (far - near));
    plan->map->depth_offset = (float)(-near / (far - near));
    for (int face = 0; face < CUBE_FACES && !box_is_empty(casters.shadowed) && near > 0; face++) {
        Camera camera = camera_for_face(light, face);
        camera.near = near;
        camera.far = far;
        plan_face(plan, frame, light, receivers, camera, face,
                  box_transform(cameras_eye_to_eye(&first, &camera), casters.shadowed));
    }
}

// The texels of a picture that no lookup reaches, since the next one serves all the points nearby.
static Extent cascade_unread(const ShadowMap *map, int number) {
    enum { REACH = 16 }; // of the filter, the lift and the test for a join
    const Cascade *c = &map->cascades[number];
    if (number + 1 == map->cascade_count || c[1].face != c->face) {
        return (Extent){0};
    }
    return (Extent){
        (int32_t)clamp(c->origin_x + c[1].alone.left * c->texels_per_unit + REACH, 0, c->width),
        (int32_t)clamp(c->origin_y - c[1].alone.top * c->texels_per_unit + REACH, 0, c->height),
        (int32_t)clamp(c->origin_x + c[1].alone.right * c->texels_per_unit - REACH, 0, c->width),
        (int32_t)clamp(c->origin_y - c[1].alone.bottom * c->texels_per_unit - REACH, 0, c->height)};
}

// The pictures lie one below another.
static bool plan_draw(Renderer *renderer, const Frame *frame, const ShadowPlan *plan,
                      FloatStore *store) {
    ShadowMap *map = plan->map;
    for (int i = 0; i < map->cascade_count; i++) {
        // An odd number of cache lines, or the rows that one lookup reads would share a cache set.
        map->stride = int_max(map->stride, (plan->cameras[i].viewport.width + 15) / 16 * 16 | 16);
    }
    int32_t texels = 0;
    for (int i = 0; i < map->cascade_count; i++) {
        map->cascades[i].first = texels;
        texels += map->stride * plan->cameras[i].viewport.height;
    }
    bool drawn = float_store_reserve(store, (size_t)texels);
    map->depths = store->items;
    for (int i = 0; drawn && i < map->cascade_count; i++) {
        const Target target = {OUTPUT_SHADOW, .values = store->items + map->cascades[i].first,
                               .stride = (size_t)map->stride, .unread = cascade_unread(map, i)};
        drawn = dispatch_depth_map(renderer, frame, &plan->cameras[i], target);
    }
    return drawn;
}

bool shadow_maps_draw(Renderer *renderer, const Frame *frame) {
    int count = 0;
    for (size_t i = 0; i < frame->light_count; i++) {
        count += frame->lights[i].shadows;
    }
    Receivers receivers = {0};
    bool drawn = count == 0 || receivers_find(renderer, frame, &receivers);
    const uint64_t triangles = renderer->plan.primitive_count;
    for (size_t i = 0; drawn && i < frame->light_count; i++) {
        const Light *light = &frame->lights[i];
        if (light->shadows) {
            ShadowPlan plan = {&renderer->shadow_maps[i],
                               .side = count <= FULL_SIZE_SHADOWS ? SHADOW_SIDE : SHADOW_SIDE / 2,
                               TEXELS_PER_TRIANGLE * (double)triangles};
            *plan.map = (ShadowMap){.cascade_count = 0};
            (light->kind == LIGHT_DIRECTIONAL ? plan_distant_light
                                              : plan_point_light)(&plan, frame, light, &receivers);
            drawn = plan_draw(renderer, frame, &plan, &renderer->shadow_stores[i]);
            renderer->light_store.lights[i].shadow_map =
                plan.map->cascade_count > 0 ? plan.map : NULL;
        }
    }
    return drawn;
}
