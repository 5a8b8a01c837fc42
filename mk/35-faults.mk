# The tests that run out of memory on purpose, and those that try each limit.

HEAP_FUNCTIONS := malloc calloc realloc aligned_alloc strdup strndup free
HEAP_TESTS := $(BUILD)/tests/faults/test_memory_commands $(BUILD)/tests/faults/test_memory_library

$(HEAP_TESTS): $(call objects,tests/faults/heap.c)
$(HEAP_TESTS): TEST_LIBS += $(HEAP_FUNCTIONS:%=-Wl,--wrap=%)

# It holds the whole program, and calls its `main` again and again.
$(BUILD)/tests/faults/test_memory_commands: $(CLI_OBJECTS)
$(BUILD)/tests/faults/test_memory_commands: TEST_LIBS += -Wl,--wrap=main

$(filter run/faults/%,$(TESTS:%=run/%)): | $(BUILD)/hither importer
