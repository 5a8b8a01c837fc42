# `make fuzz [TARGET=obj] [SECONDS=300]` runs libFuzzer on each parser in turn, under the address
# and undefined-behaviour sanitizers. `make test` only replays the samples and what was once found.

TARGET ?= scene formula obj mtl stl ply gltf glb parts image fbx dae
SECONDS ?= 300

FUZZ_OBJECTS := $(call objects,$(addprefix tests/fuzz/,target.c helper_target.c fence.c) \
    $(addprefix src/importer/,fbx_records.c fbx_objects.c xml_text.c budget.c send.c))
FUZZ_FENCE := -Wl,--wrap=stat,--wrap=opendir,--wrap=formula_mesh_build

$(call objects,tests/fuzz/helper_target.c): EXTRA_FLAGS += $(call package_flags,assimp)
$(BUILD)/tests/fuzz/test_replay: $(FUZZ_OBJECTS)
$(BUILD)/tests/fuzz/test_replay: TEST_LIBS += $(FUZZ_FENCE)

$(BUILD)/fuzzer: $(call objects,tests/fuzz/fuzzer.c) $(FUZZ_OBJECTS) $(INTERNAL_LIBRARY)
	@$(LINK) -fsanitize=fuzzer $^ $(FUZZ_FENCE) $(LIBS) -o $@

# The wide paths are left plain: each picture is checked against the scalar path's, which is not.
.PHONY: fuzzer fuzz
fuzzer: | $(AFTER_SETUP)
	@$(MAKE) BUILD=$(BUILD)/fuzz CC=clang \
	    CFLAGS='$(SANITIZED_FLAGS) -fsanitize=address,undefined,fuzzer-no-link' \
	    $(foreach path,$(filter-out scalar,$(SIMD_PATHS)), \
	        SIMD_FLAGS_$(path)='$(SIMD_FLAGS_$(path)) -fno-sanitize=all') \
	    $(BUILD)/fuzz/fuzzer

fuzz: fuzzer
	@tests/fuzz/run $(BUILD)/fuzz $(SECONDS) $(TARGET)
