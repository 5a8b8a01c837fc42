#include "llvmpipe/llvmpipe.h"

#include <stdlib.h>
#include <string.h>

#include "base/array.h"
#include "llvmpipe/batch.h"
#include "llvmpipe/matrices.h"
#include "llvmpipe/shadows.h"

struct Llvmpipe {
    OSMesaContext context;
    Pixel window; // OSMesa needs one, but drawing there would add a copy to every frame
    int width, height;
    Rect viewport;
    struct {
        GLuint target;
        float eye_to_clip[16];
    } shadows[FRAME_MAX_LIGHTS];
    int shadow_count;
    GLuint sample_target, pixel_target; // framebuffers; with one sample they are the same
    struct {
        Batch *items;
        size_t count, capacity;
    } batches;
};

static bool fail(Report *report, const char *cause) {
    return report_error(report, place_file("llvmpipe"), "%s", cause);
}

static bool frame_is_supported(const Frame *frame) {
    bool supported =
        frame->samples <= 4 && frame->background.a == 1 && vec3_length(frame->camera.plane) == 0;
    for (size_t i = 0; i < frame->light_count; i++) {
        supported =
            supported && (!frame->lights[i].shadows || frame->lights[i].kind == LIGHT_DIRECTIONAL);
    }
    for (size_t i = 0; i < frame->draw_count; i++) {
        const Material *material = frame->draws[i].material;
        const Texture *texture = material->maps[MAP_COLOR].texture;
        supported = supported && material->shading <= SHADING_UNLIT &&
                    (!texture || texture_load_all(texture));
    }
    return supported;
}

static bool open_context(Llvmpipe *llvmpipe, Report *report) {
    static const int wishes[] = {OSMESA_PROFILE, OSMESA_CORE_PROFILE, OSMESA_CONTEXT_MAJOR_VERSION,
                                 4, 0};
    setenv("GALLIUM_DRIVER", "llvmpipe", 1);
    setenv("MESA_SHADER_CACHE_DISABLE", "true", 1); // it would write to the home folder
    llvmpipe->context = OSMesaCreateContextAttribs(wishes, NULL);
    const bool opened =
        llvmpipe->context &&
        OSMesaMakeCurrent(llvmpipe->context, &llvmpipe->window, GL_UNSIGNED_BYTE, 1, 1) &&
        strstr((const char *)glGetString(GL_RENDERER), "llvmpipe");
    return opened || fail(report, "this OSMesa has no llvmpipe with OpenGL 4");
}

static void attach_storage(GLenum attachment, GLenum format, const Frame *frame, int samples) {
    GLuint storage;
    glGenRenderbuffers(1, &storage);
    glBindRenderbuffer(GL_RENDERBUFFER, storage);
    glRenderbufferStorageMultisample(GL_RENDERBUFFER, samples > 1 ? samples : 0, format,
                                     frame->width, frame->height);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, attachment, GL_RENDERBUFFER, storage);
}

// Leaves the new framebuffer bound.
static GLuint create_color_target(const Frame *frame, int samples, LlvmpipeMode mode) {
    GLuint target;
    glGenFramebuffers(1, &target);
    glBindFramebuffer(GL_FRAMEBUFFER, target);
    attach_storage(GL_COLOR_ATTACHMENT0, mode == LLVMPIPE_EXACT ? GL_SRGB8_ALPHA8 : GL_RGBA8, frame,
                   samples);
    return target;
}

static void create_targets(Llvmpipe *llvmpipe, const Frame *frame, LlvmpipeMode mode) {
    llvmpipe->width = frame->width;
    llvmpipe->height = frame->height;
    llvmpipe->sample_target = create_color_target(frame, frame->samples, mode);
    attach_storage(GL_DEPTH_ATTACHMENT,
                   mode == LLVMPIPE_EXACT ? GL_DEPTH_COMPONENT32F : GL_DEPTH_COMPONENT24, frame,
                   frame->samples);
    llvmpipe->pixel_target =
        frame->samples > 1 ? create_color_target(frame, 1, mode) : llvmpipe->sample_target;

    llvmpipe->viewport = frame->camera.viewport;
    for (size_t i = 0; i < frame->light_count; i++) {
        if (frame->lights[i].shadows) {
            const int map = llvmpipe->shadow_count++;
            llvmpipe->shadows[map].target = shadows_create_target((int)i);
            matrices_store(shadows_eye_to_clip(frame, &frame->lights[i]), 4,
                           llvmpipe->shadows[map].eye_to_clip);
        }
    }
    glBlendFuncSeparate(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA, GL_ZERO, GL_ONE);
    glPolygonOffset(3, 2);
    glClearColor(frame->background.r, frame->background.g, frame->background.b, 1);
    glEnable(GL_DEPTH_TEST);
    glEnable(GL_FRAMEBUFFER_SRGB);
}

