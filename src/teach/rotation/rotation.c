// Reads the question, and works out the answer.
#include "teach/rotation/rotation.h"

#include <string.h>

#include "math/geometry.h"
#include "math/repair.h"
#include "math/transform.h"
#include "scene/parse/value_text.h"

#define NAME "rotation"
#define BLANKS " \t\n"

// If the text starts with that lower-case word in any case, returns what follows it.
static const char *after_word(const char *text, const char *word) {
    text += strspn(text, BLANKS);
    for (; *word; text++, word++) {
        if ((*text | 0x20) != *word) {
            return NULL;
        }
    }
    return *text == '\0' || strchr(BLANKS "(", *text) ? text : NULL;
}

static const char *next_word(const char *text) {
    text += strspn(text, BLANKS);
    return text + strcspn(text, BLANKS);
}

static size_t count_numbers(const char *text) {
    size_t count = 0;
    while ((text = strpbrk(text, "0123456789"))) {
        count++;
        text += strcspn(text, BLANKS ",");
    }
    return count;
}

static bool read_orientation(const char *start, const char *end, Mat3 *rotation, Report *report) {
    Buffer text = {0};
    buffer_append(&text, start, (size_t)(end - start));
    const bool read = text.failed
                          ? report_out_of_memory(report, NAME)
                          : orientation_from_text(buffer_text(&text), NAME, rotation, report);
    buffer_free(&text);
    return read;
}

static bool answer_orientations(const char *text, RotationAnswer *answer, Report *report) {
    answer->rotation = mat3_identity();
    while (text) {
        const char *end = text;
        while (*end && !after_word(end, "then")) {
            end = next_word(end);
        }
        Mat3 turn = mat3_identity();
        if (!read_orientation(text, end, &turn, report)) {
            return false;
        }
        answer->rotation = mat3_mul(turn, answer->rotation);
        text = after_word(end, "then");
    }
    return true;
}

static bool answer_split(Mat4 matrix, RotationAnswer *answer, Report *report) {
    if (!mat4_is_affine(&matrix)) {
        return report_error(report, place_file(NAME),
                            "only an affine matrix can be split: its last row must be 0 0 0 1 "
                            "(write it by rows, with the translation in the last column)");
    }
    if (!affine_decompose(matrix, &answer->parts)) {
        return report_error(report, place_file(NAME),
                            "the matrix is singular: one axis lands on the line or in the plane "
                            "of the others, and no scale and shear can say that");
    }
    answer->question = QUESTION_SPLIT;
    answer->rotation = answer->parts.rotation;
    return true;
}

static bool answer_matrix(const char *text, RotationAnswer *answer, Report *report) {
    double numbers[16];
    if (!numbers_from_text(text, NAME, numbers, 16, report)) {
        return false;
    }
    Mat4 matrix;
    memcpy(matrix.m, numbers, sizeof numbers);
    return answer_split(matrix, answer, report);
}

static bool answer_frame(const char *text, RotationAnswer *answer, Report *report) {
    double n[12];
    if (!numbers_from_text(text, NAME, n, 12, report)) {
        return false;
    }
    const CoordinateFrame frame = {
        {n[0], n[1], n[2]}, {n[3], n[4], n[5]}, {n[6], n[7], n[8]}, {n[9], n[10], n[11]}};
    return answer_split(transform_frame_to_outer(frame), answer, report);
}

static bool answer_repair(const char *text, RotationAnswer *answer, Report *report) {
    double numbers[9];
    if (!numbers_from_text(text, NAME, numbers, 9, report)) {
        return false;
    }
    Mat3 drifted;
    memcpy(drifted.m, numbers, sizeof numbers);
    const double determinant = mat3_determinant(drifted);
    if (!isnormal(determinant) || determinant < 0) {
        return report_error(report, place_file(NAME),
                            "no drift leads from a rotation to this matrix: it is %s",
                            determinant < 0         ? "a mirror"
                            : isfinite(determinant) ? "singular"
                                                    : "too large");
    }
    answer->question = QUESTION_REPAIR;
    answer->repair.drift = rotation_drift(drifted);
    answer->repair.scale = repair_uniform_scale(drifted);
    answer->repair.by_cross_products = repair_by_cross_products(drifted);
    answer->repair.by_gram_schmidt = repair_by_gram_schmidt(drifted);
    answer->rotation = answer->repair.by_gram_schmidt;
    return true;
}

static bool answer_question(const char *text, RotationAnswer *answer, Report *report) {
    const char *rest = after_word(text, "matrix");
    if (rest && count_numbers(rest) > 9 && !strpbrk(rest, "tT")) { // but not "matrix … then …"
        return answer_matrix(rest, answer, report);
    }
    rest = after_word(text, "frame");
    if (rest) {
        return answer_frame(rest, answer, report);
    }
    rest = after_word(text, "repair");
    return rest ? answer_repair(rest, answer, report) : answer_orientations(text, answer, report);
}

static void follow_point(RotationAnswer *answer, Vec3 point) {
    const Mat4 matrix = answer->question == QUESTION_SPLIT
                            ? affine_compose(&answer->parts)
                            : mat4_affine(answer->rotation, (Vec3){0, 0, 0});
    const Vec3 origin = {0, 0, 0};
    const Mat3 linear = mat4_linear(matrix);
    const CoordinateFrame world = {origin, {1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
    const CoordinateFrame moved = {mat4_apply_point(matrix, origin), mat3_column(linear, 0),
                                   mat3_column(linear, 1), mat3_column(linear, 2)};
    const Vec3 axis = axis_angle_from_quat(quat_from_matrix(answer->rotation)).axis;
    Mat4 change;
    answer->has_point = true;
    answer->point = point;
    answer->image = mat4_apply_point(matrix, point);
    answer->source = transform_frame_to_frame(world, moved, &change)
                         ? mat4_apply_point(change, point)
                         : (Vec3){NAN, NAN, NAN};
    answer->centre = geometry_project(point, axis);
    answer->radius = geometry_distance_to_line(point, origin, axis);
}

bool rotation_answer(const char *question, const Vec3 *point, RotationAnswer *answer,
                     Report *report) {
    *answer = (RotationAnswer){0};
    if (!answer_question(question, answer, report)) {
        return false;
    }
    if (point) {
        follow_point(answer, *point);
    }
    return true;
}
