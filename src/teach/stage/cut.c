#include "teach/stage/cut.h"

#include <stdlib.h>

#include "pipeline/3_project.h"

// A line repeats its last corner, and a point its only one, so that all are cut as triangles.
typedef struct {
    uint32_t vertices[3];
    SurfaceVertex corners[3];
} PlacedPrimitive;

// What is known of one vertex of the mesh, so that neighbours share the work and the result.
typedef struct {
    bool is_placed;
    uint8_t view, margin, region; // outcodes
    uint32_t copies[LAYER_COUNT]; // its number in each layer, plus 1; its back follows it
    SurfaceVertex placed;
} KnownVertex;

static ClipVolume volume_in_relative_space(ClipVolume volume, const Camera *camera) {
    const Mat4 m = mat4_mul(project_eye_to_clip(camera, CONVENTION_LEFT),
                            survey_relative_to_eye(camera, CONVENTION_LEFT));
    for (int i = 0; i < CLIP_PLANES; i++) {
        double plane[4];
        for (int column = 0; column < 4; column++) {
            plane[column] = vec4_dot(volume.planes[i], (Vec4){m.m[0][column], m.m[1][column],
                                                              m.m[2][column], m.m[3][column]});
        }
        volume.planes[i] = (Vec4){plane[0], plane[1], plane[2], plane[3]};
    }
    return volume;
}

void cutter_make(Cutter *cutter, const StageSurvey *survey, const Frame *frame) {
    const ClipVolume view = clip_view_volume(CONVENTION_LEFT);
    ClipVolume margin = view;
    for (int i = 0; i < CLIP_PLANES; i++) {
        margin.planes[i].w += i == CLIP_NEAR || i == CLIP_FAR ? 0.2 : 0.4;
    }
    const Box box = survey->region;
    cutter->view = volume_in_relative_space(view, &frame->camera);
    cutter->margin = volume_in_relative_space(margin, &frame->camera);
    cutter->region = (ClipVolume){{{1, 0, 0, -box.min.x},
                                   {-1, 0, 0, box.max.x},
                                   {0, 1, 0, -box.min.y},
                                   {0, -1, 0, box.max.y},
                                   {0, 0, 1, -box.min.z},
                                   {0, 0, -1, box.max.z}}};
    cutter->longest_edge = vec3_length(box_size(box)) / 64;
    surface_lights_place(&cutter->lights, frame);
    for (size_t i = 0; i < frame->light_count; i++) {
        cutter->lights.store.lights[i].casts_shadows = false;
    }
}

static const Mesh *cutting_mesh(const Cutting *cutting) {
    return cutting->surface.draw->mesh;
}

static bool cutting_is_faceted(const Cutting *cutting) {
    const Shading shading = cutting->surface.draw->material->shading;
    return cutting_mesh(cutting)->primitive == PRIMITIVE_TRIANGLES && shading != SHADING_UNLIT &&
           (shading == SHADING_FLAT || !cutting_mesh(cutting)->normals);
}

// Only the colour's map is laid over the paint. Without their own maps, the factors of the others
// would make most models rough metal all over.
static Material material_for_paint(const Material *own) {
    Material material = *own;
    material.physical.transmission = 0;
    if (material.maps[MAP_METALLIC_ROUGHNESS].texture) {
        material.physical.metallic = 0;
        material.physical.roughness *= 0.6F;
    }
    return material;
}

