# The public library, shared and static, and the example programs that use it.
# In both forms, only the hither_* symbols can be seen from outside.

OBJCOPY ?= objcopy
SONAME := libhither.so.0
SHARED_LIBRARY := $(BUILD)/libhither.so.$(VERSION)
STATIC_LIBRARY := $(BUILD)/libhither.a
PUBLIC_PARTS := $(call objects,$(call sources_in,api)) $(INTERNAL_LIBRARY)

$(SHARED_LIBRARY): $(PUBLIC_PARTS) packaging/symbols.map
	@echo "  LINK  $@"
	@$(LINK) -shared -Wl,-soname,$(SONAME) -Wl,--version-script=packaging/symbols.map \
	    $(PUBLIC_PARTS) $(LIBS) -o $@
	@ln -sf $(@F) $(BUILD)/$(SONAME)
	@ln -sf $(SONAME) $(BUILD)/libhither.so

# An archive cannot hide what its members share, so they are first joined into one.
$(STATIC_LIBRARY): $(PUBLIC_PARTS)
	@echo "  LINK  $@"
	@$(CC) -r -nostdlib $^ -o $(BUILD)/obj/hither.o
	@$(OBJCOPY) --wildcard --keep-global-symbol='hither_*' $(BUILD)/obj/hither.o
	@rm -f $@
	@$(AR) qcs $@ $(BUILD)/obj/hither.o

EXAMPLE_SOURCES := $(shell grep -l '<hither/hither.h>' examples/*.c)
EXAMPLES := $(EXAMPLE_SOURCES:%.c=$(BUILD)/%)

$(EXAMPLES): $(BUILD)/%: $(BUILD)/obj/%.o $(SHARED_LIBRARY)
	@mkdir -p $(@D)
	@$(LINK) $< -L$(BUILD) -lhither -Wl,-rpath,'$$ORIGIN/..' -o $@

.PHONY: library examples
all: library
library: $(SHARED_LIBRARY) $(STATIC_LIBRARY)
examples: $(EXAMPLES)

$(filter run/cli/%,$(TESTS:%=run/%)): | all
run/cli/test_install: | examples
$(BUILD)/tests/cli/test_manual: $(call objects,$(addprefix src/arguments/,flags.c flag_values.c syntax.c))
