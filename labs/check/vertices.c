// The checks of the labs that move vertices: model, view, perspective, divide, viewport and skin.
#include "check.h"

static const Mat4 SCALE_2_3_4 = {{{2, 0, 0, 0}, {0, 3, 0, 0}, {0, 0, 4, 0}, {0, 0, 0, 1}}};
static const Mat4 ROTATE_Z_90 = {{{0, -1, 0, 0}, {1, 0, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, 1}}};
static const Mat4 TRANSLATE_5_1_8 = {{{1, 0, 0, 5}, {0, 1, 0, 1}, {0, 0, 1, 8}, {0, 0, 0, 1}}};

// The top three rows of a matrix whose last is 0 0 0 1.
static Value affine(Vec4 x, Vec4 y, Vec4 z) {
    return mat4(
        (Mat4){{{x.x, x.y, x.z, x.w}, {y.x, y.y, y.z, y.w}, {z.x, z.y, z.z, z.w}, {0, 0, 0, 1}}});
}

static void slip_in_last_row(void) {
    Value any = mat4((Mat4){0});
    for (int i = 0; i < 15; i++) {
        any.numbers[i] = ANY;
    }
    slip(any, "m[3][3] must be 1, or every point's w becomes 0.");
}

static void check_rotate(void) {
    expect(mat4(CALL(model_rotate((Vec3){0, 0, 1}, PI / 2))), mat4(ROTATE_Z_90));
    slip(
        affine((Vec4){0, 1, 0, 0}, (Vec4){-1, 0, 0, 0}, (Vec4){0, 0, 1, 0}),
        "It turns clockwise: the matrix is transposed, or a cross product is the wrong way round.");
    slip(affine((Vec4){0.999624, -0.027412, 0, 0}, (Vec4){0.027412, 0.999624, 0, 0},
                (Vec4){0, 0, 1, 0}),
         "The angle is in radians already.");
    slip_in_last_row();
    expect(mat4(CALL(model_rotate(unit((Vec3){1, 1, 1}), 2 * PI / 3))),
           affine((Vec4){0, 0, 1, 0}, (Vec4){1, 0, 0, 0}, (Vec4){0, 1, 0, 0}));
    slip(affine((Vec4){-1.0 / 6, ANY, ANY, 0}, (Vec4){ANY, -1.0 / 6, ANY, 0},
                (Vec4){ANY, ANY, -1.0 / 6, 0}),
         "In Rodrigues' formula, the part along the axis is multiplied by (1 - cos).");
    expect(mat4(CALL(model_rotate((Vec3){2.0 / 7, 3.0 / 7, 6.0 / 7}, PI / 2))),
           affine((Vec4){4.0 / 49, -36.0 / 49, 33.0 / 49, 0},
                  (Vec4){48.0 / 49, 9.0 / 49, 4.0 / 49, 0},
                  (Vec4){-9.0 / 49, 32.0 / 49, 36.0 / 49, 0}));
}

static void check_normal(void) {
    expect(vec3(CALL(model_normal(TRANSLATE_5_1_8, (Vec3){0, 0, 1}))), vec3((Vec3){0, 0, 1}));
    slip(vec3(unit((Vec3){5, 1, 9})), "A normal is a direction: no translation moves it.");
    slip(vec3((Vec3){5, 1, 9}), "A normal is a direction: no translation moves it.");
    expect(vec3(CALL(model_normal(ROTATE_Z_90, (Vec3){1, 0, 0}))), vec3((Vec3){0, 1, 0}));
    slip(vec3((Vec3){0, -1, 0}), "That is the inverse or the transpose alone. Normals take both.");
    expect(vec3(CALL(model_normal(mat4_mul(ROTATE_Z_90, SCALE_2_3_4), (Vec3){0, 0.6, 0.8}))),
           vec3(unit((Vec3){-1, 0, 1})));
    slip(vec3(unit((Vec3){-1.8, 0, 3.2})),
         "The normal was stretched as a point is. It takes the inverse transpose instead.");
    const Mat4 mirror_x = {{{-1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, 1}}};
    expect(vec3(CALL(model_normal(mirror_x, (Vec3){0.6, 0.8, 0}))), vec3((Vec3){-0.6, 0.8, 0}));
    slip(vec3((Vec3){0.6, -0.8, 0}), "A mirror's determinant is negative: divide by it.");
}

