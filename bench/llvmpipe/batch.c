#include "llvmpipe/batch.h"

#include <stdlib.h>

#include "llvmpipe/matrices.h"
#include "llvmpipe/program.h"

typedef struct {
    float object_to_eye[16], normal_to_eye[9];
} Instance;

// Where one input of the vertex shader lies in its buffer. A vector has one column.
typedef struct {
    const char *name;
    GLint rows, columns;
    size_t offset, stride;
    GLuint divisor; // 1 moves on with each instance, 0 with each vertex
} Input;

static bool draw_is_mirrored(const Draw *draw) {
    return mat3_determinant(mat4_linear(draw->object_to_world)) < 0;
}

bool batch_can_share(const Draw *a, const Draw *b) {
    return a->mesh == b->mesh && a->material == b->material &&
           draw_is_mirrored(a) == draw_is_mirrored(b);
}

static void upload_buffer(GLenum target, const void *bytes, size_t length) {
    GLuint buffer;
    glGenBuffers(1, &buffer);
    glBindBuffer(target, buffer);
    glBufferData(target, (GLsizeiptr)length, bytes, GL_STATIC_DRAW);
}

// Feeds an input from the last buffer uploaded, unless the compiler has dropped that input.
static void connect_input(GLuint program, Input input) {
    const GLint first = glGetAttribLocation(program, input.name);
    for (GLint column = 0; first >= 0 && column < input.columns; column++) {
        const GLuint location = (GLuint)(first + column);
        const size_t offset = input.offset + sizeof(float) * (size_t)input.rows * (size_t)column;
        glEnableVertexAttribArray(location);
        glVertexAttribPointer(location, input.rows, GL_FLOAT, GL_FALSE, (GLsizei)input.stride,
                              (const void *)offset); // NOLINT(performance-no-int-to-ptr)
        glVertexAttribDivisor(location, input.divisor);
    }
}

static void upload_attribute(GLuint program, const char *name, const void *values, size_t stride,
                             size_t count) {
    if (values) {
        upload_buffer(GL_ARRAY_BUFFER, values, count * stride);
        connect_input(program, (Input){name, (GLint)(stride / sizeof(float)), 1, 0, stride, 0});
    }
}

static void upload_mesh(Batch *batch, const Mesh *mesh) {
    const size_t count = mesh->vertex_count;
    upload_attribute(batch->program, "object_position", mesh->positions, sizeof(Float3), count);
    upload_attribute(batch->program, "object_normal", mesh->normals, sizeof(Float3), count);
    upload_attribute(batch->program, "vertex_uv", mesh->uvs, sizeof(Uv), count);
    upload_attribute(batch->program, "vertex_color", mesh->colors, sizeof(ColorAlpha), count);
    batch->index_count = (GLsizei)(primitive_corners(mesh->primitive) * mesh->primitive_count);
    batch->primitive = (GLenum[]){GL_TRIANGLES, GL_LINES, GL_POINTS}[mesh->primitive];
    upload_buffer(GL_ELEMENT_ARRAY_BUFFER, mesh->indices,
                  (size_t)batch->index_count * sizeof *mesh->indices);
}

static Instance instance_from_draw(const Draw *draw, Mat4 world_to_eye) {
    const Mat4 to_world = mat4_mul(draw->object_to_world, mat4_translation(draw->mesh->origin));
    const Mat4 to_eye = mat4_mul(world_to_eye, to_world);
    Mat4 inverse = mat4_identity();
    mat4_invert(to_eye, &inverse);
    Instance instance;
    matrices_store(to_eye, 4, instance.object_to_eye);
    matrices_store(mat4_affine(mat3_transpose(mat4_linear(inverse)), (Vec3){0, 0, 0}), 3,
                   instance.normal_to_eye);
    return instance;
}

static bool upload_instances(Batch *batch, const Frame *frame, const Draw *first) {
    Instance *instances = malloc(frame->draw_count * sizeof *instances);
    if (!instances) {
        return false;
    }
    const Mat4 world_to_eye = matrices_world_to_eye(&frame->camera);
    for (const Draw *draw = first; draw < frame->draws + frame->draw_count; draw++) {
        if (batch_can_share(first, draw)) {
            instances[batch->instance_count++] = instance_from_draw(draw, world_to_eye);
        }
    }
    const size_t stride = sizeof *instances;
    upload_buffer(GL_ARRAY_BUFFER, instances, (size_t)batch->instance_count * stride);
    connect_input(batch->program,
                  (Input){"object_to_eye", 4, 4, offsetof(Instance, object_to_eye), stride, 1});
    connect_input(batch->program,
                  (Input){"normal_to_eye", 3, 3, offsetof(Instance, normal_to_eye), stride, 1});
    free(instances);
    return true;
}

