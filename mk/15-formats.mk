# Image and model formats.

# stb's PNG filter is a plain loop over bytes, which -O2 alone leaves scalar.
$(BUILD)/obj/src/formats/image/png_stb.o: EXTRA_FLAGS += -ftree-vectorize

# hither-import is the only program that links assimp. Whether assimp is there is asked when the
# recipe runs, since `make setup demo` installs it on the way. `make NO_ASSIMP=1` leaves it out.
IMPORTER := $(BUILD)/hither-import
IMPORTER_OBJECTS := $(call objects,$(wildcard src/importer/*.c))
IMPORTER_SHARED := $(call objects,src/math/mat.c src/mesh/hash_table.c src/platform/pages.c \
                   $(wildcard src/base/*.c))

$(IMPORTER_OBJECTS): EXTRA_FLAGS += $(call package_flags,assimp)

$(IMPORTER): $(IMPORTER_OBJECTS) $(IMPORTER_SHARED)
	@echo "  LINK  $@"
	@$(LINK) $^ $(call package_libs,assimp) $(LIBS) -o $@

.PHONY: importer
all: importer
importer: $(IMPORTER_SHARED) | $(AFTER_SETUP)
	@if [ -n "$(NO_ASSIMP)" ]; then rm -f $(IMPORTER); \
	elif pkg-config --exists assimp; then $(MAKE) -s $(IMPORTER); \
	else echo "  SKIP  $(IMPORTER): glTF, FBX, COLLADA and 3MF need libassimp-dev"; fi

$(BUILD)/tests/formats/mock/hither-import: \
    $(call objects,tests/formats/mock_importer.c src/importer/send.c src/importer/budget.c)
	@mkdir -p $(@D)
	@$(LINK) $^ -o $@

$(patsubst tests/%.c,run/%,$(wildcard tests/formats/test_import*.c)): \
    | importer $(BUILD)/tests/formats/mock/hither-import
