# `make bench` prints every table. ONLY=bunny,crowd picks rows, and ONLY=threads,png picks tables.
# The llvmpipe renderer and the scenes serve tests/reference too.

SEED ?= 1
ROUNDS ?= 3

LLVMPIPE_OBJECTS := $(call objects,$(wildcard bench/llvmpipe/*.c))
BENCH_SCENE_OBJECTS := $(call objects,$(wildcard bench/scenes/*.c))
BENCH_OBJECTS := $(call objects,bench/bench.c $(wildcard bench/tables/*.c)) $(BENCH_SCENE_OBJECTS)
RIVAL_OBJECTS := $(call objects,bench/rival.c) $(LLVMPIPE_OBJECTS)

$(BENCH_OBJECTS) $(RIVAL_OBJECTS): EXTRA_FLAGS += -Ibench -Itests $(call package_flags,osmesa)
$(BUILD)/obj/tests/reference/%.o: EXTRA_FLAGS += -Ibench

$(BUILD)/tests/reference/test_llvmpipe: $(LLVMPIPE_OBJECTS) $(BENCH_SCENE_OBJECTS)
$(BUILD)/tests/reference/test_llvmpipe: TEST_LIBS += $(call package_libs,osmesa)

$(BUILD)/bench/rival: $(RIVAL_OBJECTS) $(INTERNAL_LIBRARY)
	@mkdir -p $(@D)
	@$(LINK) $^ $(call package_libs,osmesa) $(LIBS) -o $@

$(BUILD)/bench/bench: $(BENCH_OBJECTS) $(INTERNAL_LIBRARY)
	@mkdir -p $(@D)
	@$(LINK) $^ $(LIBS) -o $@

COMMA := ,
BENCH_NAMES := $(subst $(COMMA), ,$(ONLY))

.PHONY: bench
bench: all $(BUILD)/bench/bench $(BUILD)/bench/rival
	@bench/describe-machine $(CC)
	@echo "- Seed $(SEED), best of $(ROUNDS) rounds, compiled with $(CFLAGS)"
ifneq ($(BENCH_NAMES),reload)
	@$(BUILD)/bench/bench $(BUILD) $(SEED) $(ROUNDS) $(filter-out reload,$(BENCH_NAMES))
endif
ifneq ($(filter reload,$(or $(BENCH_NAMES),reload)),)
	@echo
	@$(MAKE) bench-reload
endif