static uint8_t channel_to_srgb(uint16_t linear) {
    return (uint8_t)lround(255 * srgb_from_linear(linear / (double)TEXEL_ONE));
}

// Recovers the file's own bytes from the largest level; OpenGL makes the smaller ones for itself.
static bool upload_texels(const Texture *texture) {
    const TextureLevel level = texture->levels[0];
    Pixel *pixels = malloc((size_t)level.width * (size_t)level.height * sizeof *pixels);
    if (!pixels) {
        return false;
    }
    for (int y = 0; y < level.height; y++) {
        for (int x = 0; x < level.width; x++) {
            const Texel texel = texture->texels[level.origin + y * level.stride + x];
            pixels[y * level.width + x] =
                (Pixel){channel_to_srgb(texel.r), channel_to_srgb(texel.g),
                        channel_to_srgb(texel.b), (uint8_t)(texel.a >> 7)};
        }
    }
    glTexImage2D(GL_TEXTURE_2D, 0, GL_SRGB8_ALPHA8, level.width, level.height, 0, GL_RGBA,
                 GL_UNSIGNED_BYTE, pixels);
    glGenerateMipmap(GL_TEXTURE_2D);
    free(pixels);
    return true;
}

static bool upload_texture(Batch *batch, const Material *material) {
    static const GLint wraps[] = {[WRAP_REPEAT] = GL_REPEAT,
                                  [WRAP_CLAMP] = GL_CLAMP_TO_EDGE,
                                  [WRAP_MIRROR] = GL_MIRRORED_REPEAT};
    const GLint enlarging =
        material->maps[MAP_COLOR].filter == FILTER_NEAREST ? GL_NEAREST : GL_LINEAR;
    const GLint shrinking =
        material->maps[MAP_COLOR].filter == FILTER_TRILINEAR ? GL_LINEAR_MIPMAP_LINEAR : enlarging;
    glGenTextures(1, &batch->texture);
    glBindTexture(GL_TEXTURE_2D, batch->texture);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, enlarging);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, shrinking);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, wraps[material->maps[MAP_COLOR].wrap_u]);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, wraps[material->maps[MAP_COLOR].wrap_v]);
    return upload_texels(material->maps[MAP_COLOR].texture);
}

bool batch_create(const Frame *frame, const Draw *first, LlvmpipeMode mode, Batch *batch,
                  Report *report) {
    *batch = (Batch){.program = program_create(frame, first, mode, report),
                     .blends = first->material->opacity < 1,
                     .cull = first->material->cull,
                     .mirrored = draw_is_mirrored(first)};
    bool has_shadows = false;
    for (size_t i = 0; i < frame->light_count; i++) {
        has_shadows |= frame->lights[i].shadows && draw_casts_shadow(first);
    }
    batch->shadow_program = has_shadows ? program_create_for_depth(frame, first, report) : 0;
    if (!batch->program || (has_shadows && !batch->shadow_program)) {
        return false;
    }
    glGenVertexArrays(1, &batch->vertex_array);
    glBindVertexArray(batch->vertex_array);
    upload_mesh(batch, first->mesh);
    const bool uploaded =
        upload_instances(batch, frame, first) &&
        (!first->material->maps[MAP_COLOR].texture || upload_texture(batch, first->material));
    return uploaded || report_out_of_memory(report, "llvmpipe");
}

static void batch_submit(const Batch *batch) {
    glBindVertexArray(batch->vertex_array);
    glBindTexture(GL_TEXTURE_2D, batch->texture);
    glDrawElementsInstanced(batch->primitive, batch->index_count, GL_UNSIGNED_INT, NULL,
                            batch->instance_count);
}

void batch_draw_shadow(const Batch *batch, const float eye_to_clip[16]) {
    if (batch->shadow_program) {
        glDisable(GL_CULL_FACE);
        glUseProgram(batch->shadow_program);
        glUniformMatrix4fv(glGetUniformLocation(batch->shadow_program, "eye_to_clip"), 1, GL_FALSE,
                           eye_to_clip);
        batch_submit(batch);
    }
}

void batch_draw(const Batch *batch) {
    if (batch->cull == CULL_NONE) {
        glDisable(GL_CULL_FACE);
    } else {
        glEnable(GL_CULL_FACE);
        glCullFace(batch->cull == CULL_BACK ? GL_BACK : GL_FRONT);
    }
    glFrontFace(batch->mirrored ? GL_CCW : GL_CW); // the upside-down picture is a mirror too
    glUseProgram(batch->program);
    batch_submit(batch);
}
