// How a lab is checked. Each check is a few cases, worked on paper, that read like this:
//
//     expect(vec3(CALL(divide((Vec4){2, 6, 1, 4}))), vec3((Vec3){0.5, 1.5, 0.25}));
//     slip(vec3((Vec3){2, 6, 1}), "Nothing was divided.");
//
// The first case that fails ends the check, with the first hint that fits.
#pragma once

#include "lab.h"

// A result of any type, as numbers.
typedef struct {
    double numbers[16];
    int count;
    const char *const *names; // of the numbers; NULL for a matrix
} Value;

Value number(double value);
Value yes_or_no(bool value);
Value vec3(Vec3 value);
Value quat(Quat value);
Value mat4(Mat4 value);

// Names the call that is about to be made, for the report of a wrong value or a crash.
__attribute__((format(printf, 1, 2))) void calling(const char *format, ...);
#define CALL(...) (calling("%s", #__VA_ARGS__), __VA_ARGS__)

bool values_agree(Value a, Value b);
void expect(Value got, Value expected);
// Fails the case, for a result that is no single Value.
__attribute__((format(printf, 1, 2))) void wrong(const char *format, ...);

// Each offers a hint for the case just before it, if that failed.
#define ANY ((double)INFINITY) // in a slip, it matches every number
void slip(Value mistaken, const char *hint);
void slip_if(bool fits, const char *hint);

void check_model(void);
void check_view(void);
void check_perspective(void);
void check_clip(void);
void check_divide(void);
void check_viewport(void);
void check_fill(void);
void check_depth(void);
void check_interpolate(void);
void check_lighting(void);
void check_quaternion(void);
void check_slerp(void);
void check_texture(void);
void check_shadow(void);
void check_skin(void);
