# The tests that run out of memory on purpose, and those that try each limit.

# It holds the whole program, and calls its `main` again and again.
$(BUILD)/tests/faults/test_memory_commands: $(CLI_OBJECTS)
$(BUILD)/tests/faults/test_memory_commands: TEST_LIBS += -Wl,--wrap=main

$(filter run/faults/%,$(TESTS:%=run/%)): | $(BUILD)/hither importer
