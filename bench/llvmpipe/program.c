#include "llvmpipe/program.h"

#include <stdio.h>

#include "base/array.h"
#include "llvmpipe/matrices.h"
#include "llvmpipe/shadows.h"

#define SHADER_FILE "bench/llvmpipe/surface.glsl"

enum { LOG_SIZE = 2048 };

static void define_switch(Buffer *source, const char *name, bool on) {
    buffer_print(source, "#define %s %d\n", name, on);
}

static void define_bool(Buffer *source, const char *name, bool value) {
    buffer_print(source, "const bool %s = %s;\n", name, value ? "true" : "false");
}

static void define_float(Buffer *source, const char *name, double value) {
    buffer_print(source, "const float %s = %.9e;\n", name, value);
}

static void define_color(Buffer *source, const char *name, Color color) {
    buffer_print(source, "const vec3 %s = vec3(%.9e, %.9e, %.9e);\n", name, color.r, color.g,
                 color.b);
}

static void define_surface(Buffer *source, const Mesh *mesh, const Material *material) {
    define_switch(source, "UNLIT",
                  material->shading == SHADING_UNLIT ||
                      (mesh->primitive != PRIMITIVE_TRIANGLES && !mesh->normals));
    define_switch(source, "CUTOUT", material->alpha_mode == ALPHA_CUTOUT);
    define_float(source, "LEAST_ALPHA", material->cutout);
    define_float(source, "OPACITY", material->opacity);
    define_switch(source, "FACETED", material->shading == SHADING_FLAT || !mesh->normals);
    define_switch(source, "GOURAUD", material->shading == SHADING_GOURAUD);
    define_switch(source, "HAS_COLORS", mesh->colors != NULL);
    define_switch(source, "HAS_TEXTURE", material->maps[MAP_COLOR].texture != NULL);
    define_bool(source, "CULLS_BACK", material->cull == CULL_BACK);
    define_color(source, "COLOR", material->color);
    define_color(source, "SPECULAR", material->specular);
    define_float(source, "SHININESS", material->shininess);
}

static Vec4 light_world_place(const Light *light) {
    const Vec3 travel = vec3_unit(light->world_direction);
    return light->kind == LIGHT_POINT ? vec4_point(light->world_position)
                                      : (Vec4){-travel.x, -travel.y, -travel.z, 0};
}

// Each list ends in a spare entry, because GLSL has no empty arrays.
static void define_lights(Buffer *source, const Frame *frame) {
    const Mat4 world_to_eye = matrices_world_to_eye(&frame->camera);
    define_float(source, "AMBIENT", frame->ambient);
    buffer_print(source, "const int LIGHT_COUNT = %zu;\n", frame->light_count);
    buffer_print(source, "const vec4 LIGHT_PLACES[] = vec4[](");
    for (size_t i = 0; i < frame->light_count; i++) {
        const Vec4 place = mat4_apply(world_to_eye, light_world_place(&frame->lights[i]));
        buffer_print(source, "vec4(%.9e, %.9e, %.9e, %.9e), ", place.x, place.y, place.z, place.w);
    }
    buffer_print(source, "vec4(0));\nconst vec3 LIGHT_COLORS[] = vec3[](");
    for (size_t i = 0; i < frame->light_count; i++) {
        const Light *light = &frame->lights[i];
        buffer_print(source, "%.9e * vec3(%.9e, %.9e, %.9e), ", light->intensity, light->color.r,
                     light->color.g, light->color.b);
    }
    buffer_print(source, "vec3(0));\n");
}

