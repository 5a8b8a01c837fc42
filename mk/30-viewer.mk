# The live window, build/hither-view: the only program that is linked to SDL2.
# It is left out where SDL2 is missing, or with `make NO_SDL=1`.

VIEWER_LIBRARY := $(BUILD)/libviewer.a
VIEWER_SDL_OBJECTS := $(call objects,$(call sources_in,viewer/sdl))
VIEWER_DISPLAY := $(call objects,tests/viewer/display.c)

$(VIEWER_SDL_OBJECTS): EXTRA_FLAGS += $(call package_flags,sdl2)

# All that needs no SDL.
$(VIEWER_LIBRARY): $(call objects,$(call sources_in,arguments viewer))
	@rm -f $@
	@$(AR) qcs $@ $^

$(BUILD)/hither-view: $(VIEWER_SDL_OBJECTS) $(VIEWER_LIBRARY) $(INTERNAL_LIBRARY)
	@echo "  LINK  $@"
	@$(LINK) $(filter %.o,$^) $(filter %.a,$^) $(call package_libs,sdl2) $(LIBS) -o $@

# SDL2 is looked for only now, since `setup` may have installed it earlier in this run.
# Other rules should depend on `window`, not on the file.
.PHONY: window
all: window
ifeq ($(NO_SDL),)
window: $(VIEWER_LIBRARY) $(INTERNAL_LIBRARY)
	@if pkg-config --exists sdl2; then $(MAKE) -s $(BUILD)/hither-view; \
	else echo "No live window: install libsdl2-dev, then run make again."; fi
endif

VIEWER_TESTS := $(filter viewer/%,$(TESTS))
$(VIEWER_TESTS:%=$(BUILD)/tests/%): $(VIEWER_LIBRARY)
$(VIEWER_TESTS:%=$(BUILD)/tests/%): private TEST_LIBS += $(VIEWER_LIBRARY) $(INTERNAL_LIBRARY)
$(BUILD)/tests/viewer/test_window: $(VIEWER_DISPLAY) $(call objects,tests/viewer/drop.c)
$(BUILD)/tests/viewer/test_window: private TEST_LIBS += $(call package_libs,x11)
$(patsubst %,$(BUILD)/tests/viewer/test_%,reload actions density panels): \
    $(VIEWER_DISPLAY) $(call objects,tests/viewer/session.c)
$(BUILD)/obj/tests/viewer/test_density.o: EXTRA_FLAGS += $(call package_flags,sdl2)
$(BUILD)/tests/viewer/test_density: $(filter-out %/main.o,$(VIEWER_SDL_OBJECTS))
$(BUILD)/tests/viewer/test_density: private TEST_LIBS += $(call package_libs,sdl2) \
    -Wl,--wrap=SDL_GetRendererOutputSize
run/viewer/test_window: | $(BUILD)/hither window

$(BUILD)/obj/bench/reload.o: EXTRA_FLAGS += -Itests -DBUILD_FOLDER='"$(BUILD)"'
$(BUILD)/bench-reload: $(BUILD)/obj/bench/reload.o $(VIEWER_DISPLAY) $(INTERNAL_LIBRARY)
	@$(LINK) $^ $(LIBS) -o $@

$(BUILD)/window-screenshot: $(BUILD)/obj/tests/viewer/screenshot.o $(VIEWER_DISPLAY) \
                            $(INTERNAL_LIBRARY)
	@$(LINK) $^ $(LIBS) -o $@

.PHONY: bench-reload docs docs-window
bench-reload: $(BUILD)/bench-reload $(BUILD)/hither window
	@$<

docs: docs-window
docs-window: $(BUILD)/window-screenshot $(BUILD)/hither window
	@mkdir -p docs/images
	$< docs/images/window.png