// Searching backward is short, as draws that share a call tend to be neighbours.
static bool opens_a_batch(const Frame *frame, size_t draw) {
    for (size_t earlier = draw; earlier-- > 0;) {
        if (batch_can_share(&frame->draws[earlier], &frame->draws[draw])) {
            return false;
        }
    }
    return true;
}

static bool upload_frame(Llvmpipe *llvmpipe, const Frame *frame, LlvmpipeMode mode,
                         Report *report) {
    create_targets(llvmpipe, frame, mode);
    for (size_t i = 0; i < frame->draw_count; i++) {
        if (!opens_a_batch(frame, i)) {
            continue;
        }
        Batch batch;
        if (!batch_create(frame, &frame->draws[i], mode, &batch, report)) {
            return false;
        }
        if (!ARRAY_PUSH(&llvmpipe->batches, batch)) {
            return report_out_of_memory(report, "llvmpipe");
        }
    }
    return glGetError() == GL_NO_ERROR || fail(report, "OpenGL refused part of the frame");
}

Llvmpipe *llvmpipe_create(const Frame *frame, LlvmpipeMode mode, Report *report) {
    if (!frame_is_supported(frame)) {
        fail(report,
             "no physical materials, point lights' shadows, slanted plane or 16 samples here");
        return NULL;
    }
    Llvmpipe *llvmpipe = calloc(1, sizeof *llvmpipe);
    if (!llvmpipe) {
        report_out_of_memory(report, "llvmpipe");
        return NULL;
    }
    if (!open_context(llvmpipe, report) || !upload_frame(llvmpipe, frame, mode, report)) {
        llvmpipe_destroy(llvmpipe);
        return NULL;
    }
    return llvmpipe;
}

void llvmpipe_destroy(Llvmpipe *llvmpipe) {
    if (llvmpipe) {
        OSMesaMakeCurrent(NULL, NULL, 0, 0, 0);
        OSMesaDestroyContext(llvmpipe->context);
        free(llvmpipe->batches.items);
        free(llvmpipe);
    }
}

static void draw_shadow_maps(const Llvmpipe *llvmpipe) {
    glViewport(0, 0, SHADOW_MAP_SIDE, SHADOW_MAP_SIDE);
    glEnable(GL_POLYGON_OFFSET_FILL);
    for (int map = 0; map < llvmpipe->shadow_count; map++) {
        glBindFramebuffer(GL_FRAMEBUFFER, llvmpipe->shadows[map].target);
        glClear(GL_DEPTH_BUFFER_BIT);
        for (size_t i = 0; i < llvmpipe->batches.count; i++) {
            batch_draw_shadow(&llvmpipe->batches.items[i], llvmpipe->shadows[map].eye_to_clip);
        }
    }
    glDisable(GL_POLYGON_OFFSET_FILL);
}

static void draw_batches(const Llvmpipe *llvmpipe, bool blends) {
    (blends ? glEnable : glDisable)(GL_BLEND);
    glDepthMask(!blends);
    for (size_t i = 0; i < llvmpipe->batches.count; i++) {
        if (llvmpipe->batches.items[i].blends == blends) {
            batch_draw(&llvmpipe->batches.items[i]);
        }
    }
    glDepthMask(GL_TRUE);
}

void llvmpipe_draw(const Llvmpipe *llvmpipe) {
    draw_shadow_maps(llvmpipe);
    const Rect viewport = llvmpipe->viewport;
    glViewport(viewport.x, viewport.y, viewport.width, viewport.height);
    glBindFramebuffer(GL_FRAMEBUFFER, llvmpipe->sample_target);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    draw_batches(llvmpipe, false);
    draw_batches(llvmpipe, true);
    if (llvmpipe->pixel_target != llvmpipe->sample_target) {
        glBindFramebuffer(GL_DRAW_FRAMEBUFFER, llvmpipe->pixel_target);
        glBlitFramebuffer(0, 0, llvmpipe->width, llvmpipe->height, 0, 0, llvmpipe->width,
                          llvmpipe->height, GL_COLOR_BUFFER_BIT, GL_NEAREST);
    }
    glFinish();
}

void llvmpipe_read(const Llvmpipe *llvmpipe, Pixel *pixels) {
    glBindFramebuffer(GL_READ_FRAMEBUFFER, llvmpipe->pixel_target);
    glReadPixels(0, 0, llvmpipe->width, llvmpipe->height, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
}

void llvmpipe_read_depth(const Llvmpipe *llvmpipe, float *depths) {
    glBindFramebuffer(GL_READ_FRAMEBUFFER, llvmpipe->sample_target);
    glReadPixels(0, 0, llvmpipe->width, llvmpipe->height, GL_DEPTH_COMPONENT, GL_FLOAT, depths);
}