// Defines UNSHADOWED(i, eye_position), as a chain of choices that the compiler settles for each i.
static void define_shadows(Buffer *source, const Frame *frame) {
    for (size_t i = 0; i < frame->light_count; i++) {
        if (frame->lights[i].shadows) {
            float columns[16];
            matrices_store(shadows_eye_to_clip(frame, &frame->lights[i]), 4, columns);
            buffer_print(source,
                         "layout(binding = %zu) uniform sampler2DShadow MAP%zu;\nconst mat4 "
                         "TO_MAP%zu = mat4(",
                         i + 1, i, i);
            for (int k = 0; k < 16; k++) {
                buffer_print(source, "%.9e%s", columns[k], k < 15 ? ", " : ");\n");
            }
        }
    }
    define_float(source, "MAP_SIDE", SHADOW_MAP_SIDE);
    buffer_print(source, "#define UNSHADOWED(i, p) (");
    for (size_t i = 0; i < frame->light_count; i++) {
        if (frame->lights[i].shadows) {
            buffer_print(source, "i == %zu ? unshadowed(MAP%zu, TO_MAP%zu * vec4(p, 1)) : ", i, i,
                         i);
        }
    }
    buffer_print(source, "1.0)\n");
}

static bool append_shader_file(Buffer *source, Report *report) {
    FILE *file = fopen(SHADER_FILE, "r");
    if (!file) {
        return report_error(report, place_file(SHADER_FILE), "not found; run from hither's root");
    }
    buffer_print(source, "#line 1\n");
    for (char line[256]; fgets(line, sizeof line, file);) {
        buffer_print(source, "%s", line);
    }
    fclose(file);
    return !source->failed || report_out_of_memory(report, SHADER_FILE);
}

static bool attach_shader(GLuint program, GLenum stage, const Buffer *source, Report *report) {
    const char *const parts[] = {"#version 420 core\n",
                                 stage == GL_VERTEX_SHADER ? "#define VERTEX_SHADER\n" : "",
                                 buffer_text(source)};
    const GLuint shader = glCreateShader(stage);
    glShaderSource(shader, COUNT_OF(parts), parts, NULL);
    glCompileShader(shader);
    glAttachShader(program, shader);

    GLint compiled;
    char log[LOG_SIZE];
    glGetShaderiv(shader, GL_COMPILE_STATUS, &compiled);
    glGetShaderInfoLog(shader, sizeof log, NULL, log);
    return compiled || report_error(report, place_file(SHADER_FILE), "%s", log);
}

static bool link_program(GLuint program, Report *report) {
    glLinkProgram(program);

    GLint linked;
    char log[LOG_SIZE];
    glGetProgramiv(program, GL_LINK_STATUS, &linked);
    glGetProgramInfoLog(program, sizeof log, NULL, log);
    return linked || report_error(report, place_file(SHADER_FILE), "%s", log);
}

// Takes over the source, which has its first lines.
static GLuint program_finish(Buffer source, const Frame *frame, const Draw *draw, Report *report) {
    define_bool(&source, "PERSPECTIVE", frame->camera.projection == PROJECTION_PERSPECTIVE);
    define_surface(&source, draw->mesh, draw->material);
    define_lights(&source, frame);
    define_shadows(&source, frame);

    const GLuint program = glCreateProgram();
    const bool built = append_shader_file(&source, report) &&
                       attach_shader(program, GL_VERTEX_SHADER, &source, report) &&
                       attach_shader(program, GL_FRAGMENT_SHADER, &source, report) &&
                       link_program(program, report);
    buffer_free(&source);
    if (!built) {
        return 0;
    }
    float eye_to_clip[16];
    matrices_store(matrices_eye_to_clip(&frame->camera), 4, eye_to_clip);
    glUseProgram(program);
    glUniformMatrix4fv(glGetUniformLocation(program, "eye_to_clip"), 1, GL_FALSE, eye_to_clip);
    return program;
}

GLuint program_create(const Frame *frame, const Draw *draw, LlvmpipeMode mode, Report *report) {
    Buffer source = {0};
    define_switch(&source, "DEPTH_ONLY", false);
    define_bool(&source, "QUICK", mode == LLVMPIPE_QUICK);
    return program_finish(source, frame, draw, report);
}

GLuint program_create_for_depth(const Frame *frame, const Draw *draw, Report *report) {
    Buffer source = {0};
    define_switch(&source, "DEPTH_ONLY", true);
    return program_finish(source, frame, draw, report);
}
