# glTF. jsmn is one header, and meshoptimizer is loaded when a file needs it. Draco, which is C++,
# goes into hither-import if it is there.

ifeq ($(shell pkg-config --exists draco 2>/dev/null && command -v $(CXX) >/dev/null && echo found),found)
DRACO_DECODER := $(BUILD)/obj/src/importer/draco_decode.o

$(BUILD)/obj/src/importer/draco.o: EXTRA_FLAGS += -DHAVE_DRACO
$(IMPORTER): $(DRACO_DECODER)
$(IMPORTER): LIBS += $(call package_libs,draco) -lstdc++

# It takes none of CFLAGS, which may be meant for another compiler or for a sanitizer.
$(DRACO_DECODER): src/importer/draco_decode.cpp
	@mkdir -p $(@D)
	@echo "  CXX   $<"
	@$(CXX) -std=c++17 -Isrc $(filter-out -Wstrict-prototypes -Wmissing-prototypes,$(WARNINGS)) \
	    $(CPPFLAGS) -O2 $(CXXFLAGS) -fPIC -MMD -MP -c $< -o $@
endif

run/formats/test_gltf_packed: | importer
run/scene/test_animation: | $(BUILD)/hither
