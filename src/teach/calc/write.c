// A value as text, and as JSON.
#include "base/json.h"
#include "teach/calc/calc.h"
#include "teach/trace/table.h"

static void write_tuple(Buffer *out, const double *numbers, size_t count) {
    for (size_t i = 0; i < count; i++) {
        buffer_print(out, "%s%s", i == 0 ? "(" : ", ", table_number_text(numbers[i]).text);
    }
    buffer_print(out, ")\n");
}

void calc_write_text(CalcValue value, Buffer *out) {
    switch (value.kind) {
    case CALC_NUMBER:
        buffer_print(out, "%s\n", table_number_text(value.number).text);
        break;
    case CALC_VECTOR:
        write_tuple(out, (double[]){value.vector.x, value.vector.y, value.vector.z}, 3);
        break;
    case CALC_QUATERNION:
        write_tuple(out, (double[]){value.quat.s, value.quat.v.x, value.quat.v.y, value.quat.v.z},
                    4);
        break;
    case CALC_BASIS:
        for (int row = 0; row < 3; row++) {
            write_tuple(out, value.basis.m[row], 3);
        }
        break;
    }
}

void calc_write_json(CalcValue value, Buffer *out) {
    Json json = {.text = out};
    json_begin_object(&json, NULL);
    switch (value.kind) {
    case CALC_NUMBER:
        json_number(&json, "value", value.number);
        break;
    case CALC_VECTOR:
        json_vec3(&json, "value", value.vector);
        break;
    case CALC_QUATERNION:
        json_vec4(&json, "value",
                  (Vec4){value.quat.s, value.quat.v.x, value.quat.v.y, value.quat.v.z});
        break;
    case CALC_BASIS:
        json_mat3(&json, "value", value.basis);
        break;
    }
    json_end_object(&json);
    buffer_print(out, "\n");
}