void check_model(void) {
    expect(mat4(CALL(model_translate((Vec3){5, 1, 8}))), mat4(TRANSLATE_5_1_8));
    slip_in_last_row();
    expect(mat4(CALL(model_scale((Vec3){2, 3, 4}))), mat4(SCALE_2_3_4));
    slip_in_last_row();
    check_rotate();
    expect(mat4(CALL(model_matrix(SCALE_2_3_4, ROTATE_Z_90, TRANSLATE_5_1_8))),
           affine((Vec4){0, -3, 0, 5}, (Vec4){2, 0, 0, 1}, (Vec4){0, 0, 4, 8}));
    slip(affine((Vec4){0, -2, 0, -2}, (Vec4){3, 0, 0, 15}, (Vec4){0, 0, 4, 32}),
         "The order is reversed. The step that acts first stands on the right.");
    slip(affine((Vec4){0, -2, 0, 5}, (Vec4){3, 0, 0, 1}, (Vec4){0, 0, 4, 8}),
         "This rotates first and scales second. The step that acts first stands on the right.");
    check_normal();
}

void check_view(void) {
    const Vec4 any = {ANY, ANY, ANY, ANY};
    const Vec4 right = {0, 0, -1, 2}, up = {-0.8, 0.6, 0, 0.8}, forward = {-0.6, -0.8, 0, 5.6};
    expect(mat4(CALL(view_matrix((Vec3){4, 4, 2}, (Vec3){1, 0, 2}, (Vec3){0, 1, 0}))),
           affine(right, up, forward));
    slip(affine((Vec4){0, -0.8, -0.6, ANY}, (Vec4){0, 0.6, -0.8, ANY}, any),
         "The axes are your columns: the rotation is transposed. Going into a frame, they are "
         "rows.");
    slip(affine(any, any, (Vec4){0.6, 0.8, 0, ANY}),
         "Your z points away from the target, as OpenGL's does. Here it points toward it.");
    slip(affine((Vec4){0, 0, 1, ANY}, any, any), "Your x points left. Right is forward × up_hint.");
    slip(affine(any, any, (Vec4){-3, -4, 0, ANY}), "Make each axis a unit vector.");
    slip(affine((Vec4){0, 0, -0.6, ANY}, any, any),
         "Make right a unit vector. Forward and the hint are not at right angles.");
    slip(affine(any, (Vec4){0, 1, 0, ANY}, any),
         "The hint is not the up axis. That is right × forward.");
    slip(affine(any, (Vec4){0.8, -0.6, 0, ANY}, any), "Your y points down. Up is right × forward.");
    slip(affine((Vec4){ANY, ANY, ANY, -4}, any, (Vec4){ANY, ANY, ANY, -2}),
         "Subtract the eye first and turn second: the last column is -dot(axis, eye).");
    slip(affine((Vec4){ANY, ANY, ANY, -2}, any, (Vec4){ANY, ANY, ANY, -5.6}),
         "The eye is subtracted: the last column is -dot(axis, eye).");
    slip_in_last_row();
    expect(mat4(CALL(view_matrix((Vec3){0, 0, 5}, (Vec3){0, 0, 0}, (Vec3){3, 4, 7}))),
           affine((Vec4){0.8, -0.6, 0, 0}, (Vec4){0.6, 0.8, 0, 0}, (Vec4){0, 0, -1, 5}));
    slip_if(true, "up_hint may point anywhere, and have any length.");
}

// The five entries that are not 0.
static Value lens(double x, double y, double z_scale, double z_offset, double w) {
    return mat4((Mat4){{{x, 0, 0, 0}, {0, y, 0, 0}, {0, 0, z_scale, z_offset}, {0, 0, w, 0}}});
}

