#include "mesh/building.h"
#include "support/random.h"
#include "support/read_model.h"

// The triangles lie inside the outline only if their areas add up to its area with none reversed.
static void assert_filled_exactly(MeshBuilder *builder, Vec3 facing) {
    const size_t count = builder->vertex_count;
    add_outline(builder);
    Mesh mesh = finish_surface(builder, 180);
    const double area = vec3_length(facing);
    assert_int_equal(mesh.primitive_count, count - 2);
    assert_vec3_near(surface_facing(&mesh), facing, 1e-5 * area);
    assert_near(surface_area(&mesh), area, 1e-5 * area);
    mesh_free(&mesh);
}

TEST(a_convex_face_is_a_fan_from_its_first_corner) {
    MeshBuilder builder = {0};
    for (int i = 0; i < 5; i++) {
        add_at(&builder, cos(i), sin(i), 0);
    }
    add_outline(&builder);
    Mesh mesh = finish_surface(&builder, 30);
    assert_memory_equal(mesh.indices, ((uint32_t[]){0, 1, 2, 0, 2, 3, 0, 3, 4}),
                        9 * sizeof(uint32_t));
    mesh_free(&mesh);
}

TEST(awkward_outlines_are_filled_from_any_start_in_any_plane) {
    static const struct {
        double area;
        int count;
        Vec2 points[16];
    } outlines[] = {
        {2, 4, {{0, 0}, {2, 1}, {4, 0}, {2, 2}}}, // a dart
        {5,
         10,
         {{0, 0},
          {1, 0},
          {2, 0},
          {3, 0},
          {3, 2},
          {2, 2},
          {2, 1},
          {1, 1},
          {1, 2},
          {0, 2}}},                                                               // straight
                                                                                  // runs
        {3, 8, {{0, 0}, {2, 0}, {2, 1}, {1, 1}, {1, 1}, {1, 2}, {0, 2}, {0, 0}}}, // repeated points
        {8,
         10,
         {{0, 0}, {3, 0}, {3, 3}, {0, 3}, {0, 0}, {1, 1}, {1, 2}, {2, 2}, {2, 1}, {1, 1}}}, // a
                                                                                            // hole
        {4, 7, {{0, 0}, {2, 0}, {2, 1}, {5, 1}, {2, 1}, {2, 2}, {0, 2}}},         // a spike
        {2, 8, {{0, 0}, {1, 0}, {1, 1}, {2, 1}, {2, 2}, {1, 2}, {1, 1}, {0, 1}}}, // a pinch
    };
    static const Vec3 axes[] = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
    for (size_t i = 0; i < COUNT_OF(outlines); i++) {
        for (int choice = 0; choice < outlines[i].count * 6; choice++) {
            const Vec3 across = axes[choice % 3];
            const Vec3 up = axes[(choice + 1 + choice / 3 % 2) % 3];
            MeshBuilder builder = {0};
            for (int k = 0; k < outlines[i].count; k++) {
                const Vec2 point = outlines[i].points[(k + choice / 6) % outlines[i].count];
                add(&builder, (BuilderVertex){.position = vec3_add(vec3_scale(across, point.x),
                                                                   vec3_scale(up, point.y))});
            }
            assert_filled_exactly(&builder, vec3_scale(vec3_cross(across, up), outlines[i].area));
        }
    }
}

static void assert_star_is_filled(Random *random, int count) {
    MeshBuilder builder = {0};
    const double step = 2 * PI / count;
    const double first = random_between(random, 0.1, 1);
    double area = 0;
    double radius = first;
    for (int i = 0; i < count; i++) {
        add_at(&builder, radius * cos(i * step), radius * sin(i * step), 0);
        const double next = i + 1 < count ? random_between(random, 0.1, 1) : first;
        area += radius * next * sin(step) / 2;
        radius = next;
    }
    assert_filled_exactly(&builder, (Vec3){0, 0, area});
}

TEST(random_stars_are_filled) {
    Random random = {1};
    for (int count = 4; count < 200; count++) {
        assert_star_is_filled(&random, count);
    }
    assert_star_is_filled(&random, 30000);
}

