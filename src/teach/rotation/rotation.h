// The answer of `hither rotation`: one orientation in every form.
#pragma once

#include "base/report.h"
#include "math/decompose.h"
#include "scene/track.h"

typedef enum {
    QUESTION_ORIENTATION, // one, or several joined by "then"
    QUESTION_SPLIT,       // "matrix" and 16 numbers, or "frame" and 12
    QUESTION_REPAIR,      // "repair" and 9 numbers
    QUESTION_BLEND,       // a method, a time, and keys joined by "to"
} RotationQuestion;

typedef struct {
    RotationQuestion question;
    Mat4 matrix; // all that the answer does to a point
    Mat3 rotation;
    bool has_rotation; // false for a blend of matrices that is no rotation
    AffineParts parts; // of a split, or of a repair
    struct {
        double drift, scale;
        Mat3 by_cross_products, by_gram_schmidt;
    } repair;
    struct {
        RotationMethod method;
        double time;
        double from_slerp; // the angle to what slerp gives
    } blend;

    bool has_point;
    Vec3 point;
    Vec3 image;  // where the point goes
    Vec3 source; // what goes to the point: its coordinates in the moved frame. NaN if that is flat
    Vec3 centre; // of the circle on which the rotation alone carries the point
    double radius;
} RotationAnswer;

// `point` may be NULL. Returns false after reporting an error.
bool rotation_answer(const char *question, const Vec3 *point, RotationAnswer *answer,
                     Report *report);

void rotation_write_text(const RotationAnswer *answer, Buffer *out);
void rotation_write_json(const RotationAnswer *answer, Buffer *out);
