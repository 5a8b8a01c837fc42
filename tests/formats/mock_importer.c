// Stands where hither-import should, and fails in the way that the model's file name says.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "importer/budget.h"
#include "importer/send.h"

static const char *model;

static bool is(const char *name) {
    return strcmp(strrchr(model, '/') + 1, name) == 0;
}

// The system promises memory freely while it is untouched, so only the importer's limit stops this.
static void take_16_gibibytes(void) {
    static void *volatile blocks[64];
    for (size_t i = 0; i < 64; i++) {
        blocks[i] = budget_allocate((size_t)1 << 28, 1);
    }
    free(blocks[0]);
}

static void send_skin(void) {
    send_record(WIRE_SKIN, &(WireJoint){is("joint.fbx"), mat4_identity()}, sizeof(WireJoint));
    const Influences influences[3] = {{.joints = {0, is("influence.fbx")}}};
    send_record(WIRE_INFLUENCES, influences, sizeof *influences * (is("few.fbx") ? 2 : 3));
}

static void send_animation(void) {
    send_text(WIRE_ANIMATION, "");
    send_record(WIRE_CHANNEL, &(WireChannel){.target = is("channel.fbx")}, sizeof(WireChannel));
    const WireKey keys[2] = {{.time = is("keys.fbx") ? 1.0F : 0.0F}};
    send_record(WIRE_KEYS, keys, sizeof keys);
}

static void send_triangle(void) {
    send_record(WIRE_NODE, &(WireNode){is("parent.fbx") ? 0 : UINT32_MAX, mat4_identity()},
                sizeof(WireNode));
    const WireVertex vertices[3] = {
        {.position = {0, 0, 0}}, {.position = {1, 0, 0}}, {.position = {0, 1, 0}}};
    send_record(WIRE_VERTICES, vertices, sizeof vertices - is("length.fbx"));
    const uint32_t face[] = {is("count.fbx") ? 4 : 3, 0, 1, is("index.fbx") ? 3 : 2};
    send_record(WIRE_ELEMENTS, face, sizeof face);
    send_skin();
    const WireMaterial material = {
        .is_given = 1, .maps = {{.is_given = is("image.fbx"), .wrap_v = is("wrap.fbx") ? 3 : 0}}};
    send_record(WIRE_MESH, &material, sizeof material);
    const WireInstance instance = {
        .mesh = is("instance.fbx"), .node = is("node.fbx"), .first_weight = is("weight.fbx")};
    send_record(is("kind.fbx") ? WIRE_END + 1 : WIRE_INSTANCE, &instance, sizeof instance);
}

int main(int argc, char **argv) {
    model = argv[argc - 1];
    if (is("chatter.fbx")) {
        return puts("this is not a record") < 0;
    }
    send_begin();
    budget_add_file(0);
    send_text(WIRE_FILE, "beside.bin");
    send_triangle();
    send_animation();
    if (is("crash.fbx")) {
        abort();
    } else if (is("hang.fbx")) {
        pause();
    } else if (is("memory.fbx")) {
        take_16_gibibytes();
    } else if (is("quit.fbx") || is("unloadable.fbx")) {
        _exit(is("quit.fbx") ? 0 : 127);
    }
    send_end(is("up.fbx") ? 9 : 0);
}