// Columns of whole heights, so that very many corners lie exactly on diagonals and on each other.
TEST(random_skylines_are_filled) {
    Random random = {2};
    for (int round = 0; round <= 300; round++) {
        const int width = round < 300 ? 2 + round % 20 : 30000;
        MeshBuilder builder = {0};
        double area = 0;
        add_at(&builder, 0, 0, 0);
        add_at(&builder, width, 0, 0);
        for (int x = width; x > 0; x--) {
            const int height = 1 + random_below(&random, 4);
            add_at(&builder, x, height, 0);
            add_at(&builder, x - 1, height, 0);
            area += height;
        }
        assert_filled_exactly(&builder, (Vec3){0, 0, area});
    }
}

// A walk around a random tree of grid cells. The outline touches itself along edges and at corners,
// as it does between the holes of a plate.
TEST(random_mazes_are_filled) {
    enum { WIDTH = 6, CELLS = WIDTH * WIDTH };
    static const int step[4] = {1, WIDTH, -1, -WIDTH};
    Random random = {5};
    for (int round = 0; round < 500; round++) {
        bool is_joined[CELLS][4] = {0};
        bool is_taken[CELLS] = {true};
        double area = 1;
        for (int attempt = 0; attempt < 100 + round; attempt++) {
            const int cell = random_below(&random, CELLS);
            const int side = random_below(&random, 4);
            const int next = cell + step[side];
            if (is_taken[cell] && next >= 0 && next < CELLS && !is_taken[next] &&
                (side % 2 == 1 || next / WIDTH == cell / WIDTH)) {
                is_taken[next] = is_joined[cell][side] = is_joined[next][(side + 2) % 4] = true;
                area++;
            }
        }
        MeshBuilder builder = {0};
        int cell = 0;
        int side = 3;
        do {
            if (is_joined[cell][side]) {
                cell += step[side];
                side = (side + 3) % 4;
            } else {
                const int row = cell / WIDTH;
                add_at(&builder, cell % WIDTH + (side < 2), row + (side == 1 || side == 2), 0);
                side = (side + 1) % 4;
            }
        } while (cell != 0 || side != 3);
        assert_filled_exactly(&builder, (Vec3){0, 0, area});
    }
}

// It has ears only at its two ends.
TEST(a_long_spiral_is_filled) {
    enum { STEPS = 20000 };
    MeshBuilder builder = {0};
    double area = 0;
    for (int i = 0; i < 2 * STEPS; i++) {
        const double angle = 0.05 * (i < STEPS ? i : 2 * STEPS - 1 - i);
        const double radius = angle + (i < STEPS ? 4 : 1);
        add_at(&builder, radius * cos(angle), radius * sin(angle), 0);
        if (i + 1 < STEPS) {
            area += (radius * (radius + 0.05) - (radius - 3) * (radius - 2.95)) * sin(0.05) / 2;
        }
    }
    assert_filled_exactly(&builder, (Vec3){0, 0, area});
}

TEST(tangled_and_collapsed_outlines_still_end) {
    Random random = {3};
    for (int round = 0; round < 204; round++) {
        const int count = round < 200 ? 4 + round / 4 : 10000;
        const int spread[] = {1, 2, 5, 100000};
        MeshBuilder builder = {0};
        for (int i = 0; i < count; i++) {
            const int x = random_below(&random, spread[round % 4]);
            add_at(&builder, x, random_below(&random, spread[round % 4]), 0);
        }
        add_outline(&builder);
        Mesh mesh = finish_surface(&builder, 30);
        assert_int_equal(mesh.primitive_count, count - 2);
        for (uint32_t vertex = 0; vertex < mesh.vertex_count; vertex++) {
            assert_near(vec3_length(vec3_from_float3(mesh.normals[vertex])), 1, 1e-6);
        }
        mesh_free(&mesh);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_convex_face_is_a_fan_from_its_first_corner),
        cmocka_unit_test(awkward_outlines_are_filled_from_any_start_in_any_plane),
        cmocka_unit_test(random_stars_are_filled),
        cmocka_unit_test(random_skylines_are_filled),
        cmocka_unit_test(random_mazes_are_filled),
        cmocka_unit_test(a_long_spiral_is_filled),
        cmocka_unit_test(tangled_and_collapsed_outlines_still_end),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
