// libFuzzer's way in. tests/fuzz/run starts it, and names the parser in $FUZZ_TARGET.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "fuzz/helper_target.h"
#include "fuzz/target.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length);

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
    static Renderers renderers;
    const char *kind = getenv("FUZZ_TARGET");
    if (!kind) {
        fputs("Start the fuzzer with `make fuzz`.\n", stderr);
        abort();
    }
    if (!renderers.scalar) {
        renderers = renderers_create();
    }
    if (strcmp(kind, "fbx") == 0) {
        helper_read_fbx((const char *)bytes, length);
    } else if (strcmp(kind, "dae") == 0) {
        helper_trim_collada((const char *)bytes, length);
    } else {
        target_run(&renderers, kind, (const char *)bytes, length);
    }
    return 0;
}
