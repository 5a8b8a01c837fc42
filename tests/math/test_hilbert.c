#include "math/hilbert.h"
#include "support/check.h"

// The curve fills the corner cube where it starts before it leaves it, so that cube will do.
TEST(hilberts_curve_steps_only_to_neighbours) {
    enum { SIDE = 16, CELLS = SIDE * SIDE * SIDE };
    const HilbertTable table = hilbert_table();
    static Vec3 visited[CELLS];
    for (uint32_t cell = 0; cell < CELLS; cell++) {
        const uint32_t x = cell % SIDE, y = cell / SIDE % SIDE, z = cell / SIDE / SIDE;
        const uint32_t key = hilbert_key(&table, x, y, z);
        assert_in_range(key, 0, CELLS - 1);
        visited[key] = (Vec3){x, y, z};
    }
    for (int key = 1; key < CELLS; key++) {
        assert_near(vec3_length(vec3_sub(visited[key], visited[key - 1])), 1, 0);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(hilberts_curve_steps_only_to_neighbours),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
