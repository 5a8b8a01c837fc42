# The tests again under the sanitizers and with the POSIX fallbacks, and the core again for
# another processor.

SANITIZED_FLAGS := -O1 -g1 -DSANITIZED -fno-sanitize-recover=all -fno-omit-frame-pointer
# Mesa is slow under the sanitizers, an installed program cannot link to a sanitized library, and
# their address space does not fit under a memory cap. The labs are built their own way.
# The slowest take minutes there, and run only when ADDRESS_TESTS names them.
SLOWEST_TESTS := faults/test_memory_commands explain/test_memory cli/test_video cli/test_manual viewer/test_window
ADDRESS_TESTS ?= $(filter-out reference/% labs/% cli/test_install faults/test_limits $(SLOWEST_TESTS),$(TESTS))
# The tests in which threads meet.
THREAD_TESTS ?= pipeline/test_textures pipeline/test_paths api/test_library viewer/test_reload cli/test_render
# The tests that the fallbacks affect.
PORTABLE_TESTS ?= base/test_files formats/test_import pipeline/test_paths cli/test_install \
                  viewer/test_watch viewer/test_reload platform/test_helper api/test_guest

.PHONY: test-address test-thread test-portable test-arm
test-address: | $(AFTER_SETUP)
	@$(MAKE) BUILD=$(BUILD)/address CC=clang CFLAGS='$(SANITIZED_FLAGS) -fsanitize=address,undefined' \
	    LDFLAGS=-fuse-ld=lld $(ADDRESS_TESTS:%=run/%)

test-thread: | $(AFTER_SETUP)
	@$(MAKE) BUILD=$(BUILD)/thread CFLAGS='$(SANITIZED_FLAGS) -fsanitize=thread' \
	    $(THREAD_TESTS:%=run/%)

# Of src/, only platform/ sees the switch, so the other objects are copied and not compiled again.
test-portable: all
	@mkdir -p $(BUILD)/portable/obj/src
	@cp -pR $(BUILD)/obj/kernels $(BUILD)/portable/obj
	@for folder in $(BUILD)/obj/src/*; do \
	    [ $${folder##*/} = platform ] || cp -pR $$folder $(BUILD)/portable/obj/src; done
	@$(MAKE) BUILD=$(BUILD)/portable PORTABLE=1 $(PORTABLE_TESTS:%=run/%)

# It needs only the core, so no library has to exist for the other processor.
$(BUILD)/frame-hashes: $(call objects,tests/pipeline/frame_hashes.c $(wildcard tests/support/studio*.c)) \
                       $(CORE_OBJECTS)
	@$(LINK) $^ -lm -pthread -o $@

test-arm: $(BUILD)/frame-hashes
	@$(MAKE) BUILD=$(BUILD)/arm CC=aarch64-linux-gnu-gcc CFLAGS=-O2 LDFLAGS=-static $(BUILD)/arm/frame-hashes
	@$< auto > $(BUILD)/frame-hashes.txt
	@qemu-aarch64 $(BUILD)/arm/frame-hashes neon | diff $(BUILD)/frame-hashes.txt -
	@echo "NEON, under qemu, draws the same bytes as this processor."
