# The core build. Each file in mk/ adds one part: set-up, tests, the window, packages.

VERSION := 0.1.0
BUILD ?= build
CFLAGS ?= -O2 -g1
MAKEFLAGS += --no-print-directory
ifeq ($(MAKELEVEL),0)
MAKEFLAGS += -j$(shell getconf _NPROCESSORS_ONLN 2>/dev/null || echo 2)
endif

WARNINGS := -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wstrict-prototypes \
            -Wmissing-prototypes -Wvla -Wformat=2 -Wundef $(if $(WERROR),-Werror)
SYSTEM := $(shell uname -s)
# Other systems show all their functions unless asked for a standard.
FEATURES_Linux := -D_XOPEN_SOURCE=700 -D_DEFAULT_SOURCE
# A fused multiply-add rounds differently, and every processor must give the same bytes.
LANGUAGE := -std=c11 $(FEATURES_$(SYSTEM)) -ffp-contract=off -fno-math-errno \
            -Isrc -Iinclude -DHITHER_VERSION='"$(VERSION)"' $(if $(PORTABLE),-DPLATFORM_PORTABLE)

# Expanded late, so that `make setup demo` sees the packages that `setup` has just installed.
package_flags = $(patsubst -I%,-isystem %,$(shell pkg-config --cflags $(1) 2>/dev/null))
package_libs = $(shell pkg-config --libs $(1) 2>/dev/null)
# Keeps a variable's first value, so that pkg-config is not run again for every file.
once = $(eval $(1) := $(2))$($(1))
PACKAGE_FLAGS = $(call once,PACKAGE_FLAGS,$(call package_flags,stb libdeflate))
LIBS = $(call package_libs,libdeflate) -lm -pthread

COMPILE = $(CC) $(LANGUAGE) $(WARNINGS) $(PACKAGE_FLAGS) $(EXTRA_FLAGS) $(CPPFLAGS) $(CFLAGS) \
          -fPIC -fvisibility=hidden -pthread -MMD -MP
LINK = $(CC) $(CFLAGS) $(LDFLAGS)
objects = $(patsubst %.c,$(BUILD)/obj/%.o,$(1))

# The kernels are compiled once for each instruction set; the renderer picks one at start-up.
MACHINE = $(firstword $(subst -, ,$(shell $(CC) -dumpmachine 2>/dev/null || uname -m)))
SIMD_PATHS_x86_64 := sse2 avx2 avx512
SIMD_PATHS_amd64 := $(SIMD_PATHS_x86_64)
SIMD_PATHS_aarch64 := neon
SIMD_PATHS_arm64 := neon
SIMD_PATHS := scalar $(SIMD_PATHS_$(MACHINE))
SIMD_FLAGS_sse2 := -DWIDE_SSE2
SIMD_FLAGS_avx2 := -DWIDE_AVX2 -mavx2 -mbmi -mpopcnt
SIMD_FLAGS_avx512 := -DWIDE_AVX512 -mavx512f -mavx512dq -mavx512bw -mavx512vl -mbmi -mpopcnt
SIMD_FLAGS_neon := -DWIDE_NEON
KERNELS := $(wildcard src/pipeline/driver/kernels.c)

sources_in = $(filter-out $(KERNELS),$(wildcard $(patsubst %,src/%/*.c,$(1))))
CORE_OBJECTS := $(call objects,$(call sources_in,math platform raster raster/* pipeline pipeline/*)) \
                $(if $(KERNELS),$(SIMD_PATHS:%=$(BUILD)/obj/kernels/%.o))
LIBRARY_OBJECTS := $(CORE_OBJECTS) \
                   $(call objects,$(call sources_in,base mesh font formats formats/* scene scene/* \
                                                    teach teach/* render explain api))
CLI_OBJECTS := $(call objects,$(call sources_in,arguments cli))
INTERNAL_LIBRARY := $(BUILD)/libinternal.a

.PHONY: all demo clean
.SECONDARY:
.DELETE_ON_ERROR:
all: $(BUILD)/hither

include $(sort $(wildcard mk/*.mk))

$(BUILD)/obj/%.o: %.c | $(AFTER_SETUP)
	@mkdir -p $(@D)
	@echo "  CC    $<"
	@$(COMPILE) -c $< -o $@

$(SIMD_PATHS:%=$(BUILD)/obj/kernels/%.o): $(BUILD)/obj/kernels/%.o: $(KERNELS) | $(AFTER_SETUP)
	@mkdir -p $(@D)
	@echo "  CC    $< ($*)"
	@$(COMPILE) $(SIMD_FLAGS_$*) -DKERNELS=kernels_$* -c $< -o $@

$(INTERNAL_LIBRARY): $(LIBRARY_OBJECTS)
	@rm -f $@
	@$(AR) qcs $@ $^

$(BUILD)/hither: $(CLI_OBJECTS) $(INTERNAL_LIBRARY)
	@echo "  LINK  $@"
	@$(LINK) $(filter %.o,$^) $(filter %.a,$^) $(LIBS) -o $@

demo: all
	$(BUILD)/hither render scenes/orrery.scene -o $(BUILD)/demo.png
	@echo "Open $(BUILD)/demo.png"

clean:
	rm -rf $(BUILD)

-include $(shell find $(BUILD)/obj -name '*.d' 2>/dev/null)
