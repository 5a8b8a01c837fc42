#include "teach/raycast/slivers.h"

#include "base/array.h"

#define SLIVER_AIR 16 // times a triangle's area, on three sides of its box

// The triangles under a node, as a run of the hierarchy's order.
typedef struct {
    uint32_t first, count, slivers;
} Branch;

// How likely a ray is to meet a box goes by this.
static double box_half_area(Box box) {
    const Vec3 size = box_size(box);
    return size.x * size.y + size.y * size.z + size.z * size.x;
}

static bool is_sliver(const RayObject *object, uint32_t triangle) {
    const Vec3 a = ray_object_corner(object, triangle, 0);
    const Vec3 b = ray_object_corner(object, triangle, 1);
    const Vec3 c = ray_object_corner(object, triangle, 2);
    const double area = vec3_length(vec3_cross(vec3_sub(b, a), vec3_sub(c, a))) / 2;
    return box_half_area(box_including(box_including((Box){a, a}, b), c)) > SLIVER_AIR * area;
}

// Its rows run along the triangle's longest edge, across it, and out of its plane.
static Mat3 triangle_axes(const RayObject *object, uint32_t triangle) {
    Vec3 edges[3];
    Vec3 along = {0, 0, 0};
    for (uint32_t i = 0; i < 3; i++) {
        edges[i] = vec3_sub(ray_object_corner(object, triangle, (i + 1) % 3),
                            ray_object_corner(object, triangle, i));
        along = vec3_length(edges[i]) > vec3_length(along) ? edges[i] : along;
    }
    along = vec3_unit(along);
    const Vec3 normal = vec3_unit(vec3_cross(edges[0], edges[1]));
    return mat3_transpose(mat3_from_columns(along, vec3_cross(normal, along), normal));
}

static bool turn_box(RayObject *object, HierarchyNode *node, Branch branch) {
    Hierarchy *hierarchy = &object->own_triangles;
    const uint32_t *triangles = hierarchy->order + branch.first;
    TurnedBox turned = {triangle_axes(object, triangles[branch.count / 2]), box_empty()};
    for (uint32_t i = 0; i < 3 * branch.count; i++) {
        const Vec3 corner = ray_object_corner(object, triangles[i / 3], i % 3);
        turned.box = box_including(turned.box, mat3_apply(turned.axes, corner));
    }
    if (mat3_determinant(turned.axes) < 0.5 ||
        !(box_half_area(turned.box) < 0.7 * box_half_area(node->box))) {
        return true;
    }
    // Turning rounds, and must not lose a ray that grazes a triangle.
    const double slack = 1e-9 * (vec3_length(turned.box.min) + vec3_length(turned.box.max));
    turned.box.min = vec3_sub(turned.box.min, (Vec3){slack, slack, slack});
    turned.box.max = vec3_add(turned.box.max, (Vec3){slack, slack, slack});
    if (!ARRAY_PUSH(&hierarchy->turned, turned)) {
        return false;
    }
    node->turned = (uint32_t)hierarchy->turned.count;
    return true;
}

static bool tighten_node(RayObject *object, uint32_t index, Branch *branch) {
    HierarchyNode *node = &object->own_triangles.nodes.items[index];
    *branch = (Branch){node->first, node->count, 0};
    for (uint32_t i = node->first; i < node->first + node->count; i++) {
        branch->slivers += is_sliver(object, object->own_triangles.order[i]);
    }
    if (node->count == 0) {
        Branch second;
        if (!tighten_node(object, node->first, branch) ||
            !tighten_node(object, node->first + 1, &second)) {
            return false;
        }
        branch->count += second.count;
        branch->slivers += second.slivers;
    }
    return 2 * branch->slivers < branch->count || turn_box(object, node, *branch);
}

bool slivers_tighten(RayObject *object) {
    Branch all;
    return tighten_node(object, 0, &all);
}
