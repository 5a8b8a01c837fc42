// Reads the question, and works out the answer.
#include "teach/rotation/rotation.h"

#include <stdlib.h>
#include <string.h>

#include "base/array.h"
#include "base/ascii.h"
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
        if (ascii_lower(*text) != *word) {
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

// Where that word is next, or else the end of the text.
static const char *find_word(const char *text, const char *word) {
    while (*text && !after_word(text, word)) {
        text = next_word(text);
    }
    return text;
}

// The caller frees `copy` either way.
static bool copy_part(const char *start, const char *end, Buffer *copy, Report *report) {
    buffer_append(copy, start, (size_t)(end - start));
    return !copy->failed || report_out_of_memory(report, NAME);
}

// One orientation, which keeps its form, or several joined by "then".
static bool read_turns(const char *text, const char *end, Orientation *result, Report *report) {
    for (const char *start = text; start && start <= end;) {
        const char *then = find_word(start, "then");
        Buffer part = {0};
        Orientation turn;
        const bool read = copy_part(start, then < end ? then : end, &part, report) &&
                          orientation_from_text(buffer_text(&part), NAME, &turn, report);
        buffer_free(&part);
        if (!read) {
            return false;
        }
        *result = start == text ? turn
                                : (Orientation){FORM_MATRIX,
                                                .matrix = mat3_mul(orientation_to_matrix(turn),
                                                                   orientation_to_matrix(*result))};
        start = after_word(then, "then");
    }
    return true;
}

static void answer_with_linear(RotationAnswer *answer, Mat3 linear) {
    answer->rotation = linear;
    answer->matrix = mat4_affine(linear, (Vec3){0, 0, 0});
}

static bool answer_turns(const char *text, RotationAnswer *answer, Report *report) {
    Orientation orientation = {0};
    const bool read = read_turns(text, text + strlen(text), &orientation, report);
    answer_with_linear(answer, orientation_to_matrix(orientation));
    return read;
}

// The keys stand at the times 0, 1, 2 and so on.
static bool read_keys(const char *text, RotationTrack *track, Report *report) {
    while (text) {
        const char *end = find_word(text, "to");
        RotationKey key = {.time = (double)track->count};
        if (!read_turns(text, end, &key.value, report)) {
            return false;
        }
        if (!ARRAY_PUSH(track, key)) {
            return report_out_of_memory(report, NAME);
        }
        text = after_word(end, "to");
    }
    return true;
}

// `text` follows the method's name.
static bool answer_blend(const char *text, RotationMethod method, RotationAnswer *answer,
                         Report *report) {
    RotationTrack track = {.method = method};
    Buffer first_word = {0};
    double time = 0;
    bool read = copy_part(text, next_word(text), &first_word, report) &&
                numbers_from_text(buffer_text(&first_word), NAME, &time, 1, report) &&
                read_keys(next_word(text), &track, report);
    if (read && !(time >= 0 && time <= (double)track.count - 1)) {
        read = report_error(report, place_file(NAME),
                            "T must be from 0, at the first orientation, to %zu, at the last",
                            track.count - 1);
    }
    if (read) {
        answer_with_linear(answer, rotation_track_at(&track, time));
        track.method = ROTATION_SLERP;
        answer->question = QUESTION_BLEND;
        answer->has_rotation = rotation_drift(answer->rotation) < 1e-9;
        answer->blend.method = method;
        answer->blend.time = time;
        answer->blend.from_slerp = quat_angle_between(
            quat_from_matrix(answer->rotation), quat_from_matrix(rotation_track_at(&track, time)));
    }
    buffer_free(&first_word);
    free(track.items);
    return read;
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
    answer->matrix = affine_compose(&answer->parts);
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
    if (!isnormal(determinant)) {
        return report_error(report, place_file(NAME), "this matrix cannot be repaired: it is %s",
                            isfinite(determinant) ? "singular" : "too large");
    }
    answer->question = QUESTION_REPAIR;
    answer->repair.drift = rotation_drift(drifted);
    answer->repair.scale = repair_uniform_scale(drifted);
    answer->repair.by_cross_products = repair_by_cross_products(drifted);
    answer->repair.by_gram_schmidt = repair_by_gram_schmidt(drifted);
    answer_with_linear(answer, answer->repair.by_gram_schmidt);
    // Left-handed columns stay left-handed: a mirror, and then a rotation.
    if (determinant < 0 && affine_decompose(answer->matrix, &answer->parts)) {
        answer->rotation = answer->parts.rotation;
    }
    return true;
}

static bool answer_question(const char *text, RotationAnswer *answer, Report *report) {
    const bool has_keys = *find_word(text, "to") != '\0';
    for (RotationMethod method = 0; method < COUNT_OF(ROTATION_METHOD_NAMES); method++) {
        const char *blend = after_word(text, ROTATION_METHOD_NAMES[method]);
        if (blend && has_keys) {
            return answer_blend(blend, method, answer, report);
        }
        if (blend && method != ROTATION_EXPMAP && method != ROTATION_MATRIX) { // also forms
            return report_error(report, place_file(NAME),
                                "expected '%s T A to B', such as '%s 0.5 y 0 to y 90'",
                                ROTATION_METHOD_NAMES[method], ROTATION_METHOD_NAMES[method]);
        }
    }
    if (has_keys) {
        return report_error(
            report, place_file(NAME),
            "'to' needs a method and T in front, as in 'slerp 0.5 y 0 to y 90'; the "
            "others are nlerp, bezier, axis-angle, expmap, angles, matrix and step");
    }
    const char *rest = after_word(text, "matrix");
    if (rest && count_numbers(rest) > 9 && !strpbrk(rest, "tT")) { // but not "matrix … then …"
        return answer_matrix(rest, answer, report);
    }
    rest = after_word(text, "frame");
    if (rest) {
        return answer_frame(rest, answer, report);
    }
    rest = after_word(text, "repair");
    return rest ? answer_repair(rest, answer, report) : answer_turns(text, answer, report);
}

static void follow_point(RotationAnswer *answer, Vec3 point) {
    const Mat4 matrix = answer->matrix;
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
    *answer = (RotationAnswer){.has_rotation = true};
    if (!answer_question(question, answer, report)) {
        return false;
    }
    if (point) {
        follow_point(answer, *point);
    }
    return true;
}
