# `make lint` checks the formatting and the layout of src/, and runs clang-tidy.
# `make format` mends the formatting.
# `make tidy/src/FOLDER/NAME.c` checks one file.

ALL_CODE := $(shell find $(wildcard src include tests bench examples labs python) -name '*.[ch]' -o -name '*.cpp') \
            $(wildcard web/*.[ch])
# The analyzer follows fewer paths through each function than it would, to finish in minutes.
TIDY_FLAGS = -Xclang -analyzer-config -Xclang max-nodes=10000 \
             $(LANGUAGE) -Itests -Ibench -Ilabs -DBUILD_FOLDER='"$(BUILD)"' -DKERNELS=kernels_scalar \
             $(ALL_PACKAGE_FLAGS)
ALL_PACKAGE_FLAGS = \
    $(call once,ALL_PACKAGE_FLAGS,$(call package_flags,stb libdeflate sdl2 assimp osmesa))

.PHONY: lint format check-format check-layout
lint: check-format check-layout \
      $(patsubst %,tidy/%,$(filter-out web/% src/platform/wasm/%,$(filter %.c,$(ALL_CODE)))) \
      $(patsubst %,tidy-kernels/%,$(filter-out scalar,$(SIMD_PATHS)))

check-format: | $(AFTER_SETUP)
	@clang-format --dry-run --Werror $(ALL_CODE)

check-layout:
	@scripts/check-layout

format:
	@clang-format -i $(ALL_CODE)

tidy = output=$$(clang-tidy --quiet $(1) -- $(TIDY_FLAGS) $(2) 2>&1) || { echo "$$output"; exit 1; }

tidy/%: | $(AFTER_SETUP)
	@$(call tidy,$*)

tidy-kernels/%: | $(AFTER_SETUP)
	@$(call tidy,$(KERNELS),$(SIMD_FLAGS_$*))