void check_perspective(void) {
    expect(mat4(CALL(perspective_matrix(2 * atan(0.5), 2, 5, 15))), lens(0.5, 1, 0.75, -3.75, 0.5));
    slip(lens(ANY, ANY, ANY, ANY, 4.0 / 3),
         "fov is the whole angle. Take the tangent of half of it.");
    slip(lens(ANY, ANY, ANY, ANY, -1),
         "That is OpenGL's matrix. Here the eye looks along +z, and clip z starts at 0.");
    slip(lens(1, 2, 1.5, -7.5, 1),
         "That draws the same picture, but here y stays as it is: multiply all by tan(fov / 2).");
    slip(lens(2, 1, ANY, ANY, ANY), "A wider picture sees more, so x is divided by the aspect.");
    slip(lens(0.5, 1, 1.5, -7.5, 0.5),
         "At the far plane z must equal w, so it needs the tangent too.");
    slip(lens(0.5, 1, 0.75, ANY, 0.5), "Clip z must be 0 where eye z is `near`.");
    slip(mat4((Mat4){{{0.5, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, ANY, -3.75}, {0, 0, ANY, 1}}}),
         "w depends on z alone, so m[3][3] is 0. Did you start from the identity?");
    expect(mat4(CALL(perspective_matrix(PI / 2, 1.25, 1, 101))), lens(0.8, 1, 1.01, -1.01, 1));
}

void check_divide(void) {
    expect(vec3(CALL(divide((Vec4){2, -1.5, 2.25, 4}))), vec3((Vec3){0.5, -0.375, 0.5625}));
    slip(vec3((Vec3){0.5, -0.375, 2.25}), "z is divided too. That makes it run from 0 to 1.");
    slip(vec3((Vec3){2 / 2.25, -1.5 / 2.25, ANY}), "The divisor is w, and not z.");
    expect(vec3(CALL(divide((Vec4){-0.1, 0.2, 0, 0.25}))), vec3((Vec3){-0.4, 0.8, 0}));
}

void check_viewport(void) {
    expect(vec3(CALL(viewport((Vec3){0.5, -0.375, 0.25}, 640, 320))), vec3((Vec3){480, 220, 0.25}));
    slip(vec3((Vec3){480, 100, ANY}), "NDC y runs up, but rows are counted down from the top.");
    slip(vec3((Vec3){479.25, ANY, ANY}), "The right edge is at `width` itself, and not width - 1.");
    slip(vec3((Vec3){479.5, ANY, ANY}), "Shift nothing: pixel centres are at halves.");
    slip(vec3((Vec3){960, ANY, ANY}), "NDC is 2 wide, from -1 to 1.");
    slip(vec3((Vec3){480, 220, 0.625}), "NDC z runs from 0 to 1 already.");
    expect(vec3(CALL(viewport((Vec3){0, 0.5, 1}, 5, 3))), vec3((Vec3){2.5, 0.75, 1}));
    slip_if(true, "Keep the fractions. In C, width / 2 is a whole number.");
}

void check_skin(void) {
    // An arm along x. Its shoulder has risen by 1, and its elbow, at x = 2, is bent by 90°.
    const Mat4 unmoved = {{{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, 1}}};
    const Joint joints[] = {
        {unmoved, {{{1, 0, 0, 0}, {0, 1, 0, 1}, {0, 0, 1, 0}, {0, 0, 0, 1}}}},
        {{{{1, 0, 0, -2}, {0, 1, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, 1}}},
         {{{0, -1, 0, 2}, {1, 0, 0, 1}, {0, 0, 1, 0}, {0, 0, 0, 1}}}},
    };
    calling("skin_point((Vec3){3, 0, 1}, &elbow, (double[]){1}, 1)\n"
            "where the elbow was bound at (2, 0, 0), and is now at (2, 1, 0), turned 90° about z");
    expect(vec3(skin_point((Vec3){3, 0, 1}, &joints[1], (double[]){1}, 1)), vec3((Vec3){2, 2, 1}));
    slip(vec3((Vec3){2, 4, 1}), "First take the point into the joint's space, by inverse_bind.");
    slip(vec3((Vec3){0, 4, 1}), "inverse_bind acts first, so it stands on the right.");
    calling("skin_point((Vec3){3, 0, 1}, {shoulder, elbow}, (double[]){0.25, 0.75}, 2)\n"
            "where the shoulder alone would give (3, 1, 1), and the elbow alone (2, 2, 1)");
    expect(vec3(skin_point((Vec3){3, 0, 1}, joints, (double[]){0.25, 0.75}, 2)),
           vec3((Vec3){2.25, 1.75, 1}));
    slip(vec3((Vec3){5, 3, 2}), "Multiply each joint's result by its weight.");
    slip(vec3((Vec3){2.5, 1.5, 1}), "Multiply each joint's result by its weight.");
}
