# `make lab` checks the labs in FROM, or only the one named by LAB, and draws their picture.

FROM = labs
LAB =
LAB_OUT = $(BUILD)/lab
LAB_PARTS := $(BUILD)/lab-parts
LAB_SOURCES := labs/algebra.c labs/pipeline.c $(wildcard labs/answers/[0-9]*.c) \
               $(filter-out labs/check/compare.c,$(wildcard labs/check/*.c))
LAB_OBJECTS := $(LAB_SOURCES:labs/%.c=$(LAB_PARTS)/%.o)
LAB_LANGUAGE := -std=c11 $(FEATURES_$(SYSTEM)) -ffp-contract=off -Ilabs
# A student's code is not optimised, so that it does just what it says, and most warnings only warn.
LAB_COMPILE = $(CC) $(LAB_LANGUAGE) -O0 -g -Wall -Wextra -Wno-unused-parameter \
              -Werror=implicit-function-declaration -Werror=return-type

$(LAB_PARTS)/%.o: labs/%.c $(wildcard labs/*.h labs/check/*.h) | $(AFTER_SETUP)
	@mkdir -p $(@D)
	@echo "  CC    $<"
	@$(CC) $(LAB_LANGUAGE) $(WARNINGS) -O2 -g -c $< -o $@

$(LAB_PARTS)/compare: $(BUILD)/obj/labs/check/compare.o $(INTERNAL_LIBRARY)
	@mkdir -p $(@D)
	@echo "  LINK  $@"
	@$(LINK) $^ $(LIBS) -o $@

.PHONY: lab lab-parts
lab-parts: $(LAB_OBJECTS) $(LAB_PARTS)/compare
	@:

lab: lab-parts
	@FROM='$(FROM)' LAB='$(LAB)' PARTS='$(LAB_PARTS)' OUT='$(LAB_OUT)' CC='$(CC)' \
	    COMPILE='$(LAB_COMPILE)' labs/check/run

# The unwritten labs must pass the strict warnings too.
run/labs/test_labs: | lab-parts $(patsubst labs/%.c,$(LAB_PARTS)/unwritten/%.o,$(wildcard labs/[0-9]*.c))

$(LAB_PARTS)/unwritten/%.o: labs/%.c labs/lab.h | $(AFTER_SETUP)
	@mkdir -p $(@D)
	@$(CC) $(LAB_LANGUAGE) $(WARNINGS) -c $< -o $@

# The README's picture is of a lab that leaves out the perspective correction.
.PHONY: docs-lab
docs: docs-lab
docs-lab: lab-parts
	@mkdir -p $(BUILD)/lab-slip
	@sed 's|1 / corner_w\.[xyz]|1|g' labs/answers/09_interpolate.c >$(BUILD)/lab-slip/09_interpolate.c
	@! $(MAKE) -s lab FROM=$(BUILD)/lab-slip LAB=9 LAB_OUT=$(BUILD)/lab-slip >/dev/null 2>&1
	cp $(BUILD)/lab-slip/picture.png docs/images/lab.png
