# Writing PNG. `make NO_ISAL=1` never loads ISA-L.

$(BUILD)/obj/src/formats/image/png_deflate.o: EXTRA_FLAGS += $(if $(NO_ISAL),-DNO_ISAL)

# The same test again, on the writer as a system with neither compressor would build it.
$(BUILD)/obj/plain/%.o: %.c | $(AFTER_SETUP)
	@mkdir -p $(@D)
	@$(COMPILE) -Itests -DNO_LIBDEFLATE -c $< -o $@

$(BUILD)/tests/formats/test_png_plain: $(TEST_SUPPORT) $(INTERNAL_LIBRARY) \
    $(patsubst %.c,$(BUILD)/obj/plain/%.o,tests/formats/test_png.c $(wildcard src/formats/image/png*.c))
	@mkdir -p $(@D)
	@$(LINK) $(filter %.o,$^) $(filter %.a,$^) $(call package_libs,cmocka) $(LIBS) -o $@

test: run/formats/test_png_plain
run/formats/test_png: | $(BUILD)/hither