// `side` is 1 for the front and -1 for the back.
static ColorVertex vertex_paint(const Cutting *cutting, Layer layer, const SurfaceVertex *vertex,
                                double side) {
    const Material material = material_for_paint(cutting->surface.draw->material);
    const ColorAlpha tint = vertex->color;
    const SurfaceLights *lights = &cutting->cutter->lights;
    SurfaceVertex facing = *vertex;
    facing.normal = vec3_scale(vec3_unit(vertex->normal), side);
    Fragment fragment = surface_fragment(lights, &facing);
    const Lighting lighting = lights->lighting;
    Style style = style_create(&material, true, vec3_length(vertex->normal) > 0, &lighting);
    style.emits &= !style_has(&style, MAP_EMISSION);
    style.maps = 0; // the colour's is laid over these later
    style.lit_at_vertices = style.lit && !style.physical;
    // The observer also sees the sides that no light was meant for. They get enough for form.
    const float fill = (float)(0.07 + 0.04 * vec3_dot(facing.normal, (Vec3){0.36, 0.8, 0.48}));
    if (style.lit_at_vertices) {
        LightSum *light = &fragment.vertex_light;
        *light = illuminate_vertex(&lighting, &style, fragment.point);
        light->diffuse =
            (WideVec3){wide_max(light->diffuse.x, fill), wide_max(light->diffuse.y, fill),
                       wide_max(light->diffuse.z, fill)};
    }
    WideVec3 color = surface_shade(lights, style, fragment, 0, 0).color;
    if (style.physical) {
        color = (WideVec3){wide_max(color.x, fill * material.color.r * tint.r),
                           wide_max(color.y, fill * material.color.g * tint.g),
                           wide_max(color.z, fill * material.color.b * tint.b)};
    }
    if (layer == LAYER_MARGIN || layer == LAYER_OUTSIDE) {
        const float grey = 0.08F + (color.x + color.y + color.z) / 12;
        color = wide3_add(wide3_scale(color, 0.6F), (WideVec3){grey, grey, grey * 1.2F});
    }
    return (ColorVertex){float3_from_vec3(vertex->position),
                         {(float)vertex->uv.x, (float)vertex->uv.y},
                         {color.x, color.y, color.z, tint.a}};
}

// Returns the number of its front in the layer.
static uint32_t cutting_add_vertex(Cutting *cutting, Layer layer, const SurfaceVertex *vertex) {
    ColorMesh *builder = &cutting->layers[layer];
    const uint32_t front = color_mesh_add_vertex(builder, vertex_paint(cutting, layer, vertex, 1));
    if (cutting->two_sided) {
        color_mesh_add_vertex(builder, vertex_paint(cutting, layer, vertex, -1));
    }
    return front;
}

static void cutting_add_primitive(Cutting *cutting, Layer layer, const uint32_t fronts[3]) {
    ColorMesh *builder = &cutting->layers[layer];
    const uint32_t count = primitive_corners(cutting_mesh(cutting)->primitive);
    const bool reversed = cutting->surface.mirrored && layer != LAYER_OBJECT;
    for (uint32_t i = 0; i < count; i++) {
        color_mesh_add_index(builder, fronts[reversed ? count - 1 - i : i]);
    }
    for (uint32_t i = 0; i < count && cutting->two_sided; i++) {
        color_mesh_add_index(builder, fronts[reversed ? i : count - 1 - i] + 1);
    }
}

// Edges may be longer far away, where they look smaller once divided and are out of sight before.
static double edge_excess(const Cutting *cutting, Vec3 from, Vec3 to) {
    const double distance = fmax(vec3_length(from), vec3_length(to));
    return vec3_length(vec3_sub(to, from)) / fmax(cutting->cutter->longest_edge, distance / 3);
}

// The corner at the start of the edge that most needs halving, or -1. It depends on that edge
// alone, so neighbours divide alike.
static int triangle_edge_to_halve(const Cutting *cutting, const SurfaceVertex corners[3]) {
    int found = -1;
    double longest = 0;
    for (int i = 0; i < 3 && cutting->spare_triangles > 0; i++) {
        const Vec3 from = corners[i].position;
        const Vec3 to = corners[(i + 1) % 3].position;
        const double length = vec3_length(vec3_sub(to, from));
        if (length > longest && edge_excess(cutting, from, to) > 1) {
            longest = length;
            found = i;
        }
    }
    return found;
}

