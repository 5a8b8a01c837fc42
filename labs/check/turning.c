// The checks of the labs on orientation: quaternions and slerp.
#include "check.h"

void check_quaternion(void) {
    expect(quat(CALL(quat_from_axis((Vec3){0, 0.6, 0.8}, PI / 3))),
           quat((Quat){0.866025, {0, 0.3, 0.4}}));
    slip(quat((Quat){0.5, {0, 0.519615, 0.692820}}),
         "Take the cosine and the sine of half the angle.");
    slip(quat((Quat){0.866025, {0, 0.6, 0.8}}), "The axis is multiplied by the sine.");
    slip(quat((Quat){0.999958, {0, ANY, ANY}}), "The angle is in radians already.");
    expect(quat(CALL(quat_from_axis((Vec3){1, 0, 0}, -PI / 2))),
           quat((Quat){sqrt(0.5), {-sqrt(0.5), 0, 0}}));

    expect(quat(CALL(quat_mul((Quat){1, {2, 3, 4}}, (Quat){5, {6, 7, 8}}))),
           quat((Quat){-60, {12, 30, 24}}));
    slip(quat((Quat){-60, {20, 14, 32}}), "That is b·a. The cross product is a.v × b.v.");
    slip(quat((Quat){-60, {16, 22, 28}}), "The vector part also has the cross product a.v × b.v.");
    slip(quat((Quat){70, {ANY, ANY, ANY}}), "The dot product is subtracted, since i·i = -1.");
    expect(quat(CALL(quat_mul((Quat){0, {1, 0, 0}}, (Quat){0, {0, 1, 0}}))),
           quat((Quat){0, {0, 0, 1}}));

    expect(vec3(CALL(quat_rotate((Quat){0.5, {0.5, 0.5, 0.5}}, (Vec3){1, 2, 4}))),
           vec3((Vec3){4, 1, 2}));
    slip(vec3((Vec3){2, 4, 1}),
         "It turns the wrong way: that is q⁻¹·v·q. The inverse goes on the right.");
    slip(vec3((Vec3){1.5, -0.5, 2.5}), "That is q·v alone. Multiply by q⁻¹ on the right as well.");
    slip(vec3((Vec3){-2.5, -1.5, 0.5}),
         "That is q·v·q. The second factor is the inverse, (s, -v).");
    expect(vec3(CALL(quat_rotate((Quat){0.8, {0, 0, 0.6}}, (Vec3){25, 0, 3}))),
           vec3((Vec3){7, 24, 3}));
}

static Quat about_z(double degrees) {
    return (Quat){cos(degrees * PI / 360), {0, 0, sin(degrees * PI / 360)}};
}

// q and -q are the same orientation, and either will do.
static void expect_turn(Quat got, Quat expected) {
    const bool is_opposite = got.s * expected.s + dot(got.v, expected.v) < -0.99999;
    expect(quat(is_opposite ? (Quat){-got.s, scale(got.v, -1)} : got), quat(expected));
}

void check_slerp(void) {
    expect_turn(CALL(slerp(about_z(0), about_z(120), 0.25)), about_z(30));
    slip(quat(about_z(90)), "The weights are swapped. At t = 0 the result is `from`.");
    slip(quat(about_z(27.795772)), "That is nlerp, which lags here. Weigh each end by a sine.");
    slip(quat((Quat){0.875, {0, 0, 0.216506}}),
         "That is a straight line. Weigh each end by a sine.");
    slip(quat((Quat){0.836516, {0, 0, 0.224144}}), "Divide by the sine of the whole angle.");
    expect_turn(CALL(slerp((Quat){0.5, {0.5, 0.5, 0.5}}, (Quat){0.5, {0.5, -0.5, 0.5}}, 0.5)),
                (Quat){sqrt(1.0 / 3), {sqrt(1.0 / 3), 0, sqrt(1.0 / 3)}});
    slip_if(true, "The angle comes from the dot product of all four numbers.");
    expect_turn(CALL(slerp(about_z(0), about_z(280), 0.25)), about_z(-20));
    slip(quat(about_z(70)), "That is the long way round. If the dot product is negative, use -to.");
    slip_if(true, "The dot product is negative here. Use -to, and measure the angle to that.");
    expect_turn(CALL(slerp(about_z(0), about_z(0), 0.25)), about_z(0));
    slip_if(true,
            "Equal ends have an angle of 0, and its sine is 0. Blend them in a straight line.");
    calling("slerp(q, q, 0.5), where round-off has left q's length just over 1");
    const Quat q = {0.6 + 1e-12, {0.8, 0, 0}};
    expect_turn(slerp(q, q, 0.5), q);
    slip_if(true, "acos of more than 1 is nan. Take fmin(cosine, 1).");
    expect_turn(CALL(slerp(about_z(40), about_z(100), 1)), about_z(100));
}
