# 3MF. hither loads libzip and expat only when it reads such a file, so it takes just their headers.

$(BUILD)/obj/src/formats/3mf/%.o: EXTRA_FLAGS += $(call package_flags,libzip expat)

# These write archives of their own.
$(patsubst %.c,$(BUILD)/%,$(wildcard tests/formats/test*_3mf*.c tests/fuzz/test_replay.c)): \
    TEST_LIBS += $(call package_libs,libzip)
$(BUILD)/fuzzer: $(call objects,tests/support/package_write.c)
$(BUILD)/fuzzer: LIBS += $(call package_libs,libzip)

run/formats/test_3mf: | $(BUILD)/hither
