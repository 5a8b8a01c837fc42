# The round-off example uses the mathematics itself, which the public library does not export.

$(BUILD)/examples/drift: $(BUILD)/obj/examples/drift.o $(INTERNAL_LIBRARY)
	@mkdir -p $(@D)
	@echo "  LINK  $@"
	@$(LINK) $^ -lm -o $@

all: $(BUILD)/examples/drift
run/teach/test_rotation: | all
