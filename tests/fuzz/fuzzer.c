// libFuzzer's way in. tests/fuzz/run starts it, and names the parser in $FUZZ_TARGET.
#include <stdio.h>
#include <stdlib.h>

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
    target_run(&renderers, kind, (const char *)bytes, length);
    return 0;
}
