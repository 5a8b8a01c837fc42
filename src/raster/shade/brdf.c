#include "raster/shade/brdf.h"

#include "math/trig.h"

enum { TILTS = 32, TURNS = 6 };

// Sums over halfway vectors that are spread as D is, which takes D out of the sum.
static Reflectance reflectance_integrate(float roughness, float n_dot_v, const float turns[TURNS]) {
    const float alpha_squared = brdf_alpha_squared(roughness);
    const float view_sine = sqrtf(1 - n_dot_v * n_dot_v);
    Reflectance sum = {0, 0};
    for (int tilt = 0; tilt < TILTS; tilt++) {
        // The steps shorten toward D's tail, where the rest of the sum changes fastest.
        const float rest = ((float)tilt + 0.5F) / TILTS;
        const float n_dot_h = rest / sqrtf(rest * rest + alpha_squared * (1 - rest * rest));
        const float sines = view_sine * sqrtf(1 - n_dot_h * n_dot_h);
        for (int turn = 0; turn < TURNS; turn++) {
            const float v_dot_h = n_dot_v * n_dot_h + sines * turns[turn];
            const float n_dot_l = 2 * v_dot_h * n_dot_h - n_dot_v;
            if (n_dot_l > 0) {
                const float weight =
                    8 * rest * v_dot_h * n_dot_l /
                    (n_dot_h * brdf_inverse_visibility(alpha_squared, n_dot_l, n_dot_v) * TILTS *
                     TURNS);
                sum.face_on += weight * (1 - brdf_fresnel_share(v_dot_h));
                sum.edge_on += weight * brdf_fresnel_share(v_dot_h);
            }
        }
    }
    return sum;
}

void reflectance_table_fill(ReflectanceTable *table) {
    float turns[TURNS];
    for (int turn = 0; turn < TURNS; turn++) {
        turns[turn] = (float)cos(PI * (turn + 0.5) / TURNS);
    }
    for (int y = 0; y <= REFLECTANCE_STEPS; y++) {
        for (int x = 0; x <= REFLECTANCE_STEPS; x++) {
            const float root = (x > 0 ? (float)x : 0.5F) / REFLECTANCE_STEPS;
            table->items[y][x] =
                reflectance_integrate((float)y / REFLECTANCE_STEPS, root * root, turns);
        }
    }
}