static void cutting_add_triangle(Cutting *cutting, Layer layer, const SurfaceVertex corners[3]) {
    const int edge = layer == LAYER_INSIDE ? triangle_edge_to_halve(cutting, corners) : -1;
    if (edge >= 0) {
        const SurfaceVertex turned[3] = {corners[edge], corners[(edge + 1) % 3],
                                         corners[(edge + 2) % 3]};
        const SurfaceVertex middle = surface_blend(turned, (Vec3){0.5, 0.5, 0});
        cutting->spare_triangles--;
        cutting_add_triangle(cutting, layer, (SurfaceVertex[]){turned[0], middle, turned[2]});
        cutting_add_triangle(cutting, layer, (SurfaceVertex[]){middle, turned[1], turned[2]});
        return;
    }
    uint32_t fronts[3] = {0};
    for (uint32_t i = 0; i < primitive_corners(cutting_mesh(cutting)->primitive); i++) {
        fronts[i] = cutting_add_vertex(cutting, layer, &corners[i]);
    }
    cutting_add_primitive(cutting, layer, fronts);
}

static SurfaceVertex placed_vertex(const PlacedPrimitive *placed, const ClipVertex *cut) {
    SurfaceVertex vertex = surface_blend(placed->corners, cut->weights);
    vertex.position = vec4_xyz(cut->clip_position);
    return vertex;
}

static void cutting_add_polygon(Cutting *cutting, Layer layer, const PlacedPrimitive *placed,
                                const ClipPolygon *polygon) {
    const ClipVertex *cut = polygon->vertices;
    if (cutting_mesh(cutting)->primitive == PRIMITIVE_TRIANGLES) {
        for (int i = 2; i < polygon->count; i++) {
            const SurfaceVertex corners[3] = {placed_vertex(placed, &cut[0]),
                                              placed_vertex(placed, &cut[i - 1]),
                                              placed_vertex(placed, &cut[i])};
            cutting_add_triangle(cutting, layer, corners);
        }
    } else if (polygon->count > 0) {
        int first = 0;
        int last = 0;
        for (int i = 1; i < polygon->count; i++) {
            first = cut[i].weights.x > cut[first].weights.x ? i : first;
            last = cut[i].weights.x < cut[last].weights.x ? i : last;
        }
        const SurfaceVertex ends[3] = {placed_vertex(placed, &cut[first]),
                                       placed_vertex(placed, &cut[last])};
        cutting_add_triangle(cutting, layer, ends);
    }
}

// Leaves in `polygon` what is inside the plane, and returns the rest.
static ClipPolygon polygon_peel(ClipPolygon *polygon, Vec4 plane) {
    for (int i = 0; i < polygon->count; i++) {
        if (vec4_dot(plane, polygon->vertices[i].clip_position) < 0) {
            ClipPolygon outside = *polygon;
            clip_polygon_by_plane(&outside, (Vec4){-plane.x, -plane.y, -plane.z, -plane.w});
            clip_polygon_by_plane(polygon, plane);
            return outside;
        }
    }
    return (ClipPolygon){.count = 0};
}

static void cutting_add_ghost(Cutting *cutting, const PlacedPrimitive *placed,
                              const ClipPolygon *ghost) {
    ClipPolygon rest = *ghost;
    clip_polygon(&rest, &cutting->cutter->region);
    for (int plane = 0; plane < CLIP_PLANES && rest.count > 0; plane++) {
        const ClipPolygon outside = polygon_peel(&rest, cutting->cutter->margin.planes[plane]);
        cutting_add_polygon(cutting, LAYER_OUTSIDE, placed, &outside);
    }
    cutting_add_polygon(cutting, LAYER_MARGIN, placed, &rest);
}

static void cutting_add_clipped(Cutting *cutting, const PlacedPrimitive *placed) {
    ClipPolygon rest = clip_polygon_from_triangle(vec4_point(placed->corners[0].position),
                                                  vec4_point(placed->corners[1].position),
                                                  vec4_point(placed->corners[2].position));
    for (int plane = 0; plane < CLIP_PLANES && rest.count > 0; plane++) {
        const ClipPolygon outside = polygon_peel(&rest, cutting->cutter->view.planes[plane]);
        if (outside.count > 0) {
            cutting_add_ghost(cutting, placed, &outside);
        }
    }
    cutting_add_polygon(cutting, LAYER_INSIDE, placed, &rest);
}

