#include "support/read_model.h"

#include "support/check.h"

static Reading latest;

const Reading *read_model(const char *path) {
    model_free(&latest.model);
    report_free(&latest.report);
    latest.succeeded = model_file_read(path, radians(30), &latest.model, &latest.report);
    assert_int_equal(latest.succeeded, latest.report.errors == 0);
    return &latest;
}

const Model *read_clean_model(const char *path) {
    const Reading *reading = read_model(path);
    assert_string_equal(report_text(&reading->report), "");
    return &reading->model;
}

void assert_model_refused(const char *path, const char *part) {
    const Reading *reading = read_model(path);
    assert_contains(report_text(&reading->report), part);
    assert_false(reading->succeeded);
}

static void describe_corner(Buffer *text, const Mesh *mesh, uint32_t vertex) {
    const Vec3 position = mesh_object_position(mesh, vertex);
    const Float3 normal = mesh->normals ? mesh->normals[vertex] : (Float3){0};
    const Uv uv = mesh->uvs ? mesh->uvs[vertex] : (Uv){0};
    const ColorAlpha color = mesh->colors ? mesh->colors[vertex] : (ColorAlpha){1, 1, 1, 1};
    const double values[] = {position.x, position.y, position.z, normal.x, normal.y, normal.z,
                             uv.u,       uv.v,       color.r,    color.g,  color.b,  color.a};
    for (size_t i = 0; i < sizeof values / sizeof values[0]; i++) {
        buffer_print(text, "%lld ", llround(values[i] * 10000));
    }
    buffer_print(text, "\n");
}

static Buffer describe_model(const Model *model) {
    Buffer text = {0};
    for (size_t i = 0; i < model->parts.count; i++) {
        const Material *material = &model->parts.items[i].material;
        const Mesh *mesh = &model->parts.items[i].mesh;
        buffer_print(&text, "part %d: %g %g %g, opacity %g, texture %d\n", mesh->primitive,
                     material->color.r, material->color.g, material->color.b, material->opacity,
                     material->maps[MAP_COLOR].texture
                         ? material->maps[MAP_COLOR].texture->levels[0].width
                         : 0);
        for (size_t at = 0; at < mesh->primitive_count * primitive_corners(mesh->primitive); at++) {
            describe_corner(&text, mesh, mesh->indices[at]);
        }
    }
    return text;
}

void assert_same_model(const char *path, const char *twin_path) {
    Buffer own = describe_model(read_clean_model(path));
    Buffer twin = describe_model(read_clean_model(twin_path));
    assert_string_equal(buffer_text(&own), buffer_text(&twin));
    buffer_free(&own);
    buffer_free(&twin);
}

size_t model_primitive_count(const Model *model, Primitive primitive) {
    size_t count = 0;
    for (size_t i = 0; i < model->instances.count; i++) {
        const Mesh *mesh = &model->parts.items[model->instances.items[i].part].mesh;
        count += mesh->primitive == primitive ? mesh->primitive_count : 0;
    }
    return count;
}

static Vec3 triangle_facing(const Mesh *mesh, uint32_t triangle) {
    Vec3 corners[3];
    for (uint32_t corner = 0; corner < 3; corner++) {
        corners[corner] = vec3_from_float3(mesh->positions[mesh_corner(mesh, triangle, corner)]);
    }
    return vec3_scale(
        vec3_cross(vec3_sub(corners[1], corners[0]), vec3_sub(corners[2], corners[0])), 0.5);
}

double surface_area(const Mesh *mesh) {
    double area = 0;
    for (uint32_t triangle = 0; triangle < mesh->primitive_count; triangle++) {
        area += vec3_length(triangle_facing(mesh, triangle));
    }
    return area;
}

Vec3 surface_facing(const Mesh *mesh) {
    Vec3 sum = {0, 0, 0};
    for (uint32_t triangle = 0; triangle < mesh->primitive_count; triangle++) {
        sum = vec3_add(sum, triangle_facing(mesh, triangle));
    }
    return sum;
}
