# The helper's test plays the helper too.

$(BUILD)/tests/platform/test_helper: $(call objects,src/importer/send.c)
run/platform/test_helper: | $(BUILD)/hither
