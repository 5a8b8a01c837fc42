# The tests of the teaching tools run the program.

$(filter run/teach/%,$(TESTS:%=run/%)): | $(BUILD)/hither