static PlacedPrimitive cutting_place(const Cutting *cutting, KnownVertex *known,
                                     uint32_t primitive) {
    const Mesh *mesh = cutting_mesh(cutting);
    const uint32_t last = primitive_corners(mesh->primitive) - 1;
    PlacedPrimitive placed;
    for (uint32_t i = 0; i < 3; i++) {
        placed.vertices[i] = mesh_corner(mesh, primitive, i < last ? i : last);
        KnownVertex *vertex = &known[placed.vertices[i]];
        if (!vertex->is_placed) {
            vertex->is_placed = true;
            vertex->placed = surface_vertex(&cutting->surface, placed.vertices[i]);
            const Vec4 position = vec4_point(vertex->placed.position);
            vertex->view = (uint8_t)clip_outcode(&cutting->cutter->view, position);
            vertex->margin = (uint8_t)clip_outcode(&cutting->cutter->margin, position);
            vertex->region = (uint8_t)clip_outcode(&cutting->cutter->region, position);
        }
        placed.corners[i] = vertex->placed;
    }
    if (cutting_is_faceted(cutting)) {
        const Vec3 normal = surface_face_normal(&cutting->surface, placed.corners);
        placed.corners[0].normal = placed.corners[1].normal = placed.corners[2].normal = normal;
    }
    return placed;
}

// The one layer that holds all of a primitive, or LAYER_COUNT if it must be cut or divided.
static Layer placed_layer(const Cutting *cutting, const PlacedPrimitive *placed,
                          const KnownVertex *known) {
    const KnownVertex *a = &known[placed->vertices[0]];
    const KnownVertex *b = &known[placed->vertices[1]];
    const KnownVertex *c = &known[placed->vertices[2]];
    if (!(a->view | b->view | c->view)) {
        return triangle_edge_to_halve(cutting, placed->corners) < 0 ? LAYER_INSIDE : LAYER_COUNT;
    }
    if (!(a->view & b->view & c->view) || a->region | b->region | c->region) {
        return LAYER_COUNT;
    }
    return a->margin & b->margin & c->margin   ? LAYER_OUTSIDE
           : a->margin | b->margin | c->margin ? LAYER_COUNT
                                               : LAYER_MARGIN;
}

static void cutting_add_whole(Cutting *cutting, Layer layer, const PlacedPrimitive *placed,
                              KnownVertex *known) {
    const Mesh *mesh = cutting_mesh(cutting);
    ColorMesh *builder = &cutting->layers[layer];
    uint32_t fronts[3] = {0};
    for (uint32_t i = 0; i < primitive_corners(mesh->primitive); i++) {
        uint32_t *copy = &known[placed->vertices[i]].copies[layer];
        if (*copy == 0 || cutting_is_faceted(cutting)) {
            *copy = cutting_add_vertex(cutting, layer, &placed->corners[i]) + 1;
            for (size_t at = *copy - 1; layer == LAYER_OBJECT && at < builder->vertices.count;
                 at++) {
                builder->vertices.items[at].position = mesh->positions[placed->vertices[i]];
            }
        }
        fronts[i] = *copy - 1;
    }
    cutting_add_primitive(cutting, layer, fronts);
}

bool cutting_split(Cutting *cutting) {
    const Mesh *mesh = cutting_mesh(cutting);
    KnownVertex *known = calloc((size_t)mesh->vertex_count + 1, sizeof *known);
    const bool allocated = known != NULL;
    for (uint32_t primitive = 0; allocated && primitive < mesh->primitive_count; primitive++) {
        const PlacedPrimitive placed = cutting_place(cutting, known, primitive);
        const Layer layer = placed_layer(cutting, &placed, known);
        if (layer == LAYER_COUNT) {
            cutting_add_clipped(cutting, &placed);
        } else {
            cutting_add_whole(cutting, layer, &placed, known);
        }
    }
    free(known);
    return allocated;
}

bool cutting_copy(Cutting *cutting) {
    const Mesh *mesh = cutting_mesh(cutting);
    KnownVertex *known = calloc((size_t)mesh->vertex_count + 1, sizeof *known);
    const bool allocated = known != NULL;
    for (uint32_t primitive = 0; allocated && primitive < mesh->primitive_count; primitive++) {
        const PlacedPrimitive placed = cutting_place(cutting, known, primitive);
        cutting_add_whole(cutting, LAYER_OBJECT, &placed, known);
    }
    free(known);
    return allocated;
}
