# `make playground` builds build/playground.html: the library as WebAssembly, and web/ around it.

WASM := $(BUILD)/wasm
WASM_CC ?= clang
WASI_HEADERS ?= /usr/include/wasm32-wasi
JSMN_HEADER ?= /usr/include/jsmn.h
# Without this system's own headers in sight, the optional libraries are left out.
# There is one thread, and so no storage for each.
WASM_LANGUAGE = --target=wasm32-wasi -msimd128 -mbulk-memory -mnontrapping-fptoint -msign-ext \
                -D_Thread_local= -DSTBI_NO_THREAD_LOCALS \
                -nostdlibinc -isystem $(WASI_HEADERS) -isystem $(WASM)/include $(PACKAGE_FLAGS) \
                $(filter-out -DPLATFORM_PORTABLE,$(LANGUAGE)) -D_XOPEN_SOURCE=700
# wasi-libc's own macros use statement expressions.
WASM_COMPILE = $(WASM_CC) $(WASM_LANGUAGE) $(WARNINGS) -Wno-gnu-statement-expression -O2 -MMD -MP

# The whole library, with platform/wasm/ for the parts of platform/ that WASI lacks.
WASM_OWN_SOURCES := $(wildcard src/platform/wasm/*.c web/*.c)
WASM_SOURCES = $(filter-out src/platform/% src/api/%, \
                   $(patsubst $(BUILD)/obj/%.o,%.c,$(filter $(BUILD)/obj/src/%,$(LIBRARY_OBJECTS)))) \
               $(patsubst %,src/platform/%.c,file pages sandbox stream) $(WASM_OWN_SOURCES)
WASM_KERNELS := $(WASM)/kernels/scalar.o $(WASM)/kernels/wasm.o
WASM_OBJECTS := $(WASM_KERNELS) $(WASM_SOURCES:%.c=$(WASM)/%.o)
SIMD_FLAGS_wasm := -DWIDE_WASM

$(WASM)/include/jsmn.h: | $(AFTER_SETUP)
	@mkdir -p $(@D)
	@cp $(JSMN_HEADER) $@

$(WASM)/%.o: %.c | $(WASM)/include/jsmn.h
	@mkdir -p $(@D)
	@echo "  WASM  $<"
	@$(WASM_COMPILE) -c $< -o $@

$(WASM_KERNELS): $(WASM)/kernels/%.o: $(KERNELS) | $(WASM)/include/jsmn.h
	@mkdir -p $(@D)
	@echo "  WASM  $< ($*)"
	@$(WASM_COMPILE) $(SIMD_FLAGS_$*) -DKERNELS=kernels_$* -c $< -o $@

# The stack comes first in memory, so that running out of it is a trap and harms nothing.
$(WASM)/hither.wasm: $(WASM_OBJECTS)
	@echo "  LINK  $@"
	@$(WASM_CC) --target=wasm32-wasi -mexec-model=reactor $^ -o $@ \
	    -Wl,--strip-all,--stack-first,-z,stack-size=8388608

WEB_PACKAGES := web/node_modules/.package-lock.json
$(WEB_PACKAGES): web/package-lock.json | $(AFTER_SETUP)
	@echo "  NPM   $<"
	@cd web && npm ci --ignore-scripts --no-audit --no-fund --loglevel=error >/dev/null
	@touch $@

$(BUILD)/playground.html: $(WASM)/hither.wasm $(WEB_PACKAGES) \
    $(wildcard web/*.* web/src/* src/explain/page/* scenes/* docs/lessons/scenes/*)
	@echo "  PAGE  $@"
	@node web/build.js $< $@ $(PAGE_SCRIPTS)

.PHONY: playground test-playground lint-web docs-playground
playground: $(BUILD)/playground.html

PLAYGROUND_PYTHON := PYTHONPATH=tests/explain python3 -B
test: test-playground
test-playground: $(BUILD)/playground.html $(BUILD)/hither
	@$(PLAYGROUND_PYTHON) tests/playground/test_playground.py $(BUILD) >$(BUILD)/test-playground.log 2>&1; \
	    status=$$?; cat $(BUILD)/test-playground.log; exit $$status

lint: lint-web $(WASM_OWN_SOURCES:%=tidy-wasm/%)
lint-web: $(WEB_PACKAGES)
	@web/node_modules/.bin/eslint --config web/eslint.config.js web/*.js web/src src/explain/page/pixels.js
	@$(PYTHON) -m flake8 --max-line-length 100 tests/playground
	@MYPYPATH=tests/explain $(PYTHON) -m mypy --cache-dir $(BUILD)/mypy-playground \
	    --config-file= --follow-imports=silent --no-error-summary tests/playground

tidy-wasm/%: | $(WASM)/include/jsmn.h
	@output=$$(clang-tidy --quiet $* -- $(WASM_LANGUAGE) 2>&1) || { echo "$$output"; exit 1; }

docs: docs-playground
docs-playground: $(BUILD)/playground.html
	$(PLAYGROUND_PYTHON) tests/playground/screenshot.py $< docs/images/playground.png

-include $(shell find $(WASM) -name '*.d' 2>/dev/null)
