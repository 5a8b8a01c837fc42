# Image and model formats.

# stb's PNG filter is a plain loop over bytes, which -O2 alone leaves scalar.
$(BUILD)/obj/src/formats/image/png_stb.o: EXTRA_FLAGS += -ftree-vectorize

# hither-import is the only program that links assimp. Whether assimp is there is asked when the
# recipe runs, since `make setup demo` installs it on the way. `make NO_ASSIMP=1` leaves it out.
IMPORTER := $(BUILD)/hither-import
IMPORTER_OBJECTS := $(call objects,$(wildcard src/importer/*.c))

$(IMPORTER_OBJECTS): EXTRA_FLAGS += $(call package_flags,assimp)

$(IMPORTER): $(IMPORTER_OBJECTS) $(INTERNAL_LIBRARY)
	@echo "  LINK  $@"
	@$(LINK) $^ $(call package_libs,assimp) $(LIBS) -o $@

.PHONY: importer
all: importer
importer: $(INTERNAL_LIBRARY) | $(AFTER_SETUP)
	@if [ -n "$(NO_ASSIMP)" ]; then rm -f $(IMPORTER); \
	elif pkg-config --exists assimp; then $(MAKE) -s $(IMPORTER); \
	else echo "  SKIP  $(IMPORTER): FBX, COLLADA and Draco need libassimp-dev"; fi

$(BUILD)/tests/formats/mock/hither-import: \
    $(call objects,tests/formats/mock_importer.c src/importer/send.c src/importer/budget.c) \
    $(INTERNAL_LIBRARY)
	@mkdir -p $(@D)
	@$(LINK) $^ $(LIBS) -o $@

$(patsubst tests/%.c,run/%,$(wildcard tests/formats/test_import*.c)): \
    | $(BUILD)/hither importer $(BUILD)/tests/formats/mock/hither-import
