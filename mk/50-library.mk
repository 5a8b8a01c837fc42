# The public library, shared and static, and the example programs that use it.
# Only the hither_* symbols can be seen from outside, as far as the system's tools allow.

OBJCOPY ?= objcopy
ifeq ($(SYSTEM),Darwin)
LINK_NAME := libhither.dylib
SONAME := libhither.0.dylib
SHARED_NAME := libhither.$(VERSION).dylib
SHARED_FLAGS := -dynamiclib -install_name @rpath/$(SONAME)
else
LINK_NAME := libhither.so
SONAME := $(LINK_NAME).0
SHARED_NAME := $(LINK_NAME).$(VERSION)
SHARED_FLAGS := -shared
endif
SHARED_LIBRARY := $(BUILD)/$(SHARED_NAME)
STATIC_LIBRARY := $(BUILD)/libhither.a
PUBLIC_PARTS := $(call objects,$(call sources_in,api)) $(INTERNAL_LIBRARY)

# GNU's tools are counted on only under Linux.
ifeq ($(SYSTEM)$(PORTABLE),Linux)
SHARED_FLAGS += -Wl,-soname,$(SONAME) -Wl,--version-script=packaging/symbols.map
HIDE_INTERNALS := $(OBJCOPY) --wildcard --keep-global-symbol='hither_*'
EXAMPLE_RPATH := $$ORIGIN/..
else
HIDE_INTERNALS := true
EXAMPLE_RPATH := $(abspath $(BUILD))
endif

# src/api/heap.c counts allocations, for the memory limit.
ifeq ($(SYSTEM),Linux)
COUNT_HEAP := $(patsubst %,-Wl$(COMMA)--wrap=%,$(HEAP_FUNCTIONS))
else
PUBLIC_PARTS := $(filter-out %/heap.o,$(PUBLIC_PARTS))
endif
# Named outright, since lld would not fetch it from the archive to wrap a sanitizer's weak malloc.
$(BUILD)/hither $(BUILD)/hither-view: $(filter %/heap.o,$(PUBLIC_PARTS))
$(BUILD)/hither $(BUILD)/hither-view: private LIBS += $(COUNT_HEAP)

$(SHARED_LIBRARY): $(PUBLIC_PARTS) packaging/symbols.map
	@echo "  LINK  $@"
	@$(LINK) $(SHARED_FLAGS) $(COUNT_HEAP) $(PUBLIC_PARTS) $(LIBS) -o $@
	@ln -sf $(@F) $(BUILD)/$(SONAME)
	@ln -sf $(SONAME) $(BUILD)/$(LINK_NAME)

# An archive cannot hide what its members share, so they are first joined into one.
$(STATIC_LIBRARY): $(PUBLIC_PARTS)
	@echo "  LINK  $@"
	@$(CC) -r -nostdlib $(COUNT_HEAP) $^ -o $(BUILD)/obj/hither.o
	@$(HIDE_INTERNALS) $(BUILD)/obj/hither.o
	@rm -f $@
	@$(AR) qcs $@ $(BUILD)/obj/hither.o

EXAMPLE_SOURCES := $(shell grep -l '<hither/hither.h>' examples/*.c)
EXAMPLES := $(EXAMPLE_SOURCES:%.c=$(BUILD)/%)

$(EXAMPLES): $(BUILD)/%: $(BUILD)/obj/%.o $(SHARED_LIBRARY)
	@mkdir -p $(@D)
	@$(LINK) $< -L$(BUILD) -lhither -Wl,-rpath,'$(EXAMPLE_RPATH)' -o $@

.PHONY: library examples
all: library
library: $(SHARED_LIBRARY) $(STATIC_LIBRARY)
examples: $(EXAMPLES)

$(filter run/cli/%,$(TESTS:%=run/%)): | all
run/cli/test_install: | examples
$(BUILD)/tests/cli/test_manual: $(call objects,$(addprefix src/arguments/,flags.c flag_values.c syntax.c))
