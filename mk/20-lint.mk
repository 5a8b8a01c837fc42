# `make lint` checks the layout and runs clang-tidy; `make format` mends the layout.
# `make tidy/src/FOLDER/NAME.c` checks one file.

ALL_CODE := $(shell find $(wildcard src include tests bench examples) -name '*.[ch]')
TIDY_FLAGS = $(LANGUAGE) -Itests -Ibench -DBUILD_FOLDER='"$(BUILD)"' -DKERNELS=kernels_scalar \
             $(call package_flags,stb libdeflate sdl2 assimp osmesa)

.PHONY: lint format check-format
lint: check-format $(patsubst %,tidy/%,$(filter %.c,$(ALL_CODE)))

check-format: | $(AFTER_SETUP)
	@clang-format --dry-run --Werror $(ALL_CODE)

format:
	@clang-format -i $(ALL_CODE)

tidy/%: | $(AFTER_SETUP)
	@output=$$(clang-tidy --quiet $* -- $(TIDY_FLAGS) 2>&1) || { echo "$$output"; exit 1; }
