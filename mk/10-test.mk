# Every tests/AREA/test_NAME.c is a cmocka program, run from the project's root.
# `make run/AREA/test_NAME` builds and runs one.

TEST_SOURCES := $(wildcard tests/*/test_*.c)
TESTS := $(TEST_SOURCES:tests/%.c=%)
TEST_SUPPORT := $(BUILD)/libsupport.a

$(BUILD)/obj/tests/%.o: EXTRA_FLAGS += -Itests -DBUILD_FOLDER='"$(BUILD)"'

$(TEST_SUPPORT): $(call objects,$(wildcard tests/support/*.c))
	@rm -f $@
	@$(AR) qcs $@ $^

$(BUILD)/tests/%: $(BUILD)/obj/tests/%.o $(TEST_SUPPORT) $(INTERNAL_LIBRARY)
	@mkdir -p $(@D)
	@$(LINK) $(filter %.o,$^) $(filter %.a,$^) $(TEST_LIBS) $(call package_libs,cmocka) $(LIBS) -o $@

# A test whose name starts with test_memory allocates through support/heap.c.
HEAP_FUNCTIONS := malloc calloc realloc aligned_alloc strdup strndup free
HEAP_TESTS := $(patsubst %.c,$(BUILD)/%,$(wildcard tests/*/test_memory*.c))
$(HEAP_TESTS): TEST_LIBS += $(HEAP_FUNCTIONS:%=-Wl,--wrap=%)

# The log is shown whole, so that tests running side by side do not mix their lines.
run/%: $(BUILD)/tests/%
	@$< > $<.log 2>&1; status=$$?; cat $<.log; exit $$status

.PHONY: test
test: $(TESTS:%=run/%)
