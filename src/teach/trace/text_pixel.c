// A pixel's history: each fragment, why it won or lost, and how it was lit.
#include "raster/tile/samples.h"
#include "teach/trace/table.h"
#include "teach/trace/text.h"

void trace_text_object(Buffer *out, const Scene *scene, size_t object) {
    const char *name = scene_object_name(scene, object);
    if (*name) {
        buffer_print(out, "\"%s\"", name);
    } else {
        buffer_print(out, "object %zu", object);
    }
}

static void text_defeat(Buffer *out, const PixelTrace *trace, const ProbedFragment *fragment) {
    if (!fragment->occluder) {
        buffer_print(out, "others cover it");
        return;
    }
    buffer_print(out, "fragment %td %s", fragment->occluder - trace->probed.fragments,
                 trace->breakage.no_depth_test ? "comes later, and there is no depth test"
                 : fragment->lost_tie          ? "is as near, and comes first"
                                               : "is nearer");
}

static void text_verdict(Buffer *out, const PixelTrace *trace, const ProbedFragment *fragment) {
    buffer_print(out, "  %s: ", trace_result_name(fragment->result));
    switch (fragment->result) {
    case FRAGMENT_VISIBLE:
        buffer_print(out, "it is the %s opaque surface",
                     trace->breakage.no_depth_test ? "last" : "nearest");
        break;
    case FRAGMENT_HIDDEN:
        text_defeat(out, trace, fragment);
        break;
    case FRAGMENT_CULLED:
        buffer_print(out, "its material leaves out %s faces",
                     fragment->back_facing ? "back" : "front");
        break;
    case FRAGMENT_CUTOUT:
        buffer_print(out, "its alpha here is under its material's cutout");
        break;
    case FRAGMENT_BLENDED:
        buffer_print(out, "it is laid over what lies behind, with alpha %s",
                     table_number_text(fragment->shaded.a).text);
        break;
    }
    buffer_print(out, "\n");
}

static void text_samples(Buffer *out, const char *verb, uint32_t samples) {
    buffer_print(out, "%s%s", verb, samples ? "" : " none");
    for (int sample = 0; sample < MAX_SAMPLES; sample++) {
        if (samples >> sample & 1) {
            buffer_print(out, " %d", sample);
        }
    }
}

void trace_text_pixel(Buffer *out, const PixelTrace *trace, const Scene *scene,
                      const Frame *frame) {
    if (trace->probed.count == 0) {
        buffer_print(out, "\nNothing covers it, so it shows the background.\n");
    }
    for (size_t i = 0; i < trace->probed.count; i++) {
        const ProbedFragment *fragment = &trace->probed.fragments[i];
        const Draw *draw = &frame->draws[fragment->draw];
        buffer_print(out, "\nFragment %zu: %s %u of ", i,
                     trace_primitive_name(draw->mesh->primitive),
                     draw->first_primitive + fragment->primitive);
        trace_text_object(out, scene, draw->object);
        buffer_print(out, "\n");
        text_verdict(out, trace, fragment);
        if (frame->samples > 1) {
            text_samples(out, "  samples: it covers", fragment->covered_samples);
            text_samples(out, ", and shows in", fragment->won_samples);
            buffer_print(out, "\n");
        }
        trace_text_values(out, fragment, frame);
    }
    const Pixel color = trace->probed.color;
    buffer_print(out, "\nColour: %s in sRGB\n  red %d, green %d, blue %d, alpha %d\n",
                 frame->samples > 1 ? "the mean of the samples, encoded" : "encoded", color.r,
                 color.g, color.b, color.a);
}
