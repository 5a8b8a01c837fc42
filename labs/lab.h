// All that the labs share: the types, a little vector algebra, and each lab's functions.
// Points are columns, so in a·b it is b that acts first. Angles are in radians.
#pragma once

#include <math.h>
#include <stdbool.h>

#define PI 3.14159265358979323846

typedef struct {
    double x, y, z;
} Vec3; // also a colour in linear light, and the weights of three corners

typedef struct {
    double x, y, z, w;
} Vec4;

typedef struct {
    double m[4][4]; // [row][column]
} Mat4;

typedef struct {
    double s;
    Vec3 v;
} Quat;

Vec3 add(Vec3 a, Vec3 b);
Vec3 sub(Vec3 a, Vec3 b);
Vec3 scale(Vec3 v, double factor);
Vec3 multiply(Vec3 a, Vec3 b); // channel by channel, for colours
Vec3 lerp(Vec3 from, Vec3 to, double t);
double dot(Vec3 a, Vec3 b);
Vec3 cross(Vec3 a, Vec3 b);
Vec3 unit(Vec3 v);
Vec4 point(Vec3 p); // with w = 1
Vec3 xyz(Vec4 v);
Vec4 lerp4(Vec4 from, Vec4 to, double t);
Vec3 mat4_column(Mat4 matrix, int column); // its top three entries
Mat4 mat4_from_columns(Vec3 x, Vec3 y, Vec3 z, Vec3 origin);
Mat4 mat4_mul(Mat4 a, Mat4 b);
Vec4 mat4_apply(Mat4 matrix, Vec4 v);

// Stands where a function is still to be written, and tells `make lab` so.
#define TODO(...) not_written(__func__, __VA_ARGS__)
_Noreturn void not_written(const char *function, ...);

// 01_model.c
Mat4 model_translate(Vec3 offset);
Mat4 model_scale(Vec3 factors);
Mat4 model_rotate(Vec3 axis, double angle);
Mat4 model_matrix(Mat4 scaling, Mat4 rotation, Mat4 translation);
Vec3 model_normal(Mat4 object_to_world, Vec3 normal);

// 02_view.c
Mat4 view_matrix(Vec3 eye, Vec3 target, Vec3 up_hint);

// 03_perspective.c
Mat4 perspective_matrix(double fov, double aspect, double near, double far);

// 04_clip.c
typedef enum { NEAR, FAR, LEFT, RIGHT, BOTTOM, TOP } Plane;

typedef struct {
    Vec4 clip;
    Vec3 weights; // how much of each of the triangle's first three corners it holds
} Corner;

enum { MAX_CORNERS = 16 };

typedef struct {
    Corner corners[MAX_CORNERS];
    int count;
} Polygon;

double clip_distance(Vec4 clip, Plane plane);
Polygon clip_polygon(Polygon polygon, Plane plane);

// 05_divide.c
Vec3 divide(Vec4 clip);

// 06_viewport.c
Vec3 viewport(Vec3 ndc, int width, int height);

// 07_fill.c
typedef struct {
    int first, end; // the pixels with first <= x < end; none if first >= end
} Span;

Span fill_span(Vec3 a, Vec3 b, Vec3 c, int row);

// 08_depth.c
double depth_at(Vec3 corner_depths, Vec3 screen_weights);
bool depth_test(double *stored, double depth);

// 09_interpolate.c
Vec3 interpolate_weights(Vec3 a, Vec3 b, Vec3 c, double x, double y);
Vec3 interpolate_correct(Vec3 screen_weights, Vec3 corner_w);

// 10_lighting.c
typedef struct {
    Vec3 base, specular;
    double shininess;
} Material;

double srgb_decode(double encoded);
double srgb_encode(double linear);
Vec3 light_reflected(Material material, Vec3 normal, Vec3 to_light, Vec3 to_eye);

// 11_quaternion.c
Quat quat_from_axis(Vec3 axis, double angle);
Quat quat_mul(Quat a, Quat b);
Vec3 quat_rotate(Quat q, Vec3 v);

// 12_slerp.c
Quat slerp(Quat from, Quat to, double t);

// 13_texture.c
typedef struct {
    const Vec3 *texels; // row after row, from the bottom
    int width, height;
} Texture;

Vec3 texture_bilinear(Texture texture, double u, double v);
double texture_level(Texture texture, Vec3 uv_per_x, Vec3 uv_per_y);

// 14_shadow.c
typedef struct {
    const double *depths; // row after row, from the top
    int width, height;
} ShadowMap;

bool shadow_is_lit(ShadowMap map, Vec3 light_screen, double bias);

// 15_skin.c
typedef struct {
    Mat4 inverse_bind, joint_to_world;
} Joint;

Vec3 skin_point(Vec3 bind_position, const Joint *joints, const double *weights, int count);
