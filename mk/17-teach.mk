# The tests of the teaching tools run the program.

$(filter run/teach/%,$(TESTS:%=run/%)): | $(BUILD)/hither

$(BUILD)/tests/teach/test_memory: TEST_LIBS = -Wl,--wrap=malloc,--wrap=calloc,--wrap=realloc
